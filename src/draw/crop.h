/* Frames a drawing so that the picture has its proportions. */
#ifndef DRAW_CROP_H
#define DRAW_CROP_H

#include "label/annotations.h"

/* The most that a cropped picture may measure by its options. Either side may be INFINITY. */
Vec2 crop_room(const ViewOptions *options);

/* Focuses a new view on a frame at the origin, and returns the frame's size. That is as wide or as
 * high as `room`, unless the view is at true scale.
 *
 * With `annotations`, the frame ends a margin away from what the view and they paint. With NULL it
 * holds the view's points and its room for labels, as the frames of an animation need. */
Vec2 crop_focus(Arena *arena, View *view, const Annotations *annotations, Vec2 room);

#endif
