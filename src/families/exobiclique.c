/* An induced exobiclique: a biclique M + N, with three vertices of M's colour whose neighbourhoods
 * in N are incomparable, and three of N's colour likewise in M. Enlarging the biclique keeps them
 * incomparable, and cannot swallow them, so it is enough to try the maximal bicliques. */
#include "families/families.h"

typedef struct {
  const Graph *graph;
  Word colour_m, colour_n;
  Word m, n, outside_m, outside_n;
  long steps;
} BicliqueWalk;

static Word common_neighbours(const Graph *graph, Word set, Word among) {
  FOR_EACH_BIT (v, set)
    among &= graph->rows[v];
  return among;
}

/* Three vertices of `among` with pairwise incomparable neighbourhoods in `within`, or none. */
static Word incomparable_triple(const Graph *graph, Word among, Word within) {
  Word earlier[WORD_BITS] = {0}; /* the lesser vertices that each one is incomparable with */
  FOR_EACH_BIT (v, among)
    FOR_EACH_BIT (u, among & first_bits(v)) {
      Word difference = (graph->rows[u] ^ graph->rows[v]) & within;
      if (!(difference & graph->rows[u]) || !(difference & graph->rows[v]))
        continue;
      if (earlier[u] & earlier[v])
        return bit(lowest(earlier[u] & earlier[v])) | bit(u) | bit(v);
      earlier[v] |= bit(u);
    }
  return 0;
}

/* Close-by-One: a maximal biclique is reached from the one without its last vertices of M. */
static bool try_bicliques(BicliqueWalk *search, Word n, Word smaller_m, int added) {
  const Graph *graph = search->graph;
  Word m = common_neighbours(graph, n, search->colour_m);
  if (count_bits(n) < 3 || (m ^ smaller_m) & first_bits(added) ||
      (search->steps += graph->order) > SEARCH_STEPS)
    return false;
  search->m = m;
  search->n = n;
  if ((search->outside_n = incomparable_triple(graph, search->colour_n & ~n, m)) &&
      (search->outside_m = incomparable_triple(graph, search->colour_m & ~m, n)))
    return true;
  FOR_EACH_BIT (v, search->colour_m & ~m & ~first_bits(added + 1))
    if (try_bicliques(search, n & graph->rows[v], m, v))
      return true;
  return false;
}

json_t *find_exobiclique(const Graph *graph) {
  if (graph->words > 1)
    return undecided("more than 64 vertices");
  Word second = *second_side(graph);
  BicliqueWalk search = {graph, first_bits(graph->order) & ~second, second, 0, 0, 0, 0, 0};
  if (try_bicliques(&search, second, 0, -1))
    return json_pack("{sosososo}", "M", set_json(search.m), "N", set_json(search.n), "outside_M",
                     set_json(search.outside_m), "outside_N", set_json(search.outside_n));
  return search.steps > SEARCH_STEPS ? undecided("too many maximal bicliques") : json_null();
}
