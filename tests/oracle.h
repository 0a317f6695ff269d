/* A third decision, which shares no idea with the pair digraph or the kernel. */
#ifndef IBIG_TESTS_ORACLE_H
#define IBIG_TESTS_ORACLE_H

#include "graph/graph.h"

/* For a coloured graph that fits a word. */
bool oracle_is_interval(const Graph *graph);

#endif
