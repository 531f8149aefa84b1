#include "support.h"

int world_open(void **state)
{
    Arena *arena = arena_new();
    World *world = NEW(arena, World);
    *world = (World){arena, lexicon_new(arena), {.limits = DEFAULT_LIMITS}, {2026}};
    *state = world;
    return 0;
}

int world_close(void **state)
{
    const World *world = *state;
    arena_free(world->arena);
    return 0;
}

const Script *world_script(const World *world, const char *dialect, const char *program)
{
    RunOptions options = world->options;
    Buffer bytes = {.arena = world->arena};
    buffer_add(&bytes, program);
    options.dialect = dialect ? dialect_named(dialect) : NULL;
    return script_from_bytes(world->arena, world->lexicon, "program", &bytes, &options);
}

Trace *world_run(const World *world, const char *dialect, const char *program)
{
    return script_run(world->arena, world_script(world, dialect, program), &world->options);
}

int whole_between(World *world, int low, int high)
{
    return low + (int)(random_bits(&world->random) % (uint64_t)(high - low + 1));
}

void check_near(double got, double wanted, double tolerance, const char *file, int line)
{
    if (!(fabs(got - wanted) <= tolerance)) {
        print_error("%.17g is not within %g of %.17g\n", got, tolerance, wanted);
        _fail(file, line);
    }
}
