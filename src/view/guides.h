/* What helps to read a drawing: a grid, numbered axes, and the turtle itself. */
#ifndef VIEW_GUIDES_H
#define VIEW_GUIDES_H

#include "view/scene.h"

typedef enum { PAPER_PLAIN, PAPER_SQUARED, PAPER_DOTTED } Paper;

typedef struct {
    Paper paper;
    bool has_axes;
    double step; /* Of the grid; 0 to choose one. */
    /* What the guides must cover, in the dialect's own coordinates. guides_plan() sets them. */
    Vec3 low, high;
} Guides;

/* Adds to `points`, which hold the drawing, what the camera must frame as well. */
void guides_plan(Arena *arena, Guides *guides, const Trace *trace, const Camera *camera,
                 Points *points);
/* Before the marks, and after them. Numbers are in the dialect's own coordinates. */
void guides_paint_under(Scene *scene, const Guides *guides);
void guides_paint_over(const Scene *scene, const Guides *guides);

/* The least of 1, 2 or 5 times a power of ten that is at least `least`. */
double round_step(double least);

/* At weight 1. */
#define USUAL_PRINT_SIZE 15.0
/* The size of small print in a scene, and a grey that stands `strength` (0 to 1) from its paper. */
double scene_print_size(const Scene *scene);
Color scene_grey(const Scene *scene, double strength);
/* Whether dark print stands out on it better than light print does. */
bool scene_has_light_paper(const Scene *scene);

/* A dart with a fin on its back and a darker left wing, so that all three of its axes show. */
void scene_paint_turtle(const Scene *scene, Pose pose);
/* How far it reaches from the turtle's position, at weight 1. */
#define TURTLE_REACH 22.0

#endif
