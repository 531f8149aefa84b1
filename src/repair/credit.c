/* Computes the share of the points for `"partial": "edits"`: each edit costs a fixed part, and
 * added commands cost their share of the mended program. docs/repairs.md has the rules. */
#include "repair/credit.h"

#include "base/number.h"
#include "repair/edit/outline.h"

/* An edit costs a fifth, so that the usual most of four still earns something. */
enum { EDITS_WORTH_ALL = 5 };
/* A number within this factor of the right one was meant for it. */
static const double near_factor = 2;

static bool is_near_miss(const Change *change)
{
    double wrong = 0;
    double right = 0;
    return change->kind == EDIT_NUMBER && number_parse(change->old_text, &wrong) &&
           number_parse(change->new_text, &right) && fabs(wrong) <= near_factor * fabs(right) &&
           fabs(right) <= near_factor * fabs(wrong);
}

static bool discards(const Change *change, TextRange value)
{
    static const bool replaces_values[EDIT_KIND_COUNT] = {
        [EDIT_NUMBER] = true,  [EDIT_VARIABLE] = true, [EDIT_VALUE] = true,
        [EDIT_REPLACE] = true, [EDIT_LOOP] = true,     [EDIT_REMOVE] = true,
    };
    return replaces_values[change->kind] && change->range.start <= value.start &&
           value.end <= change->range.end && !is_near_miss(change);
}

/* Any loop with a move and a turn is a few numbers away from any other. What relates a program to
 * the task is a variable, or an input of a command, that the repair keeps or only corrects. A count
 * alone does not, since one that is too large draws the same. */
static bool is_related(const Outline *outline, const Repair *repair)
{
    for (size_t i = 0; i < outline->operands.count; i++) {
        const Operand *operand = &outline->operands.items[i];
        bool is_input = site_is_simple(operand->site) && operand->node->count == 0 &&
                        command_role(operand->site->node) != ROLE_LOOK;
        bool is_kept = is_input || operand->node->kind == NODE_VARIABLE;
        for (size_t j = 0; j < repair->changes.count && is_kept; j++)
            is_kept = !discards(&repair->changes.items[j],
                                outline_range(outline, span_of(operand->node)));
        if (is_kept)
            return true;
    }
    return false;
}

static size_t part_mended(const Repair *repair, const Script *script)
{
    return (size_t)(repair->part - script->source->diagnostics.parts.items);
}

bool repair_keeps_something(Arena *arena, const Repair *repair, const Script *script,
                            const RunOptions *run)
{
    /* A program with a typo may have no tree to show for itself. */
    bool has_typo = repair->changes.items[0].kind == EDIT_SYNTAX;
    return repair->changes.count == 1 || has_typo ||
           is_related(outline_for_run(arena, script, run, part_mended(repair, script)), repair);
}

double repair_credit(Arena *arena, const Repair *repair, const Script *script,
                     const RunOptions *run, size_t most_edits)
{
    size_t part = part_mended(repair, script);
    double edits = (double)repair->changes.count;
    if (!repair_keeps_something(arena, repair, script, run))
        return 0;
    double added = 0;
    for (size_t i = 0; i < repair->changes.count; i++)
        added += repair->changes.items[i].kind == EDIT_INSERT ||
                 repair->changes.items[i].kind == EDIT_WRAP;
    double commands =
        (double)outline_command_count(outline_for_run(arena, repair->mended, run, part));
    return (1 - edits / greater(EDITS_WORTH_ALL, (double)most_edits + 1)) *
           (1 - added / greater(commands, greater(added, 1)));
}
