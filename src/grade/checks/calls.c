/* Finds the procedures that a call may mean. The other orders of its inputs are listed by a
 * breadth-first search over swaps, so those that take the fewest come first. Both lists are
 * short and bounded. */
#include "grade/checks/calls.h"

enum {
    /* Each costs a run, and a pupil who may hand in more could guess at a hidden check. */
    MOST_CANDIDATES = 16,
    /* All the orders of four inputs. Of more inputs, those that take the fewest swaps come first.
     */
    MOST_ORDERS = 24,
};

Strings call_candidates(Arena *arena, const Script *script, const RunOptions *options, Place *place)
{
    const ProcedureCall *call = &options->procedure_call;
    Strings names = {0};
    *place = NOWHERE;
    if (text_equal(call->procedure, ANY_PROCEDURE)) {
        size_t outermost_count = 0;
        names = script_procedures_for_call(arena, script, options, &outermost_count);
        names.count = names.count < MOST_CANDIDATES ? names.count : MOST_CANDIDATES;
        return names;
    }
    Program *program = script_read(arena, script, options);
    const Binding *binding =
        program_binding(program, program_symbol(program, call->procedure), NULL);
    if (binding && binding->last->parameters.count == call->inputs.count)
        PUSH(arena, &names, call->procedure);
    else if (binding)
        *place = binding->last->name->place;
    return names;
}

/* The greatest number of inputs below `limit` that a procedure takes; or 0. */
static size_t most_inputs_below(const Program *program, size_t limit)
{
    size_t most = 0;
    for (size_t i = 0; i < program->bindings.count; i++) {
        size_t count = program->bindings.items[i]->last->parameters.count;
        most = count > most && count < limit ? count : most;
    }
    return most;
}

/* A helper mostly takes fewer inputs than the procedure that it serves, and so comes later. */
Strings call_candidates_with_inputs(Arena *arena, const Script *script, const RunOptions *options)
{
    const Program *program = script_read(arena, script, options);
    Strings all = {0};
    for (size_t count = most_inputs_below(program, SIZE_MAX);
         count > 0 && all.count < MOST_CANDIDATES; count = most_inputs_below(program, count)) {
        RunOptions counted = *options;
        counted.procedure_call.inputs = (Strings){0};
        for (size_t i = 0; i < count; i++)
            PUSH(arena, &counted.procedure_call.inputs, "0");
        Place place = NOWHERE;
        Strings names = call_candidates(arena, script, &counted, &place);
        for (size_t i = 0; i < names.count && all.count < MOST_CANDIDATES; i++)
            PUSH(arena, &all, names.items[i]);
    }
    return all;
}

typedef ARRAY(Strings) OrderList;

static bool is_among(const OrderList *orders, const Strings *order)
{
    for (size_t i = 0; i < orders->count; i++) {
        size_t same = 0;
        while (same < order->count && text_equal(orders->items[i].items[same], order->items[same]))
            same++;
        if (same == order->count)
            return true;
    }
    return false;
}

static void add_swaps(Arena *arena, OrderList *orders, Strings from)
{
    for (size_t distance = 1; distance < from.count; distance++) {
        for (size_t i = 0; i + distance < from.count && orders->count < MOST_ORDERS; i++) {
            if (text_equal(from.items[i], from.items[i + distance]))
                continue;
            Strings order = {0};
            for (size_t j = 0; j < from.count; j++)
                PUSH(arena, &order, from.items[j]);
            order.items[i] = from.items[i + distance];
            order.items[i + distance] = from.items[i];
            if (!is_among(orders, &order))
                PUSH(arena, orders, order);
        }
    }
}

InputOrders call_other_orders(Arena *arena, const Strings *inputs)
{
    OrderList orders = {0};
    PUSH(arena, &orders, *inputs);
    for (size_t i = 0; i < orders.count; i++)
        add_swaps(arena, &orders, orders.items[i]);
    return (InputOrders){orders.items + 1, orders.count - 1};
}
