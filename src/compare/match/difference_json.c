/* Writes the missing and extra ink of a difference as JSON. */
#include "compare/match/difference.h"

/* For each of the two lists. It keeps the answer for a huge drawing readable. */
enum { MOST_LISTED = 1000 };

/* A line that left only a spot is a dot. */
static MarkKind spot_kind(const Mark *mark)
{
    return mark->kind == MARK_LINE ? MARK_DOT : mark->kind;
}

static void write_piece(JsonWriter *json, const Segment *piece, bool is_line)
{
    MarkKind kind = is_line ? MARK_LINE : spot_kind(piece->mark);
    json_open_object(json, NULL, JSON_ON_ONE_LINE);
    json_put_text(json, "type", mark_kind_name(kind));
    json_put_point(json, is_line ? "from" : "at", piece->from);
    if (is_line)
        json_put_point(json, "to", piece->to);
    if (kind == MARK_TEXT)
        json_put_text(json, "text", piece->mark->text.characters);
    json_put_number(json, "line", piece->mark->line);
    json_close(json);
}

static void write_patch(JsonWriter *json, const PaintPatch *patch)
{
    json_open_object(json, NULL, JSON_ON_ONE_LINE);
    json_put_text(json, "type", "area");
    json_put_point(json, "at", vec3_blend(patch->bounds.low, patch->bounds.high, 0.5));
    json_put_point(json, "from", patch->bounds.low);
    json_put_point(json, "to", patch->bounds.high);
    json_put_number(json, "area", patch->area);
    json_put_number(json, "line", patch->mark->line);
    json_close(json);
}

void difference_write_json(JsonWriter *json, const Difference *difference)
{
    for (size_t role = 0; role < 2; role++) {
        size_t listed = 0;
        json_open_list(json, role == EXPECTED ? "missing" : "extra", JSON_ONE_PER_LINE);
        for (size_t i = 0; i < difference->lines[role].count && listed++ < MOST_LISTED; i++)
            write_piece(json, &difference->lines[role].items[i], true);
        for (size_t i = 0; i < difference->spots[role].count && listed++ < MOST_LISTED; i++)
            write_piece(json, &difference->spots[role].items[i], false);
        for (size_t i = 0; i < difference->patches[role].count && listed++ < MOST_LISTED; i++)
            write_patch(json, &difference->patches[role].items[i]);
        json_close(json);
    }
}
