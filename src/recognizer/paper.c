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
  pairs_free(&paper->work.pairs);
  derivation_free(&paper->work.derivation);
  free(paper->work.splits.at);
  free(paper->work.leaf.at);
  free(paper->result.ordering.at);
  free(paper->result.intervals.at);
  free(paper->result.dictators.at);
  free(paper->result.proof.at);
  *paper = (Paper){0};
}

static bool derive_whole_envelope(Paper *paper) {
  if (!derivation_start(&paper->work.derivation, &paper->work.pairs))
    return false;
  paper->work.derivation.past_circuits = true;
  derive_selection(&paper->work.derivation);
  derive_envelope(&paper->work.derivation);
  return !paper->work.derivation.exhausted;
}

static bool find_dictators(Paper *paper) {
  if (!derive_whole_envelope(paper))
    return false;
  const PairList *closers = &paper->work.derivation.closers;
  for (size_t i = 0; i < closers->count; i++) {
    Pair seed = dictator(&paper->work.derivation, closers->at[i]);
    bool known = false;
    for (size_t j = 0; j < paper->result.dictators.count; j++)
      known |=
          paper->result.dictators.at[j].u == seed.u && paper->result.dictators.at[j].v == seed.v;
    if (!known && !array_push(&paper->result.dictators, seed))
      return false;
  }
  return true;
}

/* Swaps each dictator with its couple in the selection. Doing so twice restores it. */
static void reverse_dictators(Paper *paper) {
  Graph selected = {paper->work.pairs.n, paper->work.pairs.words, paper->work.pairs.selected};
  for (size_t i = 0; i < paper->result.dictators.count; i++)
    flip_edge(&selected, paper->result.dictators.at[i].u, paper->result.dictators.at[i].v);
}

static bool second_pass(Paper *paper) {
  Pairs *pairs = &paper->work.pairs;
  pairs_empty(pairs);
  reverse_dictators(paper);
  for (int u = 0; u < pairs->n; u++)
    pairs_add(pairs, u, row_of(pairs, pairs->selected, u));
  reverse_dictators(paper);
  return stages_of(&paper->work)->take_envelope(pairs);
}

typedef enum { GLANCE, CLAIM, CONFIRM } Effort;

/* Algorithm 1 of the paper, up to the completion. */
static bool run_stages(Paper *paper, Effort effort, Verdict *verdict) {
  const Stages *stages = stages_of(&paper->work);
  *verdict = IS_INTERVAL;
  if (!stages->find_components(&paper->work.pairs))
    *verdict = AT_SELF_COUPLED;
  else if (!stages->select_components(&paper->work.pairs))
    *verdict = AT_SELECTION;
  else if (!stages->take_envelope(&paper->work.pairs)) {
    if (effort > GLANCE && !find_dictators(paper))
      return false;
    if (effort == GLANCE || !second_pass(paper))
      *verdict = AT_ENVELOPE;
  }
  return true;
}

static bool has_checked_intervals(Paper *paper, const Graph *graph) {
  return ordering_represents(graph, paper->result.ordering.at, graph->order,
                             paper->result.intervals.at);
}

static bool decide(Paper *paper, const Graph *graph, Effort effort, Verdict *verdict,
                   Error *error) {
  size_t n = (size_t)graph->order;
  if (!pairs_bind(&paper->work.pairs, graph) || !array_reserve(&paper->result.ordering, n + 1) ||
      !array_reserve(&paper->result.intervals, n + 1))
    return out_of_memory(error);
  paper->result.ordering.count = paper->result.intervals.count = n;
  paper->result.dictators.count = 0;
  if (!run_stages(paper, effort, verdict))
    return out_of_memory(error);
  if (*verdict == AT_SELF_COUPLED || (*verdict != IS_INTERVAL && effort < CONFIRM))
    return true;
  if (*verdict == IS_INTERVAL &&
      stages_of(&paper->work)->complete_ordering(&paper->work.pairs, paper->result.ordering.at) &&
      has_checked_intervals(paper, graph))
    return true;

  if (effort == GLANCE) { /* the completion has left a position and a vertex there */
    paper->work.pairs.stuck.u = paper->work.pairs.stuck.v;
    *verdict = AT_COMPLETION;
    return true;
  }
  bool refuted;
  if (!complete_search(&paper->work, *verdict, &paper->result, &refuted))
    return out_of_memory(error);
  if (refuted && *verdict != IS_INTERVAL)
    return true;
  paper->fallbacks++;
  paper->result.dictators.count = 0;
  *verdict = refuted ? AT_COMPLETION : IS_INTERVAL;
  return refuted || has_checked_intervals(paper, graph) ||
         failure(error, "internal error: an ordering does not give a representation");
}

bool paper_decide(Paper *paper, const Graph *graph, Verdict *verdict, Error *error) {
  return decide(paper, graph, CONFIRM, verdict, error);
}

bool paper_claim(Paper *paper, const Graph *graph, Verdict *verdict, Error *error) {
  return decide(paper, graph, CLAIM, verdict, error);
}

bool paper_glance(Paper *paper, const Graph *graph, Verdict *verdict, Error *error) {
  return decide(paper, graph, GLANCE, verdict, error);
}

bool paper_circuit(Paper *paper, Verdict verdict, int number) {
  Derivation *derivation = &paper->work.derivation;
  Pair stuck = paper->work.pairs.stuck;
  bool derived;
  if (verdict == AT_COMPLETION)
    return true;
  if (verdict == AT_ENVELOPE) {
    if (number)
      reverse_dictators(paper);
    derived = derive_whole_envelope(paper);
    if (number)
      reverse_dictators(paper);
  } else if ((derived = derivation_start(derivation, &paper->work.pairs))) {
    if (verdict == AT_SELECTION)
      derive_selection(derivation);
    derive_assume(derivation, number ? reverse(stuck) : stuck);
    derive_envelope(derivation);
  }
  paper->work.pairs.stuck = stuck;
  paper->result.proof.count = 0;
  return derived && explain_circuit(derivation, verdict != AT_SELF_COUPLED, &paper->result.proof);
}
