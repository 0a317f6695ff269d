/* For independent edges yx and y'x', y lies before x' exactly when x lies before y'. A couple is a
 * class of non-edges whose directions this rule ties together. */
#include "demands/demands.h"

/* The vertices that make independent edges with the non-edge uv: x next to u, and y next to v. */
static Word partners(const Graph *graph, int v, int x, int u) {
  return graph->rows[v] & ~graph->rows[x] & ~bit(u);
}

static bool is_labelled(const Graph *graph, int u, int v) {
  FOR_EACH_BIT (x, graph->rows[u])
    if (partners(graph, v, x, u))
      return true;
  return false;
}

/* Puts u before v, with all that the rule then asks for. */
static void direct(const Graph *graph, int u, int v, Orientation *couple) {
  couple->after[u] |= bit(v);
  couple->before[v] |= bit(u);
  FOR_EACH_BIT (x, graph->rows[u])
    FOR_EACH_BIT (y, partners(graph, v, x, u) & ~couple->after[x])
      if (!(couple->after[x] & bit(y)))
        direct(graph, x, y, couple);
}

void find_couples(const Graph *graph, Couples *couples) {
  Word seen[WORD_BITS] = {0};
  couples->count = 0;
  couples->self_coupled = false;
  for (int u = 0; u < graph->order; u++)
    FOR_EACH_BIT (v, non_neighbours(graph, u)) {
      if (seen[u] & bit(v) || !is_labelled(graph, u, v))
        continue;
      Orientation couple = {0};
      direct(graph, u, v, &couple);
      for (int w = 0; w < graph->order; w++)
        seen[w] |= couple.before[w] | couple.after[w];
      couples->self_coupled |= (couple.before[u] & bit(v)) != 0;
      if (couples->count < MAX_COUPLES)
        couples->couples[couples->count] = couple;
      couples->count++;
    }
}

Orientation orientation_numbered(const Couples *couples, long number) {
  Orientation orientation = {0};
  for (int i = 0; i < couples->count; i++) {
    const Orientation *couple = &couples->couples[i];
    bool reversed = number >> i & 1;
    set_unite(orientation.before, reversed ? couple->after : couple->before, WORD_BITS);
    set_unite(orientation.after, reversed ? couple->before : couple->after, WORD_BITS);
  }
  return orientation;
}
