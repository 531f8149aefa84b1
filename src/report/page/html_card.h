/* One pupil's card on the teacher's page: a summary, which opens to show the checks and the code.
 */
#ifndef REPORT_PAGE_HTML_CARD_H
#define REPORT_PAGE_HTML_CARD_H

#include "report/page/html_pictures.h"
#include "report/page/mistakes.h"

typedef struct {
    const Heading *heading;
    const Result *result;
    Memberships groups;
    Gallery *gallery;
    Arena *scratch;
} Card;

/* Of its points, from 0 to 1. */
double result_share(const Result *result);

void html_add_card(Buffer *out, const Card *card);

#endif
