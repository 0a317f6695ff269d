/* The shapes of trees, in one order that does not depend on any labelling.
 *
 * A rooted tree is written as "(", its subtrees in dictionary order, and ")". Shapes compare by
 * their number of nodes, and then by that word, so the deeper tree is the lesser. Making one
 * subtree less makes the whole less, which lets a search find the least tree piece by piece. */
#ifndef IBIG_SHAPE_H
#define IBIG_SHAPE_H

#include "base/bits.h"

enum { MAX_TREE_NODES = WORD_BITS / 2 };

/* A rooted forest. Zeroed, it is the empty one. */
typedef struct {
  int nodes;
  Word brackets; /* from the highest bit down, with 0 for "(" */
} Shape;

static inline bool shape_is_less(Shape a, Shape b) {
  return a.nodes < b.nodes || (a.nodes == b.nodes && a.brackets < b.brackets);
}

/* Each result must have at most MAX_TREE_NODES nodes. */
Shape shape_union(Shape a, Shape b);
Shape shape_under_root(Shape forest);

/* For a tree in its least rooting: "edge", "path of 3", "claw", and so on. */
typedef struct {
  char text[WORD_BITS + 16];
} ShapeName;
ShapeName shape_name(Shape tree);

#endif
