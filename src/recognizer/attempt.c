/* Trying an addition to D and taking it back. A graph that fits a word is copied whole. A larger
 * one saves each piece of a row when it first changes, so an attempt costs no more than its own
 * work. */
#include "recognizer/pairs.h"

#include <assert.h>

static void forget_pending_work(Pairs *pairs) {
  for (; pairs->head != pairs->tail; pairs->head++)
    pairs->frontier[pairs->queue[pairs->head & pairs->ring_mask]] = 0;
  set_clear(pairs->unabsorbed, WORDS(pairs));
}

STAGE void pairs_empty(Pairs *pairs) {
  forget_pending_work(pairs);
  set_clear(pairs->state, 3 * pairs->n * WORDS(pairs));
  set_clear(pairs->grown, WORDS(pairs));
}

STAGE void attempt_begin(Pairs *pairs) {
  assert(!pairs->attempting && pairs->head == pairs->tail); /* all arcs of D are followed */
  assert(set_next(pairs->unabsorbed, 0, WORDS(pairs)) < 0); /* and the closure is up to date */
  pairs->attempting = true;
  if (WORDS(pairs) == 1)
    set_copy(pairs->backup, pairs->state, 3 * pairs->n);
}

STAGE bool attempt_end(Pairs *pairs, bool keep) {
  int words = WORDS(pairs);
  assert(pairs->attempting);
  pairs->attempting = false;
  if (!keep)
    forget_pending_work(pairs);
  if (words == 1) {
    if (!keep)
      set_copy(pairs->state, pairs->backup, 3 * pairs->n);
    return keep;
  }
  FOR_EACH_MEMBER (u, pairs->touched, words) {
    copy_pieces(pairs, pairs->state, pairs->backup, u, keep ? 0 : pairs->saved[u]);
    pairs->saved[u] = 0;
  }
  set_clear(pairs->touched, words);
  return keep;
}
