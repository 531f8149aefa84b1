/* Builds the call graph, and finds what is reached and what is recursive.
 *
 * A procedure is recursive if it calls a name in its own strongly connected component. Tarjan's
 * algorithm finds the components in one depth-first search, in time that is linear in the names and
 * calls. The search keeps its own stack, since a chain of calls may be as long as the file. */
#include "vm/call_graph.h"

static void add_callees(Arena *arena, const Node *node, Indices *callees)
{
    if (node && node->kind == NODE_CALL)
        PUSH(arena, callees, node->binding->index);
    for (size_t i = 0; node && i < node->count; i++)
        add_callees(arena, node->children[i], callees);
}

/* What the search knows of one name. Orders count from 1, and 0 is not yet visited. */
typedef struct {
    size_t order;
    size_t lowest_order; /* Among the open names that it leads back to. */
    size_t calls_followed;
} Visit;

typedef struct {
    CallGraph *graph;
    Visit *visits;
    size_t visited;
    Indices path;
    Indices open; /* Visited, and not yet in a component. */
} ComponentSearch;

static void enter(ComponentSearch *search, size_t name)
{
    Arena *arena = search->graph->program->arena;
    search->visited++;
    search->visits[name] = (Visit){search->visited, search->visited};
    PUSH(arena, &search->path, name);
    PUSH(arena, &search->open, name);
}

static void lower_to(Visit *visit, size_t order)
{
    if (order < visit->lowest_order)
        visit->lowest_order = order;
}

static void leave(ComponentSearch *search, size_t name)
{
    const Visit *visit = &search->visits[name];
    size_t *cycle_of = search->graph->cycle_of;
    search->path.count--;
    if (search->path.count > 0)
        lower_to(&search->visits[LAST(&search->path)], visit->lowest_order);
    if (visit->lowest_order == visit->order)
        while (cycle_of[name] == 0)
            cycle_of[search->open.items[--search->open.count]] = visit->order;
}

static void search_from(ComponentSearch *search, size_t start)
{
    const CallGraph *graph = search->graph;
    enter(search, start);
    while (search->path.count > 0) {
        size_t name = LAST(&search->path);
        Visit *visit = &search->visits[name];
        if (visit->calls_followed == graph->callees[name].count) {
            leave(search, name);
            continue;
        }
        size_t callee = graph->callees[name].items[visit->calls_followed++];
        if (search->visits[callee].order == 0)
            enter(search, callee);
        else if (graph->cycle_of[callee] == 0)
            lower_to(visit, search->visits[callee].order);
    }
}

CallGraph call_graph_of(const Program *program)
{
    Arena *arena = program->arena;
    size_t count = program->bindings.count;
    CallGraph graph = {program, NEW_ARRAY(arena, Indices, count), NEW_ARRAY(arena, bool, count),
                       NEW_ARRAY(arena, size_t, count)};
    for (size_t i = 0; i < program->procedures.count; i++) {
        const Procedure *procedure = program->procedures.items[i];
        add_callees(arena, procedure->body, &graph.callees[procedure->binding->index]);
    }
    ComponentSearch search = {&graph, NEW_ARRAY(arena, Visit, count)};
    for (size_t name = 0; name < count; name++)
        if (search.visits[name].order == 0)
            search_from(&search, name);
    return graph;
}

static void reach_all(CallGraph *graph, Indices *pending)
{
    while (pending->count > 0) {
        size_t name = pending->items[--pending->count];
        for (size_t i = 0; !graph->is_reached[name] && i < graph->callees[name].count; i++)
            PUSH(graph->program->arena, pending, graph->callees[name].items[i]);
        graph->is_reached[name] = true;
    }
    arena_release(pending->items);
}

void call_graph_reach(CallGraph *graph, const Binding *binding)
{
    Indices pending = {0};
    if (binding)
        PUSH(graph->program->arena, &pending, binding->index);
    reach_all(graph, &pending);
}

void call_graph_reach_calls(CallGraph *graph, const Node *statement)
{
    Indices pending = {0};
    add_callees(graph->program->arena, statement, &pending);
    reach_all(graph, &pending);
}

static bool calls_into(const CallGraph *graph, const Node *node, size_t cycle)
{
    if (node && node->kind == NODE_CALL && graph->cycle_of[node->binding->index] == cycle)
        return true;
    for (size_t i = 0; node && i < node->count; i++)
        if (calls_into(graph, node->children[i], cycle))
            return true;
    return false;
}

bool call_graph_is_recursive(const CallGraph *graph, const Procedure *procedure)
{
    return calls_into(graph, procedure->body, graph->cycle_of[procedure->binding->index]);
}

static PartKind part_of(const Program *program, const Procedure *procedure)
{
    return program->reading.parts.items[procedure->keyword->place.part].kind;
}

Strings procedures_taking(const Program *program, size_t input_count, size_t *outermost_count)
{
    Arena *arena = program->arena;
    CallGraph graph = call_graph_of(program);
    ARRAY(const Procedure *) fitting = {0};
    for (size_t i = program->procedures.count; i-- > 0;) {
        const Procedure *procedure = program->procedures.items[i];
        if (procedure == procedure->binding->last && procedure->parameters.count == input_count &&
            part_of(program, procedure) != PART_STARTER &&
            part_of(program, procedure) != PART_HIDDEN)
            PUSH(arena, &fitting, procedure);
    }
    for (size_t i = 0; i < fitting.count; i++) {
        size_t name = fitting.items[i]->binding->index;
        const Indices *callees = &graph.callees[name];
        for (size_t j = 0; j < callees->count; j++)
            if (graph.cycle_of[callees->items[j]] != graph.cycle_of[name])
                call_graph_reach(&graph, program->bindings.items[callees->items[j]]);
    }
    Strings names = {0};
    Strings inner = {0};
    for (size_t i = 0; i < fitting.count; i++) {
        const Procedure *procedure = fitting.items[i];
        bool is_inner = graph.is_reached[procedure->binding->index];
        Strings *group = is_inner ? &inner : &names;
        PUSH(arena, group, procedure->name->symbol->text);
    }
    *outermost_count = names.count;
    for (size_t i = 0; i < inner.count; i++)
        PUSH(arena, &names, inner.items[i]);
    return names;
}
