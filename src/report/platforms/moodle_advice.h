/* What the teacher must know before uploading a sheet to Moodle. */
#ifndef REPORT_PLATFORMS_MOODLE_ADVICE_H
#define REPORT_PLATFORMS_MOODLE_ADVICE_H

#include "report/platforms/upload.h"

/* Names each grade and comment of the worksheet that the upload will change. `for_row` is what
 * worksheet_match() gave. */
void moodle_name_changes(Diagnostics *said, const Worksheet *sheet, const Upload *const *for_row);
/* Tells how to keep Moodle from skipping rows of the filled worksheet. */
void moodle_advise_on_worksheet(Diagnostics *said, const Worksheet *sheet,
                                const Upload *const *for_row, bool replaces_earlier_file);
/* The same for a sheet that was made without one. */
void moodle_advise_on_own_sheet(Diagnostics *said);

#endif
