/* Counts the rows and columns of a table, and hands each cell to its format. */
#include "report/tables/table_writer.h"

#include "base/number.h"

TableWriter *table_writer_new(const TableFormat *format, Buffer *out)
{
    TableWriter *table = NEW(out->arena, TableWriter);
    *table = (TableWriter){format, out, .held = {.arena = out->arena}};
    return table;
}

static void put(TableWriter *table, CellKind kind, const char *text)
{
    table->format->put(table, kind, text);
    table->column++;
}

void table_put_key(TableWriter *table, const char *key, ColumnWidth width)
{
    PUSH(table->out->arena, &table->widths, width);
    put(table, CELL_IS_WORD, key);
}

void table_put_word(TableWriter *table, const char *word)
{
    put(table, CELL_IS_WORD, word);
}

void table_put_heading(TableWriter *table, const char *text, ColumnWidth width)
{
    PUSH(table->out->arena, &table->widths, width);
    put(table, CELL_IS_TEXT, text);
}

void table_put_text(TableWriter *table, const char *text)
{
    put(table, CELL_IS_TEXT, text);
}

void table_put_number(TableWriter *table, double number)
{
    Arena *scratch = arena_child(table->out->arena);
    put(table, CELL_IS_NUMBER, number_text(scratch, number));
    arena_free(scratch);
}

void table_put_nothing(TableWriter *table)
{
    put(table, CELL_IS_EMPTY, "");
}

void table_end_row(TableWriter *table)
{
    table->format->end_row(table);
    table->row++;
    table->column = 0;
}

void table_finish(TableWriter *table)
{
    if (table->format->finish)
        table->format->finish(table);
}
