/* Colours, distances, twins and long cycles. */
#ifndef IBIG_STRUCTURE_H
#define IBIG_STRUCTURE_H

#include "graph/graph.h"

/* Puts the least vertex of each connected component on side 0. False if there is an odd cycle. */
bool graph_colour(Graph *graph);

/* An odd cycle, in order, of a graph that is not bipartite. */
bool graph_odd_cycle(const Graph *graph, IntList *cycle);

/* Breadth-first search from the `count` vertices in `queue`, which has room for all. It adds the
 * vertices that it reaches to `queue` and `seen`, never enters one already in `seen`, and returns
 * the new count. `parent` may be NULL. */
int graph_explore(const Graph *graph, int *queue, int count, Word *seen, int *parent);

/* twin[v] becomes the least vertex with the neighbours of v. */
bool graph_find_twins(const Graph *graph, int *twin);

/* The rest is for graphs that fit a word. */

/* The vertices of `within` that `start` reaches inside `within`. */
Word small_reach(const Graph *graph, Word start, Word within);
Word small_neighbourhood(const Graph *graph, Word set);

/* Colours the graph, and is true if it is bipartite and connected. */
bool small_colour_connected(Graph *graph);

bool small_has_twins(const Graph *graph);

/* Whether a coloured bipartite graph has an induced cycle of length 6 or more. */
bool small_has_long_cycle(const Graph *graph);
bool small_is_cycle(const Graph *graph);

#endif
