#include "families/members.h"

const TrotterMoore trotter_moore[] = {{'C', 3, 0, 2, 0}, {'T', 1, 0, 2, 8}, {'W', 1, 0, 2, 7},
                                      {'D', 1, 0, 2, 8}, {'M', 1, 0, 4, 8}, {'N', 1, 0, 4, 8},
                                      {'G', 1, 3, 0, 10}};

/* Column c is vertex c - 1, and the rows take the vertices from the last one down. */
typedef struct {
  Graph *graph;
  int row;
} Builder;

static void also(Builder *builder, int column) {
  add_edge(builder->graph, builder->row, column - 1);
}

/* A new row, adjacent to the columns from `first` to `last`. */
static void row(Builder *builder, int first, int last) {
  builder->row--;
  for (int column = first; column <= last; column++)
    also(builder, column);
}

static void row_with(Builder *builder, int first, int last, int extra) {
  row(builder, first, last);
  also(builder, extra);
}

static void path_rows(Builder *builder, int count, int extra) {
  for (int j = 1; j <= count; j++)
    row_with(builder, j, j + 1, extra ? extra : j);
}

static void staircase_rows(Builder *builder, int i, bool pendant) {
  for (int j = 0; j <= i; j++)
    row(builder, 1, 2 * j + 1);
  row(builder, pendant ? 2 * i + 4 : 1, pendant ? 2 * i + 4 : 2 * i + 3);
  for (int j = 1; j <= i; j++) {
    row_with(builder, 1, 2 * j, 2 * j + 2);
    also(builder, 2 * j + 4);
  }
  row_with(builder, 2, 2, 4);
  row_with(builder, 2, 2, 2 * i + 3);
}

static void sporadic_rows(Builder *builder, int i) {
  static const char *const rows[] = {" 135 12 34 56", " 1 1234 245 236", " 12 34 5 123 135"};
  for (const char *c = rows[i - 1]; *c; c++)
    if (*c == ' ')
      builder->row--;
    else
      also(builder, *c - '0');
}

bool make_trotter_moore(const TrotterMoore *family, int i, Graph *graph) {
  int order = family->step * i + family->offset;
  if (family->letter == 'C')
    return make_cycle(order, graph);
  if (!graph_init(graph, order))
    return false;
  Builder builder = {graph, order};
  switch (family->letter) {
  case 'T':
    path_rows(&builder, i + 2, 0);
    row_with(&builder, 2, i + 2, i + 4);
    row(&builder, i + 4, i + 4);
    break;
  case 'W':
    path_rows(&builder, i + 1, 0);
    row_with(&builder, 1, i + 1, i + 3);
    row(&builder, 2, i + 3);
    row(&builder, i + 3, i + 3);
    break;
  case 'D':
    path_rows(&builder, i + 1, i + 4);
    row(&builder, i + 2, i + 2);
    row(&builder, i + 3, i + 4);
    row(&builder, 2, i + 4);
    break;
  case 'G':
    sporadic_rows(&builder, i);
    break;
  default:
    staircase_rows(&builder, i, family->letter == 'N');
  }
  return true;
}

bool make_cycle(int order, Graph *graph) {
  if (!graph_init(graph, order))
    return false;
  for (int v = 0; v < order; v++)
    add_edge(graph, v, (v + 1) % order);
  return true;
}

bool make_exobiclique(int k, Graph *graph) {
  if (!graph_init(graph, 4 * k))
    return false;
  for (int u = 0; u < 2 * k; u++) {
    add_edge(graph, u, 2 * k + u);
    for (int v = k; v < 2 * k && u < k; v++)
      add_edge(graph, u, v);
  }
  return true;
}

bool make_spider(int legs, int length, Graph *graph) {
  if (!graph_init(graph, 1 + legs * length))
    return false;
  for (int v = 1; v < graph->order; v++)
    add_edge(graph, v, (v - 1) % length ? v - 1 : 0);
  return true;
}

bool make_worked_example(Graph *graph) {
  enum { X0, Y0, X1, Y1, W, W_, U1, V1, U2, V2, Z, Z_, X2, Y2, X3, Y3, V0, U0, V, ORDER };
  static const int lower[] = {X0, Y1, W}, upper[] = {V1, V2, Z};
  if (!graph_init(graph, ORDER))
    return false;
  for (int v = 0; v < V; v += 2) /* three triples of independent edges */
    add_edge(graph, v, v + 1);
  for (int i = 0; i < 3; i++) {
    add_edge(graph, X2, lower[i]);
    add_edge(graph, V0, upper[i]);
    for (int both = Y3; both <= V; both += V - Y3) {
      add_edge(graph, both, lower[i]);
      add_edge(graph, both, upper[i]);
    }
  }
  return true;
}
