/* The hints for one comparison while they are gathered. The files of this folder add to them. */
#ifndef COMPARE_EXPLAIN_EXPLANATION_H
#define COMPARE_EXPLAIN_EXPLANATION_H

#include "base/diagnostic_text.h"
#include "compare/compare.h"

typedef struct {
    Arena *arena;
    const Comparison *comparison;
    const Trace *traces[2]; /* By EXPECTED and ACTUAL. */
    Hints hints;
} Explanation;

/* Returns true, so that a search for a cause can end with it. */
static inline bool explanation_add(Explanation *explanation, Place place, Saying saying)
{
    PUSH(explanation->arena, &explanation->hints, (Hint){saying, place});
    return true;
}

/* A starter, hidden code and a check's call are not the pupil's to mend, so no hint names them. */
static inline bool is_pupils(const Explanation *explanation, Place place)
{
    const Parts *parts = &explanation->traces[ACTUAL]->diagnostics.parts;
    PartKind kind = place.part < parts->count ? parts->items[place.part].kind : PART_CALL;
    return place.line > 0 && (part_is_main(kind) || kind == PART_SCENE);
}

static inline const Saying *line_phrase(const Explanation *explanation, Place place)
{
    return place_phrase(explanation->arena, &explanation->traces[ACTUAL]->diagnostics, place);
}

/* The first that was drawn; NULL if there are none. */
static inline const Segment *earliest(const Segments *segments)
{
    const Segment *first = segments->count > 0 ? segments->items : NULL;
    for (size_t i = 1; i < segments->count; i++)
        if (segments->items[i].mark < first->mark)
            first = &segments->items[i];
    return first;
}

/* Each of these says so and returns true if the shape is right: but in other colours or widths; and
 * but moved, turned, scaled or mirrored. */
bool explain_by_look(Explanation *explanation);
bool explain_by_placing(Explanation *explanation);

#endif
