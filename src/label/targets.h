/* Where the subject of a caption is on the page, and the thin lines that point it out. */
#ifndef LABEL_TARGETS_H
#define LABEL_TARGETS_H

#include "label/board.h"
#include "label/symbols.h"

typedef struct {
    Caption *caption;
    Hairlines hairlines;
    Vec2 point;        /* The point itself, or the vertex of an angle. */
    Stroke line;       /* That a length stands beside: its side, a radius, or a dimension line. */
    Vec2 outward;      /* From that line, to where its label would best go. */
    int inwardness;    /* That way; see board_inwardness(). */
    bool has_one_side; /* Its label must not go on the other. */
    /* Of an angle: the radius of its arc in steps, and its widest part that no line runs through,
     * in degrees from its first arm. */
    double radius;
    Stretch clear;
} Target;

typedef ARRAY(Target) Targets;

/* Returns FATE_SHOWN if there is a target. `earlier` are those whose arcs it must keep clear of. */
Fate target_find(const Board *board, Caption *caption, const Targets *earlier, Target *target);
/* The point of its arc so many degrees from an angle's first arm. */
Vec2 target_on_arc(const Board *board, const Target *target, double degrees);

/* Adds its ticks and arrows. */
Fate side_symbol_draw(const Board *board, const SideSymbol *symbol, Hairlines *hairlines);

#endif
