/* By how much more the turtle would have to turn or move, at one point of its way, for what it
 * draws next to land on the guide. */
#ifndef REPAIR_PROPOSE_AMOUNTS_H
#define REPAIR_PROPOSE_AMOUNTS_H

#include "repair/follow/trial.h"

/* `next` is the first of the journey's events that the change carries along. Both return the
 * smallest amounts first, and never 0. */

/* In degrees, for a turn of that kind at `pose`. */
Numbers amounts_to_turn(Arena *arena, const Tracker *tracker, const Journey *journey, size_t next,
                        ActionKind kind, const Pose *pose);
/* In steps along the unit vector `direction`, for a move that ends at `end`. */
Numbers amounts_to_move(Arena *arena, const Tracker *tracker, const Journey *journey, size_t next,
                        Vec3 end, Vec3 direction);

#endif
