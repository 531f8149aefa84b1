/* Tables as CSV, in which no text is taken for a formula. */
#include "report/report.h"

#include "base/unicode.h"
#include "report/tables/table_writer.h"
#include "source/fold.h"

#include <string.h>

bool cell_is_formula(const char *text)
{
    const char *rest = text + strspn(text, " \n");
    int32_t first = *rest == '\t' ? '\t' : fold_character(unicode_next(&rest));
    return first > 0 && first < 0x80 && strchr("=+-@\t\r", first);
}

void buffer_add_exact_cell(Buffer *out, const char *text)
{
    buffer_add_byte(out, '"');
    for (; *text; text++)
        buffer_repeat(out, *text, *text == '"' ? 2 : 1);
    buffer_add_byte(out, '"');
}

void buffer_add_cell(Buffer *out, const char *text)
{
    buffer_add(out, cell_is_formula(text) ? "\"'" : "\"");
    for (int32_t code_point = 0; (code_point = unicode_next(&text));) {
        buffer_add(out, code_point == '"' ? "\"" : "");
        buffer_add_code_point(out, code_point == '\n' ? code_point : unicode_harmless(code_point));
    }
    buffer_add_byte(out, '"');
}

static void put(TableWriter *table, CellKind kind, const char *text)
{
    /* Without the byte-order mark, Excel garbles Greek and Korean. */
    buffer_add(table->out, table->column > 0 ? "," : table->row == 0 ? "\uFEFF" : "");
    if (kind == CELL_IS_TEXT)
        buffer_add_cell(table->out, text);
    else
        buffer_add(table->out, text);
}

static void end_row(TableWriter *table)
{
    buffer_add(table->out, "\r\n");
}

const TableFormat csv_format = {put, end_row};
