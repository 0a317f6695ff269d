/* Where the vertices of a picture go, by Graphviz. Not thread-safe, as Graphviz is not. */
#ifndef IBIG_LAYOUT_H
#define IBIG_LAYOUT_H

#include "base/error.h"
#include "graph/graph.h"

enum { MAX_DRAWN_ORDER = 500 };

/* In points. The least x and the least y are 0. */
typedef struct {
  double x, y;
} Point;

/* A zeroed one is ready. */
typedef struct {
  void *graphviz;
} Layouts;

/* `radius` is the room that a vertex needs. */
bool lay_out(Layouts *layouts, const Graph *graph, double radius, Point *points, Error *error);
void layouts_free(Layouts *layouts);

#endif
