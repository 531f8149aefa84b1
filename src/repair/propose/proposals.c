/* Lists the edits to try after a patch. The patched program is run once, and its journey tells
 * which statements ran before its first stray mark. Each of those is asked for its edits of the
 * tier, and the edits are sorted by penalty. */
#include "repair/propose/proposals.h"

#include "geometry/keyed.h"
#include "repair/propose/variations.h"

static bool is_reached(const Proposer *proposer, const Site *site)
{
    return visit_to(proposer, gap_before(site))->is_reached;
}

/* A statement that has not yet run may still be wanted before the one that strayed. */
static bool may_move(const Proposer *proposer, const Site *site)
{
    return is_reached(proposer, site) ||
           (site->index > 0 && is_reached(proposer, site->block->sites.items[site->index - 1]));
}

/* Colours and sizes cannot bring a line back to the guide. */
static bool matters(const Proposer *proposer, const Site *site)
{
    return is_reached(proposer, site) &&
           !(proposer->runner->tracker && command_role(site->node) == ROLE_LOOK);
}

static void propose_at_site(Proposer *proposer, const Site *site)
{
    const Outline *outline = proposer->runner->outline;
    if (proposer->tier == TIER_MEASURED && matters(proposer, site))
        vary_direction(proposer->arena, outline, site, &proposer->edits);
    if (proposer->tier == TIER_VARIED && matters(proposer, site))
        vary_command(proposer->arena, outline, site, &proposer->edits);
    if (proposer->tier == TIER_VARIED && may_move(proposer, site))
        vary_order(proposer->arena, site, &proposer->edits);
}

static void propose_at_operand(Proposer *proposer, const Operand *operand)
{
    if (!matters(proposer, operand->site) || budget_is_spent(proposer->runner->budget))
        return;
    if (proposer->tier == (node_is_literal(operand->node) ? TIER_MEASURED : TIER_VARIED))
        vary_operand(proposer->arena, proposer->runner->outline, operand, &proposer->edits);
    if (proposer->tier == TIER_MEASURED) {
        vary_count(proposer->arena, operand, &proposer->edits);
        vary_grouping(proposer->arena, operand, &proposer->edits);
        vary_supplement(proposer->arena, operand, &proposer->edits);
    }
    if (proposer->tier == TIER_VARIED)
        vary_angle(proposer->arena, operand, &proposer->edits);
    if (proposer->tier != TIER_ADDED)
        propose_numbers(proposer, operand);
}

/* What is put there might as well follow the definition, where it reads better. */
static bool precedes_definition(Gap gap)
{
    const Sites *sites = &gap.block->sites;
    return gap.index < sites->count && sites->items[gap.index]->node->kind == NODE_DEFINE;
}

static void propose_in_block(Proposer *proposer, const Block *block)
{
    if (proposer->tier == TIER_VARIED && block->procedure && !block->owner &&
        visit_to(proposer, (Gap){block, 0})->is_reached)
        vary_heading(proposer->arena, block->procedure, &proposer->edits);
    for (size_t i = 0; proposer->tier == TIER_ADDED && i <= block->sites.count; i++)
        if (block->is_open && visit_to(proposer, (Gap){block, i})->is_reached &&
            !precedes_definition((Gap){block, i}) && !budget_is_spent(proposer->runner->budget))
            propose_additions(proposer, (Gap){block, i});
}

/* By penalty. Of edits that are equally likely, the one nearest before the stray mark comes first.
 */
static void sort_edits(Proposer *proposer)
{
    Edits *edits = &proposer->edits;
    if (!edits->items)
        return;
    double events = (double)proposer->journey.events.count + 1;
    KeyedList order = {0};
    ARRAY_RESERVE(proposer->arena, &order, edits->count);
    for (uint32_t i = 0; i < edits->count; i++) {
        const Edit *edit = edits->items[i];
        Gap gap = edit->site ? gap_before(edit->site) : edit->slot.gap;
        size_t time = gap.block ? visit_to(proposer, gap)->event : 0;
        PUSH(proposer->arena, &order, (Keyed){edit->penalty * events - (double)time, i});
    }
    keyed_sort(proposer->arena, &order);
    Edits sorted = {0};
    ARRAY_RESERVE(proposer->arena, &sorted, edits->count);
    for (size_t i = 0; i < order.count; i++)
        PUSH(proposer->arena, &sorted, edits->items[order.items[i].index]);
    arena_release(order.items);
    arena_release(edits->items);
    *edits = sorted;
}

static bool tilts_or_rolls(const Node *command)
{
    return command && builtin_leaves_plane(command_meaning(command));
}

/* A roll, or a tilt by 180, can undo a mistake in a flat drawing, but not in a way that teaches
 * anything. */
static void keep_flat_work_flat(Proposer *proposer)
{
    const Outline *outline = proposer->runner->outline;
    const Tracker *tracker = proposer->runner->tracker;
    if (tracker && !tracker->strategy.guide->is_flat)
        return;
    for (size_t i = 0; i < outline->sites.count; i++)
        if (tilts_or_rolls(outline->sites.items[i]->node))
            return;
    size_t kept = 0;
    for (size_t i = 0; i < proposer->edits.count; i++)
        if (!tilts_or_rolls(proposer->edits.items[i]->replacement))
            proposer->edits.items[kept++] = proposer->edits.items[i];
    proposer->edits.count = kept;
}

static void narrow_to_latest(Proposer *proposer, size_t most_gaps)
{
    size_t count = proposer->runner->outline->gap_count;
    Visit *visits = proposer->journey.visits;
    size_t earliest = SIZE_MAX;
    for (size_t kept = 0; kept < most_gaps && most_gaps < count; kept++) {
        size_t next = 0;
        for (size_t i = 0; i < count; i++)
            next = visits[i].latest < earliest && visits[i].latest > next ? visits[i].latest : next;
        earliest = next;
    }
    for (size_t i = 0; i < count && most_gaps < count; i++)
        visits[i].is_reached &= visits[i].latest >= earliest;
}

/* `repeat :n - 0.5` may run as often as `repeat :n`, but no teacher would write it. */
static bool makes_count_fractional(const Edit *edit)
{
    if (edit->kind != EDIT_NUMBER || !edit->site || edit->site->node->kind != NODE_REPEAT ||
        !node_is_literal(edit->node))
        return false;
    double before = literal_value(edit->node);
    double after = literal_value(edit->replacement);
    return before == floor(before) && after != floor(after);
}

static void keep_counts_whole(Edits *edits)
{
    size_t kept = 0;
    for (size_t i = 0; i < edits->count; i++)
        if (!makes_count_fractional(edits->items[i]))
            edits->items[kept++] = edits->items[i];
    edits->count = kept;
}

Edits proposals_for(Arena *arena, const Runner *runner, const Sources *sources,
                    const TreePatch *patch, Tier tier, size_t most_gaps)
{
    const Outline *outline = runner->outline;
    Proposer proposer = {arena, runner, sources, patch, tier, trial_journey(arena, runner, patch)};
    narrow_to_latest(&proposer, most_gaps);
    for (size_t i = 0; tier == TIER_MEASURED && i < MOST_MODELS; i++)
        for (size_t j = 0; j < sources->differences[i].count; j++)
            PUSH(arena, &proposer.edits, sources->differences[i].items[j]);
    for (size_t i = 0; tier == TIER_MEASURED && patch->count == 0 && i < sources->lost_turns.count;
         i++)
        PUSH(arena, &proposer.edits, sources->lost_turns.items[i]);
    for (size_t i = 0; i < outline->sites.count; i++)
        propose_at_site(&proposer, outline->sites.items[i]);
    for (size_t i = 0; i < outline->operands.count; i++)
        propose_at_operand(&proposer, &outline->operands.items[i]);
    for (size_t i = 0; i < outline->blocks.count; i++)
        propose_in_block(&proposer, outline->blocks.items[i]);
    keep_flat_work_flat(&proposer);
    keep_counts_whole(&proposer.edits);
    sort_edits(&proposer);
    arena_release(proposer.journey.events.items);
    return proposer.edits;
}
