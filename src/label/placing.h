/* Finds the place of one label. */
#ifndef LABEL_PLACING_H
#define LABEL_PLACING_H

#include "label/targets.h"

/* The label touches no ink and no other label. It lies in its angle, beside its side or by its
 * point, and is nearer to that than to any other; or else a leader joins it to its subject. Returns
 * false if there is no such place. The place is then taken. */
bool target_place(Board *board, const Target *target, Placement *placement);

#endif
