/* What stops a runaway program. docs/limits.md gives the reasons for the defaults. */
#ifndef VM_LIMITS_H
#define VM_LIMITS_H

#include <stdint.h>

/* All but the timeout are counted, so they give the same verdict on any machine. */
typedef struct {
    uint64_t source; /* Bytes. */
    uint64_t nesting;
    uint64_t steps;
    uint64_t depth;
    uint64_t marks;
    uint64_t memory; /* Bytes. */
    uint64_t output; /* Bytes, printed and drawn. */
    double timeout;  /* Seconds; 0 for none. */
} Limits;

#define MEBIBYTE (UINT64_C(1) << 20)

#define DEFAULT_LIMITS                                                                             \
    ((Limits){.source = 16 * MEBIBYTE,                                                             \
              .nesting = 1000,                                                                     \
              .steps = 100000000,                                                                  \
              .depth = 100000,                                                                     \
              .marks = 2000000,                                                                    \
              .memory = 256 * MEBIBYTE,                                                            \
              .output = 8 * MEBIBYTE,                                                              \
              .timeout = 30})

/* The parsers and the compiler recurse on the C stack, which this much nesting fits. */
enum { DEEPEST_NESTING = 4000 };

/* No coordinate, width or radius is larger, so that a product of five of them is finite. */
#define FARTHEST 1e60

#endif
