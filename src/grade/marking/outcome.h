/* What is known of one check of a submission while it is being graded. */
#ifndef GRADE_MARKING_OUTCOME_H
#define GRADE_MARKING_OUTCOME_H

#include "grade/checks/feedback.h"
#include "grade/results/results.h"

typedef struct {
    bool is_judged;
    Status status;      /* How the check's run ended. */
    CheckResult result; /* Its score and its pictures. Its words come last, from `feedback`. */
    Feedback feedback;
    bool is_undecided;    /* Its points may be too few, as a limit on work was reached. */
    MessageId true_cause; /* Of its failure. The feedback of a hidden check does not tell it. */
} CheckOutcome;

#endif
