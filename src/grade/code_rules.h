/* Checks on a program's syntax tree, which comments and texts cannot fool. */
#ifndef GRADE_CODE_RULES_H
#define GRADE_CODE_RULES_H

#include "compare/compare.h"
#include "syntax/program.h"

typedef enum {
    FEATURE_LOOP,
    FEATURE_PROCEDURE,
    FEATURE_PARAMETER,
    FEATURE_RECURSION,
    FEATURE_CONDITIONAL,
    FEATURE_VARIABLE,
    FEATURE_JUMP,
    FEATURE_COMMAND, /* A keyword of any dialect, which stands for its like in the others; or a
                        procedure. */
} FeatureKind;

/* All but the last, then NULL. */
extern const char *const feature_names[];

typedef struct {
    FeatureKind kind;
    const char *name;
    const Word *word; /* NULL for a procedure. */
} Feature;

typedef ARRAY(Feature) Features;

typedef struct {
    Features required, forbidden;
    bool limits_commands;
    uint64_t most_commands;
} CodeRules;

/* Returns false for a name that is no feature, keyword or procedure of `solution`. */
bool feature_named(Program *solution, const char *name, Feature *feature);

/* What the program does against the rules. Something that is required counts only in code that can
 * be reached from the top level or from the procedures in `called`. */
Hints code_rules_judge(Program *program, const CodeRules *rules, const Strings *called);
size_t code_rules_count(const CodeRules *rules);

#endif
