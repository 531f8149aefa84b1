/* One trace, seen through one camera, in one frame of a picture. */
#ifndef VIEW_SCENE_H
#define VIEW_SCENE_H

#include "trace/trace.h"
#include "view/solid.h"

/* How the marks of a trace become ink. */
typedef struct {
    Color default_pen;
    Color paper;      /* Never COLOR_NONE. */
    Color old_paper;  /* What `paper` would be if it were not in grey. */
    Color eraser;     /* The background that the program counted on. */
    bool makes_holes; /* Marks in that colour take ink away, as there is no background. */
    bool in_grey;
    bool is_pale;      /* It is the backdrop to something else. */
    bool is_for_paper; /* The usual pen is then as heavy in every picture of a page. */
    bool true_widths;  /* Pens grow with the zoom, as on KTurtle's canvas. */
    double weight;     /* Multiplies what has a size of its own on the page; 1 on a screen. */
    /* On the page, of labels and of the usual pen; 0 for what the weight gives. */
    double font_size, line_width;
} Ink;

typedef struct {
    Picture *picture;
    const Ruler *ruler;
    Trace *trace; /* It is told what cannot be shown. */
    Camera camera;
    Lens lens;
    Ink ink;
    bool is_solid;
    double usual_width; /* On the page, of the pen that the dialect starts with. */
    Strokes guides;     /* Lines such as axes, which take their place in depth among the marks. */
    Shading shading;    /* Painting sets it, unless `keeps_shading`. */
    /* Painting sets these two as well. Each band is a wide line that holds an axis's numbers. */
    Strokes number_bands;
    size_t first_shape;       /* In the picture, of the marks. */
    bool excerpt_keeps_faces; /* The lines that `excerpt` leaves out are still edges of solids. */
    /* These three are for the frames of an animation, which each show a part of one drawing. */
    const MarkSlice *excerpt; /* If set, it is painted in place of the trace's marks. */
    bool keeps_shading;
    bool is_quiet;        /* Nothing is added to the trace's diagnostics. */
    size_t marks_painted; /* Painting sets it. After a limit it may be less than all. */
} Scene;

/* Sets the lens and the widths from the settled camera. */
void scene_focus(Scene *scene, Box frame);
Color scene_color(const Scene *scene, Color color);
/* On the page, of a pen `width` steps wide. */
double scene_width(const Scene *scene, double width);
/* On the page. A pen or font is drawn no larger, since it already covers the frame many times. */
double scene_largest_size(const Scene *scene);

#endif
