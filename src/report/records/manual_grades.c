/* Reads the table of grades by hand, and holds each row to the class and the checks. */
#include "report/records/manual_grades.h"

#include "base/number.h"
#include "class/names.h"
#include "report/platforms/table.h"
#include "report/report.h"

#include <string.h>

typedef enum { COLUMN_ID, COLUMN_CHECK, COLUMN_POINTS, COLUMN_COMMENT, COLUMN_VERSION } Column;

static const char *const column_names[] = {"id", "check", "points", "comment", "version", NULL};

enum { COLUMN_COUNT = COUNT_OF(column_names) - 1 };

typedef struct {
    ManualGrades *grades;
    Arena *arena;
    const Heading *heading;
    const Pupils *pupils;
    NameIndex pupil_names, check_names;
    Table table;
    size_t columns[COLUMN_COUNT]; /* SIZE_MAX for one that the table lacks. */
    size_t width;                 /* Of the row of headings. */
    size_t row;                   /* That is being read. */
} GradesReader;

const char *check_label(Arena *arena, const CheckResults *checks, size_t index)
{
    const char *name = checks->items[index].name;
    for (size_t i = 0; i < checks->count; i++)
        if (i != index && text_equal(checks->items[i].name, name))
            return text_format(arena, "%s (%zu)", name, index + 1);
    return name;
}

static int column_named(Arena *arena, const char *cell)
{
    for (int i = 0; i < COLUMN_COUNT; i++)
        if (names_match(arena, cell, column_names[i]))
            return i;
    return -1;
}

static bool is_heading(Arena *scratch, const char *cell)
{
    return column_named(scratch, cell) >= 0;
}

static Place place_of_row(const GradesReader *reader)
{
    return (Place){reader->table.numbers.items[reader->row]};
}

static bool refuse(const GradesReader *reader, Saying saying)
{
    diagnostics_error(&reader->grades->diagnostics, place_of_row(reader), saying);
    return false;
}

static bool read_headings(GradesReader *reader)
{
    const Strings *cells = &reader->table.rows.items[reader->row];
    for (size_t i = 0; i < COLUMN_COUNT; i++)
        reader->columns[i] = SIZE_MAX;
    for (size_t i = cells->count; i-- > 0;) {
        int column = column_named(reader->arena, cells->items[i]);
        if (column >= 0)
            reader->columns[column] = i;
    }
    reader->width = cells->count;
    return reader->columns[COLUMN_ID] != SIZE_MAX && (reader->columns[COLUMN_POINTS] != SIZE_MAX ||
                                                      reader->columns[COLUMN_COMMENT] != SIZE_MAX);
}

static void warn_of_unread_columns(const GradesReader *reader)
{
    for (size_t i = 0; i < reader->width; i++) {
        const char *cell = cell_trimmed(reader->arena, table_cell(&reader->table, reader->row, i));
        int column = column_named(reader->arena, cell);
        if (*cell && (column < 0 || reader->columns[column] != i))
            diagnostics_warn(&reader->grades->diagnostics, place_of_row(reader),
                             SAY(MSG_MANUAL_COLUMN_UNREAD, cell));
    }
}

/* Without the apostrophe that keeps a spreadsheet from running it. */
static const char *cell_in(const GradesReader *reader, Column column)
{
    const char *cell = cell_trimmed(
        reader->arena, table_cell(&reader->table, reader->row, reader->columns[column]));
    return *cell == '\'' && cell_is_formula(cell + 1) ? cell + 1 : cell;
}

/* A comma outside quotes starts a new cell, so 8,5 would be 8 points and the comment 5. */
static bool has_stray_separator(const GradesReader *reader)
{
    const char *points = cell_in(reader, COLUMN_POINTS);
    const char *next =
        *points ? table_cell(&reader->table, reader->row, reader->columns[COLUMN_POINTS] + 1) : "";
    if (reader->table.separator == ',' && !points[digits_at(points)] && *next &&
        digits_at(next) <= 2 && !next[digits_at(next)])
        return true;
    const Strings *cells = &reader->table.rows.items[reader->row];
    for (size_t i = reader->width; i < cells->count; i++)
        if (*cell_trimmed(reader->arena, cells->items[i]))
            return true;
    return false;
}

static bool find_pupil(const GradesReader *reader, size_t *pupil)
{
    const char *name = cell_in(reader, COLUMN_ID);
    if (!*name)
        return refuse(reader, SAY(MSG_MANUAL_NO_ID));
    *pupil = name_index_find(&reader->pupil_names, name);
    if (*pupil == SEVERAL_PUPILS)
        return refuse(reader, SAY(MSG_MANUAL_SEVERAL_PUPILS, name));
    return *pupil != NO_PUPIL || refuse(reader, SAY(MSG_MANUAL_UNKNOWN_PUPIL, name));
}

static bool find_check(const GradesReader *reader, size_t *check)
{
    const char *name = cell_in(reader, COLUMN_CHECK);
    const CheckResults *checks = &reader->heading->checks;
    *check = *name ? name_index_find(&reader->check_names, name) : WHOLE_SUBMISSION;
    if (!*name || *check < checks->count)
        return true;
    Strings labels = {0};
    for (size_t i = 0; i < checks->count; i++)
        PUSH(reader->arena, &labels, check_label(reader->arena, checks, i));
    return refuse(reader, SAY(MSG_MANUAL_UNKNOWN_CHECK, name,
                              text_join(reader->arena, labels.items, labels.count, ", ")));
}

static bool read_points(const GradesReader *reader, Decision *decision)
{
    const char *typed = cell_in(reader, COLUMN_POINTS);
    decision->has_points = *typed;
    if (!*typed)
        return true;
    double most = 0;
    for (size_t i = 0; i < reader->heading->checks.count; i++)
        if (decision->check == WHOLE_SUBMISSION || decision->check == i)
            most += reader->heading->checks.items[i].max_score;
    char *number = text_copy(reader->arena, typed, strlen(typed));
    char *comma = strchr(number, ',');
    if (comma)
        *comma = '.';
    return (number_parse(number, &decision->points) && decision->points >= 0 &&
            decision->points <= most + SCORE_NOISE) ||
           refuse(reader, SAY(MSG_MANUAL_BAD_POINTS, typed, number_text(reader->arena, most)));
}

static const char *text_or_none(const char *text)
{
    return *text ? text : NULL;
}

static void read_row(GradesReader *reader)
{
    Decision decision = {place_of_row(reader).line,
                         .comment = text_or_none(cell_in(reader, COLUMN_COMMENT)),
                         .version = text_or_none(cell_in(reader, COLUMN_VERSION))};
    size_t pupil = 0;
    if (has_stray_separator(reader)) {
        refuse(reader, SAY(MSG_MANUAL_STRAY_SEPARATOR));
        return;
    }
    if ((!decision.comment && !*cell_in(reader, COLUMN_POINTS)) || !find_pupil(reader, &pupil) ||
        !find_check(reader, &decision.check) || !read_points(reader, &decision))
        return;
    Decisions *own = &reader->grades->decisions[pupil];
    for (size_t i = 0; i < own->count; i++) {
        if (own->items[i].check == decision.check) {
            refuse(reader, SAY(MSG_MANUAL_TWICE, reader->pupils->items[pupil].id,
                               count_text(reader->arena, own->items[i].row)));
            return;
        }
    }
    PUSH(reader->arena, own, decision);
}

ManualGrades *manual_grades_load(Arena *arena, Language language, const char *path,
                                 const Heading *heading, const Pupils *pupils)
{
    ManualGrades *grades = NEW(arena, ManualGrades);
    *grades =
        (ManualGrades){{arena, language}, .decisions = NEW_ARRAY(arena, Decisions, pupils->count)};
    GradesReader reader = {grades, arena, heading, pupils, {arena}, {arena}};
    if (!table_load_headed(&grades->diagnostics, path, is_heading, &reader.table))
        return grades;
    for (size_t i = 0; i < pupils->count; i++) {
        map_set(arena, &grades->place_of, pupils->items[i].id, i);
        name_index_add(&reader.pupil_names, pupils->items[i].id, i);
    }
    for (size_t i = 0; i < heading->checks.count; i++)
        name_index_add(&reader.check_names, check_label(arena, &heading->checks, i), i);
    while (reader.row < reader.table.rows.count && !read_headings(&reader))
        reader.row++;
    if (reader.row == reader.table.rows.count) {
        diagnostics_error(&grades->diagnostics, NOWHERE, SAY(MSG_MANUAL_NO_HEADINGS));
        return grades;
    }
    warn_of_unread_columns(&reader);
    while (++reader.row < reader.table.rows.count)
        read_row(&reader);
    return grades;
}

Decisions manual_grades_of(const ManualGrades *grades, const char *id)
{
    size_t place = 0;
    return map_find(&grades->place_of, id, &place) ? grades->decisions[place] : (Decisions){0};
}
