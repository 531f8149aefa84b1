/* Checks that call a pupil's procedure: which one they mean, and the orders of their inputs. */
#ifndef GRADE_CHECKS_CALLS_H
#define GRADE_CHECKS_CALLS_H

#include "vm/script.h"

/* The procedures that the options' call may mean, the likeliest first. There are none if the
 * script lacks it; `place` is then that of one with the right name and other inputs, or NOWHERE. */
Strings call_candidates(Arena *arena, const Script *script, const RunOptions *options,
                        Place *place);

/* The same for a call that takes any inputs: all those that take at least one. */
Strings call_candidates_with_inputs(Arena *arena, const Script *script, const RunOptions *options);

typedef SLICE(const Strings) InputOrders;

/* The other orders that a pupil may have taken the inputs in, each of them once. */
InputOrders call_other_orders(Arena *arena, const Strings *inputs);

#endif
