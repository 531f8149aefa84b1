/* On a raster, Cairo sets up a gradient anew for each row of pixels, and for a thin line that takes
 * several times as long as the painting. It is quick to paint from a plain image. So where a canvas
 * has a spare one, the colours are written into that, along the line only. The time is linear in
 * the line's area. */
#include "draw/gradient.h"

static void set_pattern(cairo_t *cairo, const Brush *brush)
{
    cairo_pattern_t *gradient = cairo_pattern_create_linear(brush->points[0].x, brush->points[0].y,
                                                            brush->points[1].x, brush->points[1].y);
    for (size_t end = 0; end < 2; end++) {
        ColorParts parts = color_parts(brush->colors[end]);
        cairo_pattern_add_color_stop_rgb(gradient, (double)end, parts.red, parts.green, parts.blue);
    }
    cairo_set_source(cairo, gradient);
    cairo_pattern_destroy(gradient);
}

/* A brush in pixels. */
typedef struct {
    Vec2 from, along;
    double reach; /* No pixel that it paints has its middle farther from the line, in x or in y. */
} Band;

static Band band_of(const Canvas *canvas, const Brush *brush)
{
    const double corner_of_cap = sqrt(0.5); /* From the line, in widths, if the cap is square. */
    Vec2 from = vec2_scale(brush->points[0], 1 / canvas->pixel);
    Vec2 to = vec2_scale(brush->points[1], 1 / canvas->pixel);
    double width = greater(brush->widths[0], brush->widths[1]) / canvas->pixel;
    return (Band){from, vec2_subtract(to, from), width * corner_of_cap + 1};
}

/* The box around the part of the line that is within reach of a row. */
static Box part_near_row(Band band, double y)
{
    Box part = box_empty();
    for (int side = -1; side <= 1; side += 2) {
        double share =
            band.along.y == 0 ? side : (y + side * band.reach - band.from.y) / band.along.y;
        part = box_include(part, vec2_step(band.from, band.along, clamp(share, 0, 1)));
    }
    return part;
}

/* The colours from one end to the other, each part in steps of at most 1. */
typedef struct {
    uint32_t pixels[UINT8_MAX + 1];
    int last;
} Shades;

static Shades shades_between(const Color colors[2])
{
    Shades shades = {{opaque_pixel(colors[0])}, color_difference(colors[0], colors[1])};
    for (int i = 1; i <= shades.last; i++)
        shades.pixels[i] = opaque_pixel(color_blend(colors[0], colors[1], (double)i / shades.last));
    return shades;
}

static void write_shades(cairo_surface_t *image, Band band, const Shades *shades)
{
    uint32_t *pixels = (uint32_t *)cairo_image_surface_get_data(image);
    int width = cairo_image_surface_get_width(image);
    int height = cairo_image_surface_get_height(image);
    Box box = box_include(box_include(box_empty(), band.from), vec2_add(band.from, band.along));
    Vec2 shades_per_pixel = vec2_scale(band.along, shades->last / vec2_dot(band.along, band.along));
    int bottom = (int)clamp(box.bottom + band.reach + 0.5, 0, height);
    for (int y = (int)clamp(box.top - band.reach + 0.5, 0, height); y < bottom; y++) {
        Box part = part_near_row(band, y + 0.5);
        int left = (int)clamp(part.left - band.reach + 0.5, 0, width);
        int right = (int)clamp(part.right + band.reach + 0.5, 0, width);
        uint32_t *row = pixels + (size_t)y * (size_t)width;
        Vec2 middle = {left + 0.5, y + 0.5};
        double shade = vec2_dot(vec2_subtract(middle, band.from), shades_per_pixel) + 0.5;
        for (int x = left; x < right; x++) {
            row[x] = shades->pixels[(int)clamp(shade, 0, shades->last)];
            shade += shades_per_pixel.x;
        }
    }
}

void canvas_set_gradient(const Canvas *canvas, const Brush *brush)
{
    cairo_set_operator(canvas->cairo, CAIRO_OPERATOR_OVER);
    if (!canvas->spare) {
        set_pattern(canvas->cairo, brush);
        return;
    }
    cairo_surface_flush(canvas->spare);
    Shades shades = shades_between(brush->colors);
    write_shades(canvas->spare, band_of(canvas, brush), &shades);
    cairo_surface_mark_dirty(canvas->spare);
    cairo_matrix_t to_pixels;
    cairo_get_matrix(canvas->cairo, &to_pixels);
    cairo_identity_matrix(canvas->cairo);
    cairo_set_source_surface(canvas->cairo, canvas->spare, 0, 0);
    cairo_set_matrix(canvas->cairo, &to_pixels);
}
