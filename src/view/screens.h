/* A screen is a convex piece of a face, as it lies on the page. It hides what is behind it. */
#ifndef VIEW_SCREENS_H
#define VIEW_SCREENS_H

#include "solids/solids.h"
#include "view/lens.h"

/* The part of the page on the inner side of a line. */
typedef struct {
    Vec2 inward; /* A unit vector. */
    double offset;
} HalfPage;

static inline double half_page_clearance(HalfPage half, Vec2 point)
{
    return vec2_dot(half.inward, point) - half.offset;
}

typedef struct {
    const Facet *face;
    Vec3 normal;      /* Of its face, on the side of the eye. */
    double tolerance; /* What is no farther behind its plane lies in it. */
    bool is_whole_face;
    Points corners; /* On the page in x and y, with their nearness in z. */
    HalfPage *borders;
    size_t border_count;
    Box box;
} FaceScreen;

typedef struct Screens Screens;
typedef SLICE(const FaceScreen) ScreenSlice;
typedef ARRAY(const FaceScreen *) ScreenList;

/* Faces that are out of view, or are seen edge-on, have none. */
Screens *screens_new(Arena *arena, const Solids *solids, const Lens *lens);
ScreenSlice screens_all(const Screens *screens);
/* All that overlap one of them, and perhaps more. The list is valid until the next question. */
const ScreenList *screens_near(Screens *screens, const FaceScreen *screen);
/* How far a point of the page, with its nearness in z, is in front of the screen's plane; in steps.
 */
double screen_height(const FaceScreen *screen, const Lens *lens, Vec3 point);

/* The stretches of a stroke that lie behind a face, in order, as shares of its length on the page.
 * They are valid until the next question. */
const Stretches *screens_hide(Screens *screens, const Stroke *stroke);

#endif
