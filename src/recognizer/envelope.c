/* Stage 3: the envelope. Each level adds what transitivity gives, and then its out-section. Only
 * the rows that changed are visited. derivation.c goes the same way when the origins are wanted. */
#include "recognizer/pairs.h"

STAGE bool take_envelope(Pairs *pairs) {
  int words = WORDS(pairs);
  do {
    follow_arcs(pairs);
    if (!absorb(pairs))
      return false;
    for (int k = 0; k < words; k++)
      FOR_EACH_IN_WORD (u, pairs->grown[k], k)
        pairs_add(pairs, u, after(pairs, u));
    set_clear(pairs->grown, words);
  } while (pairs->head != pairs->tail);
  return true;
}
