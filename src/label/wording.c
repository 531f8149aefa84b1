/* Follows the turtle's steps from point to point. Steps that go straight on give a sum. */
#include "label/wording.h"

#include "label/printed.h"

/* A longer sum says less than its value does. */
enum { MOST_TERMS = 3 };

/* The steps since the turtle last left a point. */
typedef struct {
    const Point *start;
    Vec3 direction;
    double length;
    const Gesture *steps[MOST_TERMS];
    size_t count;
} Walk;

static const char *words_of(Arena *arena, const Walk *walk, Language language)
{
    const char *terms[MOST_TERMS];
    bool has_words = false;
    for (size_t i = 0; i < walk->count && walk->count <= MOST_TERMS; i++) {
        const Gesture *step = walk->steps[i];
        has_words |= step->words != NULL;
        terms[i] = step->words ? step->words
                               : label_number(arena, vec3_distance(step->from, step->to), language);
    }
    return has_words ? text_join(arena, terms, walk->count, " + ") : NULL;
}

static void add_stride(Strides *strides, const Walk *walk, const Point *end, Language language)
{
    Arena *arena = strides->arena;
    const char *key = points_key(arena, walk->start, end);
    if (map_find(&strides->by_ends, key, NULL))
        return;
    map_set(arena, &strides->by_ends, key, strides->list.count);
    PUSH(arena, &strides->list,
         (Stride){{walk->start, end}, walk->length, words_of(arena, walk, language)});
}

static void add_strides(Strides *strides, const Sketch *sketch, const Trace *trace, bool draws,
                        Language language)
{
    Walk walk = {0};
    for (size_t i = 0; i < trace->gestures.count; i++) {
        const Gesture *step = &trace->gestures.items[i];
        Vec3 direction = vec3_unit(vec3_subtract(step->to, step->from));
        if (step->kind != GESTURE_STEP || step->draws != draws) {
            walk.start = NULL;
            continue;
        }
        if (!walk.start || vec3_dot(direction, walk.direction) < PARALLEL_COSINE)
            walk = (Walk){sketch_point_at(sketch, trace_world(trace, step->from)), direction};
        if (walk.count < MOST_TERMS)
            walk.steps[walk.count] = step;
        walk.count++;
        walk.length += vec3_distance(step->from, step->to);
        const Point *end = sketch_point_at(sketch, trace_world(trace, step->to));
        if (walk.start && end && walk.start->kind == POINT_VERTEX && end->kind == POINT_VERTEX)
            add_stride(strides, &walk, end, language);
        if (end)
            walk.start = NULL;
        arena_tick_lightly(sketch->arena);
    }
}

Strides strides_of(const Sketch *sketch, const Trace *trace, Language language)
{
    Strides strides = {sketch->arena};
    add_strides(&strides, sketch, trace, true, language);
    add_strides(&strides, sketch, trace, false, language);
    return strides;
}

const Stride *strides_find(const Strides *strides, const SketchSide *side)
{
    size_t index = 0;
    if (map_find(&strides->by_ends, points_key(strides->arena, side->ends[0], side->ends[1]),
                 &index))
        return &strides->list.items[index];
    for (size_t i = 0; i < strides->list.count; i++) {
        const Stride *stride = &strides->list.items[i];
        Segment way = {stride->ends[0]->at, stride->ends[1]->at};
        double slack = LARGEST_DRIFT * side->length;
        if (stride->words && segment_distance(&way, side->ends[0]->at) <= slack &&
            segment_distance(&way, side->ends[1]->at) <= slack &&
            points_are_joined(stride->ends[0], stride->ends[1]))
            return stride;
    }
    arena_tick_lightly(strides->arena);
    return NULL;
}
