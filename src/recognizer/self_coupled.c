/* A breadth-first search from one pair of a self-coupled component, until it has reached its
 * reverse. A pair keeps only its distance modulo 7, as three bits, and that is enough to walk
 * back: each arc within a component lies on a cycle of four, so a reached predecessor of such a
 * pair is at most three further away. */
#include "recognizer/workspace.h"

#include <assert.h>

enum { MODULUS = 7 };

/* 0 for a pair that is not reached, and else 1 plus the remainder. */
static inline int mark_at(const Pairs *pairs, int u, int v) {
  return set_has(chosen(pairs, u), v) + 2 * set_has(after(pairs, u), v) +
         4 * set_has(before(pairs, u), v);
}

static inline Word reached(const Pairs *pairs, int u, int k) {
  return chosen(pairs, u)[k] | after(pairs, u)[k] | before(pairs, u)[k];
}

typedef struct {
  Pairs *pairs;
  int distance; /* of the pairs in the frontier */
} Wave;

static inline void reach(const Wave *wave, int u, int k, Word later) {
  Pairs *pairs = wave->pairs;
  int mark = 1 + wave->distance % MODULUS, item = u * pairs->words + k;
  if (!(later &= ~reached(pairs, u, k)))
    return;
  chosen(pairs, u)[k] |= mark & 1 ? later : 0;
  after(pairs, u)[k] |= mark & 2 ? later : 0;
  before(pairs, u)[k] |= mark & 4 ? later : 0;
  if (!pairs->frontier[item])
    pairs->queue[pairs->tail++ & pairs->ring_mask] = item;
  pairs->frontier[item] |= later;
}

/* The arcs are those of follow_next_word. */
static void follow(const Wave *wave, PairWord batch) {
  const Pairs *pairs = wave->pairs;
  int u = batch.u, k = batch.k;
  Word own = own_colour(pairs, u, k);
  FOR_EACH_IN_WORD (v, batch.later & ~own & ~around(pairs, u)[k], k)
    FOR_EACH_SPAN (j, pairs, v)
      reach(wave, u, j, around(pairs, v)[j]);
  if (batch.later & own)
    FOR_EACH_SPAN (j, pairs, u)
      FOR_EACH_IN_WORD (w, around(pairs, u)[j], j)
        reach(wave, w, k, batch.later & own & ~around(pairs, w)[k]);
}

/* The distance from a pair to its reverse, or -1 if memory runs out. */
static int distance_to_reverse(Pairs *pairs, PairWords *level, Pair start) {
  Wave wave = {pairs, 0};
  pairs_empty(pairs);
  reach(&wave, start.u, word_of(start.v), bit(start.v));
  while (!mark_at(pairs, start.v, start.u)) {
    size_t count = pairs->tail - pairs->head;
    assert(count);
    if (!array_reserve(level, count))
      return -1;
    for (size_t i = 0; i < count; i++) {
      int item = pairs->queue[pairs->head++ & pairs->ring_mask];
      level->at[i] = (PairWord){item / pairs->words, item % pairs->words, pairs->frontier[item]};
      pairs->frontier[item] = 0;
    }
    wave.distance++;
    for (size_t i = 0; i < count && !mark_at(pairs, start.v, start.u); i++) {
      follow(&wave, level->at[i]);
      pairs_tick(pairs, 1);
    }
  }
  return wave.distance;
}

/* Appends the steps to a pair at a known distance, last step first. */
static bool walk_back(const Pairs *pairs, Pair pair, int distance, Proof *proof) {
  for (; distance > 0; distance--) {
    bool one_colour = side(pairs->graph, pair.u) == side(pairs->graph, pair.v);
    Step step = {STEP_FORCED, pair, -1};
    FOR_EACH_MEMBER (w, around(pairs, one_colour ? pair.v : pair.u), pairs->words) {
      Pair premise = one_colour ? (Pair){step.pair.u, w} : (Pair){w, step.pair.v};
      if (step.via < 0 && mark_at(pairs, premise.u, premise.v) == 1 + (distance - 1) % MODULUS &&
          !(one_colour && adjacent(pairs->graph, premise.u, w))) {
        step.via = w;
        pair = premise;
      }
    }
    assert(step.via >= 0);
    if (!array_push(proof, step))
      return false;
  }
  return true;
}

bool refute_self_coupled(Workspace *work, Proof *proof) {
  Pairs *pairs = &work->pairs;
  Pair start = as_zero(pairs, pairs->stuck);
  int distance = distance_to_reverse(pairs, &work->level, start);
  proof->count = 0;
  bool done = distance >= 0 && array_push(proof, (Step){STEP_LINK, reverse(start), LAST_LINK}) &&
              array_push(proof, (Step){STEP_LINK, start, -1}) &&
              walk_back(pairs, reverse(start), distance, proof) &&
              array_push(proof, (Step){STEP_MIRROR, start, -1});
  for (size_t i = 0; done && i < proof->count / 2; i++) {
    Step step = proof->at[i];
    proof->at[i] = proof->at[proof->count - 1 - i];
    proof->at[proof->count - 1 - i] = step;
  }
  return done;
}
