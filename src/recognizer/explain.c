/* Reading circuits and minimal chains out of a derivation. */
#include "recognizer/derivation.h"

#include <assert.h>

/* Finds a shortest chain from ends.u to ends.v of pairs of D that are below a level and not by
 * transitivity. Returns its length, and leaves the predecessor of each vertex in `chain`. */
static int minimal_chain(Derivation *derivation, Pair ends, int level) {
  const Pairs *pairs = derivation->pairs;
  int *queue = derivation->queue, count = 0;
  Word seen[MAX_WORDS];
  set_clear(seen, pairs->words);
  set_add(seen, queue[count++] = ends.u);
  for (int i = 0; !set_has(seen, ends.v); i++) {
    assert(i < count);
    pairs_tick(derivation->pairs, 1);
    for (int k = 0; k < pairs->words; k++)
      FOR_EACH_IN_WORD (v, chosen(pairs, queue[i])[k] & ~seen[k], k) {
        Origin origin = origin_of(derivation, (Pair){queue[i], v});
        if (origin.via != VIA_TRANSITIVITY && (int)origin.level < level) {
          derivation->chain[v] = queue[i];
          set_add(seen, queue[count++] = v);
        }
      }
  }
  int length = 0;
  for (int v = ends.v; v != ends.u; v = derivation->chain[v])
    length++;
  return length;
}

Step last_step(Derivation *derivation, Pair pair) {
  Origin origin = origin_of(derivation, pair);
  if (origin.via == VIA_NOTHING)
    return (Step){STEP_SELECTED, pair, -1};
  if (origin.via != VIA_TRANSITIVITY)
    return (Step){STEP_FORCED, pair, (int)origin.via};
  minimal_chain(derivation, pair, (int)origin.level);
  return (Step){STEP_TRANS, pair, derivation->chain[pair.v]};
}

static bool is_explained(const Derivation *derivation, Pair pair) {
  return set_has(row_of(derivation->pairs, derivation->explained, pair.u), pair.v);
}

/* Depth first, with a stack of its own: a derivation can be as long as the graph is large. */
static bool explain_pair(Derivation *derivation, Pair goal, bool from_components, Proof *proof) {
  const Pairs *pairs = derivation->pairs;
  Proof *stack = &derivation->stack;
  stack->count = 0;
  if (!array_push(stack, (Step){STEP_LINK, goal, -1}))
    return false;
  for (;;) {
    Step step = stack->at[stack->count - 1];
    Pair premises[2];
    int count = step_premises(pairs->graph, step, premises), open = 0;
    while (open < count && is_explained(derivation, premises[open]))
      open++;
    if (open < count) {
      Pair next = premises[open];
      bool given = from_components && !origin_of(derivation, next).level && is_strong(pairs, next);
      if (!array_push(stack, given ? (Step){STEP_SELECTED, next, -1} : last_step(derivation, next)))
        return false;
    } else if (--stack->count == 0) {
      return true;
    } else {
      set_add(row_of(pairs, derivation->explained, step.pair.u), step.pair.v);
      if (!array_push(proof, step))
        return false;
    }
  }
}

/* Leaves the rest of its circuit in `chain`. */
static Pair best_closer(Derivation *derivation, int *length) {
  enum { CLOSERS_TRIED = 32 };
  const PairList *closers = &derivation->closers;
  Pair best = closers->at[0];
  int level = (int)origin_of(derivation, best).level;
  *length = MAX_ORDER;
  for (size_t i = 0; i < closers->count && i < CLOSERS_TRIED; i++) {
    if ((int)origin_of(derivation, closers->at[i]).level != level)
      break;
    int rest = minimal_chain(derivation, reverse(closers->at[i]), level + 1);
    if (rest + 1 < *length) {
      *length = rest + 1;
      best = closers->at[i];
    }
  }
  minimal_chain(derivation, reverse(best), level + 1);
  return best;
}

bool explain_circuit(Derivation *derivation, bool from_components, Proof *proof) {
  int length;
  if (derivation->exhausted)
    return false;
  Pair closer = best_closer(derivation, &length);
  int *cycle = derivation->pairs->scratch;
  for (int i = length - 1, v = closer.u; i >= 0; i--, v = derivation->chain[v])
    cycle[i] = v;
  for (int i = 0; i < length; i++)
    if (!explain_pair(derivation, (Pair){cycle[i], cycle[(i + 1) % length]}, from_components,
                      proof))
      return false;
  for (int i = 0; i < length; i++) {
    Pair link = {cycle[i], cycle[(i + 1) % length]};
    if (!array_push(proof, (Step){STEP_LINK, link, i + 1 < length ? -1 : LAST_LINK}))
      return false;
  }
  return true;
}
