/* Each line of the guide has a bit for each of 64 equal parts. What a mark covers is the geometry's
 * to say (geometry/cover.h). It costs one look into the tree of lines; most marks were in the last
 * run too, so what was found is remembered. */
#include "repair/follow/coverage.h"

#include "base/map.h"
#include "geometry/cover.h"

#include <string.h>

enum {
    CELLS = 64, /* The bits of one word. */
    /* Findings are kept in a table with a few slots for each corner of the guide, so that two marks
     * seldom share one. Its size is a power of two, and stays within the processor's cache. */
    SLOTS_PER_CORNER = 4,
    FEWEST_REMEMBERED = 256,
    MOST_REMEMBERED = 8192,
    MOST_CORNERS_SEARCHED = 200, /* A larger drawing's corners are taken to be its lines' ends. */
    MOST_SAMPLES = 8, /* Points of one mark that are looked up. The judge sees what lies between. */
};

/* What a mark's length is worth if it stops in the middle of a line. It lies on the guide, but is
 * likelier to be too short than one that ends at a corner. */
static const double fitness_short_of_corner = 0.5;
/* For the hash of a mark. Any will do under which no two marks of a drawing are likely to agree. */
static const Vec3 weights_of_start = {0.83, 1.93, 3.47};
static const Vec3 weights_of_end = {1.31, 2.77, 4.19};

/* What one mark does to the guide. */
typedef struct {
    Vec3 from, to;
    const Segment *line; /* That it starts along, or NULL. */
    uint64_t cells;
    bool strays;
    bool ends_at_corner;
} Finding;

/* The same for a mark that may run near several lines. */
typedef struct {
    Vec3 from, to;
    bool strays;
    size_t first, end; /* Of its touches. */
    uint64_t work;     /* That finding them was charged. */
} Passing;

typedef struct {
    const Segment *line;
    uint64_t cells;
} Touch;

/* Past so many touches, which take 4 MB, all passings are forgotten. */
enum { PASSINGS_REMEMBERED = 2048, MOST_TOUCHES = 256 * 1024 };

struct Coverage {
    Arena *arena;
    const Guide *guide;
    double tolerance;
    Budget *budget;
    uint64_t *cells;   /* For each line. */
    uint32_t *touched; /* The lines that have any. */
    size_t touched_count;
    double length, fitness;
    Finding *findings; /* By a hash of the mark. */
    size_t finding_count;
    Passing *passings; /* Likewise. NULL until one is needed. */
    ARRAY(Touch) touches;
};

Coverage *coverage_new(Arena *arena, const Guide *guide, double tolerance, Budget *budget)
{
    Coverage *coverage = NEW(arena, Coverage);
    *coverage = (Coverage){arena,
                           guide,
                           tolerance,
                           budget,
                           NEW_ARRAY(arena, uint64_t, guide->lines.count),
                           NEW_ARRAY(arena, uint32_t, guide->lines.count)};
    coverage->finding_count = FEWEST_REMEMBERED;
    while (coverage->finding_count < SLOTS_PER_CORNER * guide->corners.count &&
           coverage->finding_count < MOST_REMEMBERED)
        coverage->finding_count *= 2;
    coverage->findings = NEW_ARRAY(arena, Finding, coverage->finding_count);
    return coverage;
}

void coverage_clear(Coverage *coverage)
{
    for (size_t i = 0; i < coverage->touched_count; i++)
        coverage->cells[coverage->touched[i]] = 0;
    coverage->touched_count = 0;
    coverage->length = coverage->fitness = 0;
}

/* The parts of the line whose middles are within the tolerance of the mark. */
static uint64_t cells_under(const Coverage *coverage, const Segment *line, const Segment *mark)
{
    Body body = body_around(mark, coverage->tolerance);
    if (body_holds(&body, line->from) && body_holds(&body, line->to))
        return UINT64_MAX;
    double length = segment_length(line);
    if (length == 0)
        return 0;
    Stretch under = body_stretch(&body, line->from, segment_direction(line));
    int first = (int)round(clamp(under.start / length, 0, 1) * CELLS);
    int end = (int)round(clamp(under.end / length, 0, 1) * CELLS);
    return end > first ? UINT64_MAX >> (CELLS - (end - first)) << first : 0;
}

static void cover(Coverage *coverage, const Segment *line, uint64_t cells, double fitness)
{
    const Guide *guide = coverage->guide;
    size_t index = (size_t)(line - guide->lines.items);
    uint64_t added = cells & ~coverage->cells[index];
    if (added == 0)
        return;
    if (coverage->cells[index] == 0)
        coverage->touched[coverage->touched_count++] = (uint32_t)index;
    coverage->cells[index] |= added;
    double whole = index < guide->line_count ? segment_length(line)
                                             : guide->length / (double)guide->line_count;
    double length = whole * __builtin_popcountll(added) / CELLS;
    coverage->length += length;
    coverage->fitness += length * fitness;
}

typedef struct {
    Probe probe;
    Coverage *coverage;
    Segment mark;
} Question;

typedef bool Test(const Probe *probe, const Segment *line);

static const Segment *ask(Coverage *coverage, Segment mark, Vec3 point, double reach, Test *test)
{
    Question question = {{point, reach + coverage->tolerance, false, test}, coverage, mark};
    budget_spend(coverage->budget, WORK_OF_A_LOOKUP);
    return segment_tree_find(coverage->guide->tree, &question.probe);
}

static bool is_near(const Coverage *coverage, const Segment *line, Vec3 point)
{
    budget_spend(coverage->budget, WORK_OF_A_LINE);
    return segment_distance(line, point) <= coverage->tolerance;
}

static bool holds_mark(const Probe *probe, const Segment *line)
{
    const Question *question = (const Question *)probe;
    return is_near(question->coverage, line, question->mark.to) &&
           is_near(question->coverage, line, question->mark.from);
}

static bool leads_mark(const Probe *probe, const Segment *line)
{
    const Question *question = (const Question *)probe;
    const Segment *mark = &question->mark;
    double along = vec3_dot(segment_direction(line), segment_direction(mark));
    return fabs(along) > PARALLEL_COSINE &&
           vec3_distance(along > 0 ? line->to : line->from, mark->from) > probe->radius;
}

static bool is_corner(const Coverage *coverage, const Segment *line, Vec3 point)
{
    const Guide *guide = coverage->guide;
    double reach = coverage->tolerance;
    bool is_found =
        vec3_distance(line->from, point) <= reach || vec3_distance(line->to, point) <= reach;
    for (size_t i = 0; i < guide->corners.count && i < MOST_CORNERS_SEARCHED && !is_found; i++)
        is_found = vec3_reach(vec3_subtract(guide->corners.items[i], point)) <= reach;
    return is_found;
}

static Finding find_line(Coverage *coverage, Segment mark)
{
    Finding finding = {mark.from, mark.to};
    Question question = {
        {segment_point(&mark, 0.5), coverage->tolerance, true, holds_mark}, coverage, mark};
    budget_spend(coverage->budget, WORK_OF_FINDING_NEAREST);
    finding.line = segment_tree_find(coverage->guide->tree, &question.probe);
    finding.strays = !finding.line;
    if (finding.strays) /* It may start out right and run too far. */
        finding.line = ask(coverage, mark, mark.from, 0, leads_mark);
    else
        finding.ends_at_corner = is_corner(coverage, finding.line, mark.to);
    if (finding.line)
        finding.cells = cells_under(coverage, finding.line, &mark);
    return finding;
}

static uint64_t hash_of(const Segment *mark)
{
    double mixed = vec3_dot(mark->from, weights_of_start) + vec3_dot(mark->to, weights_of_end);
    uint64_t bits = 0;
    memcpy(&bits, &mixed, sizeof bits);
    return hash_mix(bits);
}

bool coverage_add_along(Coverage *coverage, const Segment *mark)
{
    Finding *finding = &coverage->findings[hash_of(mark) & (coverage->finding_count - 1)];
    if (!vec3_equal(finding->from, mark->from) || !vec3_equal(finding->to, mark->to))
        *finding = find_line(coverage, *mark);
    if (finding->line)
        cover(coverage, finding->line, finding->cells,
              finding->ends_at_corner ? 1 : fitness_short_of_corner);
    return !finding->strays;
}

/* It accepts no line, so that all in reach are asked. */
static bool note_touch(const Probe *probe, const Segment *line)
{
    const Question *question = (const Question *)probe;
    Coverage *coverage = question->coverage;
    budget_spend(coverage->budget, WORK_OF_COVERING);
    uint64_t cells = cells_under(coverage, line, &question->mark);
    if (cells)
        PUSH(coverage->arena, &coverage->touches, (Touch){line, cells});
    return false;
}

static Passing find_passing(Coverage *coverage, Segment mark)
{
    double length = segment_length(&mark);
    int samples = (int)clamp(length / coverage->tolerance, 1, MOST_SAMPLES);
    uint64_t spent = coverage->budget->spent;
    if (coverage->touches.count > MOST_TOUCHES) {
        memset(coverage->passings, 0, PASSINGS_REMEMBERED * sizeof(Passing));
        coverage->touches.count = 0;
    }
    Passing passing = {mark.from, mark.to, .first = coverage->touches.count};
    for (int i = samples; i > 0 && !passing.strays; i--)
        passing.strays = !ask(coverage, mark, segment_point(&mark, (double)i / samples), 0, NULL);
    if (!passing.strays)
        ask(coverage, mark, segment_point(&mark, 0.5), length / 2, note_touch);
    passing.end = coverage->touches.count;
    passing.work = coverage->budget->spent - spent;
    return passing;
}

/* What is remembered is charged as if it were found again, so the table's size changes no repair.
 */
bool coverage_add_near(Coverage *coverage, const Segment *mark)
{
    if (!coverage->passings)
        coverage->passings = NEW_ARRAY(coverage->arena, Passing, PASSINGS_REMEMBERED);
    Passing *passing = &coverage->passings[hash_of(mark) % PASSINGS_REMEMBERED];
    if (vec3_equal(passing->from, mark->from) && vec3_equal(passing->to, mark->to))
        budget_spend(coverage->budget, passing->work);
    else
        *passing = find_passing(coverage, *mark);
    for (size_t i = passing->first; i < passing->end; i++)
        cover(coverage, coverage->touches.items[i].line, coverage->touches.items[i].cells, 1);
    return !passing->strays;
}

static bool is_spot(const Probe *probe, const Segment *line)
{
    (void)probe;
    return vec3_equal(line->from, line->to);
}

static bool cover_if_spot(const Probe *probe, const Segment *line)
{
    const Question *question = (const Question *)probe;
    Coverage *coverage = question->coverage;
    if (is_spot(probe, line)) {
        budget_spend(coverage->budget, WORK_OF_COVERING);
        cover(coverage, line, cells_under(coverage, line, &question->mark), 1);
    }
    return false;
}

bool coverage_add_spot(Coverage *coverage, Vec3 at)
{
    ask(coverage, (Segment){at, at}, at, 0, cover_if_spot);
    return ask(coverage, (Segment){at, at}, at, 0, is_spot) != NULL;
}

double coverage_length(const Coverage *coverage)
{
    return coverage->length;
}

double coverage_fitness(const Coverage *coverage)
{
    return coverage->fitness;
}
