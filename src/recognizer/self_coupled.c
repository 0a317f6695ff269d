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
  PairList next;
  int distance; /* of the pairs in `next` */
  bool exhausted;
} Search;

static inline void reach(Search *search, int u, int k, Word later) {
  const Pairs *pairs = search->pairs;
  int mark = 1 + search->distance % MODULUS;
  if (!(later &= ~reached(pairs, u, k)))
    return;
  chosen(pairs, u)[k] |= mark & 1 ? later : 0;
  after(pairs, u)[k] |= mark & 2 ? later : 0;
  before(pairs, u)[k] |= mark & 4 ? later : 0;
  FOR_EACH_IN_WORD (v, later, k)
    search->exhausted |= !array_push(&search->next, (Pair){u, v});
}

static void follow(Search *search, Pair pair) {
  const Pairs *pairs = search->pairs;
  if (side(pairs->graph, pair.u) == side(pairs->graph, pair.v)) {
    FOR_EACH_SPAN (k, pairs, pair.u)
      FOR_EACH_IN_WORD (w, around(pairs, pair.u)[k] & ~around(pairs, pair.v)[k], k)
        reach(search, w, word_of(pair.v), bit(pair.v));
  } else if (!adjacent(pairs->graph, pair.u, pair.v)) {
    FOR_EACH_SPAN (k, pairs, pair.v)
      reach(search, pair.u, k, around(pairs, pair.v)[k]);
  }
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

bool refute_self_coupled(Pairs *pairs, Proof *proof) {
  Pair start = {private_neighbour(pairs, pairs->stuck.u, pairs->stuck.v), pairs->stuck.v};
  Search search = {.pairs = pairs};
  PairList level = {0};
  pairs_empty(pairs);
  reach(&search, start.u, word_of(start.v), bit(start.v));
  while (!search.exhausted && !mark_at(pairs, start.v, start.u)) {
    PairList spare = level;
    level = search.next;
    search.next = spare;
    search.next.count = 0;
    search.distance++;
    assert(level.count);
    for (size_t i = 0; i < level.count; i++)
      follow(&search, level.at[i]);
  }
  free(level.at);
  free(search.next.at);
  proof->count = 0;
  bool done = !search.exhausted &&
              array_push(proof, (Step){STEP_LINK, reverse(start), LAST_LINK}) &&
              array_push(proof, (Step){STEP_LINK, start, -1}) &&
              walk_back(pairs, reverse(start), search.distance, proof) &&
              array_push(proof, (Step){STEP_MIRROR, start, -1});
  for (size_t i = 0; done && i < proof->count / 2; i++) {
    Step step = proof->at[i];
    proof->at[i] = proof->at[proof->count - 1 - i];
    proof->at[proof->count - 1 - i] = step;
  }
  return done;
}
