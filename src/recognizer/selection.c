/* Stage 2: one component of each couple goes into D with its out-section, so that no circuit forms.
 */
#include "recognizer/pairs.h"

static bool try_component(Pairs *pairs, Pair seed) {
  attempt_begin(pairs);
  add_out_section(pairs, seed);
  return attempt_end(pairs, absorb(pairs));
}

/* A couple whose seed the closure has decided leaves no choice. */
static bool select_one(Pairs *pairs, Pair seed) {
  bool added;
  if (is_decided(pairs, seed)) {
    seed = precedes(pairs, seed) ? seed : reverse(seed);
    add_out_section(pairs, seed);
    added = absorb(pairs);
  } else if (!(added = try_component(pairs, seed))) {
    seed = reverse(seed);
    added = try_component(pairs, seed);
  }
  if (added)
    set_add(row_of(pairs, pairs->selected, seed.u), seed.v);
  else
    pairs->stuck = seed;
  return added;
}

/* Takes the decided seeds (u, v) from `first` on, up to the next undecided one, and brings the
 * closure up to date once for all. Returns that next v, or -1. On a circuit it takes all back, and
 * returns `first`. Without this, a graph with n^2 couples would cost n^3 / 64. */
static int select_decided(Pairs *pairs, int u, int first, bool *failed) {
  const Word *seeds = row_of(pairs, pairs->seeds, u);
  Word turned[ROW_ROOM];
  set_copy(turned, before(pairs, u), WORDS(pairs));
  int end = first;
  attempt_begin(pairs);
  for (; end >= 0 && (set_has(turned, end) || precedes(pairs, (Pair){u, end}));
       end = set_next(seeds, end + 1, WORDS(pairs)))
    add_out_section(pairs, set_has(turned, end) ? (Pair){end, u} : (Pair){u, end});
  *failed = !attempt_end(pairs, absorb(pairs));
  if (*failed)
    return first;
  for (int v = first; v != end; v = set_next(seeds, v + 1, WORDS(pairs)))
    set_add(row_of(pairs, pairs->selected, set_has(turned, v) ? v : u), set_has(turned, v) ? u : v);
  return end;
}

/* On failure, the circuit lies in the out-sections of `selected` and `stuck`. The couple of `stuck`
 * fails too: either it was tried, or the closure holds `stuck` already. */
STAGE bool select_components(Pairs *pairs) {
  int words = WORDS(pairs);
  set_clear(pairs->selected, pairs->n * words);
  /* In this order, transitivity settles most couples of a graph that has very many. */
  for (int u = pairs->n - 1; u >= 0; u--) {
    const Word *seeds = row_of(pairs, pairs->seeds, u);
    bool singly = words == 1;
    for (int v = set_next(seeds, 0, words); v >= 0;)
      if (!singly && is_decided(pairs, (Pair){u, v}))
        v = select_decided(pairs, u, v, &singly);
      else if (select_one(pairs, (Pair){u, v}))
        v = set_next(seeds, v + 1, words);
      else
        return false;
  }
  return true;
}
