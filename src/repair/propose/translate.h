/* Puts pieces of a solution into the pupil's dialect, with the pupil's names. */
#ifndef REPAIR_PROPOSE_TRANSLATE_H
#define REPAIR_PROPOSE_TRANSLATE_H

#include "repair/edit/outline.h"

typedef struct {
    Arena *arena;
    const Outline *own;
    const Outline *model;
    const Binding **bindings; /* The pupil's for each of the model's, or NULL. */
    Node **variables;         /* The pupil's for each of the model's symbols, or NULL. */
} Translator;

/* Pairs the procedures by their names, and the rest by their order and number of inputs. */
Translator translator_new(Arena *arena, const Outline *own, const Outline *model);
/* Pairs the variables of two blocks in the same way. A variable without a partner keeps its name.
 */
void translator_enter(Translator *translator, const Block *own, const Block *model);
/* A copy that runs in the pupil's program, with empty bodies; NULL if the dialect cannot say it. */
Node *translate(Translator *translator, const Node *node);

#endif
