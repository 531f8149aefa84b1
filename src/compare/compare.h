/* Do two programs draw the same? docs/comparing.md has the rules. */
#ifndef COMPARE_COMPARE_H
#define COMPARE_COMPARE_H

#include "compare/place/fit.h"
#include "view/view.h"

typedef struct {
    unsigned ignored;  /* Freedom bits. */
    unsigned required; /* Requirement bits. */
    double tolerance;  /* In steps; AUTOMATIC for one that follows the expected figure's size. */
} CompareOptions;

#define DEFAULT_COMPARE_OPTIONS ((CompareOptions){.tolerance = AUTOMATIC})

typedef struct {
    const Figure *expected;
    const Figure *actual;
    CompareOptions options;
    Tolerance tolerance;
    bool differs_in_place; /* That is known, so only other placings need to be judged. */
    const Figure *reading; /* Of the expected figure: itself, or its `ideal` or `clipped`. */
    Transform placing;     /* The best that was found. */
    Figure placed;         /* A reading of the actual figure, after it. */
    Difference difference;
} Comparison;

/* Two empty figures do not match. */
Comparison compare_figures(Arena *arena, const Figure *expected, const Figure *actual,
                           CompareOptions options);
/* With VERDICT_ONLY, a comparison that is no match holds no placing and no difference. */
Comparison compare_figures_for(Arena *arena, const Figure *expected, const Figure *actual,
                               CompareOptions options, Detail detail);
/* A comparison that failed, again with more Freedom bits and for its VERDICT_ONLY. */
Comparison comparison_freed(Arena *arena, const Comparison *failed, unsigned freedoms);
/* The verdict alone. It leaves nothing in the arena. */
bool figures_match(Arena *arena, const Figure *expected, const Figure *actual,
                   CompareOptions options);

typedef struct {
    Saying saying;
    Place place; /* In the actual program, or NOWHERE. */
} Hint;

typedef ARRAY(Hint) Hints;

/* How they differ as pictures, the plainest account first. It says only what the geometry shows.
 * The traces are those of the figures. */
Hints comparison_explain(Arena *arena, const Comparison *comparison, const Trace *expected,
                         const Trace *actual);

/* Why the figure of a trace is empty. */
Hint hint_of_nothing_shown(const Figure *figure, const Trace *trace);

enum { INK_MATCHING = 0xB4B4B4, INK_MISSING = 0x005A96, INK_EXTRA = 0xE86A00 };

/* Matching ink is thin and grey, missing ink dashed and blue, and extra ink thick and orange. */
Picture *comparison_overlay(Arena *arena, const Comparison *comparison, const Ruler *ruler,
                            const ViewOptions *options, Language language);
/* The same for any figure with marks on it. `names` are those of the three inks in the legend;
 * NULL leaves the legend out. */
Picture *difference_overlay(Arena *arena, const Figure *expected, const Difference *difference,
                            const char *const names[3], const Ruler *ruler,
                            const ViewOptions *options);

#endif
