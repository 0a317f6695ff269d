/* Stage 2: one component of each couple goes into D with its out-section, so that no circuit forms.
 */
#include "recognizer/pairs.h"

static bool try_component(Pairs *pairs, Pair seed) {
  attempt_begin(pairs);
  add_out_section(pairs, seed);
  return attempt_end(pairs, absorb(pairs));
}

/* On failure, the circuit lies in the out-sections of `selected` and `stuck`. The couple of `stuck`
 * fails too: either it was tried, or the closure holds `stuck` already. */
STAGE bool select_components(Pairs *pairs) {
  int words = WORDS(pairs);
  set_clear(pairs->selected, pairs->n * words);
  /* In this order, transitivity settles most couples of a graph that has very many. */
  for (int u = pairs->n - 1; u >= 0; u--)
    FOR_EACH_MEMBER (v, row_of(pairs, pairs->seeds, u), words) {
      Pair seed = {u, v};
      bool added;
      if (is_decided(pairs, seed)) {
        seed = precedes(pairs, seed) ? seed : reverse(seed);
        add_out_section(pairs, seed);
        added = absorb(pairs);
      } else if (!(added = try_component(pairs, seed))) {
        seed = reverse(seed);
        added = try_component(pairs, seed);
      }
      if (!added) {
        pairs->stuck = seed;
        return false;
      }
      set_add(row_of(pairs, pairs->selected, seed.u), seed.v);
    }
  return true;
}
