/* Which rows of Moodle's worksheet each grade belongs in. */
#ifndef REPORT_PLATFORMS_WORKSHEET_ROWS_H
#define REPORT_PLATFORMS_WORKSHEET_ROWS_H

#include "report/platforms/upload.h"

/* For each row of the sheet's table, the upload that is surely for that pupil, or NULL. There is a
 * warning for each upload that is left out. */
const Upload **worksheet_match(const Worksheet *sheet, const Uploads *uploads,
                               Diagnostics *warnings);

#endif
