#include "hunt/conflicts.h"

/* Twice the number of a non-edge. The later vertex comes first. */
static inline unsigned non_edge(int u, int v) {
  return 2 * (unsigned)(u > v ? u * WORD_BITS + v : v * WORD_BITS + u);
}

static inline unsigned root_of(const Conflicts *conflicts, unsigned literal) {
  for (unsigned up; (up = conflicts->up[literal / 2]) != (literal & ~1U);)
    literal = up ^ (literal & 1);
  return literal;
}

/* For each q on v's side, the non-edges from v to what only q has all conflict with those from q to
 * what only v has. The later of two roots goes below the earlier, which keeps the trees flat. */
static bool add_vertex(Conflicts *conflicts, const Graph *graph, int v) {
  Word before = first_bits(v), second = *second_side(graph), own = graph->rows[v] & before;
  int count = 0;
  for (int u = 0; u < v; u++)
    conflicts->up[v * WORD_BITS + u] = (uint16_t)non_edge(v, u);
  FOR_EACH_BIT (q, (side(graph, v) ? second : ~second) & before) {
    Word only_v = own & ~graph->rows[q], only_q = graph->rows[q] & before & ~own;
    if (!only_v || !only_q)
      continue;
    unsigned root = root_of(conflicts, non_edge(q, lowest(only_v)));
    FOR_EACH_BIT (w, (only_v & (only_v - 1)) | only_q) {
      unsigned is_own = only_q >> w & 1,
               other = root_of(conflicts, non_edge(is_own ? v : q, w) | is_own);
      if (other == root)
        continue;
      if (other == (root ^ 1)) {
        while (count--)
          conflicts->up[conflicts->joined[count]] = (uint16_t)(2 * conflicts->joined[count]);
        return false;
      }
      unsigned later = other > root ? other : root;
      root = other > root ? root : other;
      conflicts->up[later / 2] = (uint16_t)(root ^ (later & 1));
      conflicts->joined[count++] = (uint16_t)(later / 2);
    }
  }
  return true;
}

bool conflicts_init(Conflicts *conflicts, const Graph *graph) {
  int v = 0;
  while (v < graph->order && add_vertex(conflicts, graph, v))
    v++;
  return v == graph->order;
}

bool conflicts_add(Conflicts *conflicts, const Graph *graph) {
  return add_vertex(conflicts, graph, graph->order - 1);
}
