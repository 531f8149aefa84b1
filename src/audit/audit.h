/* Tests an assignment by its own solutions. docs/audit.md has the rules. */
#ifndef AUDIT_AUDIT_H
#define AUDIT_AUDIT_H

#include "audit/unchecked_inputs.h"
#include "repair/edit/change.h"

/* A mutant that earns full marks, and was seen to fail a probe. */
typedef struct {
    const char *file;
    const Part *part; /* As the teacher has it. */
    Change change;
    const char *program; /* The part's text, with the change. */
    const ProbeCheck *probe;
} Survivor;

typedef struct {
    ARRAY(Survivor) survivors; /* Solution by solution, in the order of the text. */
    UncheckedList unchecked;
    Language language;
    size_t solutions;
    size_t edits;    /* All that there are, */
    size_t tried;    /* those that were followed to a verdict within the budget, */
    size_t passing;  /* and those of them that earn full marks. */
    bool has_inputs; /* Some solution could be run for other inputs than the assignment's. */
} Audit;

/* `work` is in the unit of repair/budget.h. */
Audit audit_assignment(Arena *arena, const Assignment *assignment, const Defaults *defaults,
                       uint64_t work);

static inline bool audit_is_complete(const Audit *audit)
{
    return audit->tried == audit->edits;
}

#endif
