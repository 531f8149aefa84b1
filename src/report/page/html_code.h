/* A pupil's program and its repair, as the teacher's page shows them. */
#ifndef REPORT_PAGE_HTML_CODE_H
#define REPORT_PAGE_HTML_CODE_H

#include "grade/results/results.h"

/* "110 → 100; + right 90", whatever the lines and the layout. */
const char *repair_summary(Arena *scratch, const RepairRecord *repair);

/* Adds the repair's diff and the listings. */
void html_add_code(Buffer *out, Arena *scratch, const Result *result, Language language);

#endif
