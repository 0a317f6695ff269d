/* Why a graph has no intervals: in each orientation, some vertices demand gaps that cannot all be
 * there. docs/demands.md has the words and the theorems. Graphs here are coloured, and fit a word.
 */
#ifndef IBIG_DEMANDS_H
#define IBIG_DEMANDS_H

#include "base/error.h"
#include "demands/shape.h"
#include "graph/graph.h"

enum { MAX_DEMANDS_ORDER = WORD_BITS, MAX_COUPLES = 12 };

/* For each vertex, the non-neighbours that lie wholly before it, and wholly after it. */
typedef struct {
  Word before[WORD_BITS], after[WORD_BITS];
} Orientation;

/* The probe lies after the chain's first vertex and before its last. Place i is the pair of
 * chain[i] and chain[i + 1]. */
typedef struct {
  int probe, places;
  int chain[WORD_BITS];
} Demand;
typedef ARRAY(Demand) DemandList;

typedef struct {
  int demand, index;
} Place;

typedef struct {
  Place first, second;
} Clash;

/* Demands in conflict. In a tree, the demands come depth first, and the clashes are its edges. */
typedef struct {
  DemandList demands;
  ARRAY(Clash) clashes;
  Shape tree; /* without nodes if it is none */
} Conflict;

typedef struct {
  ARRAY(Conflict) cases; /* the hardest first; none for a self-coupled graph, or if undecided */
  long orientations;     /* up to mirroring */
  const char *undecided; /* what the graph has too much of, or NULL */
} Conflicts;

/* For a graph of any order that is no interval bigraph. The caller frees the result in any case. */
bool find_conflicts(const Graph *graph, Conflicts *conflicts, Error *error);
void conflicts_free(Conflicts *conflicts);

static inline Pair pair_at(const Demand *demand, int place) {
  return (Pair){demand->chain[place], demand->chain[place + 1]};
}

static inline Word common_neighbours(const Graph *graph, Pair pair) {
  return graph->rows[pair.u] & graph->rows[pair.v];
}

/* On the other side. */
static inline Word non_neighbours(const Graph *graph, int v) {
  Word second = *second_side(graph);
  return (side(graph, v) ? first_bits(graph->order) & ~second : second) & ~graph->rows[v];
}

/* orientations.c. Orientation number k reverses couple i if k has bit i. */
typedef struct {
  int count;
  bool self_coupled;
  Orientation couples[MAX_COUPLES]; /* the first of them, each in one of its two directions */
} Couples;
void find_couples(const Graph *graph, Couples *couples);
Orientation orientation_numbered(const Couples *couples, long number);

/* These two add demands and clashes to an empty conflict, unless they find none. They are false
 * without memory. */
bool find_smallest_tree(const Graph *graph, const Orientation *orientation, Conflict *conflict);
bool find_minimal_conflict(const Graph *graph, const Orientation *orientation, Conflict *conflict);

#endif
