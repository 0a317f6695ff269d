/* The ordering is built from the left. An unplaced vertex with a placed neighbour is open, and a
 * vertex may come next if it is adjacent to every open vertex of the other colour. Only the set of
 * placed vertices matters, so sets that lead nowhere are remembered. */
#include "oracle.h"

enum { SLOTS = 1 << 16 };

static struct {
  Word placed;
  unsigned long graph;
} dead_ends[SLOTS];
static unsigned long graphs_seen;

static bool extends(const Graph *graph, Word placed, Word open) {
  Word all = first_bits(graph->order), second = *second_side(graph), allowed = 0;
  if (placed == all)
    return true;
  size_t slot = placed * 0x9e3779b97f4a7c15U >> 48;
  if (dead_ends[slot].graph == graphs_seen && dead_ends[slot].placed == placed)
    return false;
  FOR_EACH_BIT (v, all & ~placed)
    if (!(open & (second & bit(v) ? ~second : second) & ~graph->rows[v])) {
      allowed |= bit(v);
      if (!(graph->rows[v] & ~placed & ~open)) { /* it opens nothing, so it can do no harm */
        allowed = bit(v);
        break;
      }
    }
  FOR_EACH_BIT (v, allowed)
    if (extends(graph, placed | bit(v), (open | graph->rows[v]) & ~placed & ~bit(v)))
      return true;
  dead_ends[slot].placed = placed;
  dead_ends[slot].graph = graphs_seen;
  return false;
}

bool oracle_is_interval(const Graph *graph) {
  graphs_seen++;
  return extends(graph, 0, 0);
}
