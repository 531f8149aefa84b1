/* Writes an audit's survivors: as text, grouped under the check that would catch them, and as
 * JSON. */
#include "audit/findings.h"

#include "base/diagnostic_text.h"
#include "base/number.h"
#include "base/unicode.h"

#include <string.h>

/* In characters. A command that moves is quoted with all that it passes. */
enum { LONGEST_QUOTE = 70 };

/* Code on one line, with single spaces. */
static const char *quote(Arena *arena, const char *code)
{
    static const char spaces[] = " \t\n";
    Buffer line = {.arena = arena};
    for (code += strspn(code, spaces); *code; code += strspn(code, spaces)) {
        size_t length = strcspn(code, spaces);
        buffer_add(&line, line.length > 0 ? " " : "");
        buffer_add_bytes(&line, code, length);
        code += length;
    }
    return unicode_shorten(arena, buffer_text(&line), LONGEST_QUOTE);
}

static const char *change_text(Arena *arena, Language language, const Change *change)
{
    const char *old_code = quote(arena, change->old_text);
    const char *new_code = quote(arena, change->new_text);
    return message_render(arena, language,
                          *new_code ? SAY(MSG_AUDIT_CHANGED, old_code, new_code)
                                    : SAY(MSG_AUDIT_REMOVED, old_code));
}

static void add_line(Buffer *out, const char *indent, const char *text)
{
    buffer_add(out, indent);
    buffer_add_printable(out, text);
    buffer_add_byte(out, '\n');
}

static void say(Buffer *out, const Audit *audit, Saying saying)
{
    add_line(out, "", message_render(out->arena, audit->language, saying));
}

static void write_survivor(Buffer *out, const Audit *audit, const Survivor *survivor)
{
    Arena *arena = out->arena;
    Place place = place_in_part(survivor->part, survivor->change.range);
    Diagnostics file = {arena, audit->language, survivor->file};
    PUSH(arena, &file.parts, *survivor->part);
    /* The lines of a saved file count from the start of each part. */
    const char *part = part_name(survivor->part->kind)
                           ? text_format(arena, "(%s) ", place_text(arena, &file, place))
                           : "";
    add_line(out, "  ",
             text_format(arena, "%s:%u:%u: %s%s", file.file, place.line, place.column, part,
                         change_text(arena, audit->language, &survivor->change)));
}

static MessageId advice_for(const ProbeCheck *probe)
{
    const Sample *sample = probe->sample;
    if (sample->kind == SAMPLE_UNJUDGED)
        return sample->type == CHECK_OUTPUT ? MSG_AUDIT_ADD_OUTPUT : MSG_AUDIT_ADD_DRAWING;
    if (sample->check->match == MATCH_CONTAINS && !probe->keeps_expected &&
        sample->check->expected_output)
        return MSG_AUDIT_ADD_WORDS;
    return sample->kind == SAMPLE_OF_SOLUTION ? MSG_AUDIT_ADD_CALL : MSG_AUDIT_ADD;
}

/* The survivors that the probe of the one at `first` catches. */
static void write_group(Buffer *out, const Audit *audit, size_t first)
{
    const ProbeCheck *probe = audit->survivors.items[first].probe;
    buffer_add_byte(out, '\n');
    for (size_t i = first; i < audit->survivors.count; i++)
        if (text_equal(audit->survivors.items[i].probe->json, probe->json))
            write_survivor(out, audit, &audit->survivors.items[i]);
    say(out, audit, SAY(advice_for(probe)));
    add_line(out, "  ", probe->json);
}

static void write_unchecked(Buffer *out, const Audit *audit, const UncheckedInputs *unchecked)
{
    const Sample *sample = unchecked->run->sample;
    const char *procedure = sample->inputs.items[0].procedure;
    const char *inputs = text_join(out->arena, unchecked->run->inputs, sample->inputs.count, ", ");
    buffer_add(out, out->length > 0 ? "\n" : "");
    say(out, audit,
        procedure ? SAY(MSG_AUDIT_UNCHECKED_CALL, unchecked->file, inputs, procedure)
                  : SAY(MSG_AUDIT_UNCHECKED, unchecked->file, inputs));
    say(out, audit,
        SAY(procedure && sample->type == CHECK_SHAPE ? MSG_AUDIT_ADD_ANY_INPUTS
                                                     : MSG_AUDIT_ADD_TELLING));
}

void audit_write_text(Buffer *out, const Audit *audit)
{
    Arena *arena = out->arena;
    size_t count = audit->survivors.count;
    const char *tried = count_text(arena, audit->tried);
    if (count > 0)
        say(out, audit,
            SAY(count == 1 ? MSG_AUDIT_ONE : MSG_AUDIT_MANY, count_text(arena, count), tried));
    else if (audit->unchecked.count == 0)
        say(out, audit, SAY(audit->has_inputs ? MSG_AUDIT_NONE : MSG_AUDIT_NO_INPUTS, tried));
    Map written = {0};
    for (size_t i = 0; i < count; i++) {
        const char *check = audit->survivors.items[i].probe->json;
        if (!map_find(&written, check, NULL))
            write_group(out, audit, i);
        map_set(arena, &written, check, 0);
    }
    for (size_t i = 0; i < audit->unchecked.count; i++)
        write_unchecked(out, audit, &audit->unchecked.items[i]);
    if (audit_is_complete(audit))
        return;
    buffer_add(out, count + audit->unchecked.count > 0 ? "\n" : "");
    say(out, audit, SAY(MSG_AUDIT_CUT_SHORT, tried, count_text(arena, audit->edits)));
}

static void put_survivor(JsonWriter *json, const Audit *audit, const Survivor *survivor)
{
    Arena *arena = json->out->arena;
    const Change *change = &survivor->change;
    Place place = place_in_part(survivor->part, change->range);
    json_open_object(json, NULL, JSON_ON_ONE_LINE);
    json_put_text(json, "solution", survivor->file);
    if (part_name(survivor->part->kind))
        json_put_text(json, "part", part_name(survivor->part->kind));
    json_put_text(json, "kind", edit_kind_name(change->kind));
    json_put_number(json, "line", place.line);
    json_put_number(json, "column", place.column);
    json_put_text(json, "old", change->old_text);
    json_put_text(json, "new", change->new_text);
    json_put_text(json, "message", change_text(arena, audit->language, change));
    probe_write_inputs(json, arena, survivor->probe);
    json_put_raw(json, "check", survivor->probe->json);
    json_put_text(json, "program", survivor->program);
    json_close(json);
}

static void put_unchecked(JsonWriter *json, const UncheckedList *unchecked)
{
    json_open_list(json, "unchecked_inputs", JSON_ONE_PER_LINE);
    for (size_t i = 0; i < unchecked->count; i++) {
        json_open_object(json, NULL, JSON_ON_ONE_LINE);
        json_put_text(json, "solution", unchecked->items[i].file);
        probe_write_inputs(json, json->out->arena, unchecked->items[i].run);
        json_close(json);
    }
    json_close(json);
}

void audit_write_json(Buffer *out, const Audit *audit, const char *title)
{
    JsonWriter json = {.out = out};
    json_open_object(&json, NULL, JSON_ONE_PER_LINE);
    json_put_text(&json, "format", "turtlepress-audit/1");
    json_put_text(&json, "title", title);
    json_put_boolean(&json, "complete", audit_is_complete(audit));
    json_put_number(&json, "edits", (double)audit->edits);
    json_put_number(&json, "tried", (double)audit->tried);
    json_put_number(&json, "full_marks", (double)audit->passing);
    json_open_list(&json, "survivors", JSON_ONE_PER_LINE);
    for (size_t i = 0; i < audit->survivors.count; i++)
        put_survivor(&json, audit, &audit->survivors.items[i]);
    json_close(&json);
    if (audit->unchecked.count > 0)
        put_unchecked(&json, &audit->unchecked);
    json_close(&json);
}
