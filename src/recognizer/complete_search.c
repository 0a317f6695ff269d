/* A complete search by case splits, which rests on no unproved claim. It is the fall-back behind
 * the completion, and it writes the refutations.
 *
 * Under the assumptions made so far, the paper's stages either find an ordering or meet a circuit.
 * If the circuit needs no selected component, it ends the branch. Otherwise the search splits on a
 * pair from its derivation. A transitive pair is best: it tends to follow from every way of
 * selecting the components behind it, so splitting there adds their cases up instead of multiplying
 * them. A split whose branch ends without using it is dropped, together with its other branch. */
#include "recognizer/paper.h"

/* Where the stages stop under the assumptions. If nowhere, they leave an ordering. */
static Verdict try_stages(Paper *paper) {
  Pairs *pairs = &paper->pairs;
  const Stages *stages = paper_stages(paper);
  pairs_empty(pairs);
  for (size_t i = 0; i < paper->splits.count; i++)
    add_out_section(pairs, paper->splits.at[i].step.pair);
  stages->take_envelope(pairs); /* known to have no circuit */
  if (!stages->select_components(pairs))
    return AT_SELECTION;
  if (!stages->take_envelope(pairs))
    return AT_ENVELOPE;
  return stages->complete_ordering(pairs, paper->ordering.at) ? IS_INTERVAL : AT_COMPLETION;
}

/* The same assumptions always give the same origins, so branches agree on the steps they share. */
static bool derive_assumptions(Paper *paper, bool *consistent) {
  Derivation *derivation = &paper->derivation;
  if (!derivation_start(derivation, &paper->pairs))
    return false;
  *consistent = true;
  for (size_t i = 0; i < paper->splits.count && *consistent; i++) {
    paper->splits.at[i].level = ++derivation->level;
    derive_assume(derivation, paper->splits.at[i].step.pair);
    *consistent = derive_envelope(derivation);
  }
  return !derivation->exhausted;
}

/* A non-edge between the colours, in the component of a seed: mirroring reverses those. */
static Pair as_zero(const Pairs *pairs, Pair seed) {
  return (Pair){private_neighbour(pairs, seed.u, seed.v), seed.v};
}

static Pair undecided_pair(const Pairs *pairs) {
  for (int v = 1; v < pairs->n; v++)
    for (int u = 0; u < v; u++)
      if (!is_decided(pairs, (Pair){u, v}))
        return (Pair){u, v};
  return (Pair){0, 1}; /* not reached: a closed linear order completes to itself */
}

/* Assumes what the completion had placed, and then the vertex that it failed to place. */
static void derive_placements(Paper *paper, Pair stuck) {
  const int *ordering = paper->ordering.at;
  for (int i = 0; i <= stuck.u; i++)
    for (int j = i; j < paper->pairs.n; j++) {
      Pair pair = {i < stuck.u ? ordering[i] : stuck.v, ordering[j]};
      if (pair.u != pair.v)
        derive_assume(&paper->derivation, pair);
    }
}

/* The first split is on a component, by mirroring. */
static Step first_split(Paper *paper, Verdict stop, Pair stuck) {
  Pairs *pairs = &paper->pairs;
  Pair seed = stuck;
  if (stop == AT_ENVELOPE)
    seed = dictator(&paper->derivation, paper->derivation.closers.at[0]);
  for (int u = 0; u < pairs->n && stop == AT_COMPLETION; u++)
    FOR_EACH_MEMBER (v, row_of(pairs, pairs->seeds, u), pairs->words)
      seed = (Pair){u, v};
  return (Step){STEP_MIRROR, as_zero(pairs, seed), -1};
}

/* Meets again, now with origins, the circuit that stopped the stages. */
static bool choose_split(Paper *paper, Verdict stop, Pair stuck, Step *split) {
  Derivation *derivation = &paper->derivation;
  int first_open = ++derivation->level;
  *split = (Step){STEP_CASE, undecided_pair(&paper->pairs), -1};
  derive_selection(derivation);
  if (stop == AT_SELECTION)
    derive_assume(derivation, stuck);
  if (stop == AT_COMPLETION && derive_envelope(derivation))
    derive_placements(paper, stuck);
  if (derive_envelope(derivation))
    return true;
  paper->leaf.count = 0;
  if (!explain_circuit(derivation, false, &paper->leaf))
    return false;
  if (!paper->splits.count && set_size(paper->pairs.seeds, paper->pairs.n * paper->pairs.words)) {
    *split = first_split(paper, stop, stuck);
    return true;
  }
  /* Of the transitive pairs, the last of the lowest level; failing that, an assumed one. */
  int best_level = MAX_LEVEL;
  for (size_t i = 0; i < paper->leaf.count; i++) {
    Step step = paper->leaf.at[i];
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

static bool open_split(Paper *paper, Step step) {
  size_t position = paper->proof.count;
  return array_push(&paper->splits, (Split){step, position, position, 0, false}) &&
         array_push(&paper->proof, step);
}

/* Puts a step at the end of the steps of split number `depth`, ahead of the deeper splits. */
static bool insert_step(Paper *paper, size_t depth, Step step) {
  Proof *proof = &paper->proof;
  size_t at = depth + 1 < paper->splits.count ? paper->splits.at[depth + 1].position : proof->count;
  if (!array_push(proof, step))
    return false;
  memmove(proof->at + at + 1, proof->at + at, (proof->count - 1 - at) * sizeof step);
  proof->at[at] = step;
  for (size_t i = depth + 1; i < paper->splits.count; i++) {
    paper->splits.at[i].position++;
    paper->splits.at[i].start++;
  }
  return true;
}

/* Each step of the circuit's derivation goes to the outermost branch in which it holds, unless it
 * stands there already. */
static bool end_branch(Paper *paper) {
  Derivation *derivation = &paper->derivation;
  paper->leaf.count = 0;
  if (!explain_circuit(derivation, false, &paper->leaf))
    return false;
  Graph written = {paper->pairs.n, paper->pairs.words, derivation->explained};
  set_clear(written.rows, written.order * written.words);
  for (size_t depth = 0; depth + 1 < paper->splits.count; depth++)
    for (size_t i = paper->splits.at[depth].start; i < paper->splits.at[depth + 1].position; i++)
      set_add(neighbours(&written, paper->proof.at[i].pair.u), paper->proof.at[i].pair.v);
  for (size_t i = 0; i < paper->leaf.count; i++) {
    Step step = paper->leaf.at[i];
    size_t depth = paper->splits.count - 1;
    if (step.kind != STEP_LINK)
      while (paper->splits.at[depth].level > (int)origin_of(derivation, step.pair).level)
        depth--;
    if (step.kind == STEP_SELECTED)
      paper->splits.at[depth].used = true;
    else if ((step.kind == STEP_LINK || !adjacent(&written, step.pair.u, step.pair.v)) &&
             !insert_step(paper, depth, step))
      return false;
  }
  return true;
}

/* Goes back to the innermost split that needs its second branch. None is left when all is refuted.
 */
static bool backtrack(Paper *paper) {
  Proof *proof = &paper->proof;
  for (; paper->splits.count; paper->splits.count--) {
    Split *split = &paper->splits.at[paper->splits.count - 1];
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

static bool search(Paper *paper, bool *refuted) {
  do {
    bool consistent;
    if (!derive_assumptions(paper, &consistent))
      return false;
    if (!consistent) {
      if (!end_branch(paper) || !backtrack(paper))
        return false;
      continue;
    }
    Verdict stop = try_stages(paper);
    if (stop == IS_INTERVAL)
      return true;
    Pair stuck = paper->pairs.stuck;
    Step split;
    if (!derive_assumptions(paper, &consistent) || !choose_split(paper, stop, stuck, &split) ||
        !open_split(paper, split))
      return false;
  } while (paper->splits.count);
  *refuted = true;
  return true;
}

bool complete_search(Paper *paper, Verdict verdict, bool *refuted) {
  paper->splits.count = paper->proof.count = 0;
  *refuted = false;
  if (verdict == AT_SELF_COUPLED &&
      !open_split(paper, (Step){STEP_MIRROR, as_zero(&paper->pairs, paper->pairs.stuck), -1}))
    return false;
  return search(paper, refuted);
}
