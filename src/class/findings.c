/* Without a platform's names, it is a guess that a folder or an archive is one pupil's. However the
 * guess was reached, it is checked here against the files that it leaves without a grade. */
#include "class/findings.h"

#include "base/number.h"
#include "class/drafts.h"

Diagnostics *findings_about(Arena *arena, Findings *findings, Language language, const char *path)
{
    Diagnostics *diagnostics = NEW(arena, Diagnostics);
    *diagnostics = (Diagnostics){arena, language, path};
    PUSH(arena, findings, diagnostics);
    return diagnostics;
}

/* A picture in a pupil's folder is no hand-in of its own, but one in what was named may be. */
static Strings ungraded_work(Arena *arena, const Choice *choice, bool is_alone)
{
    Strings names = {0};
    for (size_t i = 0; i < choice->others.count; i++)
        if (is_alone || choice->others.items[i].may_hold_program)
            PUSH(arena, &names, choice->others.items[i].name);
    return names;
}

static bool name_one_person(Arena *arena, const char *id, const char *graded, const Strings *others)
{
    Arena *scratch = arena_child(arena);
    Strings names = {0};
    PUSH(scratch, &names, id);
    PUSH(scratch, &names, path_stem(scratch, graded));
    for (size_t i = 0; i < others->count; i++)
        PUSH(scratch, &names, path_stem(scratch, others->items[i]));
    bool are_drafts = names_are_of_drafts(scratch, &names);
    arena_free(scratch);
    return are_drafts;
}

void findings_add_doubts(Arena *arena, Findings *findings, const ClassOptions *options,
                         const Claim *claim, const Choice *choice, bool is_alone)
{
    const char *path = claim->item->path;
    if (choice->is_unsure)
        diagnostics_warn(findings_about(arena, findings, options->language, path), NOWHERE,
                         SAY(MSG_TOO_MUCH_TO_CHOOSE_FROM, choice->name));
    if (claim->sender.platform || options->layout != LAYOUT_AUTO)
        return;
    Strings ungraded = ungraded_work(arena, choice, is_alone);
    if (ungraded.count > 0 && !name_one_person(arena, claim->id, choice->name, &ungraded))
        diagnostics_warn(findings_about(arena, findings, options->language, path), NOWHERE,
                         SAY(MSG_TAKEN_FOR_ONE_PUPIL, choice->name,
                             count_text(arena, ungraded.count),
                             text_join(arena, ungraded.items, ungraded.count, ", ")));
}
