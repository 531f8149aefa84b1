/* What the fuzzing targets share. Each target defines fuzz_one(). */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include "draw/render.h"
#include "vm/script.h"

typedef struct {
    Arena *arena;
    const Lexicon *lexicon;
    const Ruler *ruler;
    RunOptions options; /* With small limits, to try many inputs. */
    Buffer input;
} Trial;

void fuzz_one(const Trial *trial);

/* Checks, runs, draws and compares a script, and formats all that is said of it. */
void fuzz_script(const Trial *trial, const Script *script);
/* The same for the input as a program of one dialect. */
void fuzz_dialect(const Trial *trial, const char *dialect);
void fuzz_format(const Trial *trial, const Diagnostics *diagnostics);
void fuzz_draw(const Trial *trial, Trace *trace, RenderOptions options);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

#endif
