/* Finds what can be left out of a listing, by editing each number and turn and watching what moves.
 *
 * A number is an amount if making it one more makes a side or a turn of just that size one more.
 * That holds however the number gets there, as an input or through a variable, and fails for the 50
 * of `forward 50 * 2`, which no label shows. It is a count if one less draws visibly less and one
 * more draws more. It costs up to two runs for each number, and one for each turn. */
#include "sheet/blanks.h"

#include "geometry/segment.h"
#include "repair/propose/variations.h"
#include "trace/moves.h"

enum { MOST_CANDIDATES = 60, MOST_CLUES = 200, USUAL_BLANKS = 4 };
/* More repeats than this are tedious to count, and easily miscounted. */
enum { LARGEST_COUNT = 12 };
/* In steps or degrees. It allows for the rounding of coordinates, but not of a label. */
static const double same_amount = 1e-4;

/* The turn before a move, in degrees; or -1 if the move does not go on from the one before. */
static double turn_before(const Moves *moves, size_t index)
{
    const Move *move = &moves->items[index];
    if (index == 0 || !vec3_equal(move[-1].to, move->from))
        return -1;
    return vec3_angle(vec3_unit(vec3_subtract(move[-1].to, move[-1].from)),
                      vec3_unit(vec3_subtract(move->to, move->from)));
}

static bool went_up_by_one(double number, double before, double after)
{
    return fabs(before - number) < same_amount && fabs(after - number - 1) < same_amount;
}

/* Where a side of another length runs along this one, both labels stand by the same line, and a
 * pupil cannot tell which is whose. */
static bool lies_on_other_side(const Moves *moves, const Move *side)
{
    Segment own = {side->from, side->to};
    double length = move_length(side);
    for (const Move *other = moves->items; other && other < moves->items + moves->count; other++) {
        double start = segment_share(&own, other->from);
        double end = segment_share(&own, other->to);
        double shared = length * (lesser(greater(start, end), 1) - greater(lesser(start, end), 0));
        if (shared > same_amount && fabs(move_length(other) - length) >= same_amount &&
            vec3_distance(segment_point(&own, start), other->from) < same_amount &&
            vec3_distance(segment_point(&own, end), other->to) < same_amount)
            return true;
    }
    return false;
}

/* `changed` are the moves when the number is one more. */
static void add_clues(const Task *task, Blank *blank, double number, const Moves *moves,
                      const Moves *changed)
{
    bool is_interior = task->render.annotations.angles == ANGLES_INTERIOR;
    size_t tried = 0;
    for (size_t i = 0; i < moves->count && i < changed->count && tried < MOST_CLUES; i++) {
        const Move *move = &moves->items[i];
        bool is_side = went_up_by_one(number, move_length(move), move_length(&changed->items[i]));
        bool is_corner = went_up_by_one(number, turn_before(moves, i), turn_before(changed, i));
        tried += is_side || is_corner;
        if (is_side && !lies_on_other_side(moves, move))
            PUSH(task->arena, &blank->clues, (Clue){move->from, move->to, false, number});
        if (is_corner)
            PUSH(task->arena, &blank->clues,
                 (Clue){move->from, move->from, true, is_interior ? 180 - number : number});
    }
}

static bool looks_different(Arena *scratch, const Mutator *mutator, const Trace *trace)
{
    return trace &&
           imprints_differ(scratch, imprint_of(scratch, mutator->task, trace), mutator->imprint);
}

static const Script *with_number(Arena *arena, const Mutator *mutator, size_t part,
                                 const Operand *operand, double number)
{
    return mutant_script(arena, mutator, (Mutation){part, edit_number(arena, operand, number)},
                         NULL);
}

/* `more` is the run with the number one more. */
static bool is_count(Arena *scratch, Mutator *mutator, size_t part, const Operand *operand,
                     const Trace *more)
{
    double number = literal_value(operand->node);
    uint64_t moves = mutator->task->trace->moves;
    if (number != floor(number) || number < 2 || number > LARGEST_COUNT || more->moves <= moves)
        return false;
    const Trace *less =
        mutant_run(scratch, mutator, with_number(scratch, mutator, part, operand, number - 1))
            .trace;
    return less && less->moves < moves && looks_different(scratch, mutator, less);
}

static void try_number(Mutator *mutator, size_t part, const Operand *operand, const Moves *moves,
                       Blanks *blanks)
{
    const Task *task = mutator->task;
    if (operand->node->kind != NODE_NUMBER || literal_value(operand->node) <= 0)
        return;
    double number = literal_value(operand->node);
    Blank blank = {BLANK_AMOUNT, operand->site,
                   with_number(task->arena, mutator, part, operand, number + 1)};
    Arena *scratch = arena_child(task->arena);
    const Trace *more = mutant_run(scratch, mutator, blank.changed).trace;
    if (more) {
        Moves changed = trace_moves(scratch, more);
        add_clues(task, &blank, number, moves, &changed);
        if (blank.clues.count == 0 && is_count(scratch, mutator, part, operand, more))
            blank.kind = BLANK_COUNT;
    }
    if (blank.clues.count > 0 || blank.kind == BLANK_COUNT)
        PUSH(task->arena, blanks, blank);
    arena_free(scratch);
}

/* In a solid, a picture does not show which way is the turtle's left. */
static void try_turn(Mutator *mutator, size_t part, const Site *site, Blanks *blanks)
{
    const Task *task = mutator->task;
    Builtin meaning = command_meaning(site->node);
    if ((meaning != BUILTIN_LEFT && meaning != BUILTIN_RIGHT) || trace_is_solid(task->trace))
        return;
    Edits edits = {0};
    vary_direction(task->arena, mutator->outlines.items[part], site, &edits);
    if (edits.count == 0)
        return;
    const Script *changed =
        mutant_script(task->arena, mutator, (Mutation){part, edits.items[0]}, NULL);
    Arena *scratch = arena_child(task->arena);
    if (looks_different(scratch, mutator, mutant_run(scratch, mutator, changed).trace))
        PUSH(task->arena, blanks, (Blank){BLANK_DIRECTION, site, changed});
    arena_free(scratch);
}

static bool has_enough(const Mutator *mutator, const Blanks *blanks)
{
    return blanks->count >= MOST_CANDIDATES || mutator_is_spent(mutator);
}

Blanks blanks_of(const Task *task)
{
    Mutator mutator = mutator_new(task);
    Moves moves = trace_moves(task->arena, task->trace);
    Blanks blanks = {0};
    for (size_t part = 0; part < mutator.outlines.count; part++) {
        const Outline *outline = mutator.outlines.items[part];
        for (size_t i = 0; outline && i < outline->operands.count && !has_enough(&mutator, &blanks);
             i++)
            try_number(&mutator, part, &outline->operands.items[i], &moves, &blanks);
        for (size_t i = 0; outline && i < outline->sites.count && !has_enough(&mutator, &blanks);
             i++)
            try_turn(&mutator, part, outline->sites.items[i], &blanks);
    }
    return blanks;
}

static bool is_at(Vec3 one, Vec3 other)
{
    return vec3_distance(one, other) <= ROUNDING_GAP;
}

/* The label must show the whole number, and not one that is rounded. */
static bool labels_clue(const PrintedLabel *label, const Clue *clue)
{
    return label->shows_value &&
           label->kind == (clue->is_corner ? LABEL_OF_ANGLE : LABEL_OF_SIDE) &&
           fabs(label_rounded(label->value) - clue->value) < same_amount &&
           ((is_at(label->ends[0], clue->from) && is_at(label->ends[1], clue->to)) ||
            (is_at(label->ends[1], clue->from) && is_at(label->ends[0], clue->to)));
}

bool blank_can_be_filled(const Task *task, const Blank *blank, const Labelling *labelling)
{
    switch (blank->kind) {
    case BLANK_AMOUNT:
        break;
    case BLANK_COUNT:
        return true;
    case BLANK_DIRECTION:
        return task->render.annotations.shows_start;
    }
    for (size_t i = 0; i < blank->clues.count; i++)
        for (size_t j = 0; j < labelling->count; j++)
            if (labels_clue(&labelling->items[j], &blank->clues.items[i]))
                return true;
    return false;
}

/* Two counts could be traded against each other, and so could a turn's direction and its angle.
 * One direction is enough, since it has only two answers to guess from. */
static bool can_go_with(const Blank *blank, const Blanks *picked)
{
    for (size_t i = 0; i < picked->count; i++) {
        const Blank *other = &picked->items[i];
        bool has_direction = blank->kind == BLANK_DIRECTION || other->kind == BLANK_DIRECTION;
        if ((blank->kind == other->kind && blank->kind != BLANK_AMOUNT) ||
            (has_direction && blank->site == other->site))
            return false;
    }
    return true;
}

/* Each seed starts at the next candidate of a shuffled list, which is shuffled anew once all have
 * had their turn. Unless the item says how many it wants, at least one is not taken, so that the
 * next seed's choice can differ. */
Blanks blanks_pick(const Task *task, const Blanks *candidates, const Labelling *labelling)
{
    Blanks fillable = {0};
    for (size_t i = 0; i < candidates->count; i++)
        if (blank_can_be_filled(task, &candidates->items[i], labelling))
            PUSH(task->arena, &fillable, candidates->items[i]);
    size_t count = fillable.count;
    if (count == 0)
        return fillable;
    size_t wanted = task->item->gaps > 0 ? (size_t)task->item->gaps
                                         : (size_t)clamp((double)count - 1, 1, USUAL_BLANKS);
    Random random = item_random(task, task->run.seed / count);
    const size_t *order = shuffled_indices(task->arena, &random, count);
    Blanks picked = {0};
    for (size_t i = 0; i < count && picked.count < wanted; i++) {
        const Blank *blank = &fillable.items[order[(task->run.seed % count + i) % count]];
        if (can_go_with(blank, &picked))
            PUSH(task->arena, &picked, *blank);
    }
    return picked;
}
