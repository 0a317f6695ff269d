/* The memory of the recognizer, about 10 bits for each ordered pair of vertices, and the few
 * functions on it that are compiled only once. */
#include "recognizer/pairs.h"

const Stages stages_any_order = {find_components, select_components, take_envelope,
                                 complete_ordering};

void pairs_free(Pairs *pairs) {
  free(pairs->state);
  free(pairs->queue);
  free(pairs->span);
  *pairs = (Pairs){.brake = pairs->brake};
}

static Word *take(Word **next, int words) {
  *next += words;
  return *next - words;
}

static bool reserve(Pairs *pairs, int order) {
  pairs_free(pairs);
  int words = words_for(order), matrix = order * words, ring = 1;
  while (ring <= matrix)
    ring *= 2;
  Word *next = pairs->state = allocate(9 * matrix + 3 * words + order, sizeof(Word));
  pairs->queue = allocate(ring + 2 * order + 1, sizeof(int));
  pairs->span = allocate(matrix, sizeof(uint16_t));
  if (!next || !pairs->queue || !pairs->span)
    return false;
  take(&next, 3 * matrix);
  pairs->backup = take(&next, 3 * matrix);
  pairs->seeds = take(&next, matrix);
  pairs->selected = take(&next, matrix);
  pairs->frontier = take(&next, matrix);
  pairs->unabsorbed = take(&next, words);
  pairs->grown = take(&next, words);
  pairs->touched = take(&next, words);
  pairs->saved = take(&next, order);
  pairs->scratch = pairs->queue + ring;
  pairs->span_start = pairs->scratch + order;
  pairs->ring_mask = (unsigned)ring - 1;
  pairs->capacity = order;
  return true;
}

bool pairs_bind(Pairs *pairs, const Graph *graph) {
  int n = graph->order, room = n < WORD_BITS ? WORD_BITS : n;
  if (room > pairs->capacity && !reserve(pairs, room))
    return false;
  pairs->graph = graph;
  pairs->n = n;
  pairs->stuck = (Pair){0, 0};
  pairs->words = graph->words;
  int spans = 0;
  for (int u = 0; u < n; u++) {
    for (int k = 0; k < graph->words; k++) {
      pairs->span[spans] = (uint16_t)k;
      spans += neighbours(graph, u)[k] != 0;
    }
    pairs->span_start[u + 1] = spans;
  }
  return true;
}

static bool are_incomparable(const Pairs *pairs, int u, int v) {
  return private_neighbour(pairs, u, v) >= 0 && private_neighbour(pairs, v, u) >= 0;
}

bool is_strong(const Pairs *pairs, Pair pair) {
  const Graph *graph = pairs->graph;
  if (side(graph, pair.u) == side(graph, pair.v))
    return are_incomparable(pairs, pair.u, pair.v);
  if (!adjacent(graph, pair.u, pair.v))
    FOR_EACH_MEMBER (w, neighbours(graph, pair.v), graph->words)
      if (private_neighbour(pairs, pair.u, w) >= 0)
        return true;
  return false;
}

void pairs_ask_watch(Pairs *pairs) {
  pairs->effort = 0;
  if (pairs->brake && watch_stops(pairs->brake->watch))
    longjmp(pairs->brake->exit, 1);
}
