/* The table of grades as a workbook (ECMA-376), with the columns of grades.csv. Each cell states
 * whether it is a number or text, so no locale can take 3.21 for text, or 3-12 for a date.
 *
 * A workbook is a zip of a few XML files. libxlsxwriter has no static archive in Debian, and one
 * plain sheet needs little of it. */
#include "report/report.h"

#include "base/number.h"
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

typedef struct {
    Buffer *out;
    Arena *scratch;
    size_t number; /* From 1. */
    size_t column; /* Of the next cell, from 0. */
} SheetRow;

/* Columns are counted A to Z, then AA, AB and so on. */
static void add_column_name(Buffer *out, size_t column)
{
    enum { LETTERS = 26 };
    if (column >= LETTERS)
        add_column_name(out, column / LETTERS - 1);
    buffer_add_byte(out, (char)('A' + column % LETTERS));
}

static void open_cell(SheetRow *row, CellStyle style)
{
    buffer_add(row->out, "<c r=\"");
    add_column_name(row->out, row->column++);
    buffer_format(row->out, "%zu\" s=\"%d\"", row->number, (int)style);
}

static void add_number(SheetRow *row, double number)
{
    open_cell(row, STYLE_NUMBER);
    buffer_format(row->out, "><v>%s</v></c>", number_text(row->scratch, number));
}

static void add_text(SheetRow *row, const char *text, CellStyle style)
{
    /* A spreadsheet reads "_x0041_" as "A", so such a "_" is itself written in that way. */
    Buffer plain = {.arena = row->scratch};
    for (text = unicode_shorten(row->scratch, text, LONGEST_CELL); *text; text++) {
        buffer_add_byte(&plain, *text);
        if (text_starts_with(text, "_x") && strspn(text + 2, "0123456789abcdefABCDEF") > 0 &&
            text[2 + strspn(text + 2, "0123456789abcdefABCDEF")] == '_')
            buffer_add(&plain, "x005F_");
    }
    open_cell(row, style);
    buffer_add(row->out, " t=\"inlineStr\"><is><t xml:space=\"preserve\">");
    buffer_add_markup(row->out, buffer_text(&plain));
    buffer_add(row->out, "</t></is></c>");
}

static SheetRow open_row(Report *report, Arena *scratch)
{
    SheetRow row = {report->out, scratch, ++report->count};
    buffer_format(row.out, "<row r=\"%zu\">", row.number);
    return row;
}

/* The headings and the ids stay in view. Widths are in characters. */
static void start(Report *report)
{
    static const char *const headings[] = {"id", "file", "status", "score", "max_score"};
    Arena *arena = report->reports->arena;
    const CheckResults *checks = &report->reports->heading->checks;
    size_t last = COUNT_OF(headings) + checks->count + 1;
    report->out = NEW(arena, Buffer); /* The sheet is held back, to be zipped whole. */
    report->out->arena = arena;
    buffer_format(
        report->out,
        DECLARATION
        "<worksheet " SHEET_NAMESPACE "><sheetViews>"
        "<sheetView workbookViewId=\"0\"><pane xSplit=\"1\" ySplit=\"1\" "
        "topLeftCell=\"B2\" activePane=\"bottomRight\" state=\"frozen\"/></sheetView>"
        "</sheetViews><cols><col min=\"1\" max=\"2\" width=\"28\" customWidth=\"1\"/>"
        "<col min=\"3\" max=\"%zu\" width=\"13\" customWidth=\"1\"/>"
        "<col min=\"%zu\" max=\"%zu\" width=\"100\" customWidth=\"1\"/></cols><sheetData>",
        last - 1, last, last);
    SheetRow row = open_row(report, arena);
    for (size_t i = 0; i < COUNT_OF(headings); i++)
        add_text(&row, headings[i], STYLE_HEADING);
    for (size_t i = 0; i < checks->count; i++)
        add_text(&row, checks->items[i].name, STYLE_HEADING);
    add_text(&row, "feedback", STYLE_HEADING);
    buffer_add(row.out, "</row>");
}

static void add(Report *report, Arena *scratch, const Result *result)
{
    SheetRow row = open_row(report, scratch);
    add_text(&row, result->id, STYLE_TEXT);
    add_text(&row, result->file, STYLE_TEXT);
    add_text(&row, result->status, STYLE_TEXT);
    add_number(&row, result->score);
    add_number(&row, result->max_score);
    for (size_t i = 0; i < result->checks.count; i++)
        add_number(&row, result->checks.items[i].score);
    add_text(&row, feedback_text(scratch, result), STYLE_TEXT);
    buffer_add(row.out, "</row>");
}

static void finish(Report *report)
{
    ZipWriter *zip = zip_writer_new(&report->output->pending);
    for (size_t i = 0; i < COUNT_OF(fixed_parts); i++) {
        Buffer part = {.arena = report->reports->arena};
        buffer_add(&part, fixed_parts[i].text);
        zip_writer_add(zip, fixed_parts[i].name, &part);
    }
    buffer_add(report->out, "</sheetData></worksheet>");
    zip_writer_add(zip, "xl/worksheets/sheet1.xml", report->out);
    zip_writer_finish(zip);
}

const ReportKind xlsx_report = {"grades.xlsx", start, add, finish};
