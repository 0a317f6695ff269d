/* What the checks of a record's conflicts share. Start reading at vf_check_conflicts, in
 * conflicts.c, which calls the files below. */
#ifndef IBIG_VERIFY_CONFLICTS_H
#define IBIG_VERIFY_CONFLICTS_H

#include "checker.h"

enum { MAX_CONFLICT_ORDER = 64, MAX_TREE_NODES = 32 };

/* A set of numbers below 64: of vertices, or of the places of a tree. */
typedef uint64_t Set;

static inline Set vf_only(int member) {
  return (Set)1 << member;
}

static inline bool vf_in(Set set, int member) {
  return (set & vf_only(member)) != 0;
}

/* A demand is held as its chain. Its vertex matters only for what the case assumes. */
typedef struct {
  Vertices *chains;
  int count;
} Demands;

static inline int vf_places(Vertices chain) {
  return chain.count - 1;
}

static inline Pair vf_place(Vertices chain, int i) {
  return (Pair){chain.at[i], chain.at[i + 1]};
}

/* The couples are numbered from 1, and the components of couple k are k and -k. */
typedef struct {
  int *components, count;
} Assumptions;

/* The searches of a record share a budget, in steps of their innermost loops. Spending it all takes
 * about a second. */
#define CONFLICT_BUDGET ((size_t)1 << 28)

static inline void vf_spend_on_conflicts(Checker *c, size_t steps) {
  c->conflict_work += steps;
  REQUIRE(c, c->conflict_work <= CONFLICT_BUDGET, "not proved, as the conflicts are too much work");
}

/* clashes.c */
typedef struct {
  Set of[MAX_CONFLICT_ORDER];
} Neighbours;
Neighbours vf_neighbour_sets(const Checker *c);
bool vf_clash(const Neighbours *near, Pair place, Pair other);
bool vf_in_conflict(Checker *c, const Neighbours *near, Demands demands, int left_out);

/* coverage.c */
bool vf_cover_selections(Checker *c, const Assumptions *cases, size_t count, int couples);

/* trees.c */
enum { TREE_NAME_SIZE = sizeof "tree " + 2 * (size_t)MAX_TREE_NODES };
typedef struct {
  int nodes;
  int degree[MAX_TREE_NODES];
  int next_to[MAX_TREE_NODES][MAX_TREE_NODES];
} Shape;
typedef struct {
  int nodes;     /* 0 stands for no tree */
  uint64_t word; /* from the highest bit down, 0 for "(" and 1 for ")" */
} Tree;
Tree vf_tree(Checker *c, const Shape *shape);
bool vf_tree_less(Tree a, Tree b);
void vf_name_tree(Tree tree, char name[TREE_NAME_SIZE]);

/* pairings.c */
Tree vf_least_tree(Checker *c, const Neighbours *near, Demands demands);

#endif
