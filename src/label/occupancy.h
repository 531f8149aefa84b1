/* Which parts of a frame are taken by ink or by labels, for placing more labels. */
#ifndef LABEL_OCCUPANCY_H
#define LABEL_OCCUPANCY_H

#include "view/scene.h"

typedef struct Occupancy Occupancy;

/* It starts with the lines and the labels of the scene's picture, from that shape on. */
Occupancy *occupancy_new(Arena *arena, const Scene *scene, size_t first_shape);
void occupancy_take(Occupancy *grid, Box box);
void occupancy_take_line(Occupancy *grid, Vec2 from, Vec2 to, double width);
/* False also for a box that leaves the frame. */
bool occupancy_is_free(const Occupancy *grid, Box box);

#endif
