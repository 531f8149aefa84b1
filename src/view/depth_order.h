/* The order in which to paint strokes so that the nearer one is on top at every crossing. */
#ifndef VIEW_DEPTH_ORDER_H
#define VIEW_DEPTH_ORDER_H

#include "view/crossings.h"

/* Strokes stay whole and in their own order where they can. One is split only where strokes lie
 * over each other in a circle, and then between two of its crossings. */
Spans depth_order_exact(Arena *arena, const Strokes *strokes, const Crossings *crossings);

/* For more crossings than can be listed: cuts space into thin slices and paints those from the
 * back. The order can be wrong only between strokes that cross within one slice. */
Spans depth_order_sliced(Arena *arena, const Lens *lens, const Strokes *strokes, double nearest,
                         double farthest);

#endif
