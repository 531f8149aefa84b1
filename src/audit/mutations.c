/* Lists the mutants of a solution. They are the single edits of repair/propose/variations.c,
 * without those that are only rounding, and the edits that type in the value of an input that no
 * check varies. Their number is linear in the size of the solution. */
#include "audit/mutations.h"

#include "base/number.h"
#include "repair/propose/variations.h"

/* 361 for 360 is rounding, which comparing forgives in a small figure and not in a large one. No
 * set of checks would be safe from that, so a number must change by at least this share. */
#define LEAST_CHANGE 0.04

/* In a comparison, even the smallest change of a number can matter. */
static bool is_rounding(const Edit *edit, const Outline *outline)
{
    if (edit->kind != EDIT_NUMBER)
        return false;
    double number = literal_value(edit->node);
    if (fabs(literal_value(edit->replacement) - number) >= fabs(number) * LEAST_CHANGE)
        return false;
    for (size_t i = 0; i < outline->operands.count; i++) {
        const Node *parent = outline->operands.items[i].parent;
        if (outline->operands.items[i].node == edit->node)
            return parent->kind != NODE_OPERATION || !builtin_is_comparison(parent->builtin);
    }
    return true;
}

/* Adds the edits that put an input's value in the place of its variable. This is only for an
 * input that no check varies. For one that does vary, the largest count that was tried would
 * still draw every polygon by going round again, whatever checks were added. */
static void type_in_value(Arena *arena, const Outline *outline, const Input *input, Edits *edits)
{
    double number = 0;
    if (!number_parse(input->text, &number))
        return;
    for (size_t i = 0; i < outline->operands.count; i++) {
        const Operand *operand = &outline->operands.items[i];
        Node *node = operand->node;
        const Node *parent = operand->parent;
        bool is_set = (parent->kind == NODE_ASSIGN || parent->kind == NODE_FOR_RANGE ||
                       parent->kind == NODE_FOR_IN) &&
                      parent->children[0] == node;
        bool may_read_it = input->parameter ? input_is_read_by(input, operand->site->block, node)
                                            : node->kind == NODE_VARIABLE;
        if (may_read_it && !is_set)
            PUSH(arena, edits,
                 edit_value(arena, operand->site, node, literal_make(arena, node->token, number)));
    }
}

Edits mutations_of(Arena *arena, const Outline *outline, const Samples *samples)
{
    Edits edits = {0};
    Map typed = {0};
    for (size_t i = 0; i < samples->count; i++) {
        const Sample *sample = samples->items[i];
        for (size_t j = 0; j < sample->inputs.count; j++) {
            const Input *input = &sample->inputs.items[j];
            const char *key = text_format(arena, "%s: %s", input->role, input->text);
            if (map_find(&typed, key, NULL) || !input_is_constant(samples, sample->type, input))
                continue;
            type_in_value(arena, outline, input, &edits);
            map_set(arena, &typed, key, 0);
        }
    }
    Edits slips = variations_of(arena, outline);
    for (size_t i = 0; i < slips.count; i++)
        if (!is_rounding(slips.items[i], outline))
            PUSH(arena, &edits, slips.items[i]);
    return edits;
}
