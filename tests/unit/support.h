/* What the unit tests share. Each test gets a World of its own as its state. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include "base/random.h"
#include "vm/script.h"

#include <stdarg.h>

#include <cmocka.h>

typedef struct {
    Arena *arena;
    const Lexicon *lexicon;
    RunOptions options;
    Random random; /* Seeded, so a failure repeats. */
} World;

int world_open(void **state);
int world_close(void **state);

#define TEST(function) cmocka_unit_test_setup_teardown(function, world_open, world_close)

/* `dialect` may be NULL, to have it told. */
const Script *world_script(const World *world, const char *dialect, const char *program);
Trace *world_run(const World *world, const char *dialect, const char *program);

/* At random, and it may be either end. */
int whole_between(World *world, int low, int high);

#define assert_near(got, wanted, tolerance) check_near(got, wanted, tolerance, __FILE__, __LINE__)
void check_near(double got, double wanted, double tolerance, const char *file, int line);

#endif
