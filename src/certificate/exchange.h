/* An ordering of a graph without v shows that v is needed to rule the graph out. If v can take the
 * place of another vertex in it, that vertex is needed too, and the exchange goes on from there.
 * Along a cycle or a long path, this saves a decision for each vertex. */
#ifndef IBIG_EXCHANGE_H
#define IBIG_EXCHANGE_H

#include "graph/graph.h"

/* Takes an ordering without the forbidden pattern that lacks `vertex`. False without memory. */
typedef bool OrderingSink(void *context, int vertex, const int *ordering);

/* `ordering` has `count` vertices of a coloured graph, and lacks v. Adds v to `needed`, and each
 * vertex that exchanges reach. The sink may be NULL. False without memory. */
bool exchange_from(const Graph *graph, const int *ordering, int count, int v, Word *needed,
                   OrderingSink *sink, void *context);

#endif
