/* Paints strokes so that the eye can read their depth: in order, tapered, faded, and with halos. */
#ifndef VIEW_SOLID_H
#define VIEW_SOLID_H

#include "view/crossings.h"
#include "view/picture.h"

typedef struct {
    const Lens *lens;
    double taper, fade;
    Color haze; /* What far strokes fade toward. */
    Cap cap;
    double nearest, middle, farthest; /* Depths. */
    bool is_fine; /* There are few enough strokes for each to change smoothly along its length. */
} Shading;

/* Sets the depths, and the cues of the camera that are AUTOMATIC, from the strokes. */
void shading_settle(Shading *shading, const Strokes *strokes, Camera *camera, bool is_solid);
void shading_paint(const Shading *shading, Picture *picture, const Stroke *stroke, Span span);

/* Paints them all in depth order. An AUTOMATIC halo is settled too: `usual_halo` if that leaves
 * most of the ink, else none. Returns false if the order is not exact where that could show. */
bool solid_paint(const Shading *shading, Picture *picture, const Strokes *strokes, double *halo,
                 double usual_halo);

#endif
