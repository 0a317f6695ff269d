/* What a user would write in place of ibig: a PREPRUNE function for nauty's geng.c, here with
 * ibig's kernel as its decision. geng then extends only interval bigraphs, and writes only
 * obstructions. */
#include "graph/structure.h"
#include "kernel/kernel.h"

/* geng is built with words of 32 bits, in which vertex 0 is the highest. */
typedef uint32_t GengRow;

int prune_by_kernel(const GengRow *rows, int n, int last_order);

static bool is_interval(const Graph *graph, Word kept) {
  static KernelPath path = KERNEL_PATH_COUNT;
  if (path == KERNEL_PATH_COUNT && !kernel_choose_path(&path, &(Error){0}))
    abort();
  KernelAnswer answer = kernel_decide_on(path, graph, kept);
  if (answer == KERNEL_GAVE_UP)
    abort();
  return answer == KERNEL_YES;
}

/* Without its last vertex, the graph is known to be an interval bigraph. */
int prune_by_kernel(const GengRow *rows, int n, int last_order) {
  SmallRows own;
  Graph graph = graph_small(own, n);
  for (int u = 0; u < n; u++)
    FOR_EACH_BIT (position, rows[u])
      own[u] |= bit(31 - position);
  graph_colour(&graph);
  Word all = first_bits(n);
  if (n < last_order)
    return !is_interval(&graph, all);
  if (is_interval(&graph, all))
    return true;
  for (int v = 0; v + 1 < n; v++)
    if (!is_interval(&graph, all & ~bit(v)))
      return true;
  return false;
}
