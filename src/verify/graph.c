/* The graph of a record: decoding graph6, digraph6 and sparse6, the hash in a catalogue id, and the
 * standard colouring. */
#include "checker.h"

/* A string read as bits, six to a byte. */
typedef struct {
  const char *text;
  size_t position, end;
} Bits;

static size_t remaining(const Bits *in) {
  return in->end - in->position;
}

/* The next k bits as a number. The caller has made sure that they exist. */
static inline int take(Bits *in, int k) {
  int x = 0;
  for (; k > 0; k--, in->position++)
    x = 2 * x + (((in->text[in->position / 6] - 63) >> (5 - in->position % 6)) & 1);
  return x;
}

static int read_order(Checker *c, Bits *in) {
  REQUIRE(c, remaining(in) >= 6, "the order is missing");
  int n = take(in, 6);
  if (n <= 62)
    return n;
  REQUIRE(c, remaining(in) >= 18, "the order is cut off");
  n = take(in, 18);
  REQUIRE(c, n > 62, "an order up to 62 must be written as one byte");
  return n;
}

static inline void add_edge(Graph *g, int u, int v) {
  g->size += !related(g->edges, v, u);
  relate(g->edges, u, v);
  relate(g->edges, v, u);
}

static void read_matrix(Checker *c, Bits in, Graph *g) {
  size_t n = (size_t)g->order, cells = g->directed ? n * n : (n * n - n) / 2;
  REQUIRE(c, remaining(&in) == (cells + 5) / 6 * 6, "the length does not fit the order %zu", n);
  for (int v = 0; v < g->order; v++)
    for (int w = 0; w < (g->directed ? g->order : v); w++)
      if (take(&in, 1))
        add_edge(g, g->directed ? g->order + w : w, v);
  REQUIRE(c, take(&in, (int)remaining(&in)) == 0, "the padding is not zero");
}

static void read_sparse6(Checker *c, Bits in, Graph *g) {
  int k = 0, v = 0;
  while ((1 << k) < g->n)
    k++;
  while (remaining(&in) > (size_t)k) {
    v += take(&in, 1);
    int x = take(&in, k);
    if (v >= g->n)
      break;
    REQUIRE(c, x != v, "there is a loop at %d", v);
    if (x > v)
      v = x;
    else
      add_edge(g, x, v);
  }
}

Graph vf_read_graph(Checker *c, const json_t *string) {
  REQUIRE(c, json_is_string(string), "expected a string");
  const char *text = json_string_value(string);
  bool directed = text[0] == '&', sparse = text[0] == ':';
  size_t prefix = directed || sparse, length = json_string_length(string);
  for (size_t i = prefix; i < length; i++)
    REQUIRE(c, 63 <= text[i] && text[i] <= 126, "byte %zu is not between ? and ~", i + 1);

  Bits in = {text, 6 * prefix, 6 * length};
  int order = read_order(c, &in), limit = directed ? MAX_DIGRAPH_ORDER : MAX_ORDER;
  REQUIRE(c, order <= limit, "more than the limit of %d vertices", limit);
  int n = directed ? 2 * order : order;
  Graph g = {.order = order, .n = n, .directed = directed, .edges = vf_relation(c, n)};
  if (sparse)
    read_sparse6(c, in, &g);
  else
    read_matrix(c, in, &g);
  return g;
}

static uint64_t hash_group(uint64_t hash, int group) {
  return (hash ^ (uint64_t)(63 + group)) * UINT64_C(0x100000001b3);
}

/* The FNV-1a hash of the graph6 string of g, whichever format g came in. */
uint64_t vf_hash_graph6(const Graph *g) {
  uint64_t hash = UINT64_C(0xcbf29ce484222325);
  if (g->n > 62)
    hash = hash_group(hash_group(hash_group(hash, 63), g->n >> 12), (g->n >> 6) & 63);
  hash = hash_group(hash, g->n & 63);
  int group = 0, filled = 0;
  for (int v = 0; v < g->n; v++)
    for (int u = 0; u < v; u++) {
      group |= related(g->edges, v, u) << (5 - filled);
      if (++filled == 6) {
        hash = hash_group(hash, group);
        group = filled = 0;
      }
    }
  return filled ? hash_group(hash, group) : hash;
}

/* The least neighbour of v that is at least `from`, or -1. */
int vf_next_neighbour(const Checker *c, int v, int from) {
  const uint64_t *neighbours = row(c->graph.edges, v);
  for (int w = from; w < c->graph.n; w = (w | 63) + 1) {
    uint64_t rest = neighbours[w >> 6] >> (w & 63);
    if (rest)
      return w + __builtin_ctzll(rest);
  }
  return -1;
}

/* Finds the standard colouring, or in a double gives 0 to the sources and 1 to the targets. Fails
 * if the graph is not bipartite. */
void vf_colour(Checker *c) {
  size_t n = (size_t)c->graph.n;
  c->colour = vf_alloc(c, n, sizeof(int));
  bool *reached = vf_alloc(c, n, sizeof *reached);
  int *stack = vf_alloc(c, n, sizeof *stack), height = 0;
  for (int least = 0; least < c->graph.n; least++) {
    if (reached[least])
      continue;
    reached[least] = true;
    c->colour[least] = least >= c->graph.order; /* only for an isolated target */
    stack[height++] = least;
    while (height > 0) {
      int v = stack[--height];
      FOR_NEIGHBOURS(c, w, v) {
        if (!reached[w]) {
          reached[w] = true;
          c->colour[w] = !c->colour[v];
          stack[height++] = w;
        }
        REQUIRE(c, !same_colour(c, v, w), "the graph is not bipartite, so it needs an odd_cycle");
      }
    }
  }
}
