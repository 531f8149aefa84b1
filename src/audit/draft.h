/* An assignment that is being written for a solution. It has only checks that the solution passes.
 */
#ifndef AUDIT_DRAFT_H
#define AUDIT_DRAFT_H

#include "audit/probe.h"

typedef struct {
    CheckType type;
    const char *name;
    bool is_hidden;
    ProcedureCall call; /* It has no procedure where there is none, */
    const char *code;   /* or where the call is this code. */
    Strings answers;
    TextMatch match;
    Strings required; /* Of the code. */
} DraftCheck;

typedef struct {
    Arena *arena;
    const Script *script;
    const Defaults *defaults;
    ARRAY(DraftCheck) checks;
    const Assignment *assignment; /* Of those checks; NULL while there are none. */
    SettingContext context;       /* It has what was said when that was read. */
} AssignmentDraft;

/* Returns false, and leaves the draft as it was, if it has a check with the same run already or the
 * solution does not pass this one. */
bool draft_add(AssignmentDraft *draft, DraftCheck check);
void draft_drop_last(AssignmentDraft *draft);

/* `solution` is its path from where the assignment will be. */
void draft_write(Buffer *out, const AssignmentDraft *draft, const char *solution);

#endif
