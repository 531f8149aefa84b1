/* Writes captions and draws symbols on one view of a figure. */
#ifndef LABEL_LETTERING_H
#define LABEL_LETTERING_H

#include "label/placing.h"

/* Raises the fate of each caption and symbol that this view does better for, and adds what it
 * prints to `labelling`, in the picture's arena. */
void board_letter(Board *board, const Annotations *annotations, Captions *captions,
                  SideSymbols *symbols, Labelling *labelling);

#endif
