/* Formats diagnostics as a compiler does, with the source line and a caret, and as JSON. The search
 * for each source line goes on from the last one, so a sorted list costs one pass through the
 * text. */
#include "base/diagnostic_text.h"

#include "base/number.h"
#include "base/unicode.h"

/* A long line is shown from this many characters before the caret to this many after. */
enum { SHOWN_BEFORE = 70, SHOWN_AFTER = 50, TAB_WIDTH = 4 };

static const char *const severity_colors[] = {
    [SEVERITY_NOTE] = "\033[1;36m",    /* Bold cyan. */
    [SEVERITY_WARNING] = "\033[1;35m", /* Bold magenta. */
    [SEVERITY_ERROR] = "\033[1;31m",   /* Bold red. */
};
static const char bold[] = "\033[1m";
static const char plain[] = "\033[0m";

static const Part *part_of(const Diagnostics *diagnostics, Place place)
{
    bool is_known = place.line > 0 && place.part < diagnostics->parts.count;
    return is_known ? &diagnostics->parts.items[place.part] : NULL;
}

static const char *name_of_part(const Diagnostics *diagnostics, Place place)
{
    const Part *part = part_of(diagnostics, place);
    return part ? part_name(part->kind) : NULL;
}

const Saying *place_phrase(Arena *arena, const Diagnostics *file, Place place)
{
    static const MessageId phrases[] = {
        [PART_WHOLE] = MSG_LINE,
        [PART_EDITOR] = MSG_LINE_OF_EDITOR,
        [PART_HIDDEN] = MSG_LINE_OF_HIDDEN,
        [PART_SCENE] = MSG_LINE_OF_SCENE,
        [PART_STARTER] = MSG_LINE_OF_STARTER,
        [PART_CALL] = MSG_LINE_OF_CALL,
    };
    const Part *part = part_of(file, place);
    MessageId phrase = phrases[part ? part->kind : PART_WHOLE];
    return saying_keep(arena, SAY(phrase, count_text(arena, place.line)));
}

const char *place_text(Arena *arena, const Diagnostics *file, Place place)
{
    return message_render(arena, file->language, *place_phrase(arena, file, place));
}

/* Adds up to `count` characters of a source line, and returns the cells that they take. */
static size_t add_source(Buffer *out, const char **cursor, size_t count)
{
    Buffer piece = {.arena = out->arena};
    for (int32_t code_point = 0;
         count > 0 && **cursor != '\n' && (code_point = unicode_next(cursor)); count--) {
        if (code_point == '\t')
            buffer_repeat(&piece, ' ', TAB_WIDTH);
        else
            buffer_add_code_point(&piece, code_point);
    }
    size_t start = out->length;
    buffer_add_printable(out, buffer_text(&piece));
    arena_release(piece.bytes);
    return unicode_text_width(buffer_text(out) + start);
}

static const char *seek_in_line(LineMark *mark, size_t characters)
{
    if (characters < mark->characters)
        mark->characters = mark->bytes = 0;
    const char *found = unicode_skip(mark->start + mark->bytes, characters - mark->characters);
    mark->characters = characters;
    mark->bytes = (size_t)(found - mark->start);
    return found;
}

static void add_excerpt(Buffer *out, const Part *part, Place place, const char *color,
                        LineMark *mark)
{
    const char *line = part_seek_line(part, place.line, mark);
    if (!line)
        return;
    size_t offset = place.line == part->lines_above + 1 ? part->columns_before : 0;
    size_t before = place.column > offset ? place.column - offset - 1 : 0;
    Buffer shown = {.arena = out->arena};
    buffer_format(&shown, "%5u | ", place.line);
    size_t gutter = shown.length;
    size_t indent = 0;
    if (before > SHOWN_BEFORE) {
        line = seek_in_line(mark, before - SHOWN_BEFORE);
        before = SHOWN_BEFORE;
        buffer_add(&shown, "…");
        indent = 1;
    }
    indent += add_source(&shown, &line, before);
    size_t marked =
        add_source(&shown, &line, place.length < SHOWN_AFTER ? place.length : SHOWN_AFTER);
    add_source(&shown, &line, SHOWN_AFTER);
    buffer_add_printable(out, buffer_text(&shown)); /* Again, for a tag that spans two pieces. */
    buffer_format(out, "%s\n%*s| %*s%s^", *line && *line != '\n' ? "…" : "", (int)gutter - 2, "",
                  (int)indent, "", color);
    buffer_repeat(out, '~', marked > 0 ? marked - 1 : 0);
    buffer_format(out, "%s\n", *color ? plain : "");
    arena_release(shown.bytes);
}

static const char *call_phrase(const Diagnostics *diagnostics, const Call *call)
{
    return message_render(diagnostics->arena, diagnostics->language,
                          SAY(call->times > 1 ? MSG_CALLED_TIMES : MSG_CALLED, call->procedure,
                              place_phrase(diagnostics->arena, diagnostics, call->place),
                              count_text(diagnostics->arena, call->times)));
}

static void add_diagnostic(Buffer *out, const Diagnostics *diagnostics,
                           const Diagnostic *diagnostic, bool in_color, LineMark *mark)
{
    Place place = diagnostic->place;
    const char *color = in_color ? severity_colors[diagnostic->severity] : "";
    Buffer where = {.arena = out->arena};
    buffer_add(&where, diagnostics->file ? diagnostics->file : "turtlepress");
    if (place.line > 0)
        buffer_format(&where, place.column > 0 ? ":%u:%u" : ":%u", place.line, place.column);
    buffer_add(&where, ": ");
    buffer_add(out, in_color ? bold : "");
    buffer_add_printable(out, buffer_finish(&where));
    buffer_format(out, "%s%s:%s ", color, severity_name(diagnostic->severity),
                  in_color ? plain : "");
    if (name_of_part(diagnostics, place))
        buffer_format(out, "(%s) ", place_text(out->arena, diagnostics, place));
    buffer_add_printable(out, diagnostic_message(out->arena, diagnostics->language, diagnostic));
    buffer_format(out, " [%s]\n", message_code(diagnostic->id));
    const Part *part = part_of(diagnostics, place);
    if (part)
        add_excerpt(out, part, place, color, mark);
    for (size_t i = 0; i < diagnostic->calls.count; i++) {
        buffer_add(out, "      = ");
        buffer_add_printable(out, call_phrase(diagnostics, &diagnostic->calls.items[i]));
        buffer_add_byte(out, '\n');
    }
}

void diagnostic_format(Buffer *out, const Diagnostics *diagnostics, const Diagnostic *diagnostic,
                       bool in_color)
{
    add_diagnostic(out, diagnostics, diagnostic, in_color, &(LineMark){0});
}

void diagnostics_format(Buffer *out, const Diagnostics *diagnostics, bool in_color)
{
    LineMark mark = {0};
    for (size_t i = 0; i < diagnostics->list.count; i++)
        add_diagnostic(out, diagnostics, diagnostics->list.items[i], in_color, &mark);
}

/* What concerns the whole file is placed at its start, so that the keys are always numbers. */
static void write_place(JsonWriter *json, const Diagnostics *diagnostics, Place place)
{
    json_put_number(json, "line", place.line ? place.line : 1);
    json_put_number(json, "column", place.line ? place.column : 1);
    if (name_of_part(diagnostics, place))
        json_put_text(json, "part", name_of_part(diagnostics, place));
}

void diagnostics_write_json(JsonWriter *json, const Diagnostics *diagnostics)
{
    json_open_list(json, "diagnostics", JSON_ONE_PER_LINE);
    for (size_t i = 0; i < diagnostics->list.count; i++) {
        const Diagnostic *diagnostic = diagnostics->list.items[i];
        json_open_object(json, NULL, JSON_ON_ONE_LINE);
        json_put_text(json, "severity", severity_name(diagnostic->severity));
        json_put_text(json, "code", message_code(diagnostic->id));
        json_put_text(json, "message",
                      diagnostic_message(json->out->arena, diagnostics->language, diagnostic));
        write_place(json, diagnostics, diagnostic->place);
        if (diagnostic->calls.count > 0) {
            json_open_list(json, "calls", JSON_ON_ONE_LINE);
            for (size_t j = 0; j < diagnostic->calls.count; j++) {
                const Call *call = &diagnostic->calls.items[j];
                json_open_object(json, NULL, JSON_ON_ONE_LINE);
                json_put_text(json, "procedure", call->procedure);
                write_place(json, diagnostics, call->place);
                json_put_number(json, "times", (double)call->times);
                json_close(json);
            }
            json_close(json);
        }
        json_close(json);
    }
    json_close(json);
}
