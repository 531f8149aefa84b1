/* Reading CSV as RFC 4180 has it, with a comma, a semicolon or a tab between the cells.
 *
 * The separator is the one that splits the row of headings into the most cells. Other rows would
 * mislead, since dates and decimal numbers hold commas. The time is linear in the text. */
#include "report/platforms/table.h"

#include "source/source.h"

#include <string.h>

enum {
    MOST_BYTES = 16 * 1024 * 1024,
    /* The headings are looked for among so many rows, as a title may stand above them. */
    FIRST_ROWS = 20,
};

static const char white_space[] = " \t\r\n";

/* A quote is special only at the start of a cell, where spaces before it are passed over. Returns
 * NULL for a quote that is never closed. */
static const char *read_cell(Arena *arena, const char **cursor, char separator)
{
    Buffer cell = {.arena = arena};
    const char *text = *cursor;
    if (text[strspn(text, " ")] == '"') {
        for (text = strchr(text, '"') + 1; *text != '"' || text[1] == '"'; text++) {
            if (!*text)
                return NULL;
            text += *text == '"';
            buffer_add_byte(&cell, *text);
        }
        text++;
    }
    size_t length = strcspn(text, (const char[]){separator, '\r', '\n', '\0'});
    buffer_add_bytes(&cell, text, length);
    *cursor = text + length;
    return buffer_finish(&cell);
}

/* Returns false if a quote is never closed. */
static bool read_rows(Arena *arena, const char *text, size_t most_rows, Table *table)
{
    for (uint32_t number = 1; *text && table->rows.count < most_rows; number++) {
        Strings row = {0};
        bool is_blank = true;
        do {
            const char *cell = read_cell(arena, &text, table->separator);
            if (!cell)
                return false;
            PUSH(arena, &row, cell);
            is_blank &= !cell[strspn(cell, white_space)];
        } while (*text && *text++ == table->separator);
        text += text[-1] == '\r' && *text == '\n';
        if (is_blank) {
            arena_release(row.items);
        } else {
            PUSH(arena, &table->rows, row);
            PUSH(arena, &table->numbers, number);
        }
    }
    return true;
}

static bool has_digits(const Strings *row)
{
    for (size_t i = 0; i < row->count; i++)
        if (strpbrk(row->items[i], "0123456789"))
            return true;
    return false;
}

/* The cells of the widest row without digits; of the first row, if they all have some. */
static size_t width_of_headings(Arena *arena, const char *text, char separator)
{
    Arena *scratch = arena_child(arena);
    Table table = {separator};
    read_rows(scratch, text, FIRST_ROWS, &table);
    size_t width = 0;
    for (size_t i = 0; i < table.rows.count; i++)
        if (table.rows.items[i].count > width && !has_digits(&table.rows.items[i]))
            width = table.rows.items[i].count;
    if (width == 0 && table.rows.count > 0)
        width = table.rows.items[0].count;
    arena_free(scratch);
    return width;
}

typedef bool HeadingTest(Arena *scratch, const char *cell);

/* The most known headings that one of the first rows has. */
static size_t count_headings(Arena *arena, const char *text, char separator,
                             HeadingTest *is_heading)
{
    if (!is_heading)
        return 0;
    Arena *scratch = arena_child(arena);
    Table table = {separator};
    read_rows(scratch, text, FIRST_ROWS, &table);
    size_t most = 0;
    for (size_t row = 0; row < table.rows.count; row++) {
        size_t count = 0;
        for (size_t i = 0; i < table.rows.items[row].count; i++)
            count += is_heading(scratch, table.rows.items[row].items[i]);
        most = count > most ? count : most;
    }
    arena_free(scratch);
    return most;
}

static char separator_of(Arena *arena, const char *text, HeadingTest *is_heading)
{
    char best = ',';
    for (const char *other = ";\t"; *other; other++) {
        size_t known = count_headings(arena, text, *other, is_heading);
        size_t best_known = count_headings(arena, text, best, is_heading);
        if (known != best_known
                ? known > best_known
                : width_of_headings(arena, text, *other) > width_of_headings(arena, text, best))
            best = *other;
    }
    return best;
}

static bool read_table(Diagnostics *diagnostics, const Buffer *bytes, HeadingTest *is_heading,
                       Table *table)
{
    const char *encoding = "";
    const char *text = source_decode(diagnostics, bytes, &(SourceOptions){0}, &encoding);
    if (!text)
        return false;
    /* Decoding also evens out line ends and accents, which a teacher's comment must keep. */
    if (text_equal(encoding, "utf-8") && strlen(buffer_text(bytes)) == bytes->length)
        text = buffer_text(bytes);
    if (text_starts_with(text, "\uFEFF"))
        text += strlen("\uFEFF");
    if (text_starts_with(text, "sep=")) { /* A line for Excel, which shows no row for it. */
        text += strcspn(text, "\r\n");
        text += strspn(text, "\r\n");
    }
    *table = (Table){separator_of(diagnostics->arena, text, is_heading)};
    if (read_rows(diagnostics->arena, text, SIZE_MAX, table))
        return true;
    diagnostics_error(diagnostics, NOWHERE, SAY(MSG_TABLE_CUT_SHORT));
    return false;
}

bool table_read(Diagnostics *diagnostics, const Buffer *bytes, Table *table)
{
    return read_table(diagnostics, bytes, NULL, table);
}

bool table_load(Diagnostics *diagnostics, const char *path, Table *table)
{
    return table_load_headed(diagnostics, path, NULL, table);
}

bool table_load_headed(Diagnostics *diagnostics, const char *path, HeadingTest *is_heading,
                       Table *table)
{
    Buffer bytes = {.arena = diagnostics->arena};
    diagnostics->file = path;
    int error = file_read(path, READ_ANYTHING, MOST_BYTES, &bytes);
    if (error)
        source_report_read_error(diagnostics, error, MOST_BYTES);
    return !error && read_table(diagnostics, &bytes, is_heading, table);
}

const char *table_cell(const Table *table, size_t row, size_t column)
{
    const Strings *cells = &table->rows.items[row];
    return column < cells->count ? cells->items[column] : "";
}

const char *cell_trimmed(Arena *arena, const char *cell)
{
    static const char no_break_space[] = "\u00A0";
    const size_t wide = strlen(no_break_space);
    for (cell += strspn(cell, white_space); text_starts_with(cell, no_break_space);)
        cell += wide + strspn(cell + wide, white_space);
    size_t length = strlen(cell);
    while (length > 0) {
        if (strchr(white_space, cell[length - 1]))
            length--;
        else if (length >= wide && memcmp(cell + length - wide, no_break_space, wide) == 0)
            length -= wide;
        else
            break;
    }
    return cell[length] ? text_copy(arena, cell, length) : cell;
}
