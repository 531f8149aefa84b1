/* What the pages of a worksheet and of a contact sheet have in common. */
#ifndef SHEET_MARGINS_H
#define SHEET_MARGINS_H

#include "sheet/sheet.h"

#define PAGE_MARGIN (16 * POINTS_PER_MM)
#define TITLE_SIZE 18.0

/* Numbers the pages from `first` on, which are those of one version. */
void number_pages(const Printing *printing, size_t first);

#endif
