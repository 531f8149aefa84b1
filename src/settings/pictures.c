/* The settings of a picture, and the readers of their values. */
#include "settings/tables.h"

#include "base/file.h"
#include "base/number.h"
#include "source/document.h"

#include <string.h>
#include <unistd.h>

enum { UNIT_LETTERS = 2 }; /* As in mm, cm, in and pt. */

static bool parse_side(Arena *arena, const char *text, size_t length, double *side)
{
    return number_parse(text_copy(arena, text, length), side) && *side >= 1 && *side <= 1e9 &&
           *side == floor(*side);
}

/* "800x600", or "800" for a square. */
Saying read_size(const Setting *setting, const char *value, void *field, SettingContext *context)
{
    (void)setting;
    Vec2 *size = field;
    size_t length = strcspn(value, "xX,×");
    const char *height = value[length] ? value + length + strspn(value + length, "xX,×") : value;
    bool is_size = parse_side(context->arena, value, length, &size->x) &&
                   parse_side(context->arena, height, strlen(height), &size->y);
    return SAY(is_size ? MSG_NONE : MSG_A_PIXEL_SIZE);
}

/* "6cm", "6cmx4cm" or "6x4cm". */
static bool parse_paper_size(Arena *arena, const char *value, Vec2 *size)
{
    static const double shortest = 1; /* In points. */
    SettingContext context = {arena};
    size_t length = strcspn(value, "xX,×");
    const char *width = text_copy(arena, value, length);
    const char *height = value[length] ? value + length + strspn(value + length, "xX,×") : value;
    if (read_length(NULL, height, &size->y, &context).id != MSG_NONE)
        return false;
    /* The comma of "6,5cm" is a decimal one, and must not give 6 by 5. */
    if (read_length(NULL, width, &size->x, &context).id != MSG_NONE && value[length] != ',')
        width = text_format(arena, "%s%s", width, height + strlen(height) - UNIT_LETTERS);
    return read_length(NULL, width, &size->x, &context).id == MSG_NONE &&
           lesser(size->x, size->y) >= shortest;
}

static Saying read_picture_size(const Setting *setting, const char *value, void *field,
                                SettingContext *context)
{
    ViewOptions *options = field;
    options->size_is_one_number = !strpbrk(value, "xX,×");
    options->size_is_in_points = parse_paper_size(context->arena, value, &options->size);
    bool is_size = options->size_is_in_points ||
                   read_size(setting, value, &options->size, context).id == MSG_NONE;
    return SAY(is_size ? MSG_NONE : MSG_A_PICTURE_SIZE);
}

/* A length from `low` to `high` points. A number alone is in points. */
static Saying read_points(const Setting *setting, const char *value, void *field,
                          SettingContext *context)
{
    double *points = field;
    if ((number_parse(value, points) ||
         read_length(setting, value, points, context).id == MSG_NONE) &&
        *points >= setting->low && *points <= setting->high)
        return SAY(MSG_NONE);
    return SAY(MSG_A_LENGTH_BETWEEN, number_text(context->arena, setting->low),
               number_text(context->arena, setting->high));
}

static Saying read_background(const Setting *setting, const char *value, void *field,
                              SettingContext *context)
{
    (void)setting, (void)context;
    ViewOptions *options = field;
    options->has_background = true;
    return SAY(color_parse(value, &options->background) ? MSG_NONE : MSG_A_COLOR_OR_NONE);
}

Saying read_camera(const Setting *setting, const char *value, void *field, SettingContext *context)
{
    (void)setting;
    Arena *arena = context->arena;
    ViewOptions *options = field;
    int view = text_index(value, camera_view_names);
    options->camera_choice = text_equal(value, "saved") ? CAMERA_SAVED : CAMERA_GIVEN;
    if (view >= 0)
        options->camera = camera_of_view(view);
    if (view >= 0 || options->camera_choice == CAMERA_SAVED)
        return SAY(MSG_NONE);
    Buffer inline_text = {.arena = arena};
    buffer_add(&inline_text, value);
    bool is_inline = value[strspn(value, " \t\n")] == '{';
    const char *path = path_beside(arena, context->beside, value);
    if (!is_inline && !strpbrk(value, "./-") && access(path, F_OK) != 0)
        return SAY(MSG_A_CAMERA, text_list(arena, camera_view_names));
    Diagnostics *report = NEW(arena, Diagnostics);
    *report = (Diagnostics){arena, context->language, "--camera"};
    PUSH(arena, &context->reports, report);
    camera_read(is_inline ? document_from_bytes(report, &inline_text) : document_load(report, path),
                &options->camera);
    return SAY(MSG_NONE);
}

static void read_camera_object(const Json *json, void *field)
{
    ViewOptions *options = field;
    options->camera_choice = CAMERA_GIVEN;
    camera_read(json, &options->camera);
}

static Saying read_views(const Setting *setting, const char *value, void *field,
                         SettingContext *context)
{
    ViewOptions *options = field;
    Strings names = text_split(context->arena, value, ',');
    for (options->view_count = 0; options->view_count < names.count; options->view_count++) {
        const char *name = names.items[options->view_count];
        int view = text_index(name + strspn(name, " "), setting->choices);
        if (view < 0 || options->view_count == MOST_VIEWS)
            return SAY(MSG_SOME_OF, text_list(context->arena, setting->choices));
        options->views[options->view_count] = view;
    }
    return SAY(MSG_NONE);
}

static Saying read_grid(const Setting *setting, const char *value, void *field,
                        SettingContext *context)
{
    bool has_grid = false;
    Saying problem = read_flag(setting, value, &has_grid, context);
    *(Paper *)field = has_grid ? PAPER_SQUARED : PAPER_PLAIN;
    return problem;
}

Saying read_length(const Setting *setting, const char *value, void *field, SettingContext *context)
{
    static const struct {
        const char *name;
        double points;
    } units[] = {{"mm", 72 / 25.4}, {"cm", 72 / 2.54}, {"in", 72}, {"pt", 1}};
    (void)setting;
    double *length = field;
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (!text_ends_with(value, units[i].name))
            continue;
        size_t digits = strlen(value) - UNIT_LETTERS;
        while (digits > 0 && value[digits - 1] == ' ')
            digits--;
        if (number_parse(text_copy(context->arena, value, digits), length) && *length >= 1e-9 &&
            *length <= 1e6) {
            *length *= units[i].points;
            return SAY(MSG_NONE);
        }
    }
    return SAY(MSG_A_LENGTH);
}

#define FIELD(name) offsetof(RenderOptions, name)

const Setting picture_settings[] = {
    {"size", "WxH", "in pixels, or as in 6cmx4cm (default: the canvas, else 800)",
     read_picture_size, FIELD(view)},
    {"crop", NULL, "take the drawing's proportions; one --size is the width", read_flag,
     FIELD(view.crops)},
    {"font-size", "LENGTH", "of labels on paper, such as 10pt", read_points, FIELD(view.font_size),
     .low = 1, .high = 200},
    {"line-width", "LENGTH", "of the usual pen on paper, such as 0.8pt", read_points,
     FIELD(view.line_width), .low = 0.05, .high = 50},
    {"scale", "F", "enlarge the whole picture F times", read_number, FIELD(scale), .low = 0.001,
     .high = 1e6},
    {"fit", NULL, "frame the drawing, whatever its canvas or camera", read_flag, FIELD(view.fits)},
    {"margin", "PX", "room around the drawing (default: 5% if it is fitted)", read_number,
     FIELD(view.margin), .high = 1e6},
    {"background", "COLOR", "#rrggbb, a name, or none for transparent", read_background,
     FIELD(view)},
    {"theme", "NAME", "print (black on white), original, or grey for a photocopier", read_choice,
     FIELD(view.theme), (const char *const[]){"print", "original", "grey", NULL}},
    {"show-turtle", NULL, "draw the turtle, if the program left it visible", read_flag,
     FIELD(view.shows_turtle)},
    {"camera", "CAMERA", "a JSON file, JSON itself, a view's name, or saved", read_camera,
     FIELD(view), camera_view_names, .read_object = read_camera_object},
    {"views", "LIST", "several at one scale, as in front,top,right,isometric", read_views,
     FIELD(view), camera_view_names},
    {"axes", NULL, "draw numbered axes", read_flag, FIELD(view.guides.has_axes)},
    {"grid", NULL, "draw a grid: the same as --paper squared", read_grid, FIELD(view.guides.paper)},
    {"paper", "KIND", "plain, squared or dotted", read_choice, FIELD(view.guides.paper),
     (const char *const[]){"plain", "squared", "dotted", NULL}},
    {"grid-step", "STEPS", "the side of a square (default: chosen to suit)", read_number,
     FIELD(view.guides.step), .low = 1e-9, .high = 1e15},
    {"unit", "LENGTH", "true scale: the length of one step, such as 1mm", read_length,
     FIELD(view.unit)},
    {"dpi", "N", "pixels to the inch, recorded in the file", read_number, FIELD(dpi), .low = 1,
     .high = 10000},
    {"max-pixels", "N", "limit on a picture's size (default 50000000)", read_count,
     FIELD(most_pixels), .low = 1, .high = 1e9},
    {0},
};
