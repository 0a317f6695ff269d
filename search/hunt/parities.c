#include "hunt/parities.h"

/* Twice the number of a non-edge. The later vertex comes first. */
static inline unsigned non_edge(int u, int v) {
  return 2 * (unsigned)(u > v ? u * WORD_BITS + v : v * WORD_BITS + u);
}

static inline unsigned root_of(const Parities *parities, unsigned literal) {
  for (unsigned up; (up = parities->up[literal / 2]) != (literal & ~1U);)
    literal = up ^ (literal & 1);
  return literal;
}

/* For each q on v's side, the non-edges from v to what only q has all conflict with those from q to
 * what only v has. The later of two roots goes below the earlier, which keeps the trees flat. */
static bool add_vertex(Parities *parities, const Graph *graph, int v) {
  Word before = first_bits(v), second = *second_side(graph), own = graph->rows[v] & before;
  int count = 0;
  for (int u = 0; u < v; u++)
    parities->up[v * WORD_BITS + u] = (uint16_t)non_edge(v, u);
  FOR_EACH_BIT (q, (side(graph, v) ? second : ~second) & before) {
    Word only_v = own & ~graph->rows[q], only_q = graph->rows[q] & before & ~own;
    if (!only_v || !only_q)
      continue;
    unsigned root = root_of(parities, non_edge(q, lowest(only_v)));
    FOR_EACH_BIT (w, (only_v & (only_v - 1)) | only_q) {
      unsigned is_own = only_q >> w & 1,
               other = root_of(parities, non_edge(is_own ? v : q, w) | is_own);
      if (other == root)
        continue;
      if (other == (root ^ 1)) {
        while (count--)
          parities->up[parities->joined[count]] = (uint16_t)(2 * parities->joined[count]);
        return false;
      }
      unsigned later = other > root ? other : root;
      root = other > root ? root : other;
      parities->up[later / 2] = (uint16_t)(root ^ (later & 1));
      parities->joined[count++] = (uint16_t)(later / 2);
    }
  }
  return true;
}

bool parities_init(Parities *parities, const Graph *graph) {
  int v = 0;
  while (v < graph->order && add_vertex(parities, graph, v))
    v++;
  return v == graph->order;
}

bool parities_add(Parities *parities, const Graph *graph) {
  return add_vertex(parities, graph, graph->order - 1);
}
