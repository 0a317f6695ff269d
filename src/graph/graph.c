#include "graph/graph.h"

#include <assert.h>

bool graph_init(Graph *graph, int order) {
  assert(0 <= order && order <= MAX_ORDER);
  int words = words_for(order);
  *graph = (Graph){order, words, allocate((order + 1) * words, sizeof(Word))};
  return graph->rows != NULL;
}

Graph graph_small(SmallRows rows, int order) {
  assert(0 <= order && order <= WORD_BITS);
  set_clear(rows, order + 1);
  return (Graph){order, 1, rows};
}

bool graph_copy(const Graph *graph, Graph *copy) {
  if (!graph_init(copy, graph->order))
    return false;
  set_copy(copy->rows, graph->rows, (graph->order + 1) * graph->words);
  return true;
}

void graph_free(Graph *graph) {
  free(graph->rows);
  *graph = (Graph){0};
}

long graph_size(const Graph *graph) {
  return set_size(graph->rows, graph->order * graph->words) / 2;
}

bool graph_edges(const Graph *graph, PairList *edges) {
  for (int u = 0; u < graph->order; u++)
    FOR_EACH_MEMBER (v, neighbours(graph, u), graph->words)
      if (u < v && !array_push(edges, (Pair){u, v}))
        return false;
  return true;
}

bool graph_induce(const Graph *graph, const int *vertices, int count, Graph *subgraph) {
  int *number = allocate(graph->order, sizeof *number);
  if (!number || !graph_init(subgraph, count)) {
    free(number);
    return false;
  }
  Word kept[MAX_WORDS];
  set_clear(kept, graph->words);
  for (int i = 0; i < count; i++) {
    number[vertices[i]] = i;
    set_add(kept, vertices[i]);
  }
  for (int i = 0; i <= count; i++) {
    const Word *row = i < count ? neighbours(graph, vertices[i]) : second_side(graph);
    for (int k = 0; k < graph->words; k++)
      FOR_EACH_IN_WORD (v, row[k] & kept[k], k)
        set_add(neighbours(subgraph, i), number[v]);
  }
  free(number);
  return true;
}

Graph graph_small_subgraph(const Graph *graph, Word kept, SmallRows rows) {
  int order = 0;
  FOR_EACH_BIT (v, kept)
    rows[order++] = graph->rows[v];
  rows[order] = graph->rows[graph->order];
  int closed = 0;
  FOR_EACH_BIT (gap, first_bits(graph->order) & ~kept) {
    Word below = first_bits(gap - closed++);
    for (int v = 0; v <= order; v++)
      rows[v] = (rows[v] & below) | (rows[v] >> 1 & ~below);
  }
  return (Graph){order, 1, rows};
}

bool graph_double(const Graph *digraph, Graph *doubled) {
  int n = digraph->order;
  if (!graph_init(doubled, 2 * n))
    return false;
  for (int u = 0; u < n; u++) {
    set_add(second_side(doubled), n + u);
    FOR_EACH_MEMBER (v, neighbours(digraph, u), digraph->words)
      add_edge(doubled, u, n + v);
  }
  return true;
}
