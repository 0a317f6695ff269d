#include "recognizer/derivation.h"

void derivation_free(Derivation *derivation) {
  free(derivation->origins);
  free(derivation->derived);
  free(derivation->chain);
  free(derivation->pending.at);
  free(derivation->closers.at);
  free(derivation->stack.at);
  *derivation = (Derivation){0};
}

bool derivation_start(Derivation *derivation, Pairs *pairs) {
  int room = pairs->n < WORD_BITS ? WORD_BITS : pairs->n, matrix = room * words_for(room);
  if (room > derivation->capacity) {
    derivation_free(derivation);
    derivation->origins = allocate(room * room, sizeof(Origin));
    derivation->derived = allocate(2 * matrix, sizeof(Word));
    derivation->chain = allocate(2 * room, sizeof(int));
    if (!derivation->origins || !derivation->derived || !derivation->chain)
      return false;
    derivation->explained = derivation->derived + matrix;
    derivation->queue = derivation->chain + room;
    derivation->capacity = room;
  }
  derivation->pairs = pairs;
  pairs_empty(pairs);
  set_clear(derivation->derived, pairs->n * pairs->words);
  set_clear(derivation->explained, pairs->n * pairs->words);
  derivation->pending.count = derivation->followed = derivation->closers.count = 0;
  derivation->level = 0;
  derivation->past_circuits = derivation->exhausted = false;
  return true;
}

/* The queue drops what it has followed whenever it would have to grow. */
static bool enqueue(Derivation *derivation, int item) {
  IntList *pending = &derivation->pending;
  if (pending->count == pending->capacity && derivation->followed > pending->count / 2) {
    pending->count -= derivation->followed;
    memmove(pending->at, pending->at + derivation->followed, pending->count * sizeof item);
    derivation->followed = 0;
  }
  return array_push(pending, item);
}

/* Adds (u, v) for the v in word k of `later`. One that closes a circuit is recorded, but stays out
 * of D and is not followed: the envelope goes on through original pairs only. With `at_once` the
 * closure takes in each pair as it comes, so that no circuit goes unseen even for a level. */
static inline void derive(Derivation *derivation, int u, int k, Word later, int via, bool at_once) {
  Pairs *pairs = derivation->pairs;
  Word *derived = row_of(pairs, derivation->derived, u) + k;
  FOR_EACH_IN_WORD (v, later & ~*derived, k) {
    *derived |= bit(v);
    derivation->origins[u * pairs->n + v] =
        (Origin){(unsigned)via & VIA_NOTHING, (unsigned)derivation->level & MAX_LEVEL};
    if (set_has(before(pairs, u), v) || set_has(chosen(pairs, v), u)) {
      derivation->exhausted |= !array_push(&derivation->closers, (Pair){u, v});
      continue;
    }
    chosen(pairs, u)[k] |= bit(v);
    derivation->exhausted |= !enqueue(derivation, u * pairs->n + v);
    if (set_has(after(pairs, u), v))
      continue;
    set_add(pairs->unabsorbed, u);
    if (at_once)
      absorb(pairs);
  }
}

static bool must_stop(const Derivation *derivation) {
  return derivation->exhausted || (derivation->closers.count && !derivation->past_circuits);
}

static void derive_out_section(Derivation *derivation, bool at_once) {
  Pairs *pairs = derivation->pairs;
  while (derivation->followed < derivation->pending.count && !must_stop(derivation)) {
    int item = derivation->pending.at[derivation->followed++];
    int u = item / pairs->n, v = item % pairs->n;
    pairs_tick(pairs, 1);
    if (side(pairs->graph, u) == side(pairs->graph, v)) {
      FOR_EACH_SPAN (k, pairs, u)
        FOR_EACH_IN_WORD (w, around(pairs, u)[k] & ~around(pairs, v)[k], k)
          derive(derivation, w, word_of(v), bit(v), u, at_once);
    } else if (!adjacent(pairs->graph, u, v)) {
      FOR_EACH_SPAN (k, pairs, v)
        derive(derivation, u, k, around(pairs, v)[k], v, at_once);
    }
  }
}

void derive_assume(Derivation *derivation, Pair pair) {
  derive(derivation, pair.u, word_of(pair.v), bit(pair.v), VIA_NOTHING, false);
}

void derive_selection(Derivation *derivation) {
  Pairs *pairs = derivation->pairs;
  for (int u = 0; u < pairs->n; u++)
    for (int k = 0; k < pairs->words; k++)
      derive(derivation, u, k, row_of(pairs, pairs->selected, u)[k], VIA_NOTHING, false);
}

bool derive_envelope(Derivation *derivation) {
  Pairs *pairs = derivation->pairs;
  /* The first level is nearly all the work, so the closure takes it in one piece. */
  derive_out_section(derivation, false);
  if (!derivation->closers.count && !absorb(pairs))
    derivation->exhausted |= !array_push(&derivation->closers, pairs->stuck);
  if (derivation->closers.count)
    return false;
  while (!must_stop(derivation)) {
    derivation->exhausted |= ++derivation->level == MAX_LEVEL;
    FOR_EACH_MEMBER (u, pairs->grown, pairs->words) {
      for (int k = 0; k < pairs->words; k++)
        derive(derivation, u, k, after(pairs, u)[k], VIA_TRANSITIVITY, false);
      pairs_tick(pairs, pairs->words);
    }
    set_clear(pairs->grown, pairs->words);
    if (derivation->followed == derivation->pending.count)
      break;
    derive_out_section(derivation, true);
  }
  return !derivation->closers.count && !derivation->exhausted;
}
