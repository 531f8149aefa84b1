/* Every single edit is tried. Those that carry the drawing further along the figure before it
 * strays are each given another edit, and so on. That is a limited discrepancy search: a patch's
 * discrepancy is the sum of the ranks that its edits had among their siblings, and the least
 * discrepancy goes first. The budget ends it. */
#include "repair/search/explore.h"

#include "repair/propose/proposals.h"
#include "repair/propose/variations.h"

/* A patch with one more edit is a child. Only so many children of a patch are followed up. */
enum {
    MOST_BETTER = 8, /* Of those that get further than their parent. */
    MOST_ALIKE = 2,  /* Of better ones that draw the same as each other. */
    MOST_LEVEL = 5,  /* Of those that get only as far, by another drawing. */
};
/* The discrepancy that is added for a child that gets only as far as its parent. */
enum { LEVEL_DISCREPANCY = 4 };
/* The discrepancy that is added for taking the next edit from each tier. */
static const int tier_discrepancies[TIER_COUNT] = {0, 3, 5};
/* No tier has an edit with a lower penalty than this. */
static const int least_penalties[TIER_COUNT] = {0, 14, 40};

/* The places that ran last before a stray mark: a few statements, and a procedure or two. */
enum { FEW_GAPS = 8, MANY_GAPS = 32 };
/* Most mistakes are single, so those get nearly all of the budget if they need it. */
static const double singles_share = 0.85;

/* A run that ends without an error or a stray mark gets this much more fitness. It only breaks
 * ties, as any line of a drawing is worth more. */
static const double for_a_clean_run = 1e-7;
/* A smaller difference of fitness comes from rounding. */
static const double fitness_noise = 1e-9;

/* A patch that waits to be given another edit. */
typedef struct {
    TreePatch patch;
    double fitness;     /* How far along the figure it gets, from 0 to about 1. */
    uint64_t signature; /* Of what it drew. */
    Tier tier;          /* In which to look for its next edit. */
    int discrepancy;
} Branch;

typedef struct {
    SearchState *search;
    const Sources *sources;
    HashSet tried;
    ARRAY(Branch) branches;
} Explorer;

static Branch branch_of(Explorer *explorer, const TreePatch *patch)
{
    Outcome outcome = search_try(explorer->search, patch, ORIGIN_PROPOSAL);
    return (Branch){*patch, outcome.progress + (outcome.is_clean ? for_a_clean_run : 0),
                    outcome.signature};
}

static bool is_new(Explorer *explorer, const TreePatch *patch)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < patch->count; i++)
        hash += edit_hash(patch->edits[i]);
    budget_spend(explorer->search->runner.budget, patch->count * WORK_OF_AN_EDIT);
    return hash_set_add(explorer->search->arena, &explorer->tried, hash);
}

/* What one more edit makes of a branch. */
typedef struct {
    Branch better[MOST_BETTER + 1]; /* The best first. */
    size_t better_count;
    Branch level[MOST_LEVEL]; /* They get as far, by another drawing. */
    size_t level_count;
} Children;

static size_t count_alike(const Branch *branches, size_t count, const Branch *branch)
{
    size_t alike = 0;
    for (size_t i = 0; i < count; i++)
        alike += branches[i].signature == branch->signature &&
                 fabs(branches[i].fitness - branch->fitness) < fitness_noise;
    return alike;
}

static void add_child(Children *children, const Branch *parent, Branch child)
{
    if (child.fitness <= parent->fitness + fitness_noise) {
        if (child.fitness >= parent->fitness - 2 * for_a_clean_run &&
            children->level_count < MOST_LEVEL && child.signature != parent->signature &&
            count_alike(children->level, children->level_count, &child) == 0)
            children->level[children->level_count++] = child;
        return;
    }
    if (count_alike(children->better, children->better_count, &child) >= MOST_ALIKE)
        return;
    size_t place = children->better_count;
    for (; place > 0 && children->better[place - 1].fitness < child.fitness - fitness_noise;
         place--)
        children->better[place] = children->better[place - 1];
    children->better[place] = child;
    children->better_count += children->better_count < MOST_BETTER;
}

static void follow_up(Explorer *explorer, const Branch *branch, const Children *children)
{
    for (size_t i = 0; i < children->better_count + children->level_count; i++) {
        bool is_better = i < children->better_count;
        size_t rank = is_better ? i : i - children->better_count;
        Branch child = is_better ? children->better[rank] : children->level[rank];
        child.discrepancy = branch->discrepancy + (is_better ? 1 : LEVEL_DISCREPANCY) + (int)rank;
        PUSH(explorer->search->arena, &explorer->branches, child);
    }
}

static Branch take_branch(Explorer *explorer)
{
    Branch *branches = explorer->branches.items;
    size_t best = 0;
    for (size_t i = 1; i < explorer->branches.count; i++)
        if (branches[i].discrepancy < branches[best].discrepancy ||
            (branches[i].discrepancy == branches[best].discrepancy &&
             branches[i].fitness > branches[best].fitness))
            best = i;
    budget_spend(explorer->search->runner.budget, explorer->branches.count);
    Branch branch = branches[best];
    branches[best] = branches[--explorer->branches.count];
    return branch;
}

static bool is_worth_trying(const SearchState *search, const Branch *branch, Tier tier)
{
    return !search_is_over(search) &&
           search_would_accept(search, branch->patch.count + 1,
                               patch_penalty(&branch->patch) + least_penalties[tier]);
}

static bool has_loop(const Outline *outline)
{
    for (size_t i = 0; i < outline->sites.count; i++)
        if (site_is_loop(outline->sites.items[i]))
            return true;
    return false;
}

/* A number, a loop's count, a direction, the `180 -` before an angle, or a pair of parentheses. */
static bool is_small_correction(const Edit *edit)
{
    if (edit->kind == EDIT_COMMAND)
        return command_meaning(edit->replacement) == builtin_opposite(command_meaning(edit->node));
    if (!edit->node || !edit->site)
        return false;
    bool is_count = edit->site->node->kind == NODE_REPEAT && edit->node != edit->site->node;
    if (edit->kind != EDIT_VALUE)
        return edit->kind == EDIT_NUMBER || is_count;
    bool drops_supplement = node_is_supplement(edit->node) &&
                            nodes_are_equal(edit->replacement, edit->node->children[1]);
    bool regroups =
        node_is_infix(edit->node) && node_size(edit->node) == node_size(edit->replacement);
    return is_count || drops_supplement || regroups;
}

/* For an open goal: up to two small corrections, or one missing turn or loop, or one command too
 * many. */
static bool is_plain(const Outline *outline, const TreePatch *patch)
{
    enum { MOST_CORRECTIONS = 2 };
    for (size_t i = 0; i < patch->count; i++) {
        const Edit *edit = patch->edits[i];
        bool is_first_loop = edit->kind == EDIT_WRAP && !has_loop(outline);
        bool stands_alone =
            patch->count == 1 &&
            (is_first_loop || edit->kind == EDIT_REMOVE ||
             (edit->kind == EDIT_INSERT && command_role(edit->replacement) == ROLE_TURN));
        if (!is_small_correction(edit) && !stands_alone)
            return false;
    }
    return patch->count <= MOST_CORRECTIONS;
}

static void try_tier(Explorer *explorer, const Branch *branch, Tier tier, size_t most_gaps,
                     Children *children)
{
    SearchState *search = explorer->search;
    bool is_open = search->oracle->judge->goals.items[search->problem->goal].is_open;
    Edits edits = proposals_for(search->arena, &search->runner, explorer->sources, &branch->patch,
                                tier, most_gaps);
    budget_spend(search->runner.budget, edits.count * WORK_OF_AN_EDIT);
    for (size_t i = 0; i < edits.count && !search_is_over(search); i++) {
        TreePatch patch = patch_with(&branch->patch, edits.items[i]);
        if (is_open && !is_plain(search->problem->outline, &patch))
            continue;
        if (search_would_accept(search, patch.count, patch_penalty(&patch)) &&
            is_new(explorer, &patch))
            add_child(children, branch, branch_of(explorer, &patch));
    }
    arena_release(edits.items);
}

/* In a long program, the places that ran just before the stray mark have their turn first. */
static void try_single_edits(Explorer *explorer)
{
    static const size_t widths[] = {FEW_GAPS, MANY_GAPS, SIZE_MAX};
    SearchState *search = explorer->search;
    uint64_t limit = search_allow(search, singles_share);
    Branch root = branch_of(explorer, &(TreePatch){.count = 0});
    Children children = {.better_count = 0};
    for (size_t i = 0; i < COUNT_OF(widths); i++) {
        if (widths[i] < SIZE_MAX && 2 * widths[i] > search->problem->outline->gap_count)
            continue;
        for (Tier tier = 0; tier < TIER_COUNT && is_worth_trying(search, &root, tier); tier++)
            try_tier(explorer, &root, tier, widths[i], &children);
        search_allow(search, 1);
    }
    follow_up(explorer, &root, &children);
    search->runner.budget->limit = limit;
}

static void follow_branch(Explorer *explorer, Branch branch)
{
    Children children = {.better_count = 0};
    try_tier(explorer, &branch, branch.tier, MANY_GAPS, &children);
    follow_up(explorer, &branch, &children);
    if (branch.tier + 1 < TIER_COUNT) {
        branch.discrepancy += tier_discrepancies[branch.tier + 1] - tier_discrepancies[branch.tier];
        branch.tier++;
        PUSH(explorer->search->arena, &explorer->branches, branch);
    }
}

void explore(SearchState *search, const Sources *sources, double share)
{
    Explorer explorer = {search, sources};
    try_single_edits(&explorer);
    uint64_t limit = search_allow(search, share);
    while (explorer.branches.count > 0 && !search_is_over(search)) {
        bool had_best = search_has_best(search);
        Branch branch = take_branch(&explorer);
        if (is_worth_trying(search, &branch, branch.tier))
            follow_branch(&explorer, branch);
        if (search_has_best(search) && !had_best)
            search_allow(search, 1);
    }
    search->runner.budget->limit = limit;
}
