/* Merges a trace's lines and its moves without ink into one list, in the order of the run. */
#include "trace/moves.h"

static void add_move(Arena *arena, const Trace *trace, Moves *moves, Move move)
{
    move.from = trace_world(trace, move.from);
    move.to = trace_world(trace, move.to);
    if (move_length(&move) > NEGLIGIBLE_MOVE)
        PUSH(arena, moves, move);
}

Moves trace_moves(Arena *arena, const Trace *trace)
{
    Moves moves = {0};
    for (size_t i = 0, next = 0; i <= trace->marks.count; i++) {
        for (; next < trace->travels.count && trace->travels.items[next].marks_before <= i;
             next++) {
            const Mark *travel = &trace->travels.items[next].move;
            add_move(arena, trace, &moves,
                     (Move){travel->from, travel->to, mark_place(travel), NULL, travel->is_jump});
        }
        const Mark *mark = i < trace->marks.count ? &trace->marks.items[i] : NULL;
        if (mark && mark->kind == MARK_LINE)
            add_move(arena, trace, &moves, (Move){mark->from, mark->to, mark_place(mark), mark});
    }
    return moves;
}
