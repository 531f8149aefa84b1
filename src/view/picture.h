/* Flat shapes on a page, in the order that they are painted. The origin is the top left corner. */
#ifndef VIEW_PICTURE_H
#define VIEW_PICTURE_H

#include "base/color.h"
#include "base/vector.h"

typedef enum { FONT_SANS, FONT_MONO } FontStyle;

/* The fonts belong to draw/; laying out needs only their measure. */
typedef struct Fonts Fonts;
typedef struct {
    Fonts *fonts;
    /* Of one line, at size 1. */
    double (*width)(Fonts *fonts, FontStyle style, const char *text);
} Ruler;

/* At size 1. */
#define FONT_ASCENT 0.93
#define FONT_DESCENT 0.24
#define FONT_DIGIT_HEIGHT 0.73

/* Not a colour: what is painted with it takes away all that was painted there before. */
enum { COLOR_HOLE = 0x4000000 };

typedef enum { CAP_ROUND, CAP_SQUARE, CAP_FLAT } Cap;

typedef struct {
    Color color; /* COLOR_NONE draws no outline. */
    double width;
    Cap cap;
    double dash; /* The length of a dash; 0 for a solid line. */
} Pen;

#define GAP_PER_DASH 0.7

/* One line whose width and colour change along it, and whose ends may be cut. */
typedef struct {
    Vec2 points[2];
    double widths[2];
    Color colors[2];
    Cap caps[2];
} Brush;

/* One line of text. */
typedef struct {
    const char *text;
    Vec2 at; /* Where its baseline starts. */
    double size;
    Color color;
    FontStyle style;
    Vec2 along, down; /* Where a step to the right and a step down go; both zero if upright. */
    bool continues;   /* It is more of the same line of text as the label before it. */
} Label;

typedef enum {
    SHAPE_PATH,    /* Lines through its points. */
    SHAPE_POLYGON, /* The same, closed and perhaps filled. */
    SHAPE_CIRCLE,  /* Its first point is the centre, and the x of its second the radius. */
    SHAPE_BRUSH,
    SHAPE_LABEL,
    SHAPE_CLIP, /* To the box between its two points, until SHAPE_UNCLIP. */
    SHAPE_UNCLIP,
} ShapeKind;

typedef struct {
    ShapeKind kind;
    Color fill;
    Pen pen;
    size_t first; /* In the picture's points, brushes or labels. */
    size_t count;
} Shape;

/* A PNG file that is stretched over a box. */
typedef struct {
    Box box;
    Buffer png;
} Inset;

typedef struct {
    Arena *arena;
    Vec2 size;
    Color background; /* Or COLOR_NONE. */
    bool is_piece;    /* It is to be pasted, so its own edges clip nothing. */
    ARRAY(Shape) shapes;
    ARRAY(Vec2) points;
    ARRAY(Brush) brushes;
    ARRAY(Label) labels;
    ARRAY(Inset) insets; /* Under the shapes. Only a page of a PDF has them, and never a piece. */
} Picture;

Picture *picture_new(Arena *arena, Vec2 size, Color background);

/* Makes room for so many more, so that a long path is not moved again and again as it grows. */
void picture_expect_points(Picture *picture, size_t count);
/* A line that goes on from the last with the same pen joins its path. */
void picture_line(Picture *picture, Vec2 from, Vec2 to, Pen pen);
/* It joins no other, so its dashes start at its first point. */
void picture_path(Picture *picture, const Vec2 *points, size_t count, Pen pen);
void picture_polygon(Picture *picture, const Vec2 *points, size_t count, Color fill, Pen pen);
void picture_box(Picture *picture, Box box, Color fill, Pen pen);
void picture_circle(Picture *picture, Vec2 centre, double radius, Color fill, Pen pen);
/* A filled head with its tip at `tip`, pointing along the unit vector `direction`. */
void picture_arrowhead(Picture *picture, Vec2 tip, Vec2 direction, double length, Color color);
void picture_brush(Picture *picture, Brush brush);
void picture_label(Picture *picture, Label label);
/* An upright label with the middle of its digits at `label.at`. */
void picture_centred_label(Picture *picture, const Ruler *ruler, Label label);
void picture_clip(Picture *picture, Box box);
void picture_unclip(Picture *picture);

/* The colour that all of its shapes have: COLOR_NONE if there are several, and the background's if
 * there are no shapes. */
Color picture_only_color(const Picture *picture);
/* A box that holds all that one shape paints, and perhaps more. */
Box picture_shape_bounds(const Picture *picture, const Shape *shape);
/* A box that holds all that its shapes paint, and perhaps more. */
Box picture_bounds(const Picture *picture);
/* Adds the shapes of another picture, moved by `offset`. */
void picture_paste(Picture *picture, const Picture *piece, Vec2 offset);

#define NO_PEN ((Pen){COLOR_NONE})

#endif
