/* A complete search by case splits, which rests on no unproved claim. It writes the refutations
 * that people can read.
 *
 * Under the assumptions made so far, the paper's stages either find an ordering or meet a circuit.
 * If the circuit needs no selected component, it ends the branch. Otherwise the search splits on a
 * pair from its derivation. A transitive pair is best: it tends to follow from every way of
 * selecting the components behind it, so splitting there adds their cases up instead of multiplying
 * them. A split whose branch ends without using it is dropped, together with its other branch. */
#include "recognizer/workspace.h"

#include <assert.h>

typedef struct {
  Workspace *work;
  Result *result;
} Splitting;

/* Where the stages stop under the assumptions. If nowhere, they leave an ordering. */
static Verdict try_stages(const Splitting *search) {
  Pairs *pairs = &search->work->pairs;
  const Stages *stages = stages_of(search->work);
  pairs_empty(pairs);
  for (size_t i = 0; i < search->work->splits.count; i++)
    add_out_section(pairs, search->work->splits.at[i].step.pair);
  bool consistent = stages->take_envelope(pairs);
  assert(consistent); /* derive_assumptions has just said so */
  (void)consistent;
  if (!stages->select_components(pairs))
    return AT_SELECTION;
  if (!stages->take_envelope(pairs))
    return AT_ENVELOPE;
  return stages->complete_ordering(pairs, search->result->ordering.at) ? IS_INTERVAL
                                                                       : AT_COMPLETION;
}

/* The same assumptions always give the same origins, so branches agree on the steps they share. */
static bool derive_assumptions(const Splitting *search, bool *consistent) {
  Derivation *derivation = &search->work->derivation;
  if (!derivation_start(derivation, &search->work->pairs))
    return false;
  *consistent = true;
  for (size_t i = 0; i < search->work->splits.count && *consistent; i++) {
    search->work->splits.at[i].level = ++derivation->level;
    derive_assume(derivation, search->work->splits.at[i].step.pair);
    *consistent = derive_envelope(derivation);
  }
  return !derivation->exhausted;
}

static Pair undecided_pair(const Pairs *pairs) {
  for (int v = 1; v < pairs->n; v++)
    for (int u = 0; u < v; u++)
      if (!is_decided(pairs, (Pair){u, v}))
        return (Pair){u, v};
  assert(false); /* a closed linear order completes to itself */
  return (Pair){0, 1};
}

/* Assumes what the completion had placed, and then the vertex that it failed to place. */
static void derive_placements(const Splitting *search, Pair stuck) {
  const int *ordering = search->result->ordering.at;
  for (int i = 0; i <= stuck.u; i++)
    for (int j = i; j < search->work->pairs.n; j++) {
      Pair pair = {i < stuck.u ? ordering[i] : stuck.v, ordering[j]};
      if (pair.u != pair.v)
        derive_assume(&search->work->derivation, pair);
    }
}

/* The first split is on a component, by mirroring. */
static Step first_split(const Splitting *search, Verdict stop, Pair stuck) {
  Pairs *pairs = &search->work->pairs;
  Pair seed = stuck;
  if (stop == AT_ENVELOPE)
    seed = dictator(&search->work->derivation, search->work->derivation.closers.at[0]);
  for (int u = 0; u < pairs->n && stop == AT_COMPLETION; u++)
    FOR_EACH_MEMBER (v, row_of(pairs, pairs->seeds, u), pairs->words)
      seed = (Pair){u, v};
  return (Step){STEP_MIRROR, as_zero(pairs, seed), -1};
}

/* Meets again, now with origins, the circuit that stopped the stages. */
static bool choose_split(const Splitting *search, Verdict stop, Pair stuck, Step *split) {
  Derivation *derivation = &search->work->derivation;
  int first_open = ++derivation->level;
  *split = (Step){STEP_CASE, undecided_pair(&search->work->pairs), -1};
  derive_selection(derivation);
  if (stop == AT_SELECTION)
    derive_assume(derivation, stuck);
  if (stop == AT_COMPLETION && derive_envelope(derivation))
    derive_placements(search, stuck);
  if (derive_envelope(derivation))
    return true;
  search->work->leaf.count = 0;
  if (!explain_circuit(derivation, false, &search->work->leaf))
    return false;
  if (!search->work->splits.count &&
      set_size(search->work->pairs.seeds, search->work->pairs.n * search->work->pairs.words)) {
    *split = first_split(search, stop, stuck);
    return true;
  }
  /* Of the transitive pairs, the last of the lowest level; failing that, an assumed one. */
  int best_level = MAX_LEVEL;
  for (size_t i = 0; i < search->work->leaf.count; i++) {
    Step step = search->work->leaf.at[i];
    int level = (int)origin_of(derivation, step.pair).level;
    if (level < first_open)
      continue;
    if (step.kind == STEP_TRANS && level <= best_level) {
      best_level = level;
      split->pair = step.pair;
    } else if (step.kind == STEP_SELECTED && best_level == MAX_LEVEL) {
      split->pair = step.pair;
    }
  }
  return true;
}

static bool open_split(const Splitting *search, Step step) {
  size_t position = search->result->proof.count;
  return array_push(&search->work->splits, (Split){step, position, position, 0, false}) &&
         array_push(&search->result->proof, step);
}

/* Puts a step at the end of the steps of split number `depth`, ahead of the deeper splits. */
static bool insert_step(const Splitting *search, size_t depth, Step step) {
  Proof *proof = &search->result->proof;
  size_t at = depth + 1 < search->work->splits.count ? search->work->splits.at[depth + 1].position
                                                     : proof->count;
  if (!array_push(proof, step))
    return false;
  memmove(proof->at + at + 1, proof->at + at, (proof->count - 1 - at) * sizeof step);
  proof->at[at] = step;
  for (size_t i = depth + 1; i < search->work->splits.count; i++) {
    search->work->splits.at[i].position++;
    search->work->splits.at[i].start++;
  }
  return true;
}

/* Each step of the circuit's derivation goes to the outermost branch in which it holds, unless it
 * stands there already. */
static bool end_branch(const Splitting *search) {
  assert(search->work->splits.count); /* nothing follows from no assumption */
  Derivation *derivation = &search->work->derivation;
  search->work->leaf.count = 0;
  if (!explain_circuit(derivation, false, &search->work->leaf))
    return false;
  Graph written = {search->work->pairs.n, search->work->pairs.words, derivation->explained};
  set_clear(written.rows, written.order * written.words);
  for (size_t depth = 0; depth + 1 < search->work->splits.count; depth++)
    for (size_t i = search->work->splits.at[depth].start;
         i < search->work->splits.at[depth + 1].position; i++)
      set_add(neighbours(&written, search->result->proof.at[i].pair.u),
              search->result->proof.at[i].pair.v);
  for (size_t i = 0; i < search->work->leaf.count; i++) {
    Step step = search->work->leaf.at[i];
    size_t depth = search->work->splits.count - 1;
    if (step.kind != STEP_LINK)
      while (search->work->splits.at[depth].level > (int)origin_of(derivation, step.pair).level)
        depth--;
    if (step.kind == STEP_SELECTED)
      search->work->splits.at[depth].used = true;
    else if ((step.kind == STEP_LINK || !adjacent(&written, step.pair.u, step.pair.v)) &&
             !insert_step(search, depth, step))
      return false;
  }
  return true;
}

/* Goes back to the innermost split that needs its second branch. None is left when all is refuted.
 */
static bool backtrack(const Splitting *search) {
  Proof *proof = &search->result->proof;
  for (; search->work->splits.count; search->work->splits.count--) {
    Split *split = &search->work->splits.at[search->work->splits.count - 1];
    if (!split->used) {
      size_t rest = proof->count - split->start - 1;
      memmove(proof->at + split->position, proof->at + split->start + 1, rest * sizeof(Step));
      proof->count = split->position + rest;
    } else if (split->step.kind == STEP_CASE) {
      split->step = (Step){STEP_ELSE, reverse(split->step.pair), -1};
      split->start = proof->count;
      split->used = false;
      return array_push(proof, split->step);
    }
  }
  return true;
}

/* One round: it ends a branch, opens a split, or finds an ordering. False without memory. */
static bool take_turn(const Splitting *search, Outcome *outcome, long *splits) {
  bool consistent;
  if (!derive_assumptions(search, &consistent))
    return false;
  if (!consistent) {
    if (!end_branch(search) || !backtrack(search))
      return false;
    *outcome = search->work->splits.count ? GAVE_UP : REFUTED;
    return true;
  }
  Verdict stop = try_stages(search);
  if (stop == IS_INTERVAL) {
    *outcome = ORDERED;
    return true;
  }
  Pair stuck = search->work->pairs.stuck;
  Step split;
  ++*splits;
  return derive_assumptions(search, &consistent) && choose_split(search, stop, stuck, &split) &&
         open_split(search, split);
}

bool search_by_splits(Workspace *work, Verdict verdict, long allowed, Result *result,
                      Outcome *outcome, Error *error) {
  const Splitting *search = &(Splitting){work, result};
  work->splits.count = result->proof.count = 0;
  if (verdict == AT_SELF_COUPLED &&
      !open_split(search, (Step){STEP_MIRROR, as_zero(&work->pairs, work->pairs.stuck), -1}))
    return out_of_memory(error);
  *outcome = GAVE_UP;
  for (long splits = 0; *outcome == GAVE_UP && splits <= allowed;) {
    if (!take_turn(search, outcome, &splits))
      return out_of_memory(error);
    if (work->watch)
      work->watch->search = (Headway){"case splits", splits};
    if (!watch_allows(work->watch, error) || !proof_fits(&result->proof, error))
      return false;
  }
  return true;
}
