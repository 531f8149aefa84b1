/* A sketch as one scene shows it on the page, and what stands there so far. */
#ifndef LABEL_BOARD_H
#define LABEL_BOARD_H

#include "label/occupancy.h"
#include "label/printed.h"
#include "label/sketch/sketch.h"

typedef struct {
    Arena *arena;
    const Scene *scene;
    const Sketch *sketch;
    double size; /* Of the print. */
    Occupancy *occupancy;
    const Occupancy *marks; /* Of a solid, whose faces may hide its edges; or NULL. */
    /* The lines and the marked points that are in sight, on the page; and the points where lines
     * meet. */
    Segments lines, points, corners;
    const SegmentTree *line_tree, *point_tree, *corner_tree;
    Vec2 middle;
    bool shows_true_sizes; /* It looks straight along an axis of a solid, as a plan does. */
    ARRAY(Box) labels;
    Strokes leaders;
    Strokes arms; /* Of angles, where they are no lines of the figure. */
} Board;

typedef ARRAY(Hairline) Hairlines;

/* The scene has been painted, from that shape of its picture on. */
Board *board_new(Arena *arena, const Scene *scene, const Sketch *sketch, size_t first_shape);

/* These two return false for what is out of the frame, or hidden behind a face. */
bool board_sees_point(const Board *board, Vec3 point, Vec2 *page);
bool board_sees_line(const Board *board, Vec3 from, Vec3 to, Stroke *stroke);
/* In steps, of so many sizes of the print at a point of the world. */
double board_steps(const Board *board, Vec3 at, double sizes);

/* How many of the figure's lines a line crosses. Those that only touch its start do not count. */
size_t board_crossings(const Board *board, Vec2 from, Vec2 to);
/* 0 if nothing lies that way from the point, 1 if it leads out of the figure, and 2 if into it. */
int board_inwardness(const Board *board, Vec2 from, Vec2 direction);
/* Whether a label there is plainly nearer to that line than to any other of the figure; and the
 * same for a point and a corner. */
bool board_is_nearest_line(const Board *board, Vec2 label, const Stroke *own);
bool board_is_nearest_point(const Board *board, Vec2 label, Vec2 own);
bool board_is_nearest_corner(const Board *board, Vec2 label, Vec2 own);
/* Whether a marked point lies on the line, between its ends. */
bool board_has_point_within(const Board *board, const Stroke *line);

/* Keeps labels off them, and paints them. */
void board_reserve(Board *board, const Hairlines *lines);
void board_paint(const Board *board, const Hairlines *lines);

bool lines_cross(Vec2 from, Vec2 to, Vec2 other_from, Vec2 other_to);

#endif
