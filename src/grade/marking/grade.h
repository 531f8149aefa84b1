/* One submission against a whole assignment.
 *
 * Grading goes in steps: the file is read, each check is judged, a repair is searched for, and
 * marks are given. A step saves each piece of the result as soon as it has it, the score before the
 * hint and the hint before the pictures. The result is made from the saved pieces alone, so a step
 * that crashes or runs out of time loses only what it had not yet saved. */
#ifndef GRADE_MARKING_GRADE_H
#define GRADE_MARKING_GRADE_H

#include "class/class.h"
#include "grade/assignment/assignment.h"
#include "grade/marking/outcome.h"

typedef struct Grading {
    Arena *arena; /* It lasts for all steps. */
    const Assignment *assignment;
    const Submission *submission;
    const Ruler *ruler;           /* With one, the result has its details: pictures and listings. */
    const char *listing_keywords; /* The language to translate those into, or NULL. */
    bool is_for_print;            /* The pictures are made for feedback pages too. */
    bool explains_hidden;         /* With a ruler: so do hidden checks that fail. */
    double given_share;           /* From marks_of_given(). */
    /* Puts a piece where it is safe, and from where grading_take_piece() will get it. */
    void (*save)(void *context, const char *piece);
    void *context;

    /* From the pieces and faults that were taken so far. */
    Result result;            /* All but its checks, */
    CheckOutcome *outcomes;   /* which are here. */
    Status file_status;       /* How reading ended. */
    const Script *script;     /* Read by the first step that needs it. */
    const char *version;      /* Of its file. */
    Thumbnail picture;        /* For a manual check, */
    Status picture_status;    /* and how its run ended. */
    const Repair *repair;     /* For fair marks, if this worker found it. */
    CheckResults marked;      /* The scores of the last step, where it has changed them. */
    bool has_undecided_marks; /* That step reached its limit on work. */
    /* A timeout, a lack of memory or a crash that may have cost points; or MSG_NONE. */
    MessageId mishap;
} Grading;

size_t grading_step_count(const Assignment *assignment);
/* In seconds; 0 for none. */
double grading_step_timeout(const Assignment *assignment, size_t step);

Grading *grading_new(Arena *arena, const Assignment *assignment, const Submission *submission);
/* The pieces and faults of all earlier steps must have been taken. */
void grading_do_step(Grading *grading, size_t step, Arena *scratch);
/* A later piece replaces an earlier one about the same check. */
void grading_take_piece(Grading *grading, const char *piece);
void grading_take_fault(Grading *grading, size_t step, const Diagnostic *fault);
/* With its score and status summed up, and its feedback worded for each reader. */
Result grading_result(const Grading *grading);

/* The assignment's checks, for a Heading. */
CheckResults grade_heading_checks(Arena *arena, const Assignment *assignment, const Ruler *ruler);

#endif
