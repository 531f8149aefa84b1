/* The faces into which lines cut the plane of the page. */
#ifndef GEOMETRY_FACES_H
#define GEOMETRY_FACES_H

#include "geometry/segment.h"

/* Lines can cross quadratically often. So many crossings take about a second and 300 MB. */
enum { MOST_CROSSINGS = 1000 * 1000 };

/* Without the faces that lie within it. */
typedef struct {
    double area, perimeter;
} Face;

typedef ARRAY(Face) Faces;

/* Finds the enclosed faces. Lines that come within `noise` of each other meet. Returns false if
 * they cross too often. */
bool faces_find(Arena *arena, const Segments *lines, double noise, Faces *faces);

/* A piece of a line, between two neighbouring places at which it ends or meets another. */
typedef struct {
    Segment piece;
    uint32_t nodes[2]; /* At its start and its end. */
    uint32_t line;
} PlaneEdge;

typedef struct {
    ARRAY(PlaneEdge) edges;
    size_t node_count;
} PlaneGraph;

/* The edges that those faces lie between. It returns false likewise. */
bool plane_graph_find(Arena *arena, const Segments *lines, double noise, PlaneGraph *graph);

/* That of the rectangle with the same area and perimeter, or of a rounder face its diameter. */
double face_width(const Face *face);

#endif
