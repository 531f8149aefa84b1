/* The properties of one drawing. docs/shapes.md says what each means. */
#ifndef MEASURE_MEASURE_H
#define MEASURE_MEASURE_H

#include "base/json_writer.h"
#include "measure/network.h"

typedef enum {
    MEASURE_CLOSED,
    MEASURE_SIDES,
    MEASURE_CURVES,
    MEASURE_EQUAL_SIDES,
    MEASURE_EQUAL_ANGLES,
    MEASURE_RIGHT_ANGLES,
    MEASURE_PARALLEL_PAIRS,
    MEASURE_PIECES,
    MEASURE_REGIONS,
    MEASURE_LENGTH,
    MEASURE_AREA,
    MEASURE_WIDTH,
    MEASURE_HEIGHT,
    MEASURE_DEPTH,
    MEASURE_ROTATIONS,
    MEASURE_MIRRORS,
    MEASURE_COLORS,
    MEASURE_SOLID,
    MEASURE_ENDS_AT_START,
    MEASURE_ENDS_FACING_START,
    MEASURE_COUNT
} MeasureId;

typedef enum {
    UNIT_TRUTH,
    UNIT_EVENNESS, /* Whether all are equal, and also how many at most are. */
    UNIT_COUNT,
    UNIT_STEPS,
    UNIT_SQUARE_STEPS,
} MeasureUnit;

const char *measure_name(MeasureId id);
MeasureUnit measure_unit(MeasureId id);
/* Whether it needs the whole run, and so cannot be taken of a closed outline. */
bool measure_needs_run(MeasureId id);

typedef struct {
    bool holds;    /* For a number, whether it is above zero. */
    double number; /* NAN for the regions and area of a solid, or of too many crossings. */
    /* What was found where it does not hold: how many loose ends, two unequal values, or how far
     * from the start. */
    double details[2];
    /* The lines and points to show a pupil who has too few of it, and one who has too many. */
    Segments if_too_few, if_too_many;
} Measurement;

/* One reading of one drawing. Each measure is worked out when it is first asked for. */
typedef struct FigureSurvey FigureSurvey;

/* `figure` is a reading of the trace's figure. */
FigureSurvey *survey_new(Arena *arena, const Trace *trace, const Figure *figure);
FigureSurvey *survey_of_outline(Linework *outline);
const Linework *survey_linework(FigureSurvey *survey);
/* The drawing must be flat. */
const Network *survey_network(FigureSurvey *survey);
const Measurement *survey_measure(FigureSurvey *survey, MeasureId id);
/* Writes a key for each measure. */
void survey_write_json(FigureSurvey *survey, JsonWriter *json);

#endif
