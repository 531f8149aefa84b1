/* Marks on a card of the teacher's page. */
#ifndef REPORT_PAGE_HTML_MARKS_H
#define REPORT_PAGE_HTML_MARKS_H

#include "report/page/html_card.h"

/* Attributes of a card, and of a check's section, from which page.marks.js works. */
void html_add_pupil_attributes(Buffer *out, const Card *card);
void html_add_check_attributes(Buffer *out, const Card *card, size_t index);
/* For the closed card. The page's script keeps it up to date. */
void html_add_review_badge(Buffer *out, const Card *card);
void html_add_deductions(Buffer *out, const Card *card);

#endif
