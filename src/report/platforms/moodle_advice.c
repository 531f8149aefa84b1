/* Moodle skips a row whose grade was modified after the time that the row gives, and says nothing.
 * It cannot read the dates that it writes in Greek or Korean, so there every date is too early.
 * Uploading grades or feedback files sets that time, and so does opening a pupil's grading page.
 * One box on the form of the upload turns the rule off. */
#include "report/platforms/moodle_advice.h"

#include "base/number.h"
#include "base/unicode.h"
#include "class/names.h"

#include <string.h>

/* In characters: enough to know a comment by. */
enum { LONGEST_QUOTED_COMMENT = 60 };

static const char *old_cell(Arena *arena, const Worksheet *sheet, size_t row, size_t column)
{
    return column == NO_COLUMN ? "" : cell_trimmed(arena, table_cell(&sheet->table, row, column));
}

/* The pupil's own name, for an upload may be a group's. Failing that, the row's identifier. */
static const char *name_of_row(Arena *arena, const Worksheet *sheet, size_t row,
                               const Upload *upload)
{
    for (size_t column = 0; column < sheet->table.rows.items[sheet->heading_row].count; column++)
        if (worksheet_heads_names(arena, sheet, column) && *old_cell(arena, sheet, row, column))
            return old_cell(arena, sheet, row, column);
    return text_format(arena, "%s, %s", upload->id,
                       old_cell(arena, sheet, row, sheet->identifier_column));
}

/* The start of the comment that will be lost, or NULL. The worksheet has lost its markup, so only
 * its letters and digits are compared. */
static const char *lost_comment(Arena *arena, const Worksheet *sheet, size_t row,
                                const Upload *upload)
{
    const char *comment = old_cell(arena, sheet, row, sheet->feedback_column);
    const char *key = name_key(arena, comment);
    bool is_kept =
        *key ? strstr(name_key(arena, upload->feedback), key) : strstr(upload->feedback, comment);
    return is_kept ? NULL : unicode_shorten(arena, comment, LONGEST_QUOTED_COMMENT);
}

/* Returns whether anything changes. */
static bool name_change(Diagnostics *said, Arena *scratch, const Worksheet *sheet, size_t row,
                        const Upload *upload)
{
    const char *name = name_of_row(scratch, sheet, row, upload);
    const char *old_grade = old_cell(scratch, sheet, row, sheet->grade_column);
    const char *new_grade = worksheet_grade(scratch, sheet, upload_share(upload));
    const char *comment = lost_comment(scratch, sheet, row, upload);
    if (*old_grade && worksheet_grades_differ(scratch, sheet, old_grade, new_grade)) {
        Diagnostic *warning = diagnostics_warn(
            said, NOWHERE, SAY(MSG_UPLOAD_CHANGES_GRADE, name, old_grade, new_grade));
        if (comment)
            diagnostic_advise(said, warning, SAY(MSG_COMMENT_CHANGES_TOO, comment));
        return true;
    }
    if (comment)
        diagnostics_warn(said, NOWHERE, SAY(MSG_UPLOAD_CHANGES_COMMENT, name, comment));
    return comment != NULL;
}

void moodle_name_changes(Diagnostics *said, const Worksheet *sheet, const Upload *const *for_row)
{
    bool has_change = false;
    for (size_t row = 0; row < sheet->table.rows.count; row++) {
        Arena *scratch = arena_child(said->arena);
        has_change |= for_row[row] && name_change(said, scratch, sheet, row, for_row[row]);
        arena_free(scratch);
    }
    if (has_change)
        diagnostics_note(said, NOWHERE, SAY(MSG_KEEP_BY_HAND));
}

static void advise_box(Diagnostics *said, Diagnostic *danger, bool is_greek)
{
    diagnostic_advise(said, danger, SAY(MSG_TICK_THE_BOX));
    if (is_greek)
        diagnostic_advise(said, danger, SAY(MSG_THE_BOX_IN_GREEK));
}

static bool was_touched(Arena *arena, const Worksheet *sheet, size_t row)
{
    return *old_cell(arena, sheet, row, sheet->grade_column) ||
           strpbrk(old_cell(arena, sheet, row, sheet->time_column), "0123456789");
}

void moodle_advise_on_worksheet(Diagnostics *said, const Worksheet *sheet,
                                const Upload *const *for_row, bool replaces_earlier_file)
{
    Arena *arena = said->arena;
    size_t sent = 0;
    size_t touched = 0;
    for (size_t row = 0; row < sheet->table.rows.count; row++) {
        sent += for_row[row] != NULL;
        touched += for_row[row] && was_touched(arena, sheet, row);
    }
    if (touched > 0) {
        Saying danger = SAY(MSG_MOODLE_SKIPS_GRADED, count_text(arena, touched));
        advise_box(said, diagnostics_warn(said, NOWHERE, danger), sheet->is_greek);
    } else if (sent > 0) {
        diagnostics_note(said, NOWHERE, SAY(MSG_UPLOAD_FIRST));
        if (replaces_earlier_file)
            advise_box(said, diagnostics_note(said, NOWHERE, SAY(MSG_MOODLE_SKIPS_SECOND)),
                       sheet->is_greek);
    }
}

void moodle_advise_on_own_sheet(Diagnostics *said)
{
    const Saying *languages = &SAY(MSG_OWN_SHEET_LANGUAGES);
    diagnostics_warn(said, NOWHERE, SAY(MSG_UPLOAD_UNCHECKED));
    diagnostics_warn(said, NOWHERE, SAY(MSG_UPLOAD_OWN_SHEET, languages));
    advise_box(said, diagnostics_warn(said, NOWHERE, SAY(MSG_MOODLE_SKIPS_ANY)),
               said->language == LANGUAGE_GREEK);
}
