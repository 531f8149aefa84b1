/* Tables as workbooks (ECMA-376). Each cell states
 * whether it is a number or text, so no locale can take 3.21 for text, or 3-12 for a date.
 *
 * A workbook is a zip of a few XML files. libxlsxwriter has no static archive in Debian, and one
 * plain sheet needs little of it. */
#include "report/tables/table_writer.h"

#include "base/markup.h"
#include "base/unicode.h"
#include "class/zip_writer.h"

#include <string.h>

#define DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n"
#define SCHEMAS "http://schemas.openxmlformats.org/"
#define SHEET_NAMESPACE "xmlns=\"" SCHEMAS "spreadsheetml/2006/main\""
#define RELATIONSHIPS "<Relationships xmlns=\"" SCHEMAS "package/2006/relationships\">"
#define RELATION SCHEMAS "officeDocument/2006/relationships"
#define CONTENT "application/vnd.openxmlformats-"

/* In the order of cellXfs below. */
typedef enum { STYLE_NUMBER, STYLE_TEXT, STYLE_HEADING } CellStyle;

/* Excel allows 32,767 units of UTF-16 in a cell, and a character has at most two. */
enum { LONGEST_CELL = 16000 };

static const struct {
    const char *name;
    const char *text;
} fixed_parts[] = {
    {"[Content_Types].xml", DECLARATION
     "<Types xmlns=\"" SCHEMAS "package/2006/content-types\">"
     "<Default Extension=\"rels\" ContentType=\"" CONTENT "package.relationships+xml\"/>"
     "<Default Extension=\"xml\" ContentType=\"application/xml\"/>"
     "<Override PartName=\"/xl/workbook.xml\" ContentType=\"" CONTENT
     "officedocument.spreadsheetml.sheet.main+xml\"/>"
     "<Override PartName=\"/xl/styles.xml\" ContentType=\"" CONTENT
     "officedocument.spreadsheetml.styles+xml\"/>"
     "<Override PartName=\"/xl/worksheets/sheet1.xml\" ContentType=\"" CONTENT
     "officedocument.spreadsheetml.worksheet+xml\"/></Types>"},
    {"_rels/.rels", DECLARATION RELATIONSHIPS "<Relationship Id=\"rId1\" Type=\"" RELATION
                                              "/officeDocument\" Target=\"xl/workbook.xml\"/>"
                                              "</Relationships>"},
    {"xl/workbook.xml", DECLARATION
     "<workbook " SHEET_NAMESPACE " xmlns:r=\"" RELATION "\"><bookViews><workbookView/></bookViews>"
     "<sheets><sheet name=\"grades\" sheetId=\"1\" r:id=\"rId1\"/></sheets></workbook>"},
    {"xl/_rels/workbook.xml.rels", DECLARATION RELATIONSHIPS
     "<Relationship Id=\"rId1\" Type=\"" RELATION "/worksheet\" Target=\"worksheets/sheet1.xml\"/>"
     "<Relationship Id=\"rId2\" Type=\"" RELATION "/styles\" Target=\"styles.xml\"/>"
     "</Relationships>"},
    /* The number format 49 is text, which stays text when a teacher edits the cell. */
    {"xl/styles.xml", DECLARATION
     "<styleSheet " SHEET_NAMESPACE "><fonts count=\"2\">"
     "<font><sz val=\"11\"/><name val=\"Calibri\"/></font>"
     "<font><b/><sz val=\"11\"/><name val=\"Calibri\"/></font></fonts>"
     "<fills count=\"2\"><fill><patternFill patternType=\"none\"/></fill>"
     "<fill><patternFill patternType=\"gray125\"/></fill></fills>"
     "<borders count=\"1\"><border/></borders>"
     "<cellStyleXfs count=\"1\"><xf numFmtId=\"0\" fontId=\"0\"/></cellStyleXfs>"
     "<cellXfs count=\"3\"><xf numFmtId=\"0\" fontId=\"0\" xfId=\"0\"/>"
     "<xf numFmtId=\"49\" fontId=\"0\" xfId=\"0\" applyNumberFormat=\"1\"/>"
     "<xf numFmtId=\"49\" fontId=\"1\" xfId=\"0\" applyNumberFormat=\"1\" "
     "applyFont=\"1\"/></cellXfs>"
     "<cellStyles count=\"1\"><cellStyle name=\"Normal\" xfId=\"0\" builtinId=\"0\"/></cellStyles>"
     "</styleSheet>"},
};

/* Columns are counted A to Z, then AA, AB and so on. */
static void add_column_name(Buffer *out, size_t column)
{
    enum { LETTERS = 26 };
    if (column >= LETTERS)
        add_column_name(out, column / LETTERS - 1);
    buffer_add_byte(out, (char)('A' + column % LETTERS));
}

static void add_text(Buffer *out, const char *text)
{
    /* A spreadsheet reads "_x0041_" as "A", so such a "_" is itself written in that way. */
    Arena *scratch = arena_child(out->arena);
    Buffer plain = {.arena = scratch};
    for (text = unicode_shorten(scratch, text, LONGEST_CELL); *text; text++) {
        buffer_add_byte(&plain, *text);
        if (text_starts_with(text, "_x") && strspn(text + 2, "0123456789abcdefABCDEF") > 0 &&
            text[2 + strspn(text + 2, "0123456789abcdefABCDEF")] == '_')
            buffer_add(&plain, "x005F_");
    }
    buffer_add(out, " t=\"inlineStr\"><is><t xml:space=\"preserve\">");
    buffer_add_markup(out, buffer_text(&plain));
    buffer_add(out, "</t></is></c>");
    arena_free(scratch);
}

/* The rows are held back, to be zipped whole. */
static void put(TableWriter *table, CellKind kind, const char *text)
{
    Buffer *out = &table->held;
    if (table->column == 0)
        buffer_format(out, "<row r=\"%zu\">", table->row + 1);
    if (kind == CELL_IS_EMPTY)
        return;
    CellStyle style = kind == CELL_IS_NUMBER ? STYLE_NUMBER : STYLE_TEXT;
    buffer_add(out, "<c r=\"");
    add_column_name(out, table->column);
    buffer_format(out, "%zu\" s=\"%d\"", table->row + 1,
                  (int)(table->row == 0 ? STYLE_HEADING : style));
    if (kind == CELL_IS_NUMBER)
        buffer_format(out, "><v>%s</v></c>", text);
    else
        add_text(out, text);
}

static void end_row(TableWriter *table)
{
    buffer_add(&table->held, "</row>");
}

/* The headings and the first column stay in view. */
static Buffer sheet_of(const TableWriter *table)
{
    Buffer sheet = {.arena = table->out->arena};
    buffer_add(&sheet, DECLARATION
               "<worksheet " SHEET_NAMESPACE "><sheetViews>"
               "<sheetView workbookViewId=\"0\"><pane xSplit=\"1\" ySplit=\"1\" "
               "topLeftCell=\"B2\" activePane=\"bottomRight\" state=\"frozen\"/></sheetView>"
               "</sheetViews><cols>");
    for (size_t i = 0; i < table->widths.count; i++)
        buffer_format(&sheet, "<col min=\"%zu\" max=\"%zu\" width=\"%d\" customWidth=\"1\"/>",
                      i + 1, i + 1, (int)table->widths.items[i]);
    buffer_format(&sheet, "</cols><sheetData>%s</sheetData></worksheet>",
                  buffer_text(&table->held));
    return sheet;
}

static void finish(TableWriter *table)
{
    ZipWriter *zip = zip_writer_new(table->out);
    for (size_t i = 0; i < COUNT_OF(fixed_parts); i++) {
        Buffer part = {.arena = table->out->arena};
        buffer_add(&part, fixed_parts[i].text);
        zip_writer_add(zip, fixed_parts[i].name, &part);
    }
    Buffer sheet = sheet_of(table);
    zip_writer_add(zip, "xl/worksheets/sheet1.xml", &sheet);
    zip_writer_finish(zip);
}

const TableFormat xlsx_format = {put, end_row, finish};
