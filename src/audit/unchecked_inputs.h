/* Inputs of a solution that no check depends on. No small change shows this gap: the checks pass
 * whatever the solution makes of the inputs, and so they pass a program that ignores them. */
#ifndef AUDIT_UNCHECKED_INPUTS_H
#define AUDIT_UNCHECKED_INPUTS_H

#include "audit/probe.h"

typedef struct {
    const char *file;
    const ProbeCheck *run; /* What the solution does for these inputs passes for all others too. */
} UncheckedInputs;

typedef ARRAY(UncheckedInputs) UncheckedList;

/* Adds one for each such procedure, and one if it is so with the answers to questions. */
void unchecked_inputs_find(const Subject *subject, const Samples *samples, UncheckedList *found);

#endif
