/* Writes a table for a spreadsheet, cell by cell, as CSV or as a workbook. */
#ifndef REPORT_TABLES_TABLE_WRITER_H
#define REPORT_TABLES_TABLE_WRITER_H

#include "base/buffer.h"

/* Of a workbook's column, in characters. */
typedef enum { WIDTH_OF_NUMBER = 13, WIDTH_OF_NAME = 28, WIDTH_OF_SENTENCES = 100 } ColumnWidth;

typedef enum { CELL_IS_EMPTY, CELL_IS_NUMBER, CELL_IS_WORD, CELL_IS_TEXT } CellKind;

typedef struct TableWriter TableWriter;

typedef struct {
    /* `text` is the cell as it is to show. */
    void (*put)(TableWriter *table, CellKind kind, const char *text);
    void (*end_row)(TableWriter *table);
    void (*finish)(TableWriter *table); /* May be NULL. */
} TableFormat;

extern const TableFormat csv_format, xlsx_format;

struct TableWriter {
    const TableFormat *format;
    Buffer *out;
    size_t row, column; /* Of the next cell, from 0. */
    ARRAY(ColumnWidth) widths;
    Buffer held; /* For a format that writes only at the end. */
};

TableWriter *table_writer_new(const TableFormat *format, Buffer *out);
/* The first row is of headings. A key is one of our own, which CSV has without quotes. */
void table_put_key(TableWriter *table, const char *key, ColumnWidth width);
void table_put_heading(TableWriter *table, const char *text, ColumnWidth width);
/* A word of our own. */
void table_put_word(TableWriter *table, const char *word);
/* Anybody's text. No spreadsheet takes it for a formula. */
void table_put_text(TableWriter *table, const char *text);
void table_put_number(TableWriter *table, double number);
void table_put_nothing(TableWriter *table);
void table_end_row(TableWriter *table);
void table_finish(TableWriter *table);

#endif
