/* nauty's text formats. Its own readers abort on a bad line, so these are written here. */
#ifndef IBIG_GRAPH6_H
#define IBIG_GRAPH6_H

#include "base/error.h"
#include "graph/graph.h"

/* Room for the graph6 string of a graph that fits a word. */
enum { SMALL_GRAPH6 = 4 + WORD_BITS * (WORD_BITS - 1) / 12 + 1 };

/* Reads the order from the start of a line, and rejects one above the limit. Nine bytes do. */
bool graph6_order(const char *text, size_t length, int *order, Error *error);

/* Reads graph6, sparse6 or digraph6 into a new graph. Incremental sparse6 needs `previous`. */
bool graph6_decode(const char *text, size_t length, const Graph *previous, Graph *graph,
                   Error *error);

/* Reads plain graph6 of a graph that fits a word, and is false for anything else. */
bool graph6_decode_small(const char *text, size_t length, SmallRows rows, Graph *graph);

void graph6_encode_small(const Graph *graph, char text[SMALL_GRAPH6]);

/* New strings. The last is graph6, or sparse6 where that is shorter and the order is above 62. */
char *graph6_encode(const Graph *graph);
char *digraph6_encode(const Graph *digraph);
char *graph6_encode_shortest(const Graph *graph);

#endif
