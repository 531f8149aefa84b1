/* Pictures as the bytes of a file. The same pictures always give the same bytes. */
#ifndef DRAW_FORMATS_H
#define DRAW_FORMATS_H

#include "view/picture.h"

typedef enum { FORMAT_PNG, FORMAT_SVG, FORMAT_PDF, FORMAT_COUNT } Format;

/* "png", "svg", "pdf", then NULL. */
extern const char *const format_names[FORMAT_COUNT + 1];

/* By the extension of a path; -1 if it is none of them. */
int format_of_path(const char *path);

typedef struct {
    double scale;      /* Pixels for a unit of the picture. */
    double dpi;        /* Gives the file a size on paper; with 0, a pixel is a point in a PDF. */
    const char *title; /* Of an SVG or a PDF; or NULL. */
    /* For a PNG file in a report: edges have fewer shades, and it is compressed with more care. */
    bool is_compact;
} Resolution;

enum { POINTS_PER_INCH = 72 };

/* A picture's measures in the units of a file. */
typedef struct {
    Vec2 size;
    double scale;   /* The file's units for one of the picture's. */
    bool in_points; /* Otherwise its units are pixels. */
} FileSize;

FileSize file_size_of(Vec2 picture_size, Resolution resolution, bool is_raster);

/* Adds a file to `out`. Only a PDF takes more than one page. Returns false if the arena's deadline
 * cut the painting short; the file then holds what was painted. */
bool pictures_encode(Buffer *out, Picture *const *pages, size_t page_count, Format format,
                     Resolution resolution, Fonts *fonts);
/* What an SVG file of the picture would hold inside its root, without title and texts. */
const char *picture_svg_elements(Arena *arena, const Picture *picture, Resolution resolution,
                                 Fonts *fonts);

#endif
