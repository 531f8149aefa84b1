/* The rules of a `code` check. What is required or forbidden is judged on what ran, and the number
 * of commands on the syntax tree, which comments and texts cannot fool. */
#ifndef GRADE_CHECKS_CODE_RULES_H
#define GRADE_CHECKS_CODE_RULES_H

#include "compare/compare.h"
#include "grade/checks/feature_use.h"

typedef struct {
    Features required, forbidden;
    bool limits_commands;
    uint64_t most_commands;
} CodeRules;

typedef struct {
    Hints faults;
    size_t broken; /* Rules. One fault may tell of two. */
    /* What ended a run before something that is required could do its work; or NULL. */
    const Diagnostic *error;
} CodeFindings;

/* `program` is the script as a whole. `runs` are those of the assignment's other checks; the top
 * level is run with `options` if none of them runs it. */
CodeFindings code_rules_judge(const CodeRules *rules, const Script *script, Program *program,
                              const RunOptions *options, CodeRuns runs);
/* The same for a solution. Sets `needs_no_run` of what it has only in its text. */
void code_rules_ease(CodeRules *rules, const Script *script, Program *program,
                     const RunOptions *options, CodeRuns runs);
size_t code_rules_count(const CodeRules *rules);

#endif
