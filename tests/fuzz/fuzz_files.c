/* The decoder, the readers of saved files, and telling the dialect. */
#include "fuzz.h"

void fuzz_one(const Trial *trial)
{
    const Script *script =
        script_from_bytes(trial->arena, trial->lexicon, "input", &trial->input, &trial->options);
    fuzz_format(trial, &script_run(trial->arena, script, &trial->options)->diagnostics);
}
