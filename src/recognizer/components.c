/* Stage 1: the non-trivial strong components of H+, and the test for a self-coupled one.
 *
 * A pair lies in a non-trivial component exactly when it extends to two independent edges. So each
 * component holds two vertices of side 1 with incomparable neighbourhoods, and one such pair, the
 * seed, stands for it: the component is what the seed reaches, less the sinks. */
#include "recognizer/pairs.h"

/* Leaves D empty. On failure `stuck` is the seed of a self-coupled component. */
STAGE bool find_components(Pairs *pairs) {
  int words = WORDS(pairs);
  const Word *second = around(pairs, pairs->n);
  pairs_empty(pairs);
  set_clear(pairs->seeds, pairs->n * words);
  FOR_EACH_MEMBER (u, second, words)
    for (int k = word_of(u); k < words; k++) {
      Word higher = second[k] & ~first_bits(u + 1 - k * WORD_BITS);
      pairs_tick(pairs, 1);
      FOR_EACH_IN_WORD (v, higher & ~chosen(pairs, u)[k], k) {
        if (set_has(chosen(pairs, u), v) || set_has(chosen(pairs, v), u) ||
            private_neighbour(pairs, u, v) < 0 || private_neighbour(pairs, v, u) < 0)
          continue;
        set_add(row_of(pairs, pairs->seeds, u), v);
        pairs->stuck = (Pair){u, v};
        if (reaches_reverse(pairs, pairs->stuck))
          return false;
      }
    }
  pairs_empty(pairs);
  return true;
}
