/* Stress layouts put vertices with similar neighbours on top of each other, or on each other's
 * edges, and obstructions are full of those. So neato's layout is only the start: single vertices
 * are then nudged for as long as that makes the picture clearer. */
#include "draw/layout.h"

#include <gvc.h>
#include <math.h>

enum { POLISHED_ORDER = 48, POLISH_ROUNDS = 7, DIRECTIONS = 8 };

void layouts_free(Layouts *layouts) {
  if (layouts->graphviz)
    gvFreeContext(layouts->graphviz);
  layouts->graphviz = NULL;
}

static bool run_neato(GVC_t *context, const Graph *graph, const PairList *edges, Point *points) {
  Agnode_t *nodes[MAX_DRAWN_ORDER];
  Agraph_t *picture = agopen("picture", Agundirected, NULL);
  if (!picture)
    return false;
  bool done = agattr(picture, AGNODE, "label", "") && agattr(picture, AGNODE, "shape", "point") &&
              agattr(picture, AGRAPH, "splines", "none");
  for (int v = 0; v < graph->order && done; v++) {
    char name[16];
    snprintf(name, sizeof name, "%d", v);
    done = (nodes[v] = agnode(picture, name, 1));
  }
  for (size_t e = 0; e < edges->count && done; e++)
    done = agedge(picture, nodes[edges->at[e].u], nodes[edges->at[e].v], NULL, 1);
  if ((done = done && !gvLayout(context, picture, "neato"))) {
    for (int v = 0; v < graph->order; v++)
      points[v] = (Point){ND_coord(nodes[v]).x, ND_coord(nodes[v]).y};
    gvFreeLayout(context, picture);
  }
  agclose(picture);
  return done;
}

static double squared(double x) {
  return x * x;
}

static double gap_squared(Point a, Point b) {
  return squared(a.x - b.x) + squared(a.y - b.y);
}

static double gap_to_segment_squared(Point p, Point a, Point b) {
  double along =
      ((p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y)) / (gap_squared(a, b) + 1e-9);
  along = along < 0 ? 0 : along > 1 ? 1 : along;
  return gap_squared(p, (Point){a.x + along * (b.x - a.x), a.y + along * (b.y - a.y)});
}

/* 1 at no distance, and 0 from `room` on. */
static double crowding(double distance_squared, double room) {
  return distance_squared < room * room ? squared(1 - distance_squared / (room * room)) : 0;
}

/* How badly v sits at `at`: too near to a vertex or an edge, or with an edge too near to a vertex.
 */
static double clutter(const Graph *graph, const PairList *edges, const Point *points, double radius,
                      int v, Point at) {
  double sum = 0;
  for (int u = 0; u < graph->order; u++)
    if (u != v)
      sum += 2 * crowding(gap_squared(at, points[u]), 4.2 * radius);
  for (const Pair *edge = edges->at; edge < edges->at + edges->count; edge++) {
    if (edge->u != v && edge->v != v) {
      sum += crowding(gap_to_segment_squared(at, points[edge->u], points[edge->v]), 2.2 * radius);
      continue;
    }
    int other = edge->u + edge->v - v;
    for (int u = 0; u < graph->order; u++)
      if (u != v && u != other)
        sum += crowding(gap_to_segment_squared(points[u], at, points[other]), 2.2 * radius);
  }
  return sum;
}

static void polish(const Graph *graph, const PairList *edges, double radius, Point *points) {
  static const Point compass[DIRECTIONS] = {{1, 0},  {0.7, 0.7},   {0, 1},  {-0.7, 0.7},
                                            {-1, 0}, {-0.7, -0.7}, {0, -1}, {0.7, -0.7}};
  double step = 2.4 * radius;
  for (int round = 0; round < POLISH_ROUNDS; round++, step *= 0.75)
    for (int v = 0; v < graph->order; v++) {
      Point from = points[v];
      double least = clutter(graph, edges, points, radius, v, from) - 0.02;
      for (int d = 0; d < DIRECTIONS && least > 0; d++) {
        Point at = {from.x + step * compass[d].x, from.y + step * compass[d].y};
        double own = clutter(graph, edges, points, radius, v, at);
        if (own < least) {
          least = own;
          points[v] = at;
        }
      }
    }
}

/* Turns the long axis of the points to the horizontal, and scales them. */
static void turn(Point *points, int count, double scale) {
  Point mean = {0, 0};
  double stretch = 0, shear = 0;
  for (int v = 0; v < count; v++)
    mean = (Point){mean.x + points[v].x / count, mean.y + points[v].y / count};
  for (int v = 0; v < count; v++) {
    stretch += squared(points[v].x - mean.x) - squared(points[v].y - mean.y);
    shear += 2 * (points[v].x - mean.x) * (points[v].y - mean.y);
  }
  double angle = atan2(shear, stretch) / 2, c = scale * cos(angle), s = scale * sin(angle);
  for (int v = 0; v < count; v++)
    points[v] = (Point){c * points[v].x + s * points[v].y, c * points[v].y - s * points[v].x};
}

static void move_to_corner(Point *points, int count) {
  Point least = {INFINITY, INFINITY};
  for (int v = 0; v < count; v++)
    least = (Point){fmin(least.x, points[v].x), fmin(least.y, points[v].y)};
  for (int v = 0; v < count; v++)
    points[v] = (Point){round(points[v].x - least.x), round(points[v].y - least.y)};
}

bool lay_out(Layouts *layouts, const Graph *graph, double radius, Point *points, Error *error) {
  PairList edges = {0};
  bool done =
      graph_edges(graph, &edges) && (layouts->graphviz || (layouts->graphviz = gvContext()));
  if (!done)
    done = out_of_memory(error);
  else if (!run_neato(layouts->graphviz, graph, &edges, points))
    done = failure(error, "Graphviz's neato layout failed: is its plugin installed?");
  if (done) {
    turn(points, graph->order, radius / 10);
    if (graph->order <= POLISHED_ORDER)
      polish(graph, &edges, radius, points);
    move_to_corner(points, graph->order);
  }
  free(edges.at);
  return done;
}
