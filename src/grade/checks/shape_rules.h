/* What a shape check asks for: measures of the drawing, and parts that it must contain.
 * docs/shapes.md has the keys. */
#ifndef GRADE_CHECKS_SHAPE_RULES_H
#define GRADE_CHECKS_SHAPE_RULES_H

#include "base/json_reader.h"
#include "grade/checks/measure_rule.h"
#include "measure/relations.h"

/* A part as one of the teacher's programs draws it. */
typedef struct {
    const Linework *linework;
    Segments border; /* Its largest closed outline, if another part is to be inside it. */
} PartForm;

typedef struct {
    const char *name;      /* As feedback calls it. */
    PartForm forms[2];     /* As drawn, and ideal. Either may have no linework. */
    unsigned freedoms;     /* Of those. */
    MeasureRules measures; /* In place of the forms: those that a closed outline must have. */
    Wanted wanted;
    /* For each relation, the place of an earlier part plus one; or 0. */
    size_t related[RELATION_COUNT];
    bool is_named_later;
} PartRule;

typedef struct {
    MeasureRules measures;
    ARRAY(PartRule) parts;
} ShapeRules;

/* A caller's own loader starts with this structure. */
typedef struct PartLoader {
    /* Runs one of the teacher's programs. If it cannot be read or has an error, this reports that
     * and returns NULL. The trace must last as long as the rules. */
    const Trace *(*run)(struct PartLoader *loader, const char *path);
} PartLoader;

/* Adds the keys that only a shape check has. */
void shape_keys_add(Arena *arena, Strings *keys);
/* Reports what is wrong, and a check that asks for nothing. */
ShapeRules shape_rules_read(Arena *arena, const Json *check, PartLoader *loader);

#endif
