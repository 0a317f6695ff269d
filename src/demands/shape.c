#include "demands/shape.h"

#include <assert.h>
#include <stdio.h>

static bool closes(Shape shape, int position) {
  return shape.brackets & bit(WORD_BITS - 1 - position);
}

static Shape first_tree(Shape forest) {
  int length = 1;
  for (int depth = 1; depth > 0; length++)
    depth += closes(forest, length) ? -1 : 1;
  return (Shape){length / 2, forest.brackets & ~first_bits(WORD_BITS - length)};
}

Shape shape_union(Shape a, Shape b) {
  assert(a.nodes + b.nodes <= MAX_TREE_NODES);
  Shape merged = {0};
  while (a.nodes && b.nodes) {
    Shape *from = a.brackets < b.brackets ? &a : &b, tree = first_tree(*from);
    merged =
        (Shape){merged.nodes + tree.nodes, merged.brackets | tree.brackets >> 2 * merged.nodes};
    *from = (Shape){from->nodes - tree.nodes, from->brackets << 2 * tree.nodes};
  }
  Shape rest = a.nodes ? a : b;
  return (Shape){merged.nodes + rest.nodes, merged.brackets | rest.brackets >> 2 * merged.nodes};
}

Shape shape_under_root(Shape forest) {
  assert(forest.nodes < MAX_TREE_NODES);
  return (Shape){forest.nodes + 1, forest.brackets >> 1 | bit(WORD_BITS - 2 - 2 * forest.nodes)};
}

ShapeName shape_name(Shape tree) {
  char word[WORD_BITS + 1] = "";
  int leaves = 1; /* the least rooting starts at one */
  for (int i = 0; i < 2 * tree.nodes; i++) {
    word[i] = closes(tree, i) ? ')' : '(';
    leaves += i > 0 && word[i - 1] == '(' && word[i] == ')';
  }
  if (tree.nodes == 2)
    return (ShapeName){"edge"};
  if (tree.nodes == 4 && leaves == 3)
    return (ShapeName){"claw"};
  if (tree.nodes == 5 && leaves > 2)
    return leaves == 3 ? (ShapeName){"fork"} : (ShapeName){"cross"};
  ShapeName name;
  if (leaves == 2)
    snprintf(name.text, sizeof name.text, "path of %d", tree.nodes);
  else
    snprintf(name.text, sizeof name.text, "tree %s", word);
  return name;
}
