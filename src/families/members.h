/* Members of the known families. Each function makes a new graph, and is false without memory. */
#ifndef IBIG_MEMBERS_H
#define IBIG_MEMBERS_H

#include "graph/graph.h"

/* A family of Trotter and Moore's list (1976). The letters may differ from those in their paper. */
typedef struct {
  char letter;
  int first, last;  /* the indices that exist; `last` is 0 if there is no end */
  int step, offset; /* member i has step * i + offset vertices */
} TrotterMoore;

enum { TROTTER_MOORE_FAMILIES = 7 };
extern const TrotterMoore trotter_moore[TROTTER_MOORE_FAMILIES];

bool make_trotter_moore(const TrotterMoore *family, int index, Graph *graph);

bool make_cycle(int order, Graph *graph);

/* A biclique with sides of k vertices, and a pendant vertex at each: an exobiclique for k >= 3. */
bool make_exobiclique(int k, Graph *graph);

/* A spider whose legs have a given length: a pre-insect for three legs of length 2 or more, and
 * with an asteroidal triple of edges from length 3 on. */
bool make_spider(int legs, int length, Graph *graph);

/* The 19-vertex example of Rafiey's paper, rebuilt from its text. */
bool make_worked_example(Graph *graph);

#endif
