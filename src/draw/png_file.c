/* Writes the smallest exact form of PNG: a palette if the picture has at most 256 colours, and else
 * RGB, or RGBA if it has no background. Line art is mostly long runs of one colour, so zlib is
 * asked for run-length coding alone, which is far quicker than its search for matches, unless the
 * file is to be compact. */
#include "draw/png_file.h"

#include <math.h>
#include <png.h>
#include <string.h>
#include <zlib.h>

enum { PALETTE_SIZE = 256, PALETTE_SLOTS = 1024, RGB_MASK = 0xFFFFFF };

/* Of zlib. Higher levels are slower, and gain only a few per cent on line art. */
enum { COMPACT_LEVEL = 4 };

typedef struct {
    const unsigned char *data;
    size_t width, height, stride;
    int color_type;
    png_color palette[PALETTE_SIZE];
    int palette_count;
    uint32_t slots[PALETTE_SLOTS]; /* A hash table of colours, each with a bit set above it. */
    png_byte slot_indices[PALETTE_SLOTS];
    png_byte *bytes; /* Every row as indices, or room for one row in full colour. NULL when `data`
                        is the indices. */
} Image;

static const uint32_t *row_of(const Image *image, size_t y)
{
    return (const uint32_t *)(const void *)(image->data + y * image->stride);
}

/* Returns -1 when the palette is full. */
static int palette_index(Image *image, uint32_t color)
{
    uint32_t key = (color & RGB_MASK) + RGB_MASK + 1;
    size_t slot = (key * 0x9E3779B1U >> 22) % PALETTE_SLOTS;
    while (image->slots[slot] != 0 && image->slots[slot] != key)
        slot = (slot + 1) % PALETTE_SLOTS;
    if (image->slots[slot] == 0) {
        if (image->palette_count == PALETTE_SIZE)
            return -1;
        image->slots[slot] = key;
        image->slot_indices[slot] = (png_byte)image->palette_count;
        image->palette[image->palette_count++] =
            (png_color){(png_byte)(color >> 16), (png_byte)(color >> 8), (png_byte)color};
    }
    return image->slot_indices[slot];
}

static bool index_pixels(Image *image)
{
    png_byte *indices = image->bytes;
    for (size_t y = 0; y < image->height; y++) {
        const uint32_t *row = row_of(image, y);
        for (size_t x = 0, end = 0; x < image->width; x = end) {
            int index = palette_index(image, row[x]);
            if (index < 0)
                return false;
            end = x + 1;
            while (end + 8 <= image->width &&
                   memcmp(row + end, row + end - 1, 8 * sizeof *row) == 0)
                end += 8;
            while (end < image->width && row[end] == row[x])
                end++;
            memset(indices + y * image->width + x, index, end - x);
        }
    }
    return true;
}

static void fill_palette_with_blends(Image *image, Color paper, Color ink)
{
    for (int i = 0; i < PALETTE_SIZE; i++) {
        Color color = color_blend(paper, ink, i / (PALETTE_SIZE - 1.0));
        image->palette[i] =
            (png_color){(png_byte)(color >> 16), (png_byte)(color >> 8), (png_byte)color};
    }
    image->palette_count = PALETTE_SIZE;
    image->color_type = PNG_COLOR_TYPE_PALETTE;
}

static void copy_opaque_row(png_byte *out, const uint32_t *row, size_t width)
{
    for (size_t x = 0; x < width; x++) {
        uint32_t pixel = row[x];
        *out++ = (png_byte)(pixel >> 16);
        *out++ = (png_byte)(pixel >> 8);
        *out++ = (png_byte)pixel;
    }
}

/* Cairo keeps colours multiplied by their opacity, and PNG does not. */
static void copy_row_with_alpha(png_byte *out, const uint32_t *row, size_t width)
{
    for (size_t x = 0; x < width; x++) {
        uint32_t alpha = row[x] >> 24;
        for (int shift = 16; shift >= 0; shift -= 8) {
            uint32_t part = row[x] >> shift & 0xFF;
            *out++ =
                (png_byte)(alpha == 0xFF || alpha == 0 ? part : (part * 0xFF + alpha / 2) / alpha);
        }
        *out++ = (png_byte)alpha;
    }
}

static const png_byte *row_bytes(const Image *image, size_t y)
{
    if (!image->bytes)
        return image->data + y * image->stride;
    if (image->color_type == PNG_COLOR_TYPE_PALETTE)
        return image->bytes + y * image->width;
    if (image->color_type == PNG_COLOR_TYPE_RGB)
        copy_opaque_row(image->bytes, row_of(image, y), image->width);
    else
        copy_row_with_alpha(image->bytes, row_of(image, y), image->width);
    return image->bytes;
}

static void collect(png_structp png, png_bytep bytes, size_t length)
{
    if (!buffer_try_add(png_get_io_ptr(png), (const char *)bytes, length))
        png_error(png, "out of memory");
}

static void flush_nothing(png_structp png)
{
    (void)png;
}

static void fail_quietly(png_structp png, png_const_charp message)
{
    (void)message;
    png_longjmp(png, 1);
}

static void warn_quietly(png_structp png, png_const_charp message)
{
    (void)png, (void)message;
}

static void write_image(png_structp png, png_infop info, const Image *image, Resolution resolution)
{
    bool has_palette = image->color_type == PNG_COLOR_TYPE_PALETTE;
    png_set_IHDR(png, info, (png_uint_32)image->width, (png_uint_32)image->height, 8,
                 image->color_type, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    if (has_palette)
        png_set_PLTE(png, info, image->palette, image->palette_count);
    if (resolution.dpi > 0) {
        png_uint_32 per_metre = (png_uint_32)lround(resolution.dpi / 0.0254);
        png_set_pHYs(png, info, per_metre, per_metre, PNG_RESOLUTION_METER);
    }
    png_set_check_for_invalid_index(png, 0);
    /* The filter turns a run of one colour into a run of one byte, but spoils the search for
     * matches. */
    bool is_filtered = !has_palette && !resolution.is_compact;
    png_set_filter(png, PNG_FILTER_TYPE_BASE, is_filtered ? PNG_FILTER_SUB : PNG_FILTER_NONE);
    if (resolution.is_compact)
        png_set_compression_level(png, COMPACT_LEVEL);
    else
        png_set_compression_strategy(png, Z_RLE);
    png_write_info(png, info);
    for (size_t y = 0; y < image->height; y++)
        png_write_row(png, row_bytes(image, y));
    png_write_end(png, NULL);
}

static bool try_to_write(png_structp png, png_infop info, const Image *image, Resolution resolution)
{
    if (setjmp(png_jmpbuf(png)) != 0)
        return false;
    write_image(png, info, image, resolution);
    return true;
}

void png_file_write(Buffer *out, cairo_surface_t *surface, const Picture *picture,
                    Resolution resolution)
{
    Image image = {
        .data = cairo_image_surface_get_data(surface),
        .width = (size_t)cairo_image_surface_get_width(surface),
        .height = (size_t)cairo_image_surface_get_height(surface),
        .stride = (size_t)cairo_image_surface_get_stride(surface),
        .color_type = PNG_COLOR_TYPE_RGB_ALPHA,
    };
    if (cairo_image_surface_get_format(surface) == CAIRO_FORMAT_A8)
        fill_palette_with_blends(&image, picture->background, picture_only_color(picture));
    else
        image.bytes = arena_resize(out->arena, NULL, image.width, image.height + 4);
    if (cairo_image_surface_get_format(surface) == CAIRO_FORMAT_RGB24)
        image.color_type = index_pixels(&image) ? PNG_COLOR_TYPE_PALETTE : PNG_COLOR_TYPE_RGB;
    png_structp png =
        png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, fail_quietly, warn_quietly);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    if (info)
        png_set_write_fn(png, out, collect, flush_nothing);
    bool is_written = info && try_to_write(png, info, &image, resolution);
    png_destroy_write_struct(&png, &info);
    arena_release(image.bytes);
    if (!is_written)
        arena_fail(out->arena, FAILURE_MEMORY);
}
