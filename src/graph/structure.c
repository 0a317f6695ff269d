#include "graph/structure.h"

#include "base/hash.h"

/* One source; the compiler makes a second copy for a single word. */
static inline __attribute__((always_inline)) int colour_by_layers(Graph *graph, int words) {
  int components = 0;
  Word unseen[MAX_WORDS], layer[MAX_WORDS], next[MAX_WORDS], clash = 0;
  Word *second = second_side(graph);
  set_fill(unseen, graph->order, words);
  set_clear(second, words);
  FOR_EACH_MEMBER (root, unseen, words) {
    set_clear(layer, words);
    set_add(layer, root);
    components++;
    for (Word odd = 0, more = 1; more; odd = ~odd) {
      set_clear(next, words);
      for (int k = 0; k < words; k++)
        FOR_EACH_IN_WORD (v, layer[k], k)
          set_unite(next, graph->rows + v * words, words);
      more = 0;
      for (int k = 0; k < words; k++) {
        clash |= next[k] & layer[k];
        second[k] |= layer[k] & odd;
        unseen[k] &= ~layer[k];
        more |= layer[k] = next[k] & unseen[k];
      }
    }
  }
  return clash ? -1 : components;
}

bool graph_colour(Graph *graph) {
  return (graph->words == 1 ? colour_by_layers(graph, 1) : colour_by_layers(graph, graph->words)) >=
         0;
}

bool small_colour_connected(Graph *graph) {
  return colour_by_layers(graph, 1) == 1;
}

int graph_explore(const Graph *graph, int *queue, int count, Word *seen, int *parent) {
  for (int i = 0; i < count; i++) {
    set_add(seen, queue[i]);
    if (parent)
      parent[queue[i]] = -1;
  }
  for (int i = 0; i < count; i++)
    for (int k = 0; k < graph->words; k++)
      FOR_EACH_IN_WORD (v, neighbours(graph, queue[i])[k] & ~seen[k], k) {
        set_add(seen, v);
        queue[count++] = v;
        if (parent)
          parent[v] = queue[i];
      }
  return count;
}

/* The ends of the edge are equally deep in the tree, so they climb to their ancestor in step. */
static bool close_cycle(const int *parent, Pair edge, IntList *cycle) {
  size_t height = 0;
  for (Pair at = edge; at.u != at.v; at = (Pair){parent[at.u], parent[at.v]})
    height++;
  if (!array_reserve(cycle, 2 * height + 1))
    return false;
  cycle->count = 2 * height + 1;
  for (size_t i = 0; i <= height; i++, edge = (Pair){parent[edge.u], parent[edge.v]}) {
    cycle->at[height - i] = edge.u;
    cycle->at[(height + 1 + i) % cycle->count] = edge.v;
  }
  return true;
}

bool graph_odd_cycle(const Graph *graph, IntList *cycle) {
  int n = graph->order;
  int *queue = allocate(3 * n, sizeof *queue);
  if (!queue)
    return false;
  int *parent = queue + n, *depth = parent + n;
  Word seen[MAX_WORDS] = {0};
  for (int root = 0; root < n; root++)
    if (!set_has(seen, root)) {
      queue[0] = root;
      int count = graph_explore(graph, queue, 1, seen, parent);
      for (int i = 1; i < count; i++)
        depth[queue[i]] = depth[parent[queue[i]]] + 1;
    }
  Pair level_edge = {-1, -1};
  for (int u = 0; u < n && level_edge.u < 0; u++)
    FOR_EACH_MEMBER (v, neighbours(graph, u), graph->words)
      if (depth[u] == depth[v])
        level_edge = (Pair){u, v};
  bool done = level_edge.u >= 0 && close_cycle(parent, level_edge, cycle);
  free(queue);
  return done;
}

bool graph_find_twins(const Graph *graph, int *twin) {
  size_t bytes = (size_t)graph->words * sizeof(Word), slots = 2 * (size_t)graph->order + 1;
  int *table = calloc(slots, sizeof *table); /* a vertex plus 1, or 0 for none */
  if (!table)
    return false;
  for (int v = 0; v < graph->order; v++) {
    const Word *row = neighbours(graph, v);
    size_t slot = hash_bytes(row, bytes) % slots;
    while (table[slot] && memcmp(row, neighbours(graph, table[slot] - 1), bytes) != 0)
      slot = (slot + 1) % slots;
    if (!table[slot])
      table[slot] = v + 1;
    twin[v] = table[slot] - 1;
  }
  free(table);
  return true;
}

Word small_neighbourhood(const Graph *graph, Word set) {
  Word around = 0;
  FOR_EACH_BIT (v, set)
    around |= graph->rows[v];
  return around;
}

Word small_reach(const Graph *graph, Word start, Word within) {
  Word reached = start;
  for (Word layer = start; layer; reached |= layer)
    layer = small_neighbourhood(graph, layer) & within & ~reached;
  return reached;
}

bool small_has_twins(const Graph *graph) {
  bool found = false;
  for (int v = 1; v < graph->order && !found; v++)
    for (int u = 0; u < v; u++)
      found |= graph->rows[u] == graph->rows[v];
  return found;
}

static bool neighbours_are_nested(const Graph *graph, int v, Word left) {
  Word around = graph->rows[v];
  FOR_EACH_BIT (x, around) {
    bool crossing = false;
    around &= around - 1;
    FOR_EACH_BIT (y, around)
      crossing |= ((graph->rows[x] & ~graph->rows[y] & left) != 0) &
                  ((graph->rows[y] & ~graph->rows[x] & left) != 0);
    if (crossing)
      return false;
  }
  return true;
}

/* A vertex whose neighbours have nested neighbourhoods lies on no long induced cycle. A graph
 * without such a cycle has such a vertex on each side (its matrix is totally balanced, and has a
 * Gamma-free ordering). So one side can be taken apart exactly when there is no long cycle. */
bool small_has_long_cycle(const Graph *graph) {
  Word left = *second_side(graph);
  for (Word before = 0; left != before && left;) {
    before = left;
    FOR_EACH_BIT (v, before)
      if (neighbours_are_nested(graph, v, left))
        left &= ~bit(v);
  }
  return left != 0;
}

bool small_is_cycle(const Graph *graph) {
  for (int v = 0; v < graph->order; v++)
    if (count_bits(graph->rows[v]) != 2)
      return false;
  Word all = first_bits(graph->order);
  return all && small_reach(graph, 1, all) == all;
}
