/* Graphs, and nauty's formats for them. */
#include "checker.h"

Graph vf_empty_graph(Checker *c, int n) {
  return (Graph){.order = n, .n = n, .edge = vf_matrix(c, n)};
}

void vf_add_edge(Graph *g, int u, int v) {
  g->size += !g->edge[u][v];
  g->edge[u][v] = g->edge[v][u] = true;
}

/* The k bits from position *at on, six to a byte. The caller has made sure that they exist. */
static int take(const char *text, size_t *at, int k) {
  int x = 0;
  for (; k > 0; k--, ++*at)
    x = 2 * x + (((text[*at / 6] - 63) >> (5 - *at % 6)) & 1);
  return x;
}

static void read_sparse(Checker *c, Graph *g, const char *text, size_t at, size_t end) {
  int k = 0;
  while ((1 << k) < g->n)
    k++;
  size_t last_edge = at; /* where it ends */
  for (int v = 0; end - at > (size_t)k && (v += take(text, &at, 1)) < g->n;) {
    int x = take(text, &at, k);
    REQUIRE(c, x != v, "there is a loop at %d", v);
    if (x > v) {
      v = x;
    } else {
      vf_add_edge(g, v, x);
      last_edge = at;
    }
  }
  REQUIRE(c, end - last_edge < 6, "byte %zu follows the last edge", (last_edge + 5) / 6 + 1);
}

static void read_dense(Checker *c, Graph *g, const char *text, size_t at, size_t end) {
  int order = g->order, cells = g->directed ? order * order : order * (order - 1) / 2;
  REQUIRE(c, end - at == (size_t)(cells + 5) / 6 * 6, "the length does not fit the order %d",
          order);
  for (int v = 0; v < order; v++)
    for (int w = 0; w < (g->directed ? order : v); w++)
      if (take(text, &at, 1))
        vf_add_edge(g, v, g->directed ? order + w : w);
  REQUIRE(c, take(text, &at, (int)(end - at)) == 0, "the padding is not zero");
}

Graph vf_decode(Checker *c, const char *text, size_t length) {
  REQUIRE(c, length > 0, "the order is missing");
  bool directed = text[0] == '&', sparse = text[0] == ':';
  size_t at = directed || sparse ? 6 : 0, end = 6 * length;
  for (size_t i = at / 6; i < end / 6; i++)
    REQUIRE(c, 63 <= text[i] && text[i] <= 126, "byte %zu is not between ? and ~", i + 1);
  REQUIRE(c, at < end, "the order is missing");
  int order = take(text, &at, 6), limit = directed ? MAX_DIGRAPH_ORDER : MAX_ORDER;
  if (order > 62) {
    REQUIRE(c, end - at >= 18, "the order is cut off");
    order = take(text, &at, 18);
    REQUIRE(c, order > 62, "an order up to 62 must be written as one byte");
  }
  REQUIRE(c, order <= limit, "more than the limit of %d vertices", limit);
  Graph g = vf_empty_graph(c, directed ? 2 * order : order);
  g.order = order;
  g.directed = directed;
  (sparse ? read_sparse : read_dense)(c, &g, text, at, end);
  return g;
}

Graph vf_decode_graph6(Checker *c, const char *text, size_t length) {
  REQUIRE(c, length > 0 && text[0] != '&' && text[0] != ':', "expected graph6");
  return vf_decode(c, text, length);
}

/* Makes g the graph that the record is about. */
void vf_use_graph(Checker *c, Graph g) {
  c->g = g;
  c->listed = vf_alloc(c, (size_t)g.n, sizeof *c->listed);
}

Vertices *vf_neighbours(Checker *c, const Graph *g) {
  Vertices *around = vf_alloc(c, (size_t)g->n, sizeof *around);
  int *space = vf_alloc(c, 2 * (size_t)g->size, sizeof *space);
  for (int v = 0; v < g->n; v++) {
    around[v].at = space;
    for (int w = 0; w < g->n; w++)
      if (g->edge[v][w])
        space[around[v].count++] = w;
    space += around[v].count;
  }
  return around;
}

/* Is v adjacent to all members of the set that have the other colour? */
bool vf_complete(const Checker *c, int v, Vertices set) {
  for (int i = 0; i < set.count; i++)
    if (!c->g.edge[v][set.at[i]] && c->colour[v] != c->colour[set.at[i]])
      return false;
  return true;
}
