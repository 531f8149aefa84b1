/* Makes Cairo's surface for each format, has the pages painted on it, and finishes the file. */
#include "draw/formats.h"

#include "base/unicode.h"
#include "draw/painter.h"
#include "draw/png_file.h"
#include "draw/svg_file.h"
#include "draw/svg_text.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <errno.h>
#include <string.h>

const char *const format_names[FORMAT_COUNT + 1] = {"png", "svg", "pdf", NULL};

int format_of_path(const char *path)
{
    static const char *const extensions[FORMAT_COUNT] = {".png", ".svg", ".pdf"};
    for (int format = 0; format < FORMAT_COUNT; format++)
        if (text_ends_with(path, extensions[format]))
            return format;
    return -1;
}

/* A failure must not jump out through Cairo. */
static cairo_status_t collect(void *buffer, const unsigned char *bytes, unsigned length)
{
    return buffer_try_add(buffer, (const char *)bytes, length) ? CAIRO_STATUS_SUCCESS
                                                               : CAIRO_STATUS_NO_MEMORY;
}

/* A picture in one ink needs only the ink's coverage, which is a quarter of the memory. */
static cairo_format_t raster_format(const Picture *page)
{
    if (page->background == COLOR_NONE)
        return CAIRO_FORMAT_ARGB32;
    return picture_only_color(page) != COLOR_NONE ? CAIRO_FORMAT_A8 : CAIRO_FORMAT_RGB24;
}

static cairo_surface_t *raster_new(Arena *arena, const Picture *page, Vec2 size)
{
    cairo_format_t format = raster_format(page);
    int stride = cairo_format_stride_for_width(format, (int)size.x);
    unsigned char *pixels = arena_resize(arena, NULL, (size_t)size.y, (size_t)stride);
    if (format != CAIRO_FORMAT_RGB24) /* There the background covers them. */
        memset(pixels, 0, (size_t)size.y * (size_t)stride);
    return cairo_image_surface_create_for_data(pixels, format, (int)size.x, (int)size.y, stride);
}

static cairo_surface_t *surface_new(Arena *arena, Buffer *stream, const Picture *page, Vec2 size,
                                    Format format, Resolution resolution)
{
    const char *title = resolution.title ? unicode_compose(arena, resolution.title) : NULL;
    Cleanup *cleanup = arena_defer(arena, surface_destroy);
    cairo_surface_t *surface = NULL;
    if (format == FORMAT_PNG) {
        surface = raster_new(arena, page, size);
    } else if (format == FORMAT_SVG) {
        surface = cairo_svg_surface_create_for_stream(collect, stream, size.x, size.y);
        cairo_svg_surface_set_document_unit(surface, resolution.dpi > 0 ? CAIRO_SVG_UNIT_PT
                                                                        : CAIRO_SVG_UNIT_PX);
    } else {
        surface = cairo_pdf_surface_create_for_stream(collect, stream, size.x, size.y);
        cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "turtlepress");
        cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE,
                                       ""); /* Not the clock. */
        if (title)
            cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);
    }
    cleanup->object = surface;
    return surface;
}

FileSize file_size_of(Vec2 picture_size, Resolution resolution, bool is_raster)
{
    bool in_points = !is_raster && resolution.dpi > 0;
    double scale = resolution.scale * (in_points ? POINTS_PER_INCH / resolution.dpi : 1);
    Vec2 size = vec2_scale(picture_size, scale);
    if (!in_points)
        size = (Vec2){greater(round(size.x), 1), greater(round(size.y), 1)};
    return (FileSize){size, scale, in_points};
}

/* Where the elements inside the root start. The root's end is cut off the stream. */
static size_t find_svg_elements(Buffer *stream)
{
    const char *svg = buffer_text(stream);
    const char *root = strstr(svg, "<svg");
    const char *body = root ? strchr(root, '\n') : NULL;
    const char *end = strrchr(svg, '<');
    if (!body || !end || end < body)
        arena_fail(stream->arena, FAILURE_MEMORY);
    buffer_truncate(stream, (size_t)(end - svg));
    return (size_t)(body + 1 - svg);
}

/* Cairo's own SVG, with the title as its first element and the texts as its last. */
static void write_svg(Buffer *out, Buffer *stream, const Picture *picture, Resolution resolution,
                      Fonts *fonts)
{
    size_t head_length = find_svg_elements(stream);
    size_t start = out->length;
    buffer_add_bytes(out, stream->bytes, head_length);
    svg_add_title(out, resolution.title);
    svg_file_tidy(out, buffer_text(stream) + head_length);
    svg_add_texts(out, picture, fonts, file_size_of(picture->size, resolution, false).scale);
    buffer_add(out, "</svg>\n");
    svg_file_own_ids(out, start);
}

/* Pages as Cairo has painted them. */
typedef struct {
    cairo_surface_t *surface;
    Buffer *stream; /* What it wrote, for a vector format. */
    bool is_complete;
} Painting;

static Painting paint_pages(Arena *arena, const Picture *const *pages, size_t page_count,
                            Format format, Resolution resolution, Fonts *fonts)
{
    Painting painting = {.stream = NEW(arena, Buffer), .is_complete = true};
    painting.stream->arena = arena;
    FileSize file = file_size_of(pages[0]->size, resolution, format == FORMAT_PNG);
    errno = 0;
    painting.surface = surface_new(arena, painting.stream, pages[0], file.size, format, resolution);
    Canvas canvas = canvas_new(arena, painting.surface, file.scale, fonts);
    if (format == FORMAT_PNG && pages[0]->brushes.count > 0) {
        uint32_t *pixels =
            arena_resize(arena, NULL, (size_t)(file.size.x * file.size.y), sizeof *pixels);
        canvas.spare = surface_of_pixels(arena, pixels, CAIRO_FORMAT_ARGB32, (int)file.size.x,
                                         (int)file.size.y);
    }
    if (resolution.is_compact)
        cairo_set_antialias(canvas.cairo, CAIRO_ANTIALIAS_FAST);
    for (size_t i = 0; i < page_count && painting.is_complete; i++) {
        canvas.picture = pages[i];
        painting.is_complete = canvas_paint(&canvas);
        cairo_show_page(canvas.cairo);
    }
    if (format == FORMAT_PNG)
        cairo_surface_flush(painting.surface);
    else
        cairo_surface_finish(painting.surface);
    canvas_check(&canvas);
    return painting;
}

bool pictures_encode(Buffer *out, Picture *const *pages, size_t page_count, Format format,
                     Resolution resolution, Fonts *fonts)
{
    Arena *arena = arena_child(out->arena);
    Painting painting =
        paint_pages(arena, (const Picture *const *)pages, page_count, format, resolution, fonts);
    if (format == FORMAT_PNG)
        png_file_write(out, painting.surface, pages[0], resolution);
    else if (format == FORMAT_SVG)
        write_svg(out, painting.stream, pages[0], resolution, fonts);
    else
        buffer_add_bytes(out, painting.stream->bytes, painting.stream->length);
    arena_free(arena);
    return painting.is_complete;
}

const char *picture_svg_elements(Arena *arena, const Picture *picture, Resolution resolution,
                                 Fonts *fonts)
{
    Buffer *stream = paint_pages(arena, &picture, 1, FORMAT_SVG, resolution, fonts).stream;
    size_t head_length = find_svg_elements(stream);
    Buffer elements = {.arena = arena};
    svg_file_tidy(&elements, buffer_text(stream) + head_length);
    return buffer_text(&elements);
}
