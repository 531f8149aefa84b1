/* Runs with inputs that no check has, which show whether a program works in general. */
#ifndef GRADE_FAIR_TRIAL_RUNS_H
#define GRADE_FAIR_TRIAL_RUNS_H

#include "vm/script.h"

bool run_has_inputs(const RunOptions *options);
/* Its answers and its call's inputs, one on each line. */
const char *run_inputs_text(Arena *arena, const RunOptions *run);
/* Whether two runs differ in nothing but the values of their inputs. */
bool runs_ask_alike(const RunOptions *one, const RunOptions *other);
/* Each number among the answers and the call's inputs is multiplied, and then added to. */
RunOptions run_with_other_inputs(Arena *arena, RunOptions options, double factor, double shift);
/* NULL after an error. */
const Trace *run_cleanly(Arena *arena, const Script *script, const RunOptions *options);
/* Whether the program draws just what `trace` has for other inputs too. */
bool run_draws_the_same(Arena *arena, const Script *script, const RunOptions *options,
                        const Trace *trace);

#endif
