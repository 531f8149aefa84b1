#include "fuzz.h"

void fuzz_one(const Trial *trial)
{
    fuzz_dialect(trial, "malt");
}
