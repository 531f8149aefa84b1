/* Small requests are cut from a chunk by moving a pointer. A large or resizable one is a block
 * of its own from malloc(), kept in a ring so that it can be released early. Taking costs
 * constant time, and freeing an arena costs time in proportion to its blocks. */
#include "base/arena.h"

#include "base/map.h"
#include "base/work.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>

/* Under AddressSanitizer every request is a block of its own, so that overruns are seen. */
#if defined(__SANITIZE_ADDRESS__) || defined(ARENA_SEPARATE_BLOCKS)
enum { LARGEST_SHARED = 0 };
#else
enum { LARGEST_SHARED = 4096 };
#endif
enum { CHUNK_SIZE = 32 * 1024 - 64, ALIGNMENT = alignof(double) };
/* A search for a repair makes and frees thousands of small arenas, a few deep. malloc() tidies its
 * whole heap for each request as large as a chunk, so some arenas are kept to use again, each with
 * its first chunk. Under AddressSanitizer none is, so that the use of a freed one is seen. */
enum { MOST_SPARES = LARGEST_SHARED > 0 ? 6 : 0 };

/* The header of one malloc: a link in its arena's ring. */
typedef struct Block {
    struct Block *previous;
    struct Block *next;
} Block;

typedef struct {
    const Guard *guard; /* It holds only while that is the innermost; NULL for none. */
    uint64_t end;       /* The count at which it is reached. */
} WorkLimit;

struct Arena {
    Block blocks;
    char *first_chunk; /* It is not in the ring, as it stays with a spare arena. */
    char *room;
    size_t room_size;
    Cleanup *cleanups;
    Arena *root;
    Arena *first_child;
    Arena *next_sibling;
    Arena **link; /* The pointer that leads to this arena, for leaving the parent's list. */
    Guard *guard; /* This and what follows are kept by the root. */
    double deadline;
    unsigned light_ticks;
    uint64_t work;
    WorkLimit work_limit;
    Map inputs;
    Arena *spares; /* Linked as siblings. */
    int spare_count;
};

Arena *arena_new(void)
{
    Arena *arena = malloc(sizeof *arena); /* Unlike calloc(), it reuses what was just freed. */
    if (arena)
        *arena = (Arena){.blocks = {&arena->blocks, &arena->blocks}, .root = arena};
    return arena;
}

/* Returns NULL if there is none. */
static Arena *take_spare(Arena *root)
{
    Arena *spare = root->spares;
    if (spare) {
        root->spares = spare->next_sibling;
        root->spare_count--;
        spare->blocks = (Block){&spare->blocks, &spare->blocks};
        spare->room = spare->first_chunk;
        spare->room_size = spare->first_chunk ? CHUNK_SIZE : 0;
        spare->cleanups = NULL;
    }
    return spare;
}

Arena *arena_child(Arena *parent)
{
    Arena *child = take_spare(parent->root);
    child = child ? child : arena_new();
    if (!child)
        arena_fail(parent, FAILURE_MEMORY);
    child->root = parent->root;
    child->next_sibling = parent->first_child;
    child->link = &parent->first_child;
    if (child->next_sibling)
        child->next_sibling->link = &child->next_sibling;
    parent->first_child = child;
    return child;
}

/* For an arena that has given up all that it owned. */
static void retire(Arena *arena)
{
    Arena *root = arena->root;
    if (arena != root && root->spare_count < MOST_SPARES) {
        arena->next_sibling = root->spares;
        root->spares = arena;
        root->spare_count++;
        return;
    }
    for (Arena *spare = arena->spares, *next = NULL; spare; spare = next) {
        next = spare->next_sibling;
        free(spare->first_chunk);
        free(spare);
    }
    free(arena->first_chunk);
    free(arena);
}

void arena_free(Arena *arena)
{
    if (!arena)
        return;
    for (Arena *child = arena->first_child, *next = NULL; child; child = next) {
        next = child->next_sibling;
        arena_free(child);
    }
    for (const Cleanup *cleanup = arena->cleanups; cleanup; cleanup = cleanup->next)
        if (cleanup->object)
            cleanup->destroy(cleanup->object);
    for (Block *block = arena->blocks.next, *next = NULL; block != &arena->blocks; block = next) {
        next = block->next;
        free(block);
    }
    if (arena->link)
        *arena->link = arena->next_sibling;
    if (arena->next_sibling)
        arena->next_sibling->link = arena->link;
    retire(arena);
}

Arena *arena_root(const Arena *arena)
{
    return arena->root;
}

Map *arena_inputs(const Arena *arena)
{
    return &arena->root->inputs;
}

static size_t total_size(Arena *arena, size_t count, size_t size)
{
    size_t total = 0;
    if (__builtin_mul_overflow(count, size, &total) || total > PTRDIFF_MAX / 2)
        arena_fail(arena, FAILURE_MEMORY);
    return total;
}

static void *adopt(Arena *arena, Block *block)
{
    if (!block)
        arena_fail(arena, FAILURE_MEMORY);
    *block = (Block){&arena->blocks, arena->blocks.next};
    block->next->previous = block;
    arena->blocks.next = block;
    return block + 1;
}

static char *new_chunk(Arena *arena)
{
    if (arena->first_chunk)
        return adopt(arena, malloc(sizeof(Block) + CHUNK_SIZE));
    arena->first_chunk = malloc(CHUNK_SIZE);
    if (!arena->first_chunk)
        arena_fail(arena, FAILURE_MEMORY);
    return arena->first_chunk;
}

static inline void *cut_from_chunk(Arena *arena, size_t total)
{
    total = total == 0 ? ALIGNMENT : (total + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (total > arena->room_size) {
        arena->room = new_chunk(arena);
        arena->room_size = CHUNK_SIZE;
    }
    char *taken = arena->room;
    arena->room += total;
    arena->room_size -= total;
    return taken;
}

static bool fits_a_chunk(size_t total)
{
    return LARGEST_SHARED > 0 && total <= LARGEST_SHARED;
}

void *arena_take(Arena *arena, size_t count, size_t size)
{
    size_t total = total_size(arena, count, size);
    if (!fits_a_chunk(total))
        return adopt(arena, calloc(1, sizeof(Block) + total));
    char *taken = cut_from_chunk(arena, total);
    /* GCC would expand memset() here to an instruction that is slow to start, `rep stos`. */
    explicit_bzero(taken, total);
    return taken;
}

void *arena_take_unzeroed(Arena *arena, size_t count, size_t size)
{
    size_t total = total_size(arena, count, size);
    return fits_a_chunk(total) ? cut_from_chunk(arena, total) : arena_resize(arena, NULL, total, 1);
}

/* Faulting a block in page by page takes longer than filling it, so a middling one gets its pages
 * at once and a large one gets huge pages. Where the kernel takes neither advice, nothing is lost.
 */
static Block *with_pages(Block *block, size_t size)
{
    enum { PAGE = 4096, MIDDLING = 64 * PAGE, LARGE = 900 * PAGE, POPULATE_WRITE = 23 };
    size_t lead = (uintptr_t)block % PAGE;
    if (block && size >= MIDDLING)
        madvise((char *)block - lead, size + lead, size < LARGE ? POPULATE_WRITE : MADV_HUGEPAGE);
    return block;
}

void *arena_resize(Arena *arena, void *block, size_t count, size_t size)
{
    size_t total = sizeof(Block) + total_size(arena, count, size);
    if (!block)
        return adopt(arena, with_pages(malloc(total), total));
    Block *moved = with_pages(realloc((Block *)block - 1, total), total);
    if (!moved)
        arena_fail(arena, FAILURE_MEMORY);
    moved->previous->next = moved;
    moved->next->previous = moved;
    return moved + 1;
}

void arena_release(void *block)
{
    if (!block)
        return;
    Block *header = (Block *)block - 1;
    header->previous->next = header->next;
    header->next->previous = header->previous;
    free(header);
}

Cleanup *arena_defer(Arena *arena, void (*destroy)(void *object))
{
    Cleanup *cleanup = NEW(arena, Cleanup);
    *cleanup = (Cleanup){.destroy = destroy, .next = arena->cleanups};
    arena->cleanups = cleanup;
    return cleanup;
}

void arena_guard(Arena *arena, Guard *guard)
{
    guard->failure = FAILURE_NONE;
    guard->outer = arena->root->guard;
    arena->root->guard = guard;
}

Failure arena_unguard(Arena *arena)
{
    const Guard *guard = arena->root->guard;
    arena->root->guard = guard->outer;
    return guard->failure;
}

_Noreturn void arena_fail(Arena *arena, Failure failure)
{
    Guard *guard = arena->root->guard;
    if (!guard)
        abort(); /* The caller broke arena_new()'s contract. */
    guard->failure = failure;
    longjmp(guard->escape, 1);
}

double clock_seconds(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void arena_set_deadline(Arena *arena, double seconds)
{
    arena->root->deadline = seconds > 0 ? clock_seconds() + seconds : 0;
}

bool arena_is_late(const Arena *arena)
{
    return arena->root->deadline > 0 && clock_seconds() > arena->root->deadline;
}

static void abandon_if_past_limit(Arena *arena)
{
    const Arena *root = arena->root;
    if (root->work_limit.guard && root->work > root->work_limit.end &&
        root->guard == root->work_limit.guard)
        arena_fail(arena, FAILURE_WORK);
}

void arena_tick(Arena *arena)
{
    abandon_if_past_limit(arena);
    if (arena_is_late(arena))
        arena_fail(arena, FAILURE_TIME);
}

void arena_tick_lightly(Arena *arena)
{
    enum { TICKS_BETWEEN_CLOCKS = 256 };
    abandon_if_past_limit(arena);
    if (++arena->root->light_ticks % TICKS_BETWEEN_CLOCKS == 0)
        arena_tick(arena);
}

void arena_extend_deadline(Arena *arena, double seconds)
{
    if (arena->root->deadline > 0)
        arena->root->deadline += seconds;
}

uint64_t *work_count(const Arena *arena)
{
    return &arena->root->work;
}

void work_charge(const Arena *arena, uint64_t work)
{
    arena->root->work += work;
}

uint64_t work_left(const Arena *arena)
{
    const Arena *root = arena->root;
    if (!root->work_limit.guard)
        return UINT64_MAX;
    return root->work < root->work_limit.end ? root->work_limit.end - root->work : 0;
}

static Failure run_limited(Arena *arena, uint64_t limit, LimitedTask *task)
{
    Guard guard;
    arena_guard(arena, &guard);
    arena->root->work_limit = (WorkLimit){&guard, arena->root->work + limit};
    if (setjmp(guard.escape) == 0)
        task->run(task);
    arena->root->work_limit.guard = NULL;
    return arena_unguard(arena);
}

bool work_within(Arena *arena, uint64_t limit, LimitedTask *task)
{
    WorkLimit outer = arena->root->work_limit;
    Failure failure = run_limited(arena, limit < work_left(arena) ? limit : work_left(arena), task);
    arena->root->work_limit = outer;
    if (failure != FAILURE_NONE && failure != FAILURE_WORK)
        arena_fail(arena, failure);
    return failure == FAILURE_NONE;
}
