/* The regions are the faces of the lines, once the gaps that rounding left are bridged. They are
 * exact, so they are the same however the drawing is moved or turned. */
#include "measure/regions.h"

#include "geometry/faces.h"
#include "measure/touches.h"

static double three_digits(double number)
{
    if (number <= 0)
        return 0;
    double unit = maths_power(10, floor(maths_log10(number)) - 2);
    return round(number / unit + JOINT_GAP) * unit;
}

static void add_on_page(Arena *arena, const Segments *lines, Segments *flat)
{
    for (size_t i = 0; i < lines->count; i++) {
        Segment line = lines->items[i];
        line.from.z = line.to.z = 0;
        PUSH(arena, flat, line);
    }
}

Segments linework_bridged(const Linework *linework, const LineEnds *ends)
{
    Segments lines = {0};
    add_on_page(linework->arena, &linework->lines, &lines);
    add_on_page(linework->arena, &ends->bridges, &lines);
    Segments touches = linework_touches(linework);
    add_on_page(linework->arena, &touches, &lines);
    return lines;
}

Enclosure linework_enclosure(const Linework *linework, const LineEnds *ends)
{
    Segments lines = linework_bridged(linework, ends);
    Faces faces = {0};
    if (!faces_find(linework->arena, &lines, ROUNDOFF * linework->size, &faces))
        return (Enclosure){NAN, NAN};
    Enclosure enclosure = {0};
    for (size_t i = 0; i < faces.count; i++) {
        /* A narrower face is a sliver between two lines that only rounding keeps apart. */
        enclosure.count +=
            face_width(&faces.items[i]) > ROUNDING_GAP * linework->step + linework->blur;
        enclosure.area += faces.items[i].area;
    }
    enclosure.area = enclosure.count > 0 ? three_digits(enclosure.area) : 0;
    return enclosure;
}
