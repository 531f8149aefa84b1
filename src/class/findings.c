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

/* Teams is known by the name of one folder, which a teacher may have given it too. */
static bool is_guess(const Claim *claim, const ClassOptions *options)
{
    const char *platform = claim->sender.platform;
    return options->layout == LAYOUT_AUTO && (!platform || text_equal(platform, "teams"));
}

static bool may_leave_out_a_pupil(Arena *arena, const Claim *claim, const Choice *choice)
{
    bool may = false;
    for (size_t i = 0; i < choice->others.count && !may; i++) {
        Arena *scratch = arena_child(arena);
        const char *stem = path_stem(scratch, choice->others.items[i]);
        may = !text_equal(stem, path_stem(scratch, choice->name)) &&
              !name_is_of_work_by(scratch, stem, claim->id);
        arena_free(scratch);
    }
    return may;
}

void findings_add_doubts(Arena *arena, Findings *findings, const ClassOptions *options,
                         const Claim *claim, const Choice *choice)
{
    const char *path = claim->item->path;
    const Strings *others = &choice->others;
    if (choice->is_unsure)
        diagnostics_warn(findings_about(arena, findings, options->language, path), NOWHERE,
                         SAY(MSG_TOO_MUCH_TO_CHOOSE_FROM, choice->name));
    if (is_guess(claim, options) && may_leave_out_a_pupil(arena, claim, choice))
        diagnostics_warn(findings_about(arena, findings, options->language, path), NOWHERE,
                         SAY(MSG_TAKEN_FOR_ONE_PUPIL, choice->name,
                             count_text(arena, others->count),
                             text_join(arena, others->items, others->count, ", ")));
}
