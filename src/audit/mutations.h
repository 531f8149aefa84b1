/* The edits that an audit tries on a solution. */
#ifndef AUDIT_MUTATIONS_H
#define AUDIT_MUTATIONS_H

#include "audit/samples.h"
#include "repair/edit/edit.h"

/* The slips that a repair looks for, and an input's value typed in the place of its variable. */
Edits mutations_of(Arena *arena, const Outline *outline, const Samples *samples);

#endif
