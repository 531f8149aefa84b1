/* From a trace to a picture: its size, its camera and its colours. */
#ifndef VIEW_VIEW_H
#define VIEW_VIEW_H

#include "view/guides.h"
#include "view/marks.h"

typedef enum { THEME_PRINT, THEME_ORIGINAL, THEME_GREY } Theme;
typedef enum { CAMERA_USUAL, CAMERA_GIVEN, CAMERA_SAVED } CameraChoice;

enum { MOST_VIEWS = 12 };

/* The weight of a page whose units are points. */
#define PAPER_WEIGHT 0.55

typedef struct {
    Vec2 size; /* Zero for the usual one. */
    bool size_is_in_points;
    bool size_is_one_number; /* That gives a square, or the width of a cropped picture. */
    bool crops;              /* The picture takes the drawing's proportions. */
    /* These two are in points, or 0 to follow the weight. A view needs them in units of its page,
     * and render_view() converts them. */
    double font_size, line_width;
    bool fits;     /* Frames the drawing, whatever its canvas or camera. */
    double margin; /* Or AUTOMATIC. */
    double unit;   /* Units of the page for one step, at true scale; or 0. */
    double weight; /* See Ink; 0 to follow the size. */
    Theme theme;
    bool has_background;
    Color background;
    bool shows_turtle;
    CameraChoice camera_choice;
    Camera camera;
    int views[MOST_VIEWS]; /* By their places in camera_view_names. */
    size_t view_count;
    Guides guides;
    const Points *also_framed; /* What a fitted view must hold beside the drawing; or NULL. */
} ViewOptions;

#define DEFAULT_VIEW_OPTIONS ((ViewOptions){.margin = AUTOMATIC})

/* A drawing made ready for a frame. A caller may change it between the steps below. */
typedef struct {
    Scene scene;
    const ViewOptions *options;
    Guides guides;
    Points points;   /* What must be in view. */
    bool is_canvas;  /* The dialect's own canvas is shown, and clips the marks. */
    double overhang; /* Room kept inside the margin for labels, at weight 1. */
    Color background;
} View;

/* Whether the units of the page are points. Otherwise they are pixels. */
bool view_is_on_paper(const ViewOptions *options);
/* Whether a dialect's canvas is shown, if it has one. */
bool view_shows_canvas(const ViewOptions *options);

View *view_new(Arena *arena, Trace *trace, const Ruler *ruler, const ViewOptions *options);
/* The size of the picture, if the view is all of it. */
Vec2 view_size(const View *view);
/* The width and height of the drawing in steps, as its camera sees it. */
Vec2 view_extent(const View *view);
/* The room around the drawing in a frame of that size, and the room for labels inside that. */
double view_margin(const View *view, Vec2 size);
double view_label_room(const View *view, Vec2 size);
/* Settles the camera for a frame. With a `zoom`, a fitted drawing is centred at just that scale. */
void view_focus(View *view, Box frame, double zoom);
/* Gives a focused view another frame and scale, and keeps the place from which it sees the drawing.
 * `middle` is the point of the old frame that comes to the middle of the new one. */
void view_reframe(View *view, Box frame, double zoom, Vec2 middle);
/* Paints the paper, the marks and the turtle, clipped to the frame. */
void view_paint(View *view, Picture *picture);
/* The marks alone. */
void view_paint_marks(View *view, Picture *picture);
/* Sets the paper, and the pen that goes with it, as for a trace with this background. */
void view_take_background(View *view, bool has_background, Color background);

/* What paints more on a view than view_paint() does. A caller's own starts with this structure. */
typedef struct ViewPainter {
    void (*paint)(struct ViewPainter *painter, View *view, Picture *picture);
    void (*make_room)(struct ViewPainter *painter, Arena *arena, View *view); /* Before its size. */
} ViewPainter;

/* Each of options->views in a cell of the frame, all at one scale, with their names. `painter` may
 * be NULL. */
void views_paint(Picture *picture, Trace *trace, const Ruler *ruler, const ViewOptions *options,
                 Box frame, ViewPainter *painter);
/* The size of that, as a picture of its own; and how many columns and rows it has. */
Vec2 views_size(const View *view);
Vec2 views_grid(const ViewOptions *options);

#endif
