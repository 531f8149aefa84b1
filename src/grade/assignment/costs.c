/* The table of costs, and the reading of a teacher's own. The usual ones follow the rules of thumb
 * of a model marker, which docs/marks.md compares them with. */
#include "grade/assignment/costs.h"

#define COST_TABLE(ROW)                                                                            \
    ROW(PROSE, "prose", 0.05)                                                                      \
    ROW(TYPO, "typo", 0.2)                                                                         \
    ROW(CLEARING, "clearing", 0.1)                                                                 \
    ROW(UNCALLED, "uncalled", 0.15)                                                                \
    ROW(NAME, "name", 0.1)                                                                         \
    ROW(INPUTS, "inputs", 0.1)                                                                     \
    ROW(QUESTION, "question", 0)                                                                   \
    ROW(MISTAKE, "mistake", 0.15)                                                                  \
    ROW(SPOILED, "spoiled", 0.25)                                                                  \
    ROW(ERROR, "error", 0.3)                                                                       \
    ROW(IGNORED_INPUT, "ignored-input", 0.3)                                                       \
    ROW(NO_PROCEDURE, "no-procedure", 0.55)                                                        \
    ROW(POSITION, "position", 0.1)                                                                 \
    ROW(SIZE, "size", 0.2)                                                                         \
    ROW(MIRROR, "mirror", 0.2)                                                                     \
    ROW(ROTATION, "rotation", 0.25)                                                                \
    ROW(COLOR, "color", 0.25)                                                                      \
    ROW(SHADE, "shade", 0.05)                                                                      \
    ROW(WIDTH, "width", 0.1)                                                                       \
    ROW(FILLING, "filling", 0.3)                                                                   \
    ROW(FLAT, "flat", 0.4)                                                                         \
    ROW(BY_EYE, "by-eye", 0.25)                                                                    \
    ROW(STRAY, "stray", 0.2)                                                                       \
    ROW(DECORATION, "decoration", 0)                                                               \
    ROW(WORDING, "wording", 0.05)                                                                  \
    ROW(ORDER, "order", 0.1)                                                                       \
    ROW(SPACING, "spacing", 0.2)                                                                   \
    ROW(UNDONE, NULL, 1)

#define NAME_OF(kind, name, share) [COST_##kind] = (name),
#define SHARE_OF(kind, name, share) [COST_##kind] = (share),

const char *const cost_names[COST_COUNT] = {COST_TABLE(NAME_OF)};
const Costs usual_costs = {{COST_TABLE(SHARE_OF)}};

Costs costs_read(const Json *json)
{
    Costs costs = usual_costs;
    if (!json->value || !json_read_object(json, cost_names))
        return costs;
    for (size_t kind = 0; cost_names[kind]; kind++)
        json_read_number(json_member(json, cost_names[kind]), 0, 1, &costs.shares[kind]);
    return costs;
}
