/* Makes mistakes by turning the repair search around: the edits that cure pupils' slips are applied
 * to a right program. They are tried from the likeliest on, in an order that is a little shuffled,
 * and those with a fair picture are kept. That costs a run and an imprint for each of at most
 * MOST_TRIED edits, once for all versions of a sheet unless the program uses random numbers. */
#include "sheet/mistakes.h"

#include "base/number.h"
#include "repair/hash_set.h"
#include "repair/propose/variations.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_TRIED = 400, MOST_KEPT = 120, MOST_PAIRS_TRIED = 24, MOST_WRONG = 3 };
/* Added to an edit's penalty: up to this much by chance, so that the kinds of mistake are mixed; */
enum { PENALTY_SPREAD = 24 };
/* this for a number that the repair search would not suggest by itself; */
enum { OTHER_NUMBER = 8 };
/* and this for a variable in the place of a number, which is a common cure but a rare slip. */
enum { NUMBER_TO_VARIABLE = 30 };
/* The two pictures of `debug` share one scale. The wrong drawing may be twice or half as large as
 * the right one, and no more, or one of them would be too small to make out. */
static const double most_size_ratio = 2.05;
/* A program that draws the same with this many other seeds is taken not to draw at random. */
enum { SEEDS_TRIED = 4 };

typedef struct {
    Mutation mutation;
    int rank;       /* Lower for a likelier mistake. */
    size_t ordinal; /* In the order in which they were listed, to break ties. */
    const Imprint *imprint;
} Mistake;

typedef ARRAY(Mistake) Mistakes;

struct MistakePool {
    Mutator mutator;
    Mistakes list;
    bool is_random; /* It holds for one seed only. */
};

static bool has_random_word(TokenSpan span)
{
    for (const Token *token = span.first; token <= span.last; token++) {
        const Word *word = token_word(token);
        if (word && builtin_has(word->builtin, TRAIT_RANDOM))
            return true;
    }
    return false;
}

static bool uses_random(const Program *program)
{
    for (size_t part = 0; part < program->reading.parts.count; part++)
        if (has_random_word(
                (TokenSpan){program->tokens[part].items, &LAST(&program->tokens[part])}))
            return true;
    return false;
}

/* The angles that pupils mix up, a count that is two off, and a number that is partly off. */
static void add_other_numbers(Arena *arena, const Operand *operand, Edits *edits)
{
    static const double angles[] = {30, 45, 60, 72, 90, 120, 135, 144};
    static const double factors[] = {0.25, 0.75, 1.5};
    enum { LARGEST_COUNT = 12 };
    if (!node_is_literal(operand->node))
        return;
    double old = literal_value(operand->node);
    Role role = command_role(operand->parent);
    ARRAY(double) numbers = {0};
    if (role == ROLE_TURN && old >= angles[0] / 2) {
        for (size_t i = 0; i < COUNT_OF(angles); i++)
            PUSH(arena, &numbers, angles[i]);
    } else if (role != ROLE_MOVE && role != ROLE_TURN && old > 2 && old <= LARGEST_COUNT) {
        PUSH(arena, &numbers, old - 2);
        PUSH(arena, &numbers, old + 2);
    } else {
        for (size_t i = 0; i < COUNT_OF(factors); i++)
            PUSH(arena, &numbers, old * factors[i]);
    }
    for (size_t i = 0; i < numbers.count; i++) {
        Edit *edit = edit_number(arena, operand, numbers.items[i]);
        edit->penalty += OTHER_NUMBER;
        if (numbers.items[i] != old)
            PUSH(arena, edits, edit);
    }
}

/* A fraction among whole numbers gives itself away. A wrong colour does not show on a photocopy,
 * and no picture shows that the range of a random number is wrong. */
static bool is_plausible(const Edit *edit)
{
    if (edit->kind == EDIT_NUMBER) {
        double old = literal_value(edit->node);
        double number = literal_value(edit->replacement);
        if (old == floor(old) && number != floor(number))
            return false;
    }
    const Site *site = edit->site;
    return !site || (command_role(site->node) != ROLE_LOOK &&
                     !has_random_word(site->bodies[0] ? site_head(site) : site->span));
}

static int compare_ranks(const void *one, const void *other)
{
    const Mistake *first = one;
    const Mistake *second = other;
    if (first->rank != second->rank)
        return first->rank < second->rank ? -1 : 1;
    return (first->ordinal > second->ordinal) - (first->ordinal < second->ordinal);
}

/* The likeliest first. None has been run. */
static Mistakes candidates_of(const Mutator *mutator)
{
    Arena *arena = mutator->task->arena;
    Random random = item_random(mutator->task, 0);
    Mistakes candidates = {0};
    ARRAY_START(arena, &candidates);
    for (size_t part = 0; part < mutator->outlines.count; part++) {
        const Outline *outline = mutator->outlines.items[part];
        if (!outline)
            continue;
        Edits edits = variations_of(arena, outline);
        for (size_t i = 0; i < outline->operands.count; i++)
            add_other_numbers(arena, &outline->operands.items[i], &edits);
        for (size_t i = 0; i < edits.count; i++) {
            const Edit *edit = edits.items[i];
            int rank = edit->penalty + (int)(random_bits(&random) % PENALTY_SPREAD);
            if (edit->kind == EDIT_VARIABLE && node_is_literal(edit->node))
                rank += NUMBER_TO_VARIABLE;
            if (is_plausible(edit))
                PUSH(arena, &candidates, (Mistake){{part, edit}, rank, candidates.count});
        }
    }
    qsort(candidates.items, candidates.count, sizeof(Mistake), compare_ranks);
    return candidates;
}

/* The imprint of a mutant that makes a fair exercise, or else NULL. */
static const Imprint *fair_imprint(Arena *arena, const Mutator *mutator, Mutant mutant)
{
    const Task *task = mutator->task;
    if (!mutant.trace || trace_is_solid(mutant.trace) != trace_is_solid(task->trace))
        return NULL;
    const Imprint *imprint = imprint_of(arena, task, mutant.trace);
    double ratio = imprint->zoom / mutator->imprint->zoom;
    bool is_in_scale =
        task->item->exercise != EXERCISE_DEBUG || greater(ratio, 1 / ratio) <= most_size_ratio;
    bool is_fair = is_in_scale && !imprint_is_blank(imprint) &&
                   imprints_differ(arena, imprint, mutator->imprint);
    return is_fair ? imprint : NULL;
}

/* `texts` holds those that were tried, since two edits can come to the same program. */
static void keep_if_fair(MistakePool *pool, Mistake mistake, HashSet *texts)
{
    Arena *arena = pool->mutator.task->arena;
    Arena *scratch = arena_child(arena);
    const Script *script = mutant_script(scratch, &pool->mutator, mistake.mutation, NULL);
    const char *text = script->source->diagnostics.parts.items[mistake.mutation.part].text;
    const Imprint *imprint = NULL;
    if (hash_set_add(arena, texts, hash_mix(hash_bytes(text, strlen(text)))))
        imprint =
            fair_imprint(scratch, &pool->mutator, mutant_run(scratch, &pool->mutator, script));
    if (imprint) {
        Imprint *kept = NEW(arena, Imprint);
        *kept = *imprint;
        mistake.imprint = kept;
        PUSH(arena, &pool->list, mistake);
    }
    arena_free(scratch);
}

static bool draws_at_random(const Mutator *mutator)
{
    const Task *task = mutator->task;
    Arena *scratch = arena_child(task->arena);
    RunOptions options = mutator->run;
    bool differs = false;
    for (int i = 0; i < SEEDS_TRIED && !differs; i++) {
        options.seed++;
        const Trace *trace = script_run(scratch, task->item->script, &options);
        differs = imprints_differ(scratch, imprint_of(scratch, task, trace), mutator->imprint);
    }
    arena_free(scratch);
    return differs;
}

static MistakePool *pool_new(const Task *task)
{
    MistakePool *pool = NEW(task->arena, MistakePool);
    *pool = (MistakePool){mutator_new(task), .is_random = uses_random(task->program)};
    if (pool->is_random && draws_at_random(&pool->mutator))
        task_warn(task, SAY(MSG_ITEM_IS_RANDOM, task_number(task)));
    if (imprint_is_blank(pool->mutator.imprint))
        return pool;
    Mistakes candidates = candidates_of(&pool->mutator);
    HashSet texts = {0};
    for (size_t i = 0; i < candidates.count && i < MOST_TRIED; i++) {
        if (pool->list.count == MOST_KEPT || mutator_is_spent(&pool->mutator))
            break;
        keep_if_fair(pool, candidates.items[i], &texts);
    }
    return pool;
}

static MistakePool *pool_for(const Task *task)
{
    Printing *printing = task->printing;
    if (!printing->pools)
        printing->pools = NEW_ARRAY(printing->arena, MistakePool *, printing->sheet->items.count);
    MistakePool **pool = &printing->pools[task->item->number - 1];
    if (!*pool || (*pool)->is_random)
        *pool = pool_new(task);
    (*pool)->mutator.task = task;
    return *pool;
}

/* The wrong programs that have been picked so far. */
typedef struct {
    Mutator *mutator;
    const Script *scripts[MOST_WRONG];
    const Imprint *imprints[MOST_WRONG];
    size_t count;
} Selection;

static bool differs_from_all(const Selection *selection, const Imprint *imprint)
{
    for (size_t i = 0; i < selection->count; i++)
        if (!imprints_differ(selection->mutator->task->arena, imprint, selection->imprints[i]))
            return false;
    return true;
}

static bool select_if_new(Selection *selection, const Mistake *mistake)
{
    if (!differs_from_all(selection, mistake->imprint))
        return false;
    const Mutator *mutator = selection->mutator;
    selection->scripts[selection->count] =
        mutant_script(mutator->task->arena, mutator, mistake->mutation, NULL);
    selection->imprints[selection->count++] = mistake->imprint;
    return true;
}

static bool changes_one_value(const Edit *edit)
{
    return edit->kind == EDIT_NUMBER || edit->kind == EDIT_VARIABLE || edit->kind == EDIT_COMMAND ||
           edit->kind == EDIT_OPERATOR || edit->kind == EDIT_COMPARISON;
}

/* Among a right listing and three with one mistake each, the right one is that which agrees with
 * the majority everywhere, and can be found without reading. So the three are, if possible, two
 * mistakes and both together. Then each listing differs from the others in the same way. */
static bool select_pair(Selection *selection, const Mistake *first, const Mistake *second)
{
    Mutator *mutator = selection->mutator;
    Arena *arena = mutator->task->arena;
    const Edit *edit = second->mutation.edit;
    if (first->mutation.part != second->mutation.part ||
        edits_conflict(first->mutation.edit, edit) || !changes_one_value(edit) ||
        !select_if_new(selection, second))
        return false;
    const Script *both = mutant_script(arena, mutator, first->mutation, edit);
    Arena *scratch = arena_child(arena);
    const Imprint *imprint = fair_imprint(scratch, mutator, mutant_run(scratch, mutator, both));
    bool is_new = imprint && differs_from_all(selection, imprint);
    arena_free(scratch);
    if (is_new)
        selection->scripts[selection->count++] = both;
    else
        selection->count--;
    return is_new;
}

/* The mistake at `first`, and others in an order that the seed gives. */
static Selection select_from(MistakePool *pool, size_t first, size_t count)
{
    const Task *task = pool->mutator.task;
    const Mistakes *list = &pool->list;
    Random random = item_random(task, task->run.seed + 1);
    const size_t *order = shuffled_indices(task->arena, &random, list->count);
    Selection selection = {&pool->mutator};
    select_if_new(&selection, &list->items[first]);
    for (size_t i = 0;
         task->item->exercise == EXERCISE_CHOOSE_LISTING && i < list->count && i < MOST_PAIRS_TRIED;
         i++)
        if (select_pair(&selection, &list->items[first], &list->items[order[i]]))
            break;
    for (size_t i = 0; i < list->count && selection.count < count; i++)
        select_if_new(&selection, &list->items[order[i]]);
    return selection;
}

bool mistakes_pick(const Task *task, size_t count, Mutant *wrong)
{
    MistakePool *pool = pool_for(task);
    size_t kept = pool->list.count;
    /* A picture that lies between two others may leave too few that differ from it. */
    for (size_t i = 0; i < kept; i++) {
        Selection selection =
            select_from(pool, (size_t)((task->run.seed % kept + i) % kept), count);
        if (selection.count < count)
            continue;
        for (size_t j = 0; j < count; j++)
            wrong[j] = mutant_run(task->arena, &pool->mutator, selection.scripts[j]);
        return true;
    }
    task_fail(task, STATUS_USAGE,
              SAY(MSG_ITEM_HAS_NO_MISTAKES, task_number(task), count_text(task->arena, count)));
    return false;
}
