/* Following the arcs of H+. Each pair is followed once, at the cost of a degree at most, which
 * makes O(nm) in all. Pairs that share a word move together. */
#include "recognizer/pairs.h"

/* Adds (u, v) for the v in word k of `later`. */
static inline void add_word(Pairs *pairs, int u, int k, Word later) {
  Word fresh = later & ~chosen(pairs, u)[k];
  if (WORDS(pairs) > 1 && !fresh) /* on one word, a branch costs more than the work */
    return;
  int item = u * WORDS(pairs) + k;
  touch(pairs, u, chosen(pairs, u) + k, 1);
  chosen(pairs, u)[k] |= fresh;
  pairs->unabsorbed[WORDS(pairs) > 1 ? word_of(u) : 0] |= fresh ? bit(u) : 0;
  pairs->queue[pairs->tail & pairs->ring_mask] = item;
  pairs->tail += (fresh != 0) & (pairs->frontier[item] == 0);
  pairs->frontier[item] |= fresh;
}

static inline void follow_next_word(Pairs *pairs) {
  int item = pairs->queue[pairs->head++ & pairs->ring_mask];
  int u = item / WORDS(pairs), k = item % WORDS(pairs);
  Word later = pairs->frontier[item], own = own_colour(pairs, u, k);
  pairs->frontier[item] = 0;
  pairs_tick(pairs, 1);

  /* (u, v) -> (u, v') when u and v differ in colour, uv is no edge and vv' is one. */
  FOR_EACH_IN_WORD (v, later & ~own & ~around(pairs, u)[k], k)
    FOR_EACH_SPAN (j, pairs, v)
      add_word(pairs, u, j, around(pairs, v)[j]);

  /* (u, v) -> (u', v) when u and v share a colour, uu' is an edge and u'v is none. */
  if (later & own)
    FOR_EACH_SPAN (j, pairs, u)
      FOR_EACH_IN_WORD (w, around(pairs, u)[j], j)
        add_word(pairs, w, k, later & own & ~around(pairs, w)[k]);
}

/* Adds (u, v) for each v in `later`, and leaves their arcs for follow_arcs. */
STAGE void pairs_add(Pairs *pairs, int u, const Word *later) {
  for (int k = 0; k < WORDS(pairs); k++)
    add_word(pairs, u, k, later[k]);
}

STAGE void follow_arcs(Pairs *pairs) {
  while (pairs->head != pairs->tail)
    follow_next_word(pairs);
}

/* A component has arcs only to itself and to sinks, so its out-section is all that a pair reaches.
 */
STAGE void add_out_section(Pairs *pairs, Pair pair) {
  add_word(pairs, pair.u, word_of(pair.v), bit(pair.v));
  follow_arcs(pairs);
}

/* The same, but stops as soon as the reverse of the pair is in D. */
STAGE bool reaches_reverse(Pairs *pairs, Pair pair) {
  add_word(pairs, pair.u, word_of(pair.v), bit(pair.v));
  while (pairs->head != pairs->tail) {
    follow_next_word(pairs);
    if (set_has(chosen(pairs, pair.v), pair.u))
      return true;
  }
  return false;
}
