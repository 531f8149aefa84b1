/* What the cells of Moodle's grading worksheet hold, by which its columns are told. */
#ifndef REPORT_PLATFORMS_WORKSHEET_CELLS_H
#define REPORT_PLATFORMS_WORKSHEET_CELLS_H

#include "report/platforms/worksheet.h"

/* Without the white space around it. */
const char *participant_cell(Arena *arena, const Worksheet *sheet, size_t participant,
                             size_t column);

/* Takes the column's commonest cell for the maximum or the scale. Returns false if it is neither.
 */
bool worksheet_take_maximum(Arena *arena, Worksheet *sheet, size_t column);

/* Whether a cell fits a kind of column, once the maximum is taken. */
typedef bool CellTest(Arena *arena, const Worksheet *sheet, const char *cell);
bool cell_is_maximum(Arena *arena, const Worksheet *sheet, const char *cell);
bool cell_is_grade(Arena *arena, const Worksheet *sheet, const char *cell);

/* The first participant whose cell fails the test; their count if none does. */
size_t column_first_misfit(Arena *arena, const Worksheet *sheet, size_t column, CellTest *fits);
bool column_fits(Arena *arena, const Worksheet *sheet, size_t column, CellTest *fits);
bool column_holds_times(Arena *arena, const Worksheet *sheet, size_t column);

#endif
