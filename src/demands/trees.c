/* The least tree of demands of one orientation.
 *
 * Read a tree from its leaves inwards. A demand whose other places are all closed must use its last
 * one, and so keeps those two vertices apart. That closes each place between two of their common
 * neighbours. The root is a demand with every place closed. So the cost of closing a place is a
 * rooted tree, and the cost of a chain is the forest of its places. All costs are lowered in
 * rounds, until none changes. */
#include "demands/demands.h"

/* A demand of this probe keeps these two apart, when the rest of its chain is closed. */
typedef struct {
  Shape cost;
  int probe;
  Pair apart;
} Closing;

/* The cheapest closed chains among a probe's non-neighbours, from one of its two sides. */
typedef struct {
  Word reached;
  Shape cost[WORD_BITS];
  int previous[WORD_BITS]; /* -1 at the start */
} Chains;

typedef struct {
  const Graph *graph;
  const Orientation *orientation;
  Word closed[WORD_BITS];                 /* the places that have a closing */
  Closing closings[WORD_BITS][WORD_BITS]; /* of those */
  Closing root;                           /* its `apart.u` is the end of its chain */
  bool changed;
} Relaxation;

/* Whether a forest of so many nodes, under one more, can still be part of a least tree. */
static bool is_affordable(const Relaxation *state, int nodes) {
  return nodes < (state->root.cost.nodes ? state->root.cost.nodes : MAX_TREE_NODES);
}

static void find_chains(const Relaxation *state, int probe, Word starts, Chains *chains) {
  Word allowed = non_neighbours(state->graph, probe) & ~starts, pending = starts;
  chains->reached = starts;
  FOR_EACH_BIT (c, starts) {
    chains->cost[c] = (Shape){0};
    chains->previous[c] = -1;
  }
  while (pending) {
    int c = lowest(pending);
    pending &= ~bit(c);
    FOR_EACH_BIT (d, state->closed[c] & allowed) {
      Shape step = state->closings[c][d].cost;
      if (!is_affordable(state, chains->cost[c].nodes + step.nodes))
        continue;
      Shape cost = shape_union(chains->cost[c], step);
      if (chains->reached & bit(d) && !shape_is_less(cost, chains->cost[d]))
        continue;
      chains->cost[d] = cost;
      chains->previous[d] = c;
      chains->reached |= bit(d);
      pending |= bit(d);
    }
  }
}

static void close_places(Relaxation *state, Closing closing) {
  Word common = common_neighbours(state->graph, closing.apart);
  FOR_EACH_BIT (a, common)
    FOR_EACH_BIT (b, common & ~bit(a))
      if (!(state->closed[a] & bit(b)) || shape_is_less(closing.cost, state->closings[a][b].cost)) {
        state->closed[a] |= bit(b);
        state->closings[a][b] = closing;
        state->changed = true;
      }
}

static void relax_probe(Relaxation *state, int probe) {
  Word before = state->orientation->before[probe], after = state->orientation->after[probe];
  if (!before || !after)
    return;
  Chains left, right;
  find_chains(state, probe, before, &left);
  find_chains(state, probe, after, &right);
  FOR_EACH_BIT (end, left.reached & after) {
    Shape tree = shape_under_root(left.cost[end]);
    if (!state->root.cost.nodes || shape_is_less(tree, state->root.cost))
      state->root = (Closing){tree, probe, {end, end}};
  }
  FOR_EACH_BIT (u, left.reached)
    FOR_EACH_BIT (w, right.reached & ~bit(u)) {
      Word common = common_neighbours(state->graph, (Pair){u, w});
      bool has_a_diagonal = common & (common - 1);
      if (has_a_diagonal && is_affordable(state, left.cost[u].nodes + right.cost[w].nodes + 1))
        close_places(
            state,
            (Closing){shape_under_root(shape_union(left.cost[u], right.cost[w])), probe, {u, w}});
    }
}

/* The demand of a closing. Returns the place that it keeps apart, which the root lacks. */
static int write_demand(const Relaxation *state, Closing closing, Demand *demand) {
  Chains chains;
  find_chains(state, closing.probe, state->orientation->before[closing.probe], &chains);
  int length = 0;
  for (int c = closing.apart.u; c >= 0; c = chains.previous[c])
    length++;
  for (int c = closing.apart.u, i = length; c >= 0; c = chains.previous[c])
    demand->chain[--i] = c;
  int open = length - 1;
  if (closing.apart.u != closing.apart.v) {
    find_chains(state, closing.probe, state->orientation->after[closing.probe], &chains);
    for (int c = closing.apart.v; c >= 0; c = chains.previous[c])
      demand->chain[length++] = c;
  }
  demand->probe = closing.probe;
  demand->places = length - 1;
  return open;
}

static bool unfold(const Relaxation *state, Closing closing, const Place *parent,
                   Conflict *conflict) {
  Demand demand;
  int open = write_demand(state, closing, &demand), number = (int)conflict->demands.count;
  bool done = array_push(&conflict->demands, demand) &&
              (!parent || array_push(&conflict->clashes, (Clash){*parent, {number, open}}));
  for (int i = 0; i < demand.places && done; i++)
    if (i != open)
      done = unfold(state, state->closings[demand.chain[i]][demand.chain[i + 1]],
                    &(Place){number, i}, conflict);
  return done;
}

bool find_smallest_tree(const Graph *graph, const Orientation *orientation, Conflict *conflict) {
  Relaxation *state = malloc(sizeof *state); /* most closings are never touched */
  if (!state)
    return false;
  state->graph = graph;
  state->orientation = orientation;
  state->root = (Closing){0};
  set_clear(state->closed, WORD_BITS);
  do {
    state->changed = false;
    for (int probe = 0; probe < graph->order; probe++)
      relax_probe(state, probe);
  } while (state->changed);
  conflict->tree = state->root.cost;
  bool done = !conflict->tree.nodes || unfold(state, state->root, NULL, conflict);
  free(state);
  return done;
}
