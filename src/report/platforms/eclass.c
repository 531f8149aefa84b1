/* The grade import of Open eClass: rows of a username, a grade and a comment, without headings.
 * eClass rejects the whole file for one row that it cannot place, so a doubtful row is left out. */
#include "report/report.h"

#include "base/map.h"
#include "class/layout.h"

#include <string.h>

/* The usernames that the teacher listed, by their spelling in the name of a file. */
typedef struct {
    Map place_of;
    Strings usernames; /* NULL where two have one spelling. */
} Directory;

static void add_username(Arena *arena, Directory *directory, const char *username)
{
    const char *spelling = eclass_spelling(arena, username);
    size_t place = directory->usernames.count;
    if (!map_find(&directory->place_of, spelling, &place)) {
        map_set(arena, &directory->place_of, spelling, place);
        PUSH(arena, &directory->usernames, username);
    }
    const char **known = &directory->usernames.items[place];
    if (*known && !text_equal(*known, username))
        *known = NULL;
}

static Directory directory_of(Arena *arena, const Table *table)
{
    Directory directory = {0};
    ARRAY_START(arena, &directory.usernames);
    for (size_t row = 0; row < table->rows.count; row++)
        for (size_t column = 0; column < table->rows.items[row].count; column++)
            add_username(arena, &directory, cell_trimmed(arena, table_cell(table, row, column)));
    return directory;
}

/* A "_" in the name of a file may stand for a dot or another sign. NULL if that leaves a doubt. */
static const char *username_of(const Directory *directory, const char *spelling)
{
    size_t place = 0;
    if (!strchr(spelling, '_'))
        return spelling;
    return map_find(&directory->place_of, spelling, &place) ? directory->usernames.items[place]
                                                            : NULL;
}

/* To eClass, a backslash hides the quotation mark after it, also the one that closes the cell. */
static const char *with_harmless_backslashes(Arena *arena, const char *text)
{
    Buffer harmless = {.arena = arena};
    for (; *text; text++) {
        buffer_add_byte(&harmless, *text);
        if (*text == '\\' && (text[1] == '"' || text[1] == '\0'))
            buffer_add_byte(&harmless, ' ');
    }
    return buffer_finish(&harmless);
}

static void add_row(Report *report, const char *username, const Upload *upload)
{
    Arena *arena = report->reports->arena;
    Buffer *out = report->out;
    /* eClass also reads "Name (username)", which keeps a spreadsheet from running "=a". */
    if (cell_is_formula(username))
        username = text_format(arena, "(%s)", username);
    buffer_add_cell(out, with_harmless_backslashes(arena, username));
    buffer_format(out, ",%s,", upload_grade(arena, upload, &report->reports->upload));
    /* An empty comment would leave that of an earlier, failed attempt in place. */
    const char *comment = *cell_trimmed(arena, upload->feedback)
                              ? upload->feedback
                              : report_word(report, MSG_ALL_PASSED);
    buffer_add_cell(out, with_harmless_backslashes(arena, comment));
    buffer_add(out, "\r\n");
}

static void finish(Report *report)
{
    Diagnostics *warnings = report_warnings(report, report->kind->file);
    Directory directory = directory_of(report->reports->arena, &report->reports->upload.usernames);
    const char **spellings = uploads_addresses(&report->uploads, "eclass", warnings);
    for (size_t i = 0; i < report->uploads.count; i++) {
        const Upload *upload = &report->uploads.items[i];
        const char *username = spellings[i] ? username_of(&directory, spellings[i]) : NULL;
        if (username)
            add_row(report, username, upload);
        else if (spellings[i])
            diagnostics_warn(warnings, NOWHERE, SAY(MSG_UPLOAD_USERNAME, upload->id, spellings[i]));
    }
}

const ReportKind eclass_report = {"eclass.csv", .add = report_keep_upload, .finish = finish};
