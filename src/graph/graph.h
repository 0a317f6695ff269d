/* A graph, or a digraph, as a matrix of bits. */
#ifndef IBIG_GRAPH_H
#define IBIG_GRAPH_H

#include "base/array.h"
#include "base/bits.h"

enum {
  MAX_ORDER = 20000,
  MAX_DIGRAPH_ORDER = MAX_ORDER / 2, /* its double has twice the vertices */
  MAX_WORDS = (MAX_ORDER + WORD_BITS - 1) / WORD_BITS
};

typedef struct {
  int order;
  int words;  /* in each row */
  Word *rows; /* one for each vertex, and a last one that holds the vertices of side 1 */
} Graph;

typedef struct {
  int u, v;
} Pair;
typedef ARRAY(Pair) PairList;

/* Room for a graph that fits a machine word, so that it needs no allocation. */
typedef Word SmallRows[WORD_BITS + 1];

static inline Word *neighbours(const Graph *graph, int v) {
  return graph->rows + v * graph->words;
}

static inline bool adjacent(const Graph *graph, int u, int v) {
  return set_has(neighbours(graph, u), v);
}

static inline int degree(const Graph *graph, int v) {
  return set_size(neighbours(graph, v), graph->words);
}

static inline void add_edge(Graph *graph, int u, int v) {
  set_add(neighbours(graph, u), v);
  set_add(neighbours(graph, v), u);
}

static inline void flip_edge(Graph *graph, int u, int v) {
  neighbours(graph, u)[word_of(v)] ^= bit(v);
  neighbours(graph, v)[word_of(u)] ^= bit(u);
}

/* These two have a meaning once the graph is coloured. */
static inline Word *second_side(const Graph *graph) {
  return neighbours(graph, graph->order);
}

static inline int side(const Graph *graph, int v) {
  return set_has(second_side(graph), v);
}

/* A graph without edges: on the heap, or in the caller's rows. */
bool graph_init(Graph *graph, int order);
Graph graph_small(SmallRows rows, int order);
bool graph_copy(const Graph *graph, Graph *copy);
void graph_free(Graph *graph);

long graph_size(const Graph *graph);

/* Appends each edge once, with its lesser end first. */
bool graph_edges(const Graph *graph, PairList *edges);

/* The subgraph in which vertex i is vertices[i], with its colours. */
bool graph_induce(const Graph *graph, const int *vertices, int count, Graph *subgraph);

/* For a graph that fits a word: the subgraph on a set, renumbered in order, with its colours. */
Graph graph_small_subgraph(const Graph *graph, Word kept, SmallRows rows);

/* The coloured bipartite graph that joins u to n + v for each arc from u to v. */
bool graph_double(const Graph *digraph, Graph *doubled);

#endif
