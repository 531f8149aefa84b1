/* Reads a worksheet's JSON. An item starts from the sheet's keys, then takes the defaults of its
 * type, and last its own keys. */
#include "sheet/sheet.h"

#include "animate/sweep.h"
#include "base/number.h"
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

enum { MOST_ITEMS = 1000, MOST_GAPS = 50, USUAL_STEPS = 12 };

static const Setting *const run_tables[] = {reading_settings, running_settings, limit_settings};
static const Setting *const render_tables[] = {picture_settings, annotation_settings};

static bool check_keys(Arena *arena, const Json *json, const char *const *own)
{
    Strings keys = {0};
    keys_add(arena, &keys, own);
    for (size_t i = 0; i < COUNT_OF(run_tables); i++)
        keys_add_settings(arena, &keys, run_tables[i]);
    for (size_t i = 0; i < COUNT_OF(render_tables); i++)
        keys_add_settings(arena, &keys, render_tables[i]);
    return keys_check(json, &keys);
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
    static const char *const unused_keys[] = {"show", "vary", "views"};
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

/* A caption may stand alone, or above ruled lines. Anything else needs a program. */
static void read_without_program(const Json *json, Item *item)
{
    bool is_caption_alone = !json_member(json, "show")->value && !json_member(json, "type")->value;
    bool needs_program = item->exercise != EXERCISE_NONE || item->shows & ~(unsigned)SHOW_LINES;
    if (item->caption && is_caption_alone)
        item->shows = 0;
    else if (!item->caption || needs_program)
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
        item->script = script_from_bytes(arena, lexicon, json_path(code), &bytes, &item->run);
    } else if (!program->value) {
        read_without_program(json, item);
    }
}

static Item read_item(const Json *json, const Lexicon *lexicon, Item item, SettingContext *context)
{
    static const Setting show = {"show",    "LIST", "", read_choices, offsetof(Item, shows),
                                 show_names};
    item.json = json;
    if (!check_keys(context->arena, json,
                    (const char *const[]){"program", "code", "listing", "caption", "type", "show",
                                          "span", "height", "steps", "vary", "choices", "gaps",
                                          NULL}))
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
    read_program(json, lexicon, &item, context);
    return item;
}

static Vec2 read_page(const Json *json)
{
    bool is_letter = json_read_choice(json_member(json, "page"),
                                      (const char *const[]){"a4", "letter", NULL}) == 1;
    bool is_landscape = json_read_choice(json_member(json, "orientation"),
                                         (const char *const[]){"portrait", "landscape", NULL}) == 1;
    Vec2 size = is_letter ? (Vec2){612, 792} : (Vec2){210 * POINTS_PER_MM, 297 * POINTS_PER_MM};
    return is_landscape ? (Vec2){size.y, size.x} : size;
}

const Sheet *sheet_read(const Json *json, const Lexicon *lexicon, const RunOptions *run,
                        SettingContext *context)
{
    Arena *arena = context->arena;
    if (!check_keys(arena, json,
                    (const char *const[]){"title", "instructions", "name_line", "page",
                                          "orientation", "columns", "items", NULL}))
        return NULL;
    Sheet *sheet = NEW(arena, Sheet);
    *sheet = (Sheet){"", "", true, read_page(json), 1};
    json_read_text(json_member(json, "title"), &sheet->title);
    json_read_text(json_member(json, "instructions"), &sheet->instructions);
    json_read_boolean(json_member(json, "name_line"), &sheet->has_name_line);
    json_read_whole(json_member(json, "columns"), 1, 4, &sheet->columns);
    Item defaults = {.most_steps = USUAL_STEPS, .run = *run, .render = DEFAULT_RENDER_OPTIONS};
    read_settings(json, &defaults, context);
    const Json *items = json_required(json, "items");
    size_t count = json_read_filled_list(items, MOST_ITEMS);
    for (size_t i = 0; i < count; i++) {
        defaults.number = i + 1;
        Item item = read_item(json_item(items, i), lexicon, defaults, context);
        PUSH(arena, &sheet->items, item);
    }
    const char *first_caption = sheet->items.count > 0 && sheet->items.items[0].caption
                                    ? sheet->items.items[0].caption
                                    : "";
    sheet->language = defaults.run.has_language
                          ? defaults.run.language
                          : word_language(text_format(arena, "%s%s%s", sheet->title,
                                                      sheet->instructions, first_caption));
    return context_has_errors(context, json->diagnostics) ? NULL : sheet;
}
