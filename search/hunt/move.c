/* Most changes give an interval bigraph, a graph that still holds the parent, or one with a long
 * induced cycle. The first costs one decision. The other two would cost a whole shrinking and give
 * nothing new, so every move breaks the parent, and cycles are turned away at once. */
#include "hunt/move.h"

#include "graph/structure.h"

enum { MAX_ADDED = 3, MAX_FLIPS = 3 };

static Word other_side(const Graph *graph, int v) {
  return (side(graph, v) ? ~*second_side(graph) : *second_side(graph)) & first_bits(graph->order);
}

/* A twin or a pendant of some vertex. Returns the vertices that a flip should now involve. */
static Word add_vertex(gsl_rng *random, Graph *graph) {
  int old = random_below(random, graph->order), v = graph->order;
  bool twin = random_below(random, 3) != 0;
  Word second = *second_side(graph) | (side(graph, old) == twin ? bit(v) : 0);
  Word around = twin ? graph->rows[old] : bit(old);
  graph->rows[graph->order++] = 0;
  *second_side(graph) = second;
  FOR_EACH_BIT (u, around)
    add_edge(graph, u, v);
  return bit(v) | bit(old);
}

static void flip_near(gsl_rng *random, Graph *graph, Word focus) {
  int u = random_bit(random, focus && random_below(random, 4) ? focus : first_bits(graph->order));
  bool removes = graph->rows[u] && random_below(random, 2);
  flip_edge(graph, u, random_bit(random, removes ? graph->rows[u] : other_side(graph, u)));
}

static bool is_interval_on(Worker *worker, const Graph *graph, Word kept) {
  SmallRows rows;
  Graph subgraph = graph_small_subgraph(graph, kept, rows);
  return is_interval(worker, &subgraph);
}

bool make_move(Worker *worker, gsl_rng *random, const Graph *parent, SmallRows rows,
               Graph *result) {
  SmallRows changed;
  Graph graph = {parent->order, 1, changed};
  set_copy(changed, parent->rows, parent->order + 1);
  Word focus = 0;
  for (int added = random_below(random, MAX_ADDED + 1); added > 0; added--)
    focus |= add_vertex(random, &graph);
  for (int flips = 1 + random_below(random, MAX_FLIPS); flips > 0; flips--)
    flip_near(random, &graph, focus);

  Word old = first_bits(parent->order), kept = first_bits(graph.order), differs = 0;
  for (int v = 0; v < parent->order; v++)
    differs |= (changed[v] ^ parent->rows[v]) & old;
  if (!differs)
    kept &= ~bit(random_bit(random, focus & old ? focus & old : old));
  *result = graph_small_subgraph(&graph, kept, rows);
  if (small_has_long_cycle(result) || is_interval(worker, result))
    return false;
  for (Word untried = kept; untried;) {
    Word v = bit(random_bit(random, untried));
    untried &= ~v;
    if (!is_interval_on(worker, &graph, kept & ~v))
      kept &= ~v;
    if (count_bits(kept) < HUNT_MIN_ORDER)
      return false;
  }
  *result = graph_small_subgraph(&graph, kept, rows);
  return true;
}
