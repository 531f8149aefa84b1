/* The input as Moodle's grading worksheet, to which a few grades are then matched. */
#include "fuzz.h"

#include "report/platforms/worksheet_rows.h"

#include <stdlib.h>

void fuzz_one(const Trial *trial)
{
    static const Upload examples[] = {{"Anna", {"moodle", "1"}, 1, 3, ""},
                                      {"Participant (2)", {"moodle", "2"}, 3, 3, ""},
                                      {"Team A", {"moodle", .group = "2"}, 0, 3, ""},
                                      {"Lions", {0}, 2, 3, ""}};
    Diagnostics diagnostics = {trial->arena, LANGUAGE_ENGLISH, "Grades.csv"};
    Table table = {0};
    const Worksheet *sheet =
        table_read(&diagnostics, &trial->input, &table) ? worksheet_of(&diagnostics, &table) : NULL;
    Uploads uploads = {0};
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        PUSH(trial->arena, &uploads, examples[i]);
    const Upload **for_row = sheet ? worksheet_match(sheet, &uploads, &diagnostics) : NULL;
    for (size_t row = 0; for_row && row < table.rows.count; row++) {
        if (!for_row[row])
            continue;
        if (row <= sheet->heading_row || !for_row[row]->sender.platform)
            abort();
        worksheet_grade(trial->arena, sheet, upload_share(for_row[row]));
    }
    fuzz_format(trial, &diagnostics);
}
