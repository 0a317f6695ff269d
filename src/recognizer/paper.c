#include "recognizer/paper.h"

const char *stage_name(Verdict verdict) {
  static const char *const names[] = {NULL, "self-coupled", "selection", "envelope", "completion"};
  return names[verdict];
}

Verdict stage_named(const char *name) {
  for (Verdict stage = AT_SELF_COUPLED; name && stage < VERDICT_COUNT; stage++)
    if (strcmp(name, stage_name(stage)) == 0)
      return stage;
  return IS_INTERVAL;
}

void paper_free(Paper *paper) {
  pairs_free(&paper->pairs);
  derivation_free(&paper->derivation);
  free(paper->splits.at);
  free(paper->leaf.at);
  free(paper->ordering.at);
  free(paper->intervals.at);
  free(paper->dictators.at);
  free(paper->proof.at);
  *paper = (Paper){0};
}

static bool derive_whole_envelope(Paper *paper) {
  if (!derivation_start(&paper->derivation, &paper->pairs))
    return false;
  paper->derivation.past_circuits = true;
  derive_selection(&paper->derivation);
  derive_envelope(&paper->derivation);
  return !paper->derivation.exhausted;
}

static bool find_dictators(Paper *paper) {
  if (!derive_whole_envelope(paper))
    return false;
  const PairList *closers = &paper->derivation.closers;
  for (size_t i = 0; i < closers->count; i++) {
    Pair seed = dictator(&paper->derivation, closers->at[i]);
    bool known = false;
    for (size_t j = 0; j < paper->dictators.count; j++)
      known |= paper->dictators.at[j].u == seed.u && paper->dictators.at[j].v == seed.v;
    if (!known && !array_push(&paper->dictators, seed))
      return false;
  }
  return true;
}

/* Swaps each dictator with its couple in the selection. Doing so twice restores it. */
static void reverse_dictators(Paper *paper) {
  Graph selected = {paper->pairs.n, paper->pairs.words, paper->pairs.selected};
  for (size_t i = 0; i < paper->dictators.count; i++)
    flip_edge(&selected, paper->dictators.at[i].u, paper->dictators.at[i].v);
}

static bool second_pass(Paper *paper) {
  Pairs *pairs = &paper->pairs;
  pairs_empty(pairs);
  reverse_dictators(paper);
  for (int u = 0; u < pairs->n; u++)
    pairs_add(pairs, u, row_of(pairs, pairs->selected, u));
  reverse_dictators(paper);
  return paper_stages(paper)->take_envelope(pairs);
}

/* Algorithm 1 of the paper, up to the completion. */
static bool run_stages(Paper *paper, Verdict *verdict) {
  const Stages *stages = paper_stages(paper);
  *verdict = IS_INTERVAL;
  if (!stages->find_components(&paper->pairs))
    *verdict = AT_SELF_COUPLED;
  else if (!stages->select_components(&paper->pairs))
    *verdict = AT_SELECTION;
  else if (!stages->take_envelope(&paper->pairs)) {
    if (!find_dictators(paper))
      return false;
    if (!second_pass(paper))
      *verdict = AT_ENVELOPE;
  }
  return true;
}

static bool has_checked_intervals(Paper *paper, const Graph *graph) {
  return ordering_represents(graph, paper->ordering.at, graph->order, paper->intervals.at);
}

static bool decide(Paper *paper, const Graph *graph, bool confirm, Verdict *verdict, Error *error) {
  size_t n = (size_t)graph->order;
  if (!pairs_bind(&paper->pairs, graph) || !array_reserve(&paper->ordering, n + 1) ||
      !array_reserve(&paper->intervals, n + 1))
    return out_of_memory(error);
  paper->ordering.count = paper->intervals.count = n;
  paper->dictators.count = 0;
  if (!run_stages(paper, verdict))
    return out_of_memory(error);
  if (*verdict == AT_SELF_COUPLED || (*verdict != IS_INTERVAL && !confirm))
    return true;
  if (*verdict == IS_INTERVAL &&
      paper_stages(paper)->complete_ordering(&paper->pairs, paper->ordering.at) &&
      has_checked_intervals(paper, graph))
    return true;

  bool refuted;
  if (!complete_search(paper, *verdict, &refuted))
    return out_of_memory(error);
  if (refuted && *verdict != IS_INTERVAL)
    return true;
  paper->fallbacks++;
  paper->dictators.count = 0;
  *verdict = refuted ? AT_COMPLETION : IS_INTERVAL;
  return refuted || has_checked_intervals(paper, graph) ||
         failure(error, "internal error: an ordering does not give a representation");
}

bool paper_decide(Paper *paper, const Graph *graph, Verdict *verdict, Error *error) {
  return decide(paper, graph, true, verdict, error);
}

bool paper_claim(Paper *paper, const Graph *graph, Verdict *verdict, Error *error) {
  return decide(paper, graph, false, verdict, error);
}

bool paper_circuit(Paper *paper, Verdict verdict, int number) {
  Derivation *derivation = &paper->derivation;
  Pair stuck = paper->pairs.stuck;
  bool derived;
  if (verdict == AT_COMPLETION)
    return true;
  if (verdict == AT_ENVELOPE) {
    if (number)
      reverse_dictators(paper);
    derived = derive_whole_envelope(paper);
    if (number)
      reverse_dictators(paper);
  } else if ((derived = derivation_start(derivation, &paper->pairs))) {
    if (verdict == AT_SELECTION)
      derive_selection(derivation);
    derive_assume(derivation, number ? reverse(stuck) : stuck);
    derive_envelope(derivation);
  }
  paper->pairs.stuck = stuck;
  paper->proof.count = 0;
  return derived && explain_circuit(derivation, verdict != AT_SELF_COUPLED, &paper->proof);
}
