/* Some bytes of a text. */
#ifndef REPAIR_EDIT_TEXT_RANGE_H
#define REPAIR_EDIT_TEXT_RANGE_H

#include <stddef.h>

typedef struct {
    size_t start, end;
} TextRange;

#endif
