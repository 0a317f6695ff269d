/* An asteroidal triple of edges (Müller, 1997): any two are joined by a path that avoids the ends
 * of the third and their neighbours. The components that each edge leaves are numbered once; then a
 * triple takes three comparisons. */
#include "families/families.h"
#include "graph/structure.h"

enum { MAX_EDGES = 2500, MAX_VERTICES = 2500 };

typedef struct {
  const Graph *graph;
  PairList edges;
  int *queue, *parent;
  uint16_t *component; /* for each edge and each other edge; 0 where they touch */
} Avoidance;

static void mark_surroundings(const Graph *graph, Pair edge, Word *seen) {
  set_copy(seen, neighbours(graph, edge.u), graph->words);
  set_unite(seen, neighbours(graph, edge.v), graph->words);
}

static void number_components(Avoidance *search, size_t e) {
  const Graph *graph = search->graph;
  Word seen[MAX_WORDS];
  int *number = search->parent;
  mark_surroundings(graph, search->edges.at[e], seen);
  memset(number, 0, (size_t)graph->order * sizeof *number);
  for (int root = 0; root < graph->order; root++) {
    search->queue[0] = root;
    int count = set_has(seen, root) ? 0 : graph_explore(graph, search->queue, 1, seen, NULL);
    while (count--)
      number[search->queue[count]] = root + 1;
  }
  for (size_t f = 0; f < search->edges.count; f++) {
    Pair other = search->edges.at[f];
    search->component[e * search->edges.count + f] =
        (uint16_t)(number[other.v] ? number[other.u] : 0);
  }
}

static json_t *path_json(const Avoidance *search, Pair avoided, Pair from, Pair to) {
  Word seen[MAX_WORDS];
  mark_surroundings(search->graph, avoided, seen);
  search->queue[0] = to.u;
  search->queue[1] = to.v;
  graph_explore(search->graph, search->queue, 2, seen, search->parent);
  json_t *path = json_array();
  for (int v = search->parent[from.u] == from.v ? from.v : from.u; v >= 0; v = search->parent[v])
    json_push(&path, json_integer(v));
  return path;
}

static json_t *triple_json(const Avoidance *search, const Pair triple[3]) {
  json_t *edges = json_array(), *paths = json_array();
  for (int i = 0; i < 3; i++) {
    json_push(&edges, json_pair(triple[i].u, triple[i].v));
    json_push(&paths, path_json(search, triple[i], triple[(i + 1) % 3], triple[(i + 2) % 3]));
  }
  return json_pack("{soso}", "edges", edges, "paths", paths);
}

static json_t *try_triples(Avoidance *search) {
  size_t m = search->edges.count;
  const Pair *edges = search->edges.at;
  for (size_t e = 0; e < m; e++) {
    number_components(search, e);
    const uint16_t *by_e = search->component + e * m;
    for (size_t f = 0; f < e; f++) {
      const uint16_t *by_f = search->component + f * m;
      for (size_t g = 0; g < f && by_e[f]; g++)
        if (by_e[g] == by_e[f] && by_f[g] == by_f[e] &&
            search->component[g * m + e] == search->component[g * m + f])
          return triple_json(search, (Pair[]){edges[g], edges[f], edges[e]});
    }
  }
  return json_null();
}

json_t *find_asteroidal_triple(const Graph *graph) {
  long size = graph_size(graph);
  if (size > MAX_EDGES || graph->order > MAX_VERTICES)
    return undecided("more than 2500 vertices or edges");
  Avoidance search = {graph,
                      {0},
                      allocate(graph->order, sizeof(int)),
                      allocate(graph->order, sizeof(int)),
                      allocate((int)(size * size), sizeof(uint16_t))};
  bool ready =
      search.queue && search.parent && search.component && graph_edges(graph, &search.edges);
  json_t *result = ready ? try_triples(&search) : NULL;
  free(search.edges.at);
  free(search.queue);
  free(search.parent);
  free(search.component);
  return result;
}
