/* The ordering problem of a coloured graph as a formula, for any SAT solver. */
#ifndef IBIG_CNF_H
#define IBIG_CNF_H

#include "graph/graph.h"

#include <stdio.h>

enum { MAX_CNF_ORDER = 500 }; /* there are n^3 / 3 clauses */

/* Takes each literal of each clause, and a 0 after the clause. */
typedef void LiteralSink(void *context, int literal);

/* Satisfiable exactly for an interval bigraph. Returns the number of clauses. `sink` may be NULL.
 */
long ordering_clauses(const Graph *graph, LiteralSink *sink, void *context);

void write_dimacs(const Graph *graph, FILE *out);

#endif
