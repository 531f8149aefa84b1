/* Reads a worksheet's JSON. An item starts from the sheet's keys, then takes the defaults of its
 * type, and last its own keys. */
#include "sheet/sheet.h"

#include "animate/sweep.h"
#include "base/number.h"
#include "sheet/unknown_keys.h"
#include "source/fold.h"

static const char *const show_names[] = {"code",  "picture",   "paper", "lines",
                                         "steps", "variation", NULL};

typedef enum {
    TYPE_DRAW,
    TYPE_WRITE,
    TYPE_STEPS,
    TYPE_VARIATION,
    TYPE_VIEWS,
    TYPE_DEBUG,
    TYPE_CHOOSE,
    TYPE_BLANKS,
    TYPE_COUNT
} ItemType;

static const char *const type_names[TYPE_COUNT + 1] = {
    [TYPE_DRAW] = "draw",           [TYPE_WRITE] = "write",   [TYPE_STEPS] = "steps",
    [TYPE_VARIATION] = "variation", [TYPE_VIEWS] = "views",   [TYPE_DEBUG] = "debug",
    [TYPE_CHOOSE] = "choose",       [TYPE_BLANKS] = "blanks",
};

/* What a type turns on. */
typedef struct {
    unsigned shows;
    ExerciseKind exercise;
    bool shows_start, has_labels, labels_once, shows_pen_up, has_four_views;
} TypeDefaults;

static const TypeDefaults type_defaults[TYPE_COUNT] = {
    [TYPE_DRAW] = {SHOW_CODE | SHOW_PAPER},
    [TYPE_WRITE] = {SHOW_PICTURE | SHOW_LINES, .shows_start = true, .has_labels = true},
    [TYPE_STEPS] = {SHOW_STEPS},
    [TYPE_VARIATION] = {SHOW_VARIATION},
    [TYPE_VIEWS] = {SHOW_PICTURE, .has_four_views = true},
    [TYPE_DEBUG] = {.exercise = EXERCISE_DEBUG,
                    .shows_start = true,
                    .has_labels = true,
                    .labels_once = true},
    [TYPE_CHOOSE] = {.exercise = EXERCISE_CHOOSE_PICTURE, .shows_start = true},
    [TYPE_BLANKS] = {.exercise = EXERCISE_BLANKS,
                     .shows_start = true,
                     .has_labels = true,
                     .shows_pen_up = true},
};

enum { MOST_ITEMS = 1000, MOST_GAPS = 50, MOST_POINTS = 1000, USUAL_STEPS = 12 };

static const Setting *const run_tables[] = {reading_settings, running_settings, limit_settings};
static const Setting *const render_tables[] = {picture_settings, annotation_settings};

static const char *const no_keys[] = {NULL};

static bool check_keys(Arena *arena, const Json *json, const char *const *own,
                       const char *const *more)
{
    Strings keys = {0};
    keys_add(arena, &keys, own);
    keys_add(arena, &keys, more);
    for (size_t i = 0; i < COUNT_OF(run_tables); i++)
        keys_add_settings(arena, &keys, run_tables[i]);
    for (size_t i = 0; i < COUNT_OF(render_tables); i++)
        keys_add_settings(arena, &keys, render_tables[i]);
    return keys_check_nearest(json, &keys);
}

static void read_settings(const Json *json, Item *item, SettingContext *context)
{
    /* On a sheet, "keywords" is the language to show programs in, not the one to read them in. */
    const char *of_programs = item->run.keywords;
    item->run.keywords = item->keywords;
    for (size_t i = 0; i < COUNT_OF(run_tables); i++)
        settings_read(json, run_tables[i], &item->run, context);
    item->keywords = item->run.keywords;
    item->run.keywords = of_programs;
    for (size_t i = 0; i < COUNT_OF(render_tables); i++)
        settings_read(json, render_tables[i], &item->render, context);
    item->chooses_fit |= json_member(json, "fit")->value != NULL;
}

static void read_variation(const Json *json, Variation *variation)
{
    if (json_is_string(json->value)) {
        if (!sweep_request_parse(json->diagnostics->arena, json_string_value(json->value),
                                 &variation->request))
            json_expected(json, SAY(MSG_A_SWEEP));
        return;
    }
    if (!json_read_object(json,
                          (const char *const[]){"procedure", "input", "inputs", "values", NULL}))
        return;
    json_read_text(json_member(json, "procedure"), &variation->procedure);
    json_read_scalar(json_member(json, "input"), &variation->input);
    json_read_scalars(json_member(json, "inputs"), &variation->inputs);
    const Json *values = json_member(json, "values");
    if (json_read_scalars(values, &variation->values) && variation->values.count > MOST_VARIATIONS)
        json_expected(
            values, SAY(MSG_A_SHORTER_LIST, count_text(json->diagnostics->arena, MOST_VARIATIONS)));
}

/* Without a type, the keys of strips show what their options do. */
static unsigned shows_of_keys(const Json *json)
{
    bool has_listing = false;
    json_read_boolean(json_member(json, "listing"), &has_listing);
    unsigned shows = has_listing ? SHOW_CODE : 0;
    shows |= json_member(json, "steps")->value ? SHOW_STEPS : 0;
    shows |= json_member(json, "vary")->value ? SHOW_VARIATION : 0;
    return shows ? shows : SHOW_CODE | SHOW_PICTURE;
}

static void read_type(const Json *json, Item *item)
{
    static const char *const four_views[] = {"front", "top", "right", "isometric"};
    int type = json_read_choice(json_member(json, "type"), type_names);
    item->shows = shows_of_keys(json);
    if (type < 0)
        return;
    const TypeDefaults *defaults = &type_defaults[type];
    Annotations *annotations = &item->render.annotations;
    ViewOptions *view = &item->render.view;
    item->shows =
        defaults->shows | (json_is_true(json_member(json, "listing")->value) ? SHOW_CODE : 0);
    item->exercise = defaults->exercise;
    item->asks_for_program = type == TYPE_WRITE;
    annotations->shows_start |= defaults->shows_start;
    annotations->has_lengths |= defaults->has_labels;
    annotations->labels_once |= defaults->labels_once;
    annotations->shows_pen_up |= defaults->shows_pen_up;
    if (defaults->has_labels && annotations->angles == ANGLES_NONE)
        annotations->angles = ANGLES_EXTERIOR;
    if (defaults->has_four_views && view->view_count == 0)
        for (size_t i = 0; i < COUNT_OF(four_views); i++)
            view->views[view->view_count++] = text_index(four_views[i], camera_view_names);
}

/* An exercise has its own layout, with one view of each drawing. */
static void read_exercise(const Json *json, Item *item)
{
    static const char *const choices[] = {"pictures", "listings", NULL};
    static const char *const unused_keys[] = {"show", "vary", "views", "error"};
    bool has_listings = json_read_choice(json_member(json, "choices"), choices) == 1;
    if (has_listings && item->exercise == EXERCISE_CHOOSE_PICTURE)
        item->exercise = EXERCISE_CHOOSE_LISTING;
    json_read_whole(json_member(json, "gaps"), 1, MOST_GAPS, &item->gaps);
    for (size_t i = 0; item->exercise != EXERCISE_NONE && i < COUNT_OF(unused_keys); i++) {
        const Json *key = json_member(json, unused_keys[i]);
        if (key->value)
            json_complain(key, SAY(MSG_KEYS_CONFLICT, unused_keys[i], "type"));
    }
}

/* A caption and ruled lines may stand alone. Anything else needs a program. */
static void read_without_program(const Json *json, Item *item)
{
    bool is_caption_alone = !json_member(json, "show")->value && !json_member(json, "type")->value;
    bool needs_program = item->exercise != EXERCISE_NONE || item->shows & ~(unsigned)SHOW_LINES;
    if (item->caption && is_caption_alone)
        item->shows = 0;
    else if (needs_program || (!item->caption && item->shows == 0))
        json_required(json, "program");
}

static void read_program(const Json *json, const Lexicon *lexicon, Item *item,
                         SettingContext *context)
{
    Arena *arena = context->arena;
    const Json *program = json_member(json, "program");
    const Json *code = json_member(json, "code");
    const char *text = NULL;
    if (program->value && code->value) {
        json_complain(code, SAY(MSG_KEYS_CONFLICT, "code", "program"));
    } else if (json_read_text(program, &text)) {
        item->script = script_load(arena, lexicon, path_beside(arena, context->beside, text),
                                   READ_ANYTHING, &item->run);
    } else if (json_read_text(code, &text)) {
        Buffer bytes = {.arena = arena};
        buffer_add(&bytes, text);
        RunOptions options = item->run;
        options.encoding = "utf-8"; /* The key "encoding" is about files. */
        item->script = script_from_bytes(arena, lexicon, item->name ? item->name : json_path(code),
                                         &bytes, &options);
    } else if (!program->value) {
        read_without_program(json, item);
    }
}

static void read_answer(const Json *json, Item *item, SettingContext *context)
{
    static const char *const meant_names[] = {"false", "true", "key", NULL};
    static const Setting error = {
        "error",     "WHERE",          "", read_choice, offsetof(Item, meant_error),
        meant_names, .if_bare = "true"};
    json_read_scalar(json_member(json, "answer"), &item->answer);
    json_read_number(json_member(json, "points"), 0, MOST_POINTS, &item->points);
    setting_read(json_member(json, "error"), &error, item, context);
}

static Item read_heading(const Json *json)
{
    Item item = {json, .heading = "", .spans = true};
    json_read_text(json_member(json, "heading"), &item.heading);
    for (void *entry = json_object_iter(json->value); entry;
         entry = json_object_iter_next(json->value, entry)) {
        const char *key = json_object_iter_key(entry);
        if (!text_equal(key, "heading"))
            json_complain(json_member(json, key), SAY(MSG_KEYS_CONFLICT, key, "heading"));
    }
    return item;
}

Item sheet_item_defaults(const Json *json, const char *const *more_keys, const RunOptions *run,
                         SettingContext *context)
{
    Item defaults = {.most_steps = USUAL_STEPS, .run = *run, .render = DEFAULT_RENDER_OPTIONS};
    if (check_keys(context->arena, json, no_keys, more_keys))
        read_settings(json, &defaults, context);
    return defaults;
}

Item sheet_item_read(const Json *json, const char *const *more_keys, const Lexicon *lexicon,
                     Item item, SettingContext *context)
{
    static const Setting show = {"show",    "LIST", "", read_choices, offsetof(Item, shows),
                                 show_names};
    item.json = json;
    if (!check_keys(context->arena, json,
                    (const char *const[]){"program", "code", "listing", "caption", "type", "show",
                                          "span", "height", "steps", "vary", "choices", "gaps",
                                          "answer", "points", "error", NULL},
                    more_keys))
        return item;
    read_type(json, &item);
    read_settings(json, &item, context);
    setting_read(json_member(json, "show"), &show, &item, context);
    read_exercise(json, &item);
    item.spans = item.exercise != EXERCISE_NONE ||
                 item.shows & (SHOW_PAPER | SHOW_LINES | SHOW_STRIPS) ||
                 item.render.view.view_count > 1;
    json_read_text(json_member(json, "caption"), &item.caption);
    json_read_boolean(json_member(json, "span"), &item.spans);
    json_read_number(json_member(json, "height"), 15, 250, &item.height);
    item.height *= POINTS_PER_MM;
    json_read_whole(json_member(json, "steps"), 1, MOST_STEP_PANELS, &item.most_steps);
    read_variation(json_member(json, "vary"), &item.variation);
    read_answer(json, &item, context);
    read_program(json, lexicon, &item, context);
    return item;
}

static Vec2 read_page(const Json *json)
{
    bool is_letter = json_read_choice(json_member(json, "page"),
                                      (const char *const[]){"a4", "letter", NULL}) == 1;
    bool is_landscape = json_read_choice(json_member(json, "orientation"),
                                         (const char *const[]){"portrait", "landscape", NULL}) == 1;
    Vec2 size = is_letter ? (Vec2){612, 792} : A4_PAGE;
    return is_landscape ? (Vec2){size.y, size.x} : size;
}

static const char *words_of(const Item *item)
{
    if (item->heading)
        return item->heading;
    return item->caption ? item->caption : "";
}

const Sheet *sheet_read(const Json *json, const Lexicon *lexicon, const RunOptions *run,
                        SettingContext *context)
{
    Arena *arena = context->arena;
    Item defaults =
        sheet_item_defaults(json,
                            (const char *const[]){"title", "instructions", "name_line", "page",
                                                  "orientation", "columns", "items", NULL},
                            run, context);
    if (!json_is_object(json->value))
        return NULL;
    Sheet *sheet = NEW(arena, Sheet);
    *sheet = (Sheet){"", "", true, read_page(json), 1};
    json_read_text(json_member(json, "title"), &sheet->title);
    json_read_text(json_member(json, "instructions"), &sheet->instructions);
    json_read_boolean(json_member(json, "name_line"), &sheet->has_name_line);
    json_read_whole(json_member(json, "columns"), 1, 4, &sheet->columns);
    const Json *items = json_required(json, "items");
    size_t count = json_read_filled_list(items, MOST_ITEMS);
    for (size_t i = 0; i < count; i++) {
        const Json *entry = json_item(items, i);
        bool is_heading = json_member(entry, "heading")->value != NULL;
        defaults.number += !is_heading;
        defaults.salt = defaults.number;
        Item item = is_heading ? read_heading(entry)
                               : sheet_item_read(entry, (const char *const[]){"heading", NULL},
                                                 lexicon, defaults, context);
        PUSH(arena, &sheet->items, item);
    }
    const char *first_caption = sheet->items.count > 0 ? words_of(&sheet->items.items[0]) : "";
    sheet->language = defaults.run.has_language
                          ? defaults.run.language
                          : word_language(text_format(arena, "%s%s%s", sheet->title,
                                                      sheet->instructions, first_caption));
    return context_has_errors(context, json->diagnostics) ? NULL : sheet;
}
