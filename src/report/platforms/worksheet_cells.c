/* Reads and writes the cells of a worksheet: numbers with either decimal mark, scales and times. An
 * empty cell fits any column. */
#include "report/platforms/worksheet_cells.h"

#include "base/map.h"
#include "base/number.h"
#include "class/names.h"

#include <math.h>
#include <string.h>

const char *participant_cell(Arena *arena, const Worksheet *sheet, size_t participant,
                             size_t column)
{
    size_t row = sheet->participants.items[participant].row;
    return cell_trimmed(arena, table_cell(&sheet->table, row, column));
}

static bool parse_local_number(Arena *arena, const char *text, double *number)
{
    char *plain = text_copy(arena, text, strlen(text));
    char *comma = strchr(plain, ',');
    if (comma)
        *comma = '.';
    return number_parse(plain, number);
}

/* Moodle's export turns the line breaks between a scale's labels into three spaces. A label that
 * was typed after a comma and a space has a fourth. */
static Strings labels_of(Arena *arena, const char *cell)
{
    Strings labels = {0};
    while (*cell) {
        const char *gap = strstr(cell, "   ");
        size_t length = gap ? (size_t)(gap - cell) : strlen(cell);
        const char *line_end = strpbrk(cell, "\r\n");
        if (line_end && line_end < cell + length)
            length = (size_t)(line_end - cell);
        PUSH(arena, &labels, cell_trimmed(arena, text_copy(arena, cell, length)));
        cell += length + strspn(cell + length, " \r\n");
    }
    return labels;
}

/* Among the pupils' cells that are not empty; "" if all are. */
static const char *commonest_cell(Arena *arena, const Worksheet *sheet, size_t column)
{
    Map counts = {0};
    const char *commonest = "";
    size_t most = 0;
    for (size_t i = 0; i < sheet->participants.count; i++) {
        const char *cell = participant_cell(arena, sheet, i, column);
        size_t count = 0;
        map_find(&counts, cell, &count);
        map_set(arena, &counts, cell, ++count);
        if (*cell && count > most) {
            commonest = cell;
            most = count;
        }
    }
    return commonest;
}

bool worksheet_take_maximum(Arena *arena, Worksheet *sheet, size_t column)
{
    const char *cell = commonest_cell(arena, sheet, column);
    Strings labels = labels_of(arena, cell);
    sheet->maximum_column = column;
    sheet->has_decimal_comma = strchr(cell, ',') != NULL;
    if (labels.count > 1)
        sheet->scale = labels;
    return labels.count > 1 ||
           (parse_local_number(arena, cell, &sheet->maximum) && sheet->maximum > 0);
}

bool cell_is_maximum(Arena *arena, const Worksheet *sheet, const char *cell)
{
    double number = 0;
    if (sheet->scale.count == 0)
        return !*cell || (parse_local_number(arena, cell, &number) && number == sheet->maximum);
    Strings labels = labels_of(arena, cell);
    bool are_same = labels.count == sheet->scale.count;
    for (size_t i = 0; i < labels.count && are_same; i++)
        are_same = text_equal(labels.items[i], sheet->scale.items[i]);
    return !*cell || are_same;
}

bool cell_is_grade(Arena *arena, const Worksheet *sheet, const char *cell)
{
    double number = 0;
    for (size_t i = 0; i < sheet->scale.count; i++)
        if (text_equal(cell, sheet->scale.items[i]))
            return true;
    return !*cell || (sheet->scale.count == 0 && parse_local_number(arena, cell, &number));
}

size_t column_first_misfit(Arena *arena, const Worksheet *sheet, size_t column, CellTest *fits)
{
    size_t i = 0;
    while (i < sheet->participants.count &&
           fits(arena, sheet, participant_cell(arena, sheet, i, column)))
        i++;
    return i;
}

bool column_fits(Arena *arena, const Worksheet *sheet, size_t column, CellTest *fits)
{
    return column_first_misfit(arena, sheet, column, fits) == sheet->participants.count;
}

/* A date with its hour, as in "3 May 2026, 9:05", or the "-" that means never. */
static bool is_time(Arena *arena, const Worksheet *sheet, const char *cell)
{
    (void)arena, (void)sheet;
    const char *colon = strrchr(cell, ':');
    return !*cell || text_equal(cell, "-") || (colon && digits_at(colon + 1) == 2);
}

bool column_holds_times(Arena *arena, const Worksheet *sheet, size_t column)
{
    return *commonest_cell(arena, sheet, column) && column_fits(arena, sheet, column, is_time);
}

const char *worksheet_grade(Arena *arena, const Worksheet *sheet, double share)
{
    /* So that a score of just a third is not put below the label for a third. */
    const double rounding = 1e-9;
    if (sheet->scale.count > 0)
        return sheet->scale
            .items[(size_t)floor(share * (double)(sheet->scale.count - 1) + rounding)];
    char *grade = text_format(arena, "%.2f", share * sheet->maximum);
    if (sheet->has_decimal_comma)
        grade[strcspn(grade, ".")] = ',';
    return grade;
}

bool worksheet_grades_differ(Arena *arena, const Worksheet *sheet, const char *one,
                             const char *other)
{
    double first = 0;
    double second = 0;
    if (sheet->scale.count == 0 && parse_local_number(arena, one, &first) &&
        parse_local_number(arena, other, &second))
        return first != second;
    return !text_equal(one, other);
}
