/* Most pairs are told apart by their bounds. For the rest, each line of one part is held against
 * the tree of the other, to find the stretches of it that are clear of that part. */
#include "measure/relations.h"

#include "geometry/cover.h"
#include "measure/connections.h"

const char *const relation_names[RELATION_COUNT] = {
    [RELATION_INSIDE] = "inside", [RELATION_ABOVE] = "above", [RELATION_TOUCHES] = "touches"};

PlacedPart placed_part(const Linework *whole, Segments lines, Segments border, double sagitta)
{
    PlacedPart part = {lines, border, segment_tree_new(whole->arena, &lines),
                       segments_bounds(&lines), NO_STRETCH};
    /* A drawing that was turned to lie flat keeps the up that it was drawn with. */
    Vec3 up = transform_direction(&whole->figure->placing, (Vec3){0, 1, 0});
    double widest_pen = whole->step;
    for (size_t i = 0; i < 2 * lines.count; i++) {
        const Segment *line = &lines.items[i / 2];
        double height = vec3_dot(i % 2 ? line->to : line->from, up);
        part.heights =
            (Stretch){lesser(part.heights.start, height), greater(part.heights.end, height)};
        if (line->mark)
            widest_pen = greater(widest_pen, figure_pen_width(whole->figure, line->mark));
    }
    part.reach = sagitta + (widest_pen - whole->step) / 2;
    return part;
}

static double gap_between(const Linework *whole, const PlacedPart *one, const PlacedPart *other)
{
    return linework_widest_gap(whole) + one->reach + other->reach;
}

/* Whether all of `part` is within the gap of `other`. */
static bool lies_along(const PlacedPart *part, const PlacedPart *other, double gap)
{
    if (!bounds_hold(bounds_grown(other->bounds, gap), part->bounds))
        return false;
    CoverRule rule = {other->tree, gap};
    for (size_t i = 0; i < part->lines.count; i++) {
        const Segment *line = &part->lines.items[i];
        if (!segment_tree_find(other->tree, &(Probe){line->from, gap}) ||
            (segment_length(line) > 0 && line_covered_length(line, &rule) < segment_length(line)))
            return false;
    }
    return true;
}

bool parts_coincide(const Linework *whole, const PlacedPart *one, const PlacedPart *other)
{
    double gap = gap_between(whole, one, other);
    return bounds_hold(bounds_grown(one->bounds, gap), other->bounds) &&
           lies_along(one, other, gap) && lies_along(other, one, gap);
}

typedef struct {
    Visitor visitor;
    const Segment *own;
    double gap;
    bool touches;
} Contact;

static bool note_contact(Visitor *visitor, const Segment *other)
{
    Contact *contact = (Contact *)visitor;
    Vec3 nearest = segment_point(contact->own, segments_meeting(contact->own, other));
    contact->touches = segment_distance(other, nearest) <= contact->gap;
    return !contact->touches;
}

static bool touches(const PlacedPart *part, const PlacedPart *other, double gap)
{
    Contact contact = {{note_contact}, .gap = gap};
    for (size_t i = 0; i < part->lines.count && !contact.touches; i++) {
        contact.own = &part->lines.items[i];
        segment_tree_walk(other->tree, contact.own, gap, &contact.visitor);
    }
    return contact.touches;
}

/* The middle of each is clear of the other, so a roof may hang over its walls. */
static bool is_above(const PlacedPart *part, const PlacedPart *other)
{
    return blend(part->heights.start, part->heights.end, 0.5) > other->heights.end &&
           part->heights.start > blend(other->heights.start, other->heights.end, 0.5);
}

/* Counts how often a level ray from the point crosses the border, whose gaps count as closed. */
static bool border_holds(const Segments *border, Vec3 point)
{
    bool is_inside = false;
    Vec3 from = LAST(border).to;
    for (size_t i = 0; i < 2 * border->count; i++) {
        Vec3 to = i % 2 ? border->items[i / 2].to : border->items[i / 2].from;
        if ((from.y < point.y) != (to.y < point.y))
            is_inside ^= blend(from.x, to.x, (point.y - from.y) / (to.y - from.y)) > point.x;
        from = to;
    }
    return is_inside;
}

/* A stretch that is clear of the other part cannot cross its border, so one point of it tells. */
static bool is_inside(const Linework *whole, const PlacedPart *part, const PlacedPart *other,
                      double gap)
{
    if (!bounds_hold(bounds_grown(other->bounds, gap), part->bounds))
        return false;
    CoverRule rule = {other->tree, gap};
    Stretches clear = {0};
    bool holds = true;
    for (size_t i = 0; i < part->lines.count && holds; i++) {
        const Segment *line = &part->lines.items[i];
        double length = segment_length(line);
        if (length == 0) {
            holds = border_holds(&other->border, line->from);
            continue;
        }
        line_find_gaps(whole->arena, line, &rule, &clear);
        for (size_t j = 0; j < clear.count && holds; j++) {
            double middle = blend(clear.items[j].start, clear.items[j].end, 0.5);
            holds = border_holds(&other->border, segment_point(line, middle / length));
        }
        arena_tick_lightly(whole->arena);
    }
    arena_release(clear.items);
    return holds;
}

bool parts_are_related(const Linework *whole, const PlacedPart *part, Relation relation,
                       const PlacedPart *other)
{
    double gap = gap_between(whole, part, other);
    if (relation == RELATION_ABOVE)
        return is_above(part, other);
    bool holds = relation == RELATION_INSIDE ? is_inside(whole, part, other, gap)
                                             : touches(part, other, gap);
    return holds && !parts_coincide(whole, part, other);
}
