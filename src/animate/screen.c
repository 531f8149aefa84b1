/* Paints frames with Cairo. Layers stay in an image, so each is painted once. An overlay is painted
 * on a copy of that image, of which only the part that has changed is renewed. A frame therefore
 * costs its own shapes and the pixels around them. */
#include "animate/screen.h"

#include "draw/painter.h"

#include <errno.h>
#include <string.h>

bool region_is_empty(Region region)
{
    return region.left >= region.right || region.top >= region.bottom;
}

size_t region_width(Region region)
{
    return region.right - region.left;
}

size_t region_height(Region region)
{
    return region.bottom - region.top;
}

Region region_join(Region one, Region other)
{
    if (region_is_empty(one) || region_is_empty(other))
        return region_is_empty(one) ? other : one;
    return (Region){one.left < other.left ? one.left : other.left,
                    one.top < other.top ? one.top : other.top,
                    one.right > other.right ? one.right : other.right,
                    one.bottom > other.bottom ? one.bottom : other.bottom};
}

static cairo_surface_t *surface_new(Arena *arena, const Screen *screen)
{
    uint32_t *pixels = arena_resize(arena, NULL, screen->width * screen->height, sizeof *pixels);
    return surface_of_pixels(arena, pixels, CAIRO_FORMAT_ARGB32, (int)screen->width,
                             (int)screen->height);
}

static PaintedImage painted_image_new(Arena *arena, const Screen *screen, Fonts *fonts)
{
    cairo_surface_t *surface = surface_new(arena, screen);
    return (PaintedImage){canvas_new(arena, surface, screen->scale, fonts),
                          (uint32_t *)cairo_image_surface_get_data(surface)};
}

Screen screen_new(Arena *arena, const FileHeader *header)
{
    FileSize file = file_size_of(header->size, header->resolution, true);
    Screen screen = {(size_t)file.size.x, (size_t)file.size.y, file.scale};
    screen.layers = painted_image_new(arena, &screen, header->fonts);
    return screen;
}

static Region region_of(const Screen *screen, const Picture *picture)
{
    enum { SMOOTHING = 2 }; /* In pixels; how far a smoothed edge or a snapped letter may reach. */
    Box box = picture_bounds(picture);
    double width = (double)screen->width;
    double height = (double)screen->height;
    return (Region){(size_t)clamp(box.left * screen->scale - SMOOTHING, 0, width),
                    (size_t)clamp(box.top * screen->scale - SMOOTHING, 0, height),
                    (size_t)clamp(box.right * screen->scale + SMOOTHING, 0, width),
                    (size_t)clamp(box.bottom * screen->scale + SMOOTHING, 0, height)};
}

static void painted_image_add(PaintedImage *image, const Picture *picture)
{
    cairo_surface_t *surface = cairo_get_target(image->canvas.cairo);
    errno = 0;
    cairo_surface_mark_dirty(surface);
    image->canvas.picture = picture;
    canvas_paint(&image->canvas);
    cairo_surface_flush(surface);
    canvas_check(&image->canvas);
}

static void show_overlay(Screen *screen, const Picture *overlay)
{
    if (!screen->whole.pixels)
        screen->whole =
            painted_image_new(screen->layers.canvas.arena, screen, screen->layers.canvas.fonts);
    Region stale = screen->stale;
    for (size_t y = stale.top; y < stale.bottom; y++)
        memcpy(screen->whole.pixels + y * screen->width + stale.left,
               screen->layers.pixels + y * screen->width + stale.left,
               region_width(stale) * sizeof(uint32_t));
    painted_image_add(&screen->whole, overlay);
    screen->stale = screen->covered = region_of(screen, overlay);
    screen->pixels = screen->whole.pixels;
}

Region screen_show(Screen *screen, const Frame *frame)
{
    Region changed = screen->covered;
    if (frame->is_key)
        changed = (Region){0, 0, screen->width, screen->height};
    else if (frame->layer)
        changed = region_join(changed, region_of(screen, frame->layer));
    if (frame->is_key && frame->layer->background == COLOR_NONE)
        memset(screen->layers.pixels, 0, screen->width * screen->height * sizeof(uint32_t));
    Canvas *canvas = &screen->layers.canvas;
    if (frame->layer && frame->layer->brushes.count > 0 && !canvas->spare)
        canvas->spare = surface_new(canvas->arena, screen);
    if (frame->layer)
        painted_image_add(&screen->layers, frame->layer);
    screen->stale = region_join(screen->stale, changed);
    screen->covered = (Region){0};
    screen->pixels = screen->layers.pixels;
    if (frame->overlay)
        show_overlay(screen, frame->overlay);
    return region_join(changed, screen->covered);
}
