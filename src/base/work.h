/* Work is counted, never timed, so that what a limit cuts short is the same on any machine. It is
 * charged where it is done: for each node of a tree that is visited, each crossing, each cell of
 * paint. The unit is roughly a nanosecond. The count is kept by the root arena (arena.c). */
#ifndef BASE_WORK_H
#define BASE_WORK_H

#include "base/arena.h"

#include <stdint.h>

#define MILLISECONDS_OF_WORK(count) ((uint64_t)(count)*1000 * 1000)

/* All the work so far. Only differences mean anything. A loop that is too hot for a call keeps the
 * pointer, and adds to it. */
uint64_t *work_count(const Arena *arena);
void work_charge(const Arena *arena, uint64_t work);
/* Under the innermost limit; UINT64_MAX without one. */
uint64_t work_left(const Arena *arena);

/* A caller's own task starts with this structure. */
typedef struct LimitedTask {
    void (*run)(struct LimitedTask *task);
} LimitedTask;

/* Returns false if the task was abandoned, at an arena_tick() after it had done more than `limit`
 * or than an outer limit has left. A program's run is never abandoned: it has its limit on steps.
 */
bool work_within(Arena *arena, uint64_t limit, LimitedTask *task);

#endif
