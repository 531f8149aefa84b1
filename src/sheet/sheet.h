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
#define A4_PAGE ((Vec2){210 * POINTS_PER_MM, 297 * POINTS_PER_MM})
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

/* Whether a program's error is meant, as in a lesson on mistakes, and who is then told of it. */
typedef enum { MEANT_NO_ERROR, MEANT_ERROR_SHOWN, MEANT_ERROR_IN_KEY } MeantError;

typedef struct {
    const Json *json;
    size_t number;       /* 0 for a heading. */
    uint64_t salt;       /* It gives two exercises on one program different random choices. */
    const char *name;    /* What messages call its `code`; NULL for the path of that key. */
    const char *heading; /* If it is set, the item is nothing else. */
    const char *caption;
    const char *answer; /* For the key; or NULL. */
    double points;      /* Or 0. */
    MeantError meant_error;
    bool asks_for_program; /* Its ruled lines are for that, even if it has an `answer`. */
    bool chooses_fit;      /* It has the key "fit", itself or from its defaults. */
    const Script *script;  /* NULL for an item of words alone. */
    const char *keywords;  /* The language of its listing; NULL for the program's own. */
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

/* The steps of sheet_read(), for items that stand in another kind of document. `more_keys` ends
 * with NULL: the caller reads those itself. Complaints go to the JSON's diagnostics. */

/* What every item starts from. */
Item sheet_item_defaults(const Json *json, const char *const *more_keys, const RunOptions *run,
                         SettingContext *context);
Item sheet_item_read(const Json *json, const char *const *more_keys, const Lexicon *lexicon,
                     Item item, SettingContext *context);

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
    bool lists_apart;    /* Listings are set as text elsewhere, so pictures have the whole width. */
} Printing;

/* Adds the pages of one version. On failure it sets the status. */
void sheet_print(Printing *printing);

#endif
