/* The top levels are aligned, and each pair of procedures, as trees of statements
 * (tree_distance.c). Matched statements give the edits of differences.c. An unmatched one is
 * inserted or removed, or, if what it holds is matched, is wrapped around that or taken from around
 * it. A removal and an insertion of the same statement make a move. */
#include "repair/propose/align.h"

#include "repair/edit/spelling.h"
#include "repair/propose/differences.h"
#include "repair/propose/translate.h"
#include "repair/propose/tree_distance.h"

/* Pairs of statements; their table takes 12 MB. */
enum { MOST_PAIRS = 1000 * 1000 };
/* Two blocks are alike if no more statements than this, or than are matched, lack a partner. */
enum { FEW_UNMATCHED = 4 };
/* The statements of a few passes of a short loop. */
enum { MOST_MADE_ALIKE = 8 };

/* A statement, or without a site an `else` or the root. */
typedef struct {
    const Site *site;
    const Block *body;
    const Node *wanted; /* Of the solution's: its translation, or NULL. */
    size_t partner;
} Item;

typedef struct {
    ARRAY(Item) items;
    ARRAY(size_t) leftmost;
    ARRAY(int32_t) gaps;
} Tree;

typedef struct {
    const Node *statement;
    Slot slot;
} Insertion;

typedef struct {
    Arena *arena;
    const Outline *outline;
    Tree own, model;
    Edits *edits;
    ARRAY(Insertion) insertions;
    ARRAY(const Site *) removals;
    int order;
} Aligner;

static void add_item(Arena *arena, Tree *tree, const Site *site, const Block *body)
{
    size_t first = tree->items.count;
    for (size_t i = 0; body && i < body->sites.count; i++)
        if (!body->sites.items[i]->is_fixed)
            add_item(arena, tree, body->sites.items[i], body->sites.items[i]->bodies[0]);
    if (site && site->bodies[1])
        add_item(arena, tree, NULL, site->bodies[1]);
    PUSH(arena, &tree->items, (Item){site, body, NULL, UNMATCHED});
    PUSH(arena, &tree->leftmost, first);
    /* A little more for a loop, so that a statement crosses a bracket sooner than both brackets
     * move. */
    PUSH(arena, &tree->gaps, body ? COST_OF_EDIT + 1 : COST_OF_EDIT);
}

static int32_t change_cost(Arena *arena, const Outline *outline, const Item *own, const Item *model)
{
    if (!own->site || !model->site)
        return !own->site && !model->site ? 0 : COST_OF_UNRELATED;
    if (model->wanted)
        return statement_differences(arena, outline, own->site, model->wanted, NULL);
    /* A loop that this dialect cannot write still shows which bodies belong together. */
    return own->body && model->body ? COST_OF_EDIT : COST_OF_UNRELATED;
}

/* Returns whether the trees are alike. */
static bool match_items(Aligner *aligner)
{
    Tree *own = &aligner->own;
    Tree *model = &aligner->model;
    Arena *scratch = arena_child(aligner->arena);
    int32_t *changes = NEW_ARRAY(scratch, int32_t, own->items.count * model->items.count);
    for (size_t i = 0; i < own->items.count; i++) {
        Arena *row = arena_child(scratch);
        for (size_t j = 0; j < model->items.count; j++) {
            bool has_one_root = (i + 1 == own->items.count) != (j + 1 == model->items.count);
            changes[i * model->items.count + j] =
                has_one_root ? COST_OF_UNRELATED
                             : change_cost(row, aligner->outline, &own->items.items[i],
                                           &model->items.items[j]);
        }
        arena_free(row);
    }
    const size_t *matches = trees_match(
        scratch, (TreeShape){own->items.count, own->leftmost.items, own->gaps.items},
        (TreeShape){model->items.count, model->leftmost.items, model->gaps.items}, changes);
    size_t matched = 0;
    for (size_t j = 0; j < model->items.count; j++) {
        model->items.items[j].partner = matches[j];
        if (matches[j] != UNMATCHED)
            own->items.items[matches[j]].partner = j;
        matched += matches[j] != UNMATCHED;
    }
    arena_free(scratch);
    size_t unmatched = model->items.count - matched;
    return unmatched <= FEW_UNMATCHED || unmatched <= matched;
}

static bool holds_a_match(const Tree *tree, size_t item)
{
    for (size_t i = tree->leftmost.items[item]; i < item; i++)
        if (tree->items.items[i].partner != UNMATCHED)
            return true;
    return false;
}

static size_t depth_of(const Block *block)
{
    return block->owner ? 1 + depth_of(block->owner->block) : 0;
}

static void add_wrapping(Aligner *aligner, Slot start, Slot end, const Node *loop)
{
    while (start.gap.block != end.gap.block) {
        if (depth_of(start.gap.block) > depth_of(end.gap.block))
            start.gap = gap_before(start.gap.block->owner);
        else
            end.gap = gap_after(end.gap.block->owner);
    }
    if (start.gap.block->is_open && start.gap.index <= end.gap.index) {
        const Edit *edit = edit_wrap(aligner->arena, start, end, loop);
        PUSH(aligner->arena, aligner->edits, edit);
    }
}

static void follow_children(Aligner *aligner, size_t parent, const Block *block, Gap *gap);

/* An `if` that only stops a recursion is one thing to add. */
static const Node *whole_statement(const Aligner *aligner, size_t item)
{
    const Item *items = aligner->model.items.items;
    if (!items[item].body)
        return items[item].wanted;
    if (aligner->model.leftmost.items[item] + 1 != item || items[item].wanted->kind != NODE_IF ||
        !items[item - 1].wanted || items[item - 1].body || items[item - 1].partner != UNMATCHED)
        return NULL;
    Node *inner = node_copy(aligner->arena, items[item - 1].wanted);
    return node_with_body(aligner->arena, items[item].wanted,
                          node_make(aligner->arena, NODE_BLOCK, inner->token, &inner, 1));
}

/* `gap` is where the pupil's program has got to, in `block` or in a loop there that must go. */
static void follow_item(Aligner *aligner, size_t index, const Block *block, Gap *gap)
{
    const Item *item = &aligner->model.items.items[index];
    if (item->partner != UNMATCHED) {
        const Item *own = &aligner->own.items.items[item->partner];
        if (item->wanted)
            statement_differences(aligner->arena, aligner->outline, own->site, item->wanted,
                                  aligner->edits);
        if (own->body)
            follow_children(aligner, index, own->body, &(Gap){own->body, 0});
        *gap = own->site ? gap_after(own->site) : *gap;
        while (gap->block != block && gap->block->owner && gap->index == gap->block->sites.count)
            *gap = gap_after(gap->block->owner);
        return;
    }
    /* A call reads better after the definitions than before them. */
    while (gap->index < gap->block->sites.count &&
           gap->block->sites.items[gap->index]->node->kind == NODE_DEFINE)
        gap->index++;
    Slot start = {*gap, ++aligner->order};
    const Node *whole = item->wanted ? whole_statement(aligner, index) : NULL;
    if (whole) {
        PUSH(aligner->arena, &aligner->insertions, (Insertion){whole, start});
        return;
    }
    follow_children(aligner, index, block, gap);
    if (item->wanted && can_spell(item->wanted))
        add_wrapping(aligner, start, (Slot){*gap, ++aligner->order}, item->wanted);
}

static void follow_children(Aligner *aligner, size_t parent, const Block *block, Gap *gap)
{
    const size_t *leftmost = aligner->model.leftmost.items;
    ARRAY(size_t) children = {0};
    for (size_t end = parent; end > leftmost[parent]; end = leftmost[end - 1])
        PUSH(aligner->arena, &children, end - 1);
    for (size_t i = children.count; i-- > 0;)
        follow_item(aligner, children.items[i], block, gap);
}

static void find_removals(Aligner *aligner)
{
    const Tree *own = &aligner->own;
    for (size_t i = own->items.count; i-- > 0;) {
        const Item *item = &own->items.items[i];
        const Site *site = item->site;
        if (item->partner != UNMATCHED || !site || !site->block->is_open)
            continue;
        if (!holds_a_match(own, i)) {
            PUSH(aligner->arena, &aligner->removals, site);
            i = own->leftmost.items[i];
        } else if (site_can_be_unwrapped(site)) {
            const Edit *edit = edit_unwrap(aligner->arena, site);
            PUSH(aligner->arena, aligner->edits, edit);
        }
    }
}

static size_t gaps_between(Gap one, Gap other)
{
    const Token *ends[2];
    const Gap gaps[] = {one, other};
    for (size_t i = 0; i < 2; i++) {
        const Sites *sites = &gaps[i].block->sites;
        ends[i] = gaps[i].index < sites->count ? sites->items[gaps[i].index]->span.first
                  : sites->count > 0           ? LAST(sites)->span.last
                                               : gaps[i].block->node->token;
    }
    return (size_t)(ends[0] < ends[1] ? ends[1] - ends[0] : ends[0] - ends[1]);
}

/* Takes the nearest removed statement that is within one edit of the insertion, if there is one. */
static const Site *take_removal(Aligner *aligner, const Insertion *insertion, int most_cost)
{
    const Site **nearest = NULL;
    for (size_t i = 0; i < aligner->removals.count; i++) {
        const Site **site = &aligner->removals.items[i];
        if (*site && site_is_simple(*site) &&
            statement_differences(aligner->arena, aligner->outline, *site, insertion->statement,
                                  NULL) <= most_cost &&
            (!nearest || gaps_between(gap_before(*site), insertion->slot.gap) <
                             gaps_between(gap_before(*nearest), insertion->slot.gap)))
            nearest = site;
    }
    const Site *taken = nearest ? *nearest : NULL;
    if (nearest)
        *nearest = NULL;
    return taken;
}

static void add_structure(Aligner *aligner)
{
    Arena *arena = aligner->arena;
    for (int most_cost = 0; most_cost <= COST_OF_EDIT; most_cost += COST_OF_EDIT) {
        for (size_t i = 0; i < aligner->insertions.count; i++) {
            Insertion *insertion = &aligner->insertions.items[i];
            if (!insertion->statement || !insertion->slot.gap.block->is_open)
                continue;
            const Site *site = take_removal(aligner, insertion, most_cost);
            const Edit *edit = NULL;
            if (site) {
                statement_differences(arena, aligner->outline, site, insertion->statement,
                                      aligner->edits);
                edit = edit_move(arena, site, insertion->slot);
                insertion->statement = NULL;
            } else if (most_cost > 0 && can_spell(insertion->statement)) {
                edit = edit_insert(arena, insertion->slot, insertion->statement);
            }
            if (edit)
                PUSH(arena, aligner->edits, edit);
        }
    }
    for (size_t i = 0; i < aligner->removals.count; i++) {
        const Site *site = aligner->removals.items[i];
        const Edit *edit = site ? edit_remove(arena, site) : NULL;
        if (edit)
            PUSH(arena, aligner->edits, edit);
    }
}

/* A pupil who writes out the passes of a loop makes the same mistake in each. So a statement that
 * has no partner may, instead of going, become like the one of the solution that it is nearest to.
 */
static void add_edits_to_nearest(Aligner *aligner)
{
    for (size_t i = 0; i < aligner->removals.count && i < MOST_MADE_ALIKE; i++) {
        const Site *site = aligner->removals.items[i];
        const Node *nearest = NULL;
        int least = 2 * COST_OF_EDIT;
        for (size_t j = 0; site && site_is_simple(site) && j < aligner->model.items.count; j++) {
            const Node *wanted = aligner->model.items.items[j].wanted;
            int cost =
                wanted && command_role(wanted) == command_role(site->node)
                    ? statement_differences(aligner->arena, aligner->outline, site, wanted, NULL)
                    : least;
            nearest = cost < least ? wanted : nearest;
            least = cost < least ? cost : least;
        }
        if (nearest)
            statement_differences(aligner->arena, aligner->outline, site, nearest, aligner->edits);
    }
}

static void align_blocks(Translator *translator, const Block *own, const Block *model, Edits *edits,
                         Budget *budget)
{
    Arena *arena = translator->arena;
    Aligner aligner = {arena, translator->own, .edits = edits};
    add_item(arena, &aligner.own, NULL, own);
    add_item(arena, &aligner.model, NULL, model);
    size_t count = aligner.model.items.count;
    size_t pairs = aligner.own.items.count * count;
    if (pairs > MOST_PAIRS || count > 2 * aligner.own.items.count + FEW_UNMATCHED ||
        budget_is_spent(budget))
        return;
    budget_spend(budget, pairs * WORK_OF_ALIGNING);
    translator_enter(translator, own, model);
    for (Item *item = aligner.model.items.items; item < aligner.model.items.items + count; item++) {
        const Node *node = item->site ? item->site->node : NULL;
        if (node && (node->kind != NODE_BLOCK || node_is_clause_loop(node)))
            item->wanted = translate(translator, node);
    }
    if (!match_items(&aligner))
        return;
    follow_children(&aligner, count - 1, own, &(Gap){own, 0});
    find_removals(&aligner);
    add_structure(&aligner);
    if (aligner.removals.count > 1)
        add_edits_to_nearest(&aligner);
}

/* A name may be defined several times. Definitions are paired from the last one back. */
static const Procedure *definition_like(const Outline *own, const Binding *binding,
                                        const Outline *model, const Procedure *procedure)
{
    size_t later = 0;
    for (size_t i = procedure->index + 1; i < model->program->procedures.count; i++)
        later += model->program->procedures.items[i]->binding == procedure->binding;
    for (size_t i = own->program->procedures.count; i-- > 0;)
        if (own->program->procedures.items[i]->binding == binding && later-- == 0)
            return own->program->procedures.items[i];
    return NULL;
}

Edits align_programs(Arena *arena, const Outline *own, const Outline *model, Budget *budget)
{
    Edits edits = {0};
    const Program *theirs = model->program;
    if (theirs->procedures.count * (theirs->procedures.count + own->program->procedures.count) >
        MOST_PAIRS)
        return edits;
    Translator translator = translator_new(arena, own, model);
    align_blocks(&translator, own->blocks.items[0], model->blocks.items[0], &edits, budget);
    for (size_t i = 0; i < theirs->procedures.count; i++) {
        const Procedure *procedure = theirs->procedures.items[i];
        const Binding *binding = translator.bindings[procedure->binding->index];
        const Procedure *partner = binding ? definition_like(own, binding, model, procedure) : NULL;
        if (partner && model->bodies[i] && own->bodies[partner->index])
            align_blocks(&translator, own->bodies[partner->index], model->bodies[i], &edits,
                         budget);
    }
    return edits;
}
