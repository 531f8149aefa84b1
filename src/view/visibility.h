/* Tells the user why a picture shows less than the program drew. */
#ifndef VIEW_VISIBILITY_H
#define VIEW_VISIBILITY_H

#include "view/scene.h"

/* What was learnt of the marks while they were painted. Starts zeroed. */
typedef struct {
    bool has_ink;           /* Some mark leaves ink, in view or not. */
    bool has_mark_in_view;  /* Some mark is inside the frame. */
    bool has_paper_colored; /* One of those has the colour of the background. */
    const Mark *first_giant;
} Visibility;

/* Takes note of a mark that is in view. Of several lines with one pen, the first is enough. */
void visibility_note(Visibility *visibility, const Scene *scene, const Mark *mark);
/* Whether a mark in the colour of `ink.eraser` lies on earlier ink. */
bool scene_has_eraser(const Scene *scene);
/* Adds its notes and warnings to the trace. */
void visibility_report(const Visibility *visibility, const Scene *scene);

#endif
