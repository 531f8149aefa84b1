/* Erasing and covering, by geometry. Each line is cut against the bodies of the later erasers that
 * a tree finds near it, and each spot is tested at a few points against all the strokes there. The
 * cost is about n log n, plus the number of pairs that overlap. */
#include "figure/covering.h"

#include "base/map.h"
#include "base/unicode.h"
#include "base/work.h"
#include "figure/path.h"

/* Of its radius. The edges of ink are tested this far out, so that an eraser of its own width
 * takes it away. A line is erased where its middle and both edges are. */
static const double inside_rim = 0.8;
/* In widths of the line. A shorter gap was made by a pen that only crosses it, as when a pupil
 * uses the paper's colour instead of lifting the pen. It is not counted. */
static const double longest_crossing = 1.5;
/* In steps. An eraser reaches half its width beyond where the turtle stops. So much of that is
 * forgiven; a pupil who takes more off a line has made a gap that shows. */
static const double most_forgiven_overshoot = 3;

/* The three parallel tracks along which a line is tested. */
enum { MIDDLE, LEFT_EDGE, RIGHT_EDGE, TRACK_COUNT };
/* In steps. Texts that start this near each other are printed over each other. */
static const double same_place = 0.1;

typedef struct {
    Visitor visitor;
    Arena *arena;
    const Page *page;
    const Segment *line;
    Vec3 origins[TRACK_COUNT];
    Vec3 direction;
    double length;
    double cap; /* How far its ink surely reaches beyond each end. */
    Stretches erased[TRACK_COUNT];
    double widest_eraser;
    bool is_gone;
    const Segments *erasers;
    const Segment *next_eraser; /* The first that comes after the line. */
    const Segment *last_eraser; /* The one that last took a whole line away. */
} Erasing;

static bool note_eraser(Visitor *visitor, const Segment *eraser)
{
    Erasing *erasing = (Erasing *)visitor;
    if (eraser->mark <= erasing->line->mark)
        return true;
    Body body = stroke_body(erasing->page, eraser);
    int tracks_gone = 0;
    for (int track = 0; track < TRACK_COUNT; track++) {
        Stretch stretch = body_stretch(&body, erasing->origins[track], erasing->direction);
        if (stretch_is_empty(stretch))
            continue;
        PUSH(erasing->arena, &erasing->erased[track], stretch);
        /* One that runs across the line cuts a gap, and overshoots nothing. */
        if (segment_is_parallel(eraser, erasing->direction, SMOOTH_COSINE))
            erasing->widest_eraser = greater(erasing->widest_eraser, 2 * body.radius);
        tracks_gone +=
            stretch.start < -erasing->cap && stretch.end > erasing->length + erasing->cap;
    }
    erasing->is_gone = tracks_gone == TRACK_COUNT;
    if (erasing->is_gone)
        erasing->last_eraser = eraser;
    return !erasing->is_gone;
}

/* A program that animates erases each frame soon after drawing it, line by line. All its frames
 * overlap, so the tree would offer very many erasers before the right one. The next few erasers
 * in drawing order are tried first. */
static void try_likely_erasers(Erasing *erasing)
{
    enum { TRIED = 4 };
    const Segment *end = erasing->erasers->items + erasing->erasers->count;
    while (erasing->next_eraser->mark <= erasing->line->mark)
        erasing->next_eraser++;
    const Segment *const starts[] = {erasing->last_eraser, erasing->next_eraser};
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        for (size_t j = 0; j < TRIED && j < (size_t)(end - starts[i]) && !erasing->is_gone; j++)
            note_eraser(&erasing->visitor, starts[i] + j);
}

/* The stretches that two sorted lists have in common. */
static void stretches_common(Arena *arena, const Stretches *one, const Stretches *other,
                             Stretches *common)
{
    common->count = 0;
    for (size_t i = 0, j = 0; i < one->count && j < other->count;) {
        Stretch both = {greater(one->items[i].start, other->items[j].start),
                        lesser(one->items[i].end, other->items[j].end)};
        if (!stretch_is_empty(both))
            PUSH(arena, common, both);
        if (one->items[i].end < other->items[j].end)
            i++;
        else
            j++;
    }
}

/* Adds what lies between two gaps, unless it is only a speck that an eraser missed. */
static void add_kept(Arena *arena, const Erasing *erasing, Stretch kept, Segments *lines)
{
    double width = page_pen_width(erasing->page, erasing->line->mark);
    int cut_ends = (kept.start > 0) + (kept.end < erasing->length);
    if (cut_ends > 0 && kept.end - kept.start <= lesser(width, erasing->length) / 2)
        return;
    Segment piece =
        segment_part(erasing->line, kept.start / erasing->length, kept.end / erasing->length);
    double overshoot =
        lesser(erasing->widest_eraser / 2, most_forgiven_overshoot * erasing->page->step);
    piece.uncertainty = (float)(cut_ends * (overshoot + width / 2));
    PUSH(arena, lines, piece);
}

static void start_line(Erasing *erasing)
{
    const Segment *line = erasing->line;
    const double offsets[TRACK_COUNT] = {[LEFT_EDGE] = inside_rim, [RIGHT_EDGE] = -inside_rim};
    double width = page_pen_width(erasing->page, line->mark);
    erasing->direction = segment_direction(line);
    erasing->length = segment_length(line);
    erasing->cap = width / 4;
    erasing->widest_eraser = 0;
    erasing->is_gone = false;
    for (int track = 0; track < TRACK_COUNT; track++) {
        erasing->origins[track] =
            vec3_step(line->from, segment_normal(line), offsets[track] * width / 2);
        erasing->erased[track].count = 0;
    }
}

/* The stretches that are erased on all three tracks. They are kept in `spare`. */
static const Stretches *find_gaps(Erasing *erasing, double width, Stretches spare[2])
{
    for (int track = 0; track < TRACK_COUNT; track++)
        stretches_join(&erasing->erased[track], ROUNDOFF * width);
    stretches_common(erasing->arena, &erasing->erased[LEFT_EDGE], &erasing->erased[RIGHT_EDGE],
                     &spare[0]);
    stretches_common(erasing->arena, &erasing->erased[MIDDLE], &spare[0], &spare[1]);
    return &spare[1];
}

static void add_unerased(Arena *arena, Erasing *erasing, const SegmentTree *erasers,
                         Stretches spare[2], Segments *lines)
{
    double width = page_pen_width(erasing->page, erasing->line->mark);
    start_line(erasing);
    try_likely_erasers(erasing);
    if (!erasing->is_gone)
        segment_tree_walk(erasers, erasing->line, longest_crossing * width, &erasing->visitor);
    if (erasing->is_gone)
        return;
    const Stretches *gaps = find_gaps(erasing, width, spare);
    double start = 0;
    for (size_t i = 0; i < gaps->count; i++) {
        Stretch gap = gaps->items[i];
        bool is_crossing = gap.end - gap.start <= longest_crossing * width;
        if (is_crossing || gap.end <= 0 || gap.start >= erasing->length)
            continue;
        if (gap.start > start)
            add_kept(arena, erasing, (Stretch){start, gap.start}, lines);
        start = gap.end;
    }
    if (start < erasing->length)
        add_kept(arena, erasing, (Stretch){start, erasing->length}, lines);
}

Segments lines_not_erased(Arena *arena, const Page *page, const Segments *strokes)
{
    Arena *scratch = arena_child(arena);
    Segments erasers = {0};
    for (size_t i = 0; i < strokes->count; i++)
        if (stroke_erases(page, &strokes->items[i]) &&
            stroke_kind(&strokes->items[i]) != STROKE_TEXT)
            PUSH(scratch, &erasers, strokes->items[i]);
    const SegmentTree *tree = erasers.count > 0 ? strokes_tree(scratch, page, &erasers) : NULL;
    Segments lines = segments_with_room(arena, strokes->count);
    Erasing erasing = {{note_eraser},       scratch,       page,
                       .erasers = &erasers, erasers.items, erasers.items};
    Stretches spare[2] = {0};
    for (size_t i = 0; i < strokes->count; i++) {
        erasing.line = &strokes->items[i];
        if (stroke_kind(erasing.line) != STROKE_LINE || (tree && stroke_erases(page, erasing.line)))
            continue;
        if (!tree || LAST(&erasers).mark <= erasing.line->mark) {
            PUSH(arena, &lines, *erasing.line);
            continue;
        }
        add_unerased(arena, &erasing, tree, spare, &lines);
        if (i % 64 == 0)
            arena_tick(arena);
    }
    arena_free(scratch);
    return lines;
}

enum { KEY_POINTS = 8 };

/* Points all over a spot's ink. A text's size is estimated, since fonts are not known here. */
static Vec3 key_point(const Page *page, const Segment *spot, int index)
{
    static const double character_width = 0.55; /* In sizes of the font. */
    static const double text_padding = 4; /* In steps, around a text that hangs from a corner. */
    const Mark *mark = spot->mark;
    if (mark->kind != MARK_TEXT)
        return circle_point(spot->from, inside_rim * stroke_body(page, spot).radius,
                            360.0 * index / KEY_POINTS);
    SineCosine angle = maths_sine_cosine(mark->text.angle);
    double width =
        character_width * mark->text.size * (double)unicode_length(mark->text.characters);
    double along = width * (index + 0.5) / KEY_POINTS;
    /* At two heights within the small letters. */
    double up = (index % 2 ? 0.2 : 0.5) * mark->text.size;
    if (page->look.text_hangs) {
        along += text_padding;
        up -= text_padding + mark->text.size;
    }
    return vec3_step(vec3_step(spot->from, (Vec3){angle.cosine, -angle.sine, 0}, along),
                     (Vec3){angle.sine, angle.cosine, 0}, up);
}

/* What else is at one point of a spot. */
typedef struct {
    Visitor visitor;
    const Page *page;
    const Segment *spot;
    Vec3 point;
    const Segment *beneath; /* The last stroke before it. */
    bool is_covered;
} Layers;

static bool note_layer(Visitor *visitor, const Segment *stroke)
{
    Layers *layers = (Layers *)visitor;
    const Segment *spot = layers->spot;
    /* Of two equal dots, the later one must be left. A blob does not lie on its own strokes. */
    bool is_blob = spot->mark->kind == MARK_LINE && mark_has_ink(spot->mark);
    bool is_like = is_blob ? stroke->mark->width == spot->mark->width
                           : stroke_kind(stroke) == stroke_kind(spot);
    if (stroke->mark == spot->mark ||
        (stroke->mark < spot->mark && is_like && stroke_color(stroke) == stroke_color(spot)))
        return true;
    Body body = stroke_body(layers->page, stroke);
    if (!body_holds(&body, layers->point))
        return true;
    layers->is_covered = stroke->mark > spot->mark;
    if (!layers->beneath || stroke > layers->beneath)
        layers->beneath = stroke;
    return !layers->is_covered;
}

static Layers layers_at(const Page *page, const SegmentTree *tree, const Segment *spot, Vec3 point)
{
    Layers layers = {{note_layer}, page, spot, point};
    segment_tree_walk(tree, &(Segment){point, point}, same_place * page->step, &layers.visitor);
    return layers;
}

/* A text is covered by the same text, written later at the same place. The result is by stroke. */
static const bool *find_overprinted(Arena *arena, const Page *page, const Segments *strokes)
{
    enum { WORK_OF_A_TEXT = 1500 };
    bool *is_covered = NEW_ARRAY(arena, bool, strokes->count);
    Map later = {0};
    for (size_t i = strokes->count; i-- > 0;) {
        const Mark *mark = strokes->items[i].mark;
        if (mark->kind != MARK_TEXT)
            continue;
        Vec3 cell = vec3_scale(strokes->items[i].from, 1 / (same_place * page->step));
        const double facts[] = {round(cell.x) + 0.0, round(cell.y) + 0.0, round(cell.z) + 0.0,
                                mark->text.size, mark->text.angle + 0.0};
        const char *key = text_format(
            arena, "%llx %s", (unsigned long long)hash_bytes((const char *)facts, sizeof facts),
            mark->text.characters);
        is_covered[i] = map_find(&later, key, NULL);
        map_set(arena, &later, key, 0);
        work_charge(arena, WORK_OF_A_TEXT);
        arena_tick_lightly(arena);
    }
    return is_covered;
}

static bool spot_shows(const Page *page, const SegmentTree *tree, const Segment *spot)
{
    bool erases = stroke_erases(page, spot);
    for (int i = 0; i < KEY_POINTS; i++) {
        Layers layers = layers_at(page, tree, spot, key_point(page, spot, i));
        bool is_on_paper = !layers.beneath || stroke_erases(page, layers.beneath);
        bool stands_out =
            is_on_paper ? !erases
                        : !colors_look_alike(stroke_color(spot), stroke_color(layers.beneath));
        if (stands_out && !layers.is_covered)
            return true;
    }
    return false;
}

Segments spots_that_show(Arena *arena, const Page *page, const Segments *strokes,
                         const Segments *blobs)
{
    Segments spots = {0};
    Arena *scratch = NULL;
    const SegmentTree *tree = NULL;
    const bool *is_overprinted = NULL;
    for (size_t i = 0; i < strokes->count + (blobs ? blobs->count : 0); i++) {
        const Segment *stroke =
            i < strokes->count ? &strokes->items[i] : &blobs->items[i - strokes->count];
        StrokeKind kind = stroke_kind(stroke);
        /* A dot in the paper's colour is a hole, which shows in the lines and the paint. */
        if (kind == STROKE_LINE || (kind != STROKE_TEXT && stroke_erases(page, stroke)))
            continue;
        if (!tree) {
            scratch = arena_child(arena);
            tree = strokes_tree(scratch, page, strokes);
            is_overprinted = find_overprinted(scratch, page, strokes);
        }
        if (!(kind == STROKE_TEXT && is_overprinted[i]) && spot_shows(page, tree, stroke))
            PUSH(arena, &spots, *stroke);
        arena_tick_lightly(arena);
    }
    arena_free(scratch);
    return spots;
}

typedef struct {
    Visitor visitor;
    const Page *page;
    const Segment *eraser;
    bool has_met_ink;
} Overlap;

/* A line that only starts or ends on earlier ink does not lie on it. */
static bool note_overlap(Visitor *visitor, const Segment *stroke)
{
    Overlap *overlap = (Overlap *)visitor;
    const Segment *eraser = overlap->eraser;
    if (stroke->mark >= eraser->mark || stroke_erases(overlap->page, stroke))
        return true;
    Body own = stroke_body(overlap->page, eraser);
    Body body = stroke_body(overlap->page, stroke);
    if (stroke_kind(eraser) == STROKE_TEXT) {
        overlap->has_met_ink =
            body_holds(&body, key_point(overlap->page, eraser, KEY_POINTS / 2)) ||
            (stroke->mark->kind == MARK_TEXT && vec3_equal(body.start, own.start));
        return !overlap->has_met_ink;
    }
    body.radius += own.radius;
    Stretch inside = body_stretch(&body, own.start, own.along);
    double margin = lesser(body_reach(&body) + overlap->page->step, own.length / 2);
    overlap->has_met_ink = inside.end >= margin && inside.start <= own.length - margin;
    return !overlap->has_met_ink;
}

IdleMarks idle_marks_of(Arena *arena, const Trace *trace, const Page *page)
{
    Arena *scratch = arena_child(arena);
    Segments strokes = strokes_of_trace(scratch, trace);
    const SegmentTree *tree = strokes_tree(scratch, page, &strokes);
    IdleMarks idle = {0};
    size_t erasing = 0;
    const Mark *first_ink = NULL;
    for (size_t i = 0; i < strokes.count; i++) {
        const Segment *stroke = &strokes.items[i];
        if (i > 0 && stroke->mark == stroke[-1].mark)
            continue;
        if (!stroke_erases(page, stroke) || stroke_kind(stroke) == STROKE_FILLING) {
            idle.others_erase |= first_ink && stroke_erases(page, stroke);
            first_ink = first_ink ? first_ink : stroke->mark;
            continue;
        }
        Overlap overlap = {{note_overlap}, page, stroke};
        Segment path = *stroke;
        if (stroke_kind(stroke) == STROKE_TEXT)
            path.to = key_point(page, stroke, KEY_POINTS / 2);
        if (first_ink)
            segment_tree_walk(tree, &path, page_pen_width(page, stroke->mark), &overlap.visitor);
        erasing += overlap.has_met_ink;
        if (!overlap.has_met_ink && idle.count++ == 0)
            idle.first = stroke->mark;
        if (i % 64 == 0)
            arena_tick(arena);
    }
    arena_free(scratch);
    idle.others_erase |= erasing > 0;
    return erasing >= idle.count ? (IdleMarks){.others_erase = idle.others_erase} : idle;
}
