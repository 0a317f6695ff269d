/* The memory of the recognizer: about 10 bits for each ordered pair of vertices. */
#include "recognizer/pairs.h"

const Stages stages_any_order = {find_components, select_components, take_envelope,
                                 complete_ordering};

void pairs_free(Pairs *pairs) {
  free(pairs->state);
  free(pairs->queue);
  free(pairs->span);
  *pairs = (Pairs){0};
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
