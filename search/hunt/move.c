/* A move surrounds its parent with new vertices, each a variation on old ones, and keeps only those
 * that leave no component self-coupled. So the result holds none of the Trotter-Moore graphs, which
 * nearly every blind change would lead to. It may well hold other obstructions than the parent, and
 * deleting the parent's vertices first brings those out. */
#include "hunt/move.h"

#include "hunt/parities.h"

enum { FEWEST_ADDED = 3, MOST_ADDED = 5, TRIES = 100 };

static Word side_of(const Graph *graph, int v) {
  return (side(graph, v) ? *second_side(graph) : ~*second_side(graph)) & first_bits(graph->order);
}

/* The neighbours of a new vertex on the side of `model`. */
static Word vary(gsl_rng *random, const Graph *graph, int model) {
  Word own = side_of(graph, model), others = first_bits(graph->order) & ~own,
       around = graph->rows[model];
  switch (random_below(random, 6)) {
  case 0:
    return bit(random_bit(random, others));
  case 1:
    return around & graph->rows[random_bit(random, own)];
  case 2:
    return around | graph->rows[random_bit(random, own)];
  case 3:
    return around ? around ^ bit(random_bit(random, around)) : 0;
  case 4:
    around ^= bit(random_bit(random, others));
    break;
  default:
    break;
  }
  return around ^ bit(random_bit(random, others));
}

static void try_new_vertex(Parities *parities, gsl_rng *random, Graph *graph) {
  int v = graph->order, model = random_below(random, v);
  Word around = vary(random, graph, model), second = *second_side(graph);
  for (int u = 0; u < v; u++)
    if (!around || graph->rows[u] == around)
      return;
  graph->rows[v + 1] = second | (side(graph, model) ? bit(v) : 0);
  graph->rows[graph->order++] = 0;
  FOR_EACH_BIT (u, around)
    add_edge(graph, u, v);
  if (parities_add(parities, graph))
    return;
  FOR_EACH_BIT (u, around)
    flip_edge(graph, u, v);
  graph->rows[--graph->order] = second;
}

/* Deletes what it can of `untried` from a graph that is not an interval bigraph. */
static Word shrink(Worker *worker, gsl_rng *random, const Graph *graph, Word kept, Word untried) {
  while (untried) {
    Word v = bit(random_bit(random, untried));
    untried &= ~v;
    if (!is_member_on(worker, graph, kept & ~v))
      kept &= ~v;
  }
  return kept;
}

Word move_within(Worker *worker, gsl_rng *random, const Graph *parent, Word spared, SmallRows rows,
                 Graph *graph) {
  *graph = (Graph){parent->order, 1, rows};
  set_copy(rows, parent->rows, parent->order + 1);
  int wanted = parent->order + FEWEST_ADDED + random_below(random, MOST_ADDED - FEWEST_ADDED + 1);
  wanted = wanted < WORD_BITS ? wanted : WORD_BITS;
  Parities parities;
  parities_init(&parities, graph);
  for (int tries = 0; tries < TRIES && graph->order < wanted; tries++)
    try_new_vertex(&parities, random, graph);
  Word old = first_bits(parent->order), all = first_bits(graph->order);
  Word kept = shrink(worker, random, graph, all, old & ~spared);
  if (kept == all) /* the parent is all that it holds */
    return 0;
  return shrink(worker, random, graph, shrink(worker, random, graph, kept, all & ~old), spared);
}

bool make_move(Worker *worker, gsl_rng *random, const Graph *parent, SmallRows rows,
               Graph *result) {
  SmallRows larger_rows;
  Graph larger;
  Word kept = move_within(worker, random, parent, 0, larger_rows, &larger);
  *result = graph_small_subgraph(&larger, kept, rows);
  return kept != 0;
}
