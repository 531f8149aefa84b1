/* The one allocator. An arena owns everything taken from it, its child arenas, and the foreign
 * objects deferred to it, and frees them together.
 *
 * Allocation never returns NULL: when memory runs out, or arena_tick() finds the deadline passed,
 * control jumps to the innermost Guard. Nothing leaks, because the arena still owns it all. */
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct Arena Arena;

typedef enum { FAILURE_NONE, FAILURE_MEMORY, FAILURE_TIME, FAILURE_WORK } Failure;

/*     Guard guard;
 *     arena_guard(arena, &guard);
 *     if (setjmp(guard.escape) == 0)
 *         work(arena);
 *     Failure failure = arena_unguard(arena);
 */
typedef struct Guard {
    jmp_buf escape;
    struct Guard *outer;
    volatile Failure failure;
} Guard;

/* Returns NULL when there is no memory for it. Guard it before taking anything from it. */
Arena *arena_new(void);
/* A child shares its parent's guards and deadline, and may be freed before the parent. */
Arena *arena_child(Arena *parent);
void arena_free(Arena *arena);

/* The arena that this one descends from. It lasts as long as the command does. */
Arena *arena_root(const Arena *arena);
/* The root's set of the files that the command reads, which base/file.c keeps. */
struct Map *arena_inputs(const Arena *arena);

/* Zeroed room for `count` items, which lives as long as the arena. */
void *arena_take(Arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
#define NEW(arena, Type) ((Type *)arena_take(arena, 1, sizeof(Type)))
#define NEW_ARRAY(arena, Type, count) ((Type *)arena_take(arena, count, sizeof(Type)))
/* The same, for room that is written before it is read. */
void *arena_take_unzeroed(Arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
#define NEW_ROOM(arena, Type, count) ((Type *)arena_take_unzeroed(arena, count, sizeof(Type)))

/* A block that can be resized or released early. NULL starts a new one. It is not zeroed. */
void *arena_resize(Arena *arena, void *block, size_t count, size_t size)
    __attribute__((returns_nonnull));
void arena_release(void *block);

/* Runs when its arena is freed, newest first. Make it before the object, and set `object` after:
 * that way no failure can come between making an object and owning it. */
typedef struct Cleanup {
    void (*destroy)(void *object);
    void *object;
    struct Cleanup *next;
} Cleanup;
Cleanup *arena_defer(Arena *arena, void (*destroy)(void *object));

void arena_guard(Arena *arena, Guard *guard);
Failure arena_unguard(Arena *arena);
_Noreturn void arena_fail(Arena *arena, Failure failure);

/* Sets the wall-clock deadline `seconds` from now; 0 lifts it. */
void arena_set_deadline(Arena *arena, double seconds);
/* Fails with FAILURE_TIME when the deadline has passed, and abandons a task that is past its limit
 * on work (base/work.h). Long loops call it now and then. */
void arena_tick(Arena *arena);
bool arena_is_late(const Arena *arena);
/* The same as arena_tick(), for steps so short that reading the clock at each would slow them. */
void arena_tick_lightly(Arena *arena);
/* Gives back time that was spent waiting, not working. */
void arena_extend_deadline(Arena *arena, double seconds);
/* Seconds on a clock that only runs forward. */
double clock_seconds(void);

#endif
