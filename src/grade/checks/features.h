/* What a rule about code can name, and where it stands in a program's text. */
#ifndef GRADE_CHECKS_FEATURES_H
#define GRADE_CHECKS_FEATURES_H

#include "vm/call_graph.h"

typedef enum {
    FEATURE_LOOP,
    FEATURE_PROCEDURE,
    FEATURE_PARAMETER,
    FEATURE_RECURSION,
    FEATURE_CONDITIONAL,
    FEATURE_VARIABLE,
    FEATURE_JUMP,
    /* A keyword of any dialect, which stands for its counterparts in the others; or a procedure. */
    FEATURE_COMMAND,
} FeatureKind;

/* By kind. FEATURE_COMMAND has no name, and its NULL ends the list. */
extern const char *const feature_names[];

typedef struct {
    FeatureKind kind;
    const char *name;
    const Word *word; /* NULL for a procedure. */
    /* It is required, and even the solution has it only in its text. Pupils are held to no more. */
    bool needs_no_run;
} Feature;

typedef ARRAY(Feature) Features;

/* Returns false for a name that is no feature, keyword or procedure of `solution`. */
bool feature_named(Program *solution, const char *name, Feature *feature);
/* As in "a loop", with a command spelled as in the program's dialect. */
const Saying *feature_phrase(Program *program, const Feature *feature);

/* Whether the node is the feature, by its text. */
bool feature_is_node(const Feature *feature, Program *program, const Node *node);
/* Whether that part of the program can meet a rule, or else break one. */
bool feature_counts_in(const Program *program, const Token *token, bool is_required);
/* Its first place at the top level or in a procedure that the graph has reached, or NULL. */
const Token *feature_find(const Feature *feature, Program *program, const CallGraph *graph,
                          bool is_required);

#endif
