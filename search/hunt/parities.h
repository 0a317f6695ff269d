/* Whether a growing graph has a self-coupled component, without starting afresh for each vertex.
 *
 * The two non-edges of an induced 2K2 conflict: they get opposite labels, L and R. No component of
 * the pair digraph is self-coupled exactly if the conflicts form a bipartite graph (Cogis, 1982).
 * So the non-edges are kept in a forest of unions, each with its parity. */
#ifndef IBIG_PARITIES_H
#define IBIG_PARITIES_H

#include "graph/graph.h"

enum { NON_EDGES = WORD_BITS * WORD_BITS };

typedef struct {
  uint16_t up[NON_EDGES];     /* twice the parent, plus 1 if their labels differ */
  uint16_t joined[NON_EDGES]; /* the roots that the last vertex has given a parent */
} Parities;

/* Both take a coloured graph that fits a word, and are false if it has such a component. */
bool parities_init(Parities *parities, const Graph *graph);

/* Adds the last vertex of the graph. If that fails, the parities stay as they were. */
bool parities_add(Parities *parities, const Graph *graph);

#endif
