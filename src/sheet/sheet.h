/* A worksheet, from its JSON to its pages. docs/worksheets.md has the keys. Lengths are in points.
 *
 * read.c makes the items. layout.c runs each (task.c), and fills its lanes (lane.h) with listings,
 * pictures, strips or an exercise. pages.c puts the lanes on pages. */
#ifndef SHEET_SHEET_H
#define SHEET_SHEET_H

#include "animate/options.h"
#include "settings/keys.h"
#include "settings/tables.h"
#include "vm/script.h"

#define POINTS_PER_MM (72 / 25.4)
/* For the keys that `render` measures in pixels, at the 96 to the inch of a screen. */
#define POINTS_PER_PIXEL 0.75

/* Bits, in the order of the names that "show" takes. */
typedef enum {
    SHOW_CODE = 1,
    SHOW_PICTURE = 2,
    SHOW_PAPER = 4,
    SHOW_LINES = 8,
    SHOW_STEPS = 16,
    SHOW_VARIATION = 32
} Show;

enum { SHOW_STRIPS = SHOW_STEPS | SHOW_VARIATION };

/* The most panels of a strip, and how many a slider gets. */
enum { MOST_STEP_PANELS = 200, MOST_VARIATIONS = 24, SLIDER_VARIATIONS = 5 };

/* The kinds of item that change the program before they show it. */
typedef enum {
    EXERCISE_NONE,
    EXERCISE_DEBUG,
    EXERCISE_CHOOSE_PICTURE,
    EXERCISE_CHOOSE_LISTING,
    EXERCISE_BLANKS,
} ExerciseKind;

typedef struct {
    const char *procedure;
    const char *input; /* A parameter's name, or its place from 1. */
    Strings inputs;
    Strings values;
    SweepRequest request; /* In place of all those, if it was written as for --vary. */
} Variation;

typedef struct {
    const Json *json;
    size_t number;
    const char *caption;
    const Script *script; /* NULL for an item of words alone. */
    const char *keywords; /* The language of its listing; NULL for the program's own. */
    ExerciseKind exercise;
    unsigned shows;     /* Show bits, where it is no exercise. */
    bool spans;         /* All the columns. */
    double height;      /* Of its picture or its lines; 0 to choose. */
    int64_t most_steps; /* The panels of a strip of steps. */
    int64_t gaps;       /* The most in a listing with blanks; 0 to choose. */
    Variation variation;
    RunOptions run;
    RenderOptions render;
} Item;

typedef struct {
    const char *title;
    const char *instructions;
    bool has_name_line;
    Vec2 page;
    int64_t columns;
    Language language;
    ARRAY(Item) items;
} Sheet;

/* `run` holds the defaults. Returns NULL if `json` or any of context->reports has an error. */
const Sheet *sheet_read(const Json *json, const Lexicon *lexicon, const RunOptions *run,
                        SettingContext *context);

typedef struct MistakePool MistakePool;

typedef struct {
    Arena *arena;
    const Sheet *sheet;
    const Ruler *ruler;
    SettingContext *context; /* Its reports get what is said of the programs. */
    bool shows_answers;
    uint64_t variant; /* From 1; or 0 when there is only one version. It adds to every seed. */
    Status status;
    ARRAY(Picture *) pages;
    MistakePool **pools; /* By item, what one version leaves for the next. It starts as NULL. */
} Printing;

/* Adds the pages of one version. On failure it sets the status. */
void sheet_print(Printing *printing);

#endif
