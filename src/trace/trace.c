/* Making a trace, and the questions that are asked of one as a whole. */
#include "trace/trace.h"

Trace *trace_new(Arena *arena)
{
    static const Pose origin = {.forward = {0, 1, 0}, .right = {1, 0, 0}, .back = {0, 0, 1}};
    Trace *trace = NEW(arena, Trace);
    *trace = (Trace){
        .arena = arena,
        .look = {.pen_width = 1, .original_background = COLOR_WHITE},
        .background = COLOR_WHITE,
        .output = {.arena = arena},
        .start = origin,
        .turtle = origin,
        .turtle_visible = true,
        .diagnostics = {.arena = arena},
    };
    return trace;
}

Status trace_status(const Trace *trace)
{
    return trace->is_unreadable ? STATUS_USAGE : diagnostics_status(&trace->diagnostics);
}

bool trace_was_interrupted(const Trace *trace)
{
    const Diagnostic *error = diagnostics_first_error(&trace->diagnostics);
    return error && message_is_mishap(error->id);
}

void trace_rethrow(Arena *arena, const Trace *trace)
{
    if (!trace_was_interrupted(trace))
        return;
    bool is_late = diagnostics_first_error(&trace->diagnostics)->id == MSG_TIMEOUT;
    arena_fail(arena, is_late ? FAILURE_TIME : FAILURE_MEMORY);
}

const char *mark_kind_name(MarkKind kind)
{
    static const char *const names[] = {
        [MARK_LINE] = "line", [MARK_DOT] = "dot", [MARK_CIRCLE] = "circle", [MARK_TEXT] = "text"};
    return names[kind];
}

bool trace_has_ink(const Trace *trace)
{
    for (size_t i = 0; i < trace->marks.count; i++)
        if (mark_has_ink(&trace->marks.items[i]))
            return true;
    return false;
}

bool trace_is_solid(const Trace *trace)
{
    /* A depth below this share of the width comes from rounding, or is too slight to see. */
    static const double least_depth = 1e-3;
    Vec3 low = {INFINITY, INFINITY, INFINITY};
    Vec3 high = vec3_scale(low, -1);
    for (size_t i = 0; i < trace->marks.count; i++) {
        const Mark *mark = &trace->marks.items[i];
        if (mark->kind == MARK_LINE && mark_has_ink(mark)) {
            low = vec3_lesser(low, vec3_lesser(mark->from, mark->to));
            high = vec3_greater(high, vec3_greater(mark->from, mark->to));
        }
    }
    Vec3 size = vec3_subtract(high, low);
    return size.z > 0 && size.z > least_depth * greater(size.x, size.y);
}
