/* The table of measures, and the function for each. What several share, such as the linework and
 * its ends, is worked out once, when the first needs it. The algorithms are in the other files
 * of this folder. */
#include "measure/measure.h"

#include "measure/colors.h"
#include "measure/corners.h"
#include "measure/regions.h"
#include "measure/symmetry.h"

/* In degrees. Rounded turns add up to less in a figure that closes, and a wrong whole number is
 * off by at least 1. */
static const double heading_slack = 0.99;

struct FigureSurvey {
    Arena *arena;
    const Trace *trace;
    const Figure *figure;
    /* Each is NULL until it is needed. */
    Linework *upright; /* What is measured; see measure/own_frame.h. */
    Linework *in_place;
    LineEnds *ends;
    CornerAngles *corners;
    Enclosure *enclosure;
    Network *network;
    Turning *turning;
    FigureSurvey *ideal; /* Of the same drawing with true arcs. */
    Measurement *measurements[MEASURE_COUNT];
};

FigureSurvey *survey_new(Arena *arena, const Trace *trace, const Figure *figure)
{
    FigureSurvey *survey = NEW(arena, FigureSurvey);
    *survey = (FigureSurvey){arena, trace, figure};
    return survey;
}

FigureSurvey *survey_of_outline(Linework *outline)
{
    FigureSurvey *survey = survey_new(outline->arena, NULL, outline->figure);
    survey->upright = survey->in_place = outline;
    return survey;
}

static const Linework *upright_of(FigureSurvey *survey)
{
    if (!survey->upright) {
        survey->upright = NEW(survey->arena, Linework);
        *survey->upright = linework_upright(survey->arena, survey->figure);
    }
    return survey->upright;
}

const Linework *survey_linework(FigureSurvey *survey)
{
    if (!survey->in_place) {
        survey->in_place = NEW(survey->arena, Linework);
        *survey->in_place = linework_put_back(upright_of(survey));
    }
    return survey->in_place;
}

/* Takes lines of the upright linework to where the drawing lies. */
static Segments put_back(const FigureSurvey *survey, const Segments *lines)
{
    const Linework *upright = survey->upright;
    return upright && upright->in_place ? segments_transformed(survey->arena, lines, &upright->back)
                                        : *lines;
}

static const LineEnds *ends_of(FigureSurvey *survey)
{
    if (!survey->ends) {
        survey->ends = NEW(survey->arena, LineEnds);
        *survey->ends = linework_ends(upright_of(survey));
    }
    return survey->ends;
}

const Network *survey_network(FigureSurvey *survey)
{
    if (!survey->network) {
        survey->network = NEW(survey->arena, Network);
        LineEnds *ends = NEW(survey->arena, LineEnds);
        ends->loose = put_back(survey, &ends_of(survey)->loose);
        ends->bridges = put_back(survey, &ends_of(survey)->bridges);
        *survey->network = network_of(survey_linework(survey), ends);
    }
    return survey->network;
}

static const CornerAngles *corners_of(FigureSurvey *survey)
{
    if (!survey->corners) {
        survey->corners = NEW(survey->arena, CornerAngles);
        *survey->corners = corners_measure(upright_of(survey), ends_of(survey)->loose.count == 0);
    }
    return survey->corners;
}

static Measurement number_of(double number)
{
    return (Measurement){number > 0, number};
}

static Measurement truth_of(bool holds, double detail)
{
    return (Measurement){holds, holds, {detail}};
}

static Measurement measure_closed(FigureSurvey *survey, MeasureId id)
{
    (void)id;
    const Segments *loose = &ends_of(survey)->loose;
    Measurement closed =
        truth_of(loose->count == 0 && upright_of(survey)->lines.count > 0, (double)loose->count);
    closed.if_too_few = *loose;
    return closed;
}

static Measurement measure_lines(FigureSurvey *survey, MeasureId id)
{
    const Linework *linework = upright_of(survey);
    size_t sides = linework->side_count;
    Measurement lines =
        number_of((double)(id == MEASURE_SIDES ? sides : linework_curves(linework)));
    for (size_t i = 0; i < linework->lines.count; i++)
        if ((i < sides) == (id == MEASURE_SIDES))
            PUSH(survey->arena, &lines.if_too_many, linework->lines.items[i]);
    return lines;
}

/* One side, or one corner, has nothing to be equal to. */
static Measurement measure_evenness(FigureSurvey *survey, MeasureId id)
{
    Evenness evenness = id == MEASURE_EQUAL_SIDES ? sides_evenness(upright_of(survey))
                                                  : corners_of(survey)->evenness;
    return (Measurement){evenness.count > 1 && evenness.most_equal == evenness.count,
                         (double)evenness.most_equal,
                         {evenness.odd, evenness.usual},
                         evenness.others};
}

static Measurement measure_right_angles(FigureSurvey *survey, MeasureId id)
{
    (void)id;
    const CornerAngles *corners = corners_of(survey);
    Measurement right = number_of((double)corners->right.count);
    right.if_too_few = corners->not_right;
    right.if_too_many = corners->right;
    return right;
}

static Measurement measure_parallel_pairs(FigureSurvey *survey, MeasureId id)
{
    (void)id;
    return number_of(sides_parallel_pairs(upright_of(survey)));
}

static Measurement measure_pieces(FigureSurvey *survey, MeasureId id)
{
    (void)id;
    Segments apart = {0};
    Measurement pieces =
        number_of((double)linework_pieces(upright_of(survey), ends_of(survey), &apart));
    pieces.if_too_many = apart;
    return pieces;
}

static Measurement measure_enclosure(FigureSurvey *survey, MeasureId id)
{
    if (upright_of(survey)->is_solid)
        return number_of(NAN);
    if (!survey->enclosure) {
        survey->enclosure = NEW(survey->arena, Enclosure);
        *survey->enclosure = linework_enclosure(upright_of(survey), ends_of(survey));
    }
    Measurement enclosed =
        number_of(id == MEASURE_AREA ? survey->enclosure->area : survey->enclosure->count);
    enclosed.if_too_few = ends_of(survey)->loose;
    return enclosed;
}

static double two_decimals(double number)
{
    return round(number * 100) / 100;
}

static Measurement measure_length(FigureSurvey *survey, MeasureId id)
{
    (void)id;
    return number_of(two_decimals(segments_length(&upright_of(survey)->lines)));
}

/* A drawing that was turned to lie flat is measured as it was drawn. */
static Measurement measure_extent(FigureSurvey *survey, MeasureId id)
{
    const Linework *linework = survey_linework(survey);
    bool is_turned = linework->figure != survey->figure;
    Bounds bounds = segments_bounds(is_turned ? &survey->figure->lines : &linework->lines);
    for (size_t i = 0; i < linework->dots.count && !is_turned; i++)
        bounds = bounds_around(bounds, linework->dots.items[i].from, linework->dots.items[i].from);
    /* The chords of a true circle were spun in the linework, and miss its extremes there. */
    bool has_drawn_chords = linework->blur == 0 && linework->lines.count > linework->side_count;
    const Segments *drawn = &survey->figure->lines;
    for (size_t i = 0; i < drawn->count && has_drawn_chords; i++)
        if (drawn->items[i].curve)
            bounds = bounds_around(bounds, drawn->items[i].from, drawn->items[i].to);
    Vec3 extent = vec3_greater(vec3_subtract(bounds.high, bounds.low), (Vec3){0});
    const double extents[MEASURE_COUNT] = {
        [MEASURE_WIDTH] = extent.x, [MEASURE_HEIGHT] = extent.y, [MEASURE_DEPTH] = extent.z};
    return number_of(two_decimals(extents[id]));
}

static const Turning *turning_of(FigureSurvey *survey)
{
    if (!survey->turning) {
        survey->turning = NEW(survey->arena, Turning);
        *survey->turning = linework_turning(upright_of(survey), ends_of(survey));
    }
    return survey->turning;
}

/* A walked arc lies half a step from the true one, which can hide a symmetry. So the drawing is
 * also read with true arcs, and the reading that has more symmetries counts. */
static Measurement measure_symmetry(FigureSurvey *survey, MeasureId id)
{
    const Turning *drawn = turning_of(survey);
    if (survey->figure->ideal && !survey->ideal && !drawn->is_round)
        survey->ideal = survey_new(survey->arena, survey->trace, survey->figure->ideal);
    const Turning *ideal = survey->ideal ? turning_of(survey->ideal) : drawn;
    size_t order = ideal->order > drawn->order ? ideal->order : drawn->order;
    if (id == MEASURE_ROTATIONS)
        return (Measurement){order > 1, (double)order};
    size_t mirrors = ideal->order == order ? turning_mirrors(ideal) : 0;
    if (drawn != ideal && drawn->order == order && (mirrors == 0 || drawn->is_solid))
        return number_of(greater((double)mirrors, (double)turning_mirrors(drawn)));
    return number_of((double)mirrors);
}

/* Whichever reading this is, a colour counts only where it shows on the canvas. */
static Measurement measure_colors(FigureSurvey *survey, MeasureId id)
{
    (void)id;
    Arena *scratch = arena_child(survey->arena);
    Figure colored = figure_of_trace(scratch, survey->trace, REQUIRE_COLOR);
    size_t count = figure_color_count(scratch, figure_as_shown(&colored));
    arena_free(scratch);
    return number_of((double)count);
}

static Measurement measure_solid(FigureSurvey *survey, MeasureId id)
{
    (void)id;
    return truth_of(upright_of(survey)->is_solid, 0);
}

static Measurement measure_return(FigureSurvey *survey, MeasureId id)
{
    const Trace *trace = survey->trace;
    if (id == MEASURE_ENDS_FACING_START) {
        double degrees = greater(vec3_angle(trace->turtle.forward, trace->start.forward),
                                 vec3_angle(trace->turtle.back, trace->start.back));
        return truth_of(degrees <= heading_slack, degrees);
    }
    const Linework *linework = upright_of(survey);
    Vec3 end = trace_world(trace, trace->turtle.position);
    Measurement returns =
        truth_of(linework_closes_gap(linework, vec3_length(end)), vec3_length(end));
    end = transform_point(&linework->figure->placing, end);
    if (survey->figure->strokes.count > 0)
        PUSH(survey->arena, &returns.if_too_few,
             (Segment){end, end, survey->figure->strokes.items->mark});
    return returns;
}

static const struct {
    const char *name;
    MeasureUnit unit;
    Measurement (*measure)(FigureSurvey *survey, MeasureId id);
} measures[MEASURE_COUNT] = {
    [MEASURE_CLOSED] = {"closed", UNIT_TRUTH, measure_closed},
    [MEASURE_SIDES] = {"sides", UNIT_COUNT, measure_lines},
    [MEASURE_CURVES] = {"curves", UNIT_COUNT, measure_lines},
    [MEASURE_EQUAL_SIDES] = {"equal_sides", UNIT_EVENNESS, measure_evenness},
    [MEASURE_EQUAL_ANGLES] = {"equal_angles", UNIT_EVENNESS, measure_evenness},
    [MEASURE_RIGHT_ANGLES] = {"right_angles", UNIT_COUNT, measure_right_angles},
    [MEASURE_PARALLEL_PAIRS] = {"parallel_pairs", UNIT_COUNT, measure_parallel_pairs},
    [MEASURE_PIECES] = {"pieces", UNIT_COUNT, measure_pieces},
    [MEASURE_REGIONS] = {"regions", UNIT_COUNT, measure_enclosure},
    [MEASURE_LENGTH] = {"length", UNIT_STEPS, measure_length},
    [MEASURE_AREA] = {"area", UNIT_SQUARE_STEPS, measure_enclosure},
    [MEASURE_WIDTH] = {"width", UNIT_STEPS, measure_extent},
    [MEASURE_HEIGHT] = {"height", UNIT_STEPS, measure_extent},
    [MEASURE_DEPTH] = {"depth", UNIT_STEPS, measure_extent},
    [MEASURE_ROTATIONS] = {"rotations", UNIT_COUNT, measure_symmetry},
    [MEASURE_MIRRORS] = {"mirrors", UNIT_COUNT, measure_symmetry},
    [MEASURE_COLORS] = {"colors", UNIT_COUNT, measure_colors},
    [MEASURE_SOLID] = {"solid", UNIT_TRUTH, measure_solid},
    [MEASURE_ENDS_AT_START] = {"ends_at_start", UNIT_TRUTH, measure_return},
    [MEASURE_ENDS_FACING_START] = {"ends_facing_start", UNIT_TRUTH, measure_return},
};

const char *measure_name(MeasureId id)
{
    return measures[id].name;
}

MeasureUnit measure_unit(MeasureId id)
{
    return measures[id].unit;
}

bool measure_needs_run(MeasureId id)
{
    return measures[id].measure == measure_colors || measures[id].measure == measure_return;
}

const Measurement *survey_measure(FigureSurvey *survey, MeasureId id)
{
    if (!survey->measurements[id]) {
        Measurement *measurement = NEW(survey->arena, Measurement);
        *measurement = measures[id].measure(survey, id);
        measurement->if_too_few = put_back(survey, &measurement->if_too_few);
        measurement->if_too_many = put_back(survey, &measurement->if_too_many);
        survey->measurements[id] = measurement;
    }
    return survey->measurements[id];
}

void survey_write_json(FigureSurvey *survey, JsonWriter *json)
{
    for (MeasureId id = 0; id < MEASURE_COUNT; id++) {
        const Measurement *measurement = survey_measure(survey, id);
        if (measures[id].unit == UNIT_TRUTH || measures[id].unit == UNIT_EVENNESS)
            json_put_boolean(json, measures[id].name, measurement->holds);
        else
            json_put_number(json, measures[id].name, measurement->number);
    }
}
