/* The last stage: from a closed D to an ordering.
 *
 * The paper adds any sink pair and closes transitively, which goes wrong on F?BFo. Here the
 * ordering grows from the left instead: the next vertex is one that can precede all the unplaced
 * ones without a circuit in the envelope. That can fail too, so the caller has a
 * fall-back. */
#include "recognizer/pairs.h"

static inline bool waits_for_another(const Pairs *pairs, int v, const Word *unplaced) {
  for (int k = 0; k < WORDS(pairs); k++)
    if (before(pairs, v)[k] & unplaced[k])
      return true;
  return false;
}

static bool try_to_place(Pairs *pairs, int v, Word *unplaced) {
  Word undecided = 0;
  set_remove(unplaced, v);
  for (int k = 0; k < WORDS(pairs); k++)
    undecided |= unplaced[k] & ~after(pairs, v)[k];
  if (!undecided)
    return true;
  attempt_begin(pairs);
  pairs_add(pairs, v, unplaced);
  if (attempt_end(pairs, take_envelope(pairs)))
    return true;
  set_add(unplaced, v);
  return false;
}

/* Vertices with few predecessors first, so that the next one to place is near the front. */
static void rank_by_predecessors(const Pairs *pairs, int *ordering) {
  int n = pairs->n, words = WORDS(pairs);
  for (int v = 0; v < n; v++)
    ordering[v] = words == 1 ? v : set_size(before(pairs, v), words) * MAX_ORDER + v;
  if (words == 1)
    return;
  sort_ints(ordering, (size_t)n);
  for (int i = 0; i < n; i++)
    ordering[i] %= MAX_ORDER;
}

/* On failure, `stuck.u` vertices are placed, and `stuck.v` is one that D allows next but that
 * fails. */
STAGE bool complete_ordering(Pairs *pairs, int *ordering) {
  Word unplaced[ROW_ROOM] = {0};
  set_fill(unplaced, pairs->n, WORDS(pairs));
  rank_by_predecessors(pairs, ordering);
  for (int position = 0; position < pairs->n; position++) {
    int i = position, failed = -1;
    for (; i < pairs->n; i++)
      if (!waits_for_another(pairs, ordering[i], unplaced) &&
          try_to_place(pairs, failed = ordering[i], unplaced))
        break;
    if (i == pairs->n) {
      pairs->stuck = (Pair){position, failed};
      return false;
    }
    int next = ordering[i];
    memmove(ordering + position + 1, ordering + position, (size_t)(i - position) * sizeof next);
    ordering[position] = next;
  }
  return true;
}
