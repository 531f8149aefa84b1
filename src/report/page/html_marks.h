/* Fair marks on a card of the teacher's page. */
#ifndef REPORT_PAGE_HTML_MARKS_H
#define REPORT_PAGE_HTML_MARKS_H

#include "report/page/html_card.h"

/* Each adds nothing where the result has nothing of the kind. The first is for the closed card. */
void html_add_review_badge(Buffer *out, const Card *card);
void html_add_deductions(Buffer *out, const Card *card);

#endif
