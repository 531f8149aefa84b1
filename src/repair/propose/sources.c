/* Collects, once for a search, the differences from each solution and the numbers and statements
 * that are worth trying. */
#include "repair/propose/sources.h"

#include "repair/propose/align.h"
#include "repair/propose/likely_statements.h"
#include "repair/propose/variations.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_DIFFERENCES = 48, MOST_NUMBERS = 24 };

static void add_numbers_of(Arena *arena, Sources *sources, const Outline *outline)
{
    for (size_t i = 0; i < outline->operands.count; i++) {
        const Operand *operand = &outline->operands.items[i];
        Role role = command_role(operand->site->node);
        if (node_is_literal(operand->node) && role != ROLE_LOOK && role != ROLE_POSITION)
            numbers_add(arena, &sources->numbers, literal_value(operand->node), MOST_NUMBERS);
    }
}

static void add_numbers_in(Arena *arena, Sources *sources, const char *text)
{
    for (char *end = NULL; text && (text = strpbrk(text, "0123456789")); text = end)
        numbers_add(arena, &sources->numbers, strtod(text, &end), MOST_NUMBERS / 2);
}

/* Where the pupil wrote 360/5 and the solution has 90, the 5 is to blame. */
static bool rewrites(const Edit *edit)
{
    return edit->kind == EDIT_REPLACE || edit->kind == EDIT_LOOP ||
           (edit->kind == EDIT_VALUE && node_is_literal(edit->replacement));
}

bool is_near_copy(const Edits *differences)
{
    /* A few changed words are slips. Several added or moved statements are another design. */
    enum { MOST = 6, MOST_OF_ANY_KIND = 2 };
    size_t beyond_a_word = 0;
    for (size_t i = 0; i < differences->count; i++)
        beyond_a_word += !edit_kind_changes_one_word(differences->items[i]->kind);
    return differences->count <= MOST_OF_ANY_KIND ||
           (differences->count <= MOST && beyond_a_word <= 1);
}

/* An edit that the solution suggests comes before any other of its kind. In a near copy it comes
 * before those of any kind, and so it does for an open goal, which another edit may meet with a
 * drawing that nobody meant, such as a house on its side. */
static Edits favoured(Arena *arena, const Edits *aligned, const Goal *goal)
{
    bool comes_first = goal->is_open || is_near_copy(aligned);
    Edits edits = {0};
    for (size_t i = 0; i < aligned->count && i < MOST_DIFFERENCES; i++) {
        Edit *edit = NEW(arena, Edit);
        *edit = *aligned->items[i];
        edit->penalty = comes_first && !rewrites(edit) ? 0 : edit->penalty - 1;
        PUSH(arena, &edits, edit);
    }
    return edits;
}

/* The angle of a turn by a plain number; otherwise 0. */
static double literal_turn(const Node *statement)
{
    return command_role(statement) == ROLE_TURN && statement->count == 1 &&
                   node_is_literal(statement->children[0])
               ? literal_value(statement->children[0])
               : 0;
}

static bool has_turn_by(const Outline *outline, double angle)
{
    for (size_t i = 0; i < outline->sites.count; i++)
        if (literal_turn(outline->sites.items[i]->node) == angle)
            return true;
    return false;
}

static void add_to_each_gap(Arena *arena, const Outline *own, const Node *statement, Edits *edits)
{
    for (size_t i = 0; i < own->blocks.count; i++) {
        const Block *block = own->blocks.items[i];
        for (size_t gap = 1; block->is_open && gap < block->sites.count; gap++) {
            Edit *edit = edit_insert(arena, (Slot){{block, gap}}, statement);
            edit->penalty = 1; /* After the aligned differences, and before all else. */
            if (edits->count < MOST_DIFFERENCES)
                PUSH(arena, edits, edit);
        }
    }
}

/* Answers to an open task are seldom alike enough to be aligned, and no figure tells their
 * angles. So each turn of the solution that the program lacks is tried in every gap. */
static void add_lost_turns(Arena *arena, const Outline *own, const Outline *model, Edits *edits)
{
    for (size_t i = 0; i < model->sites.count; i++) {
        const Node *turn = model->sites.items[i]->node;
        double angle = literal_turn(turn);
        if (angle == 0 || has_turn_by(own, angle))
            continue;
        const Node *command = command_make(arena, own, command_meaning(turn),
                                           literal_make(arena, own->tokens, angle));
        if (command)
            add_to_each_gap(arena, own, command, edits);
    }
}

Sources sources_gather(Arena *arena, const Outline *own, const Goal *goal, Budget *budget)
{
    Sources sources = {.statements = likely_statements(arena, own)};
    add_numbers_in(arena, &sources, goal->wanted_text);
    for (size_t i = 0; i < goal->models.count && i < MOST_MODELS; i++) {
        const Model *model = &goal->models.items[i];
        const Outline *outline = outline_for_run(arena, model->script, &model->run, SIZE_MAX);
        Edits aligned = align_programs(arena, own, outline, budget);
        sources.differences[i] = favoured(arena, &aligned, goal);
        add_numbers_of(arena, &sources, outline);
        if (goal->is_open)
            add_lost_turns(arena, own, outline, &sources.lost_turns);
    }
    add_numbers_of(arena, &sources, own);
    return sources;
}
