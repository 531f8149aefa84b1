/* A table of CSV that a platform or a spreadsheet wrote. */
#ifndef REPORT_PLATFORMS_TABLE_H
#define REPORT_PLATFORMS_TABLE_H

#include "base/diagnostic.h"

typedef struct {
    char separator;
    ARRAY(Strings) rows;     /* None is blank. They may differ in length. */
    ARRAY(uint32_t) numbers; /* Of each row, as a spreadsheet counts them. */
} Table;

/* The bytes may be in any encoding that a program may have, and the cells keep every character.
 * Returns false after reporting what is wrong. */
bool table_read(Diagnostics *diagnostics, const Buffer *bytes, Table *table);
/* The same for a file, which becomes that of `diagnostics`. */
bool table_load(Diagnostics *diagnostics, const char *path, Table *table);

/* For a table in which a heading is known. The separator is the one that makes a cell of it,
 * however many commas the other rows have. */
bool table_load_headed(Diagnostics *diagnostics, const char *path,
                       bool (*is_heading)(Arena *scratch, const char *cell), Table *table);

/* An empty text past the end of the row. */
const char *table_cell(const Table *table, size_t row, size_t column);
/* Without the white space around it. */
const char *cell_trimmed(Arena *arena, const char *cell);

#endif
