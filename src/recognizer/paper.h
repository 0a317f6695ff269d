/* The recognizer of Rafiey, "Recognizing Interval Bigraphs by Forbidden Patterns". */
#ifndef IBIG_PAPER_H
#define IBIG_PAPER_H

#include "base/error.h"
#include "recognizer/derivation.h"
#include "recognizer/intervals.h"

/* Where a graph is ruled out, if anywhere. By the paper, an envelope without a circuit can always
 * be completed. That is false (data/counterexample.g6), and AT_COMPLETION is for such graphs. */
typedef enum {
  IS_INTERVAL,
  AT_SELF_COUPLED,
  AT_SELECTION,
  AT_ENVELOPE,
  AT_COMPLETION,
  VERDICT_COUNT
} Verdict;

/* NULL for IS_INTERVAL. */
const char *stage_name(Verdict verdict);

/* IS_INTERVAL for NULL, or for a name that is none. */
Verdict stage_named(const char *name);

/* An assumption of the complete search. */
typedef struct {
  Step step;
  size_t position; /* of its split in the proof */
  size_t start;    /* of its present branch */
  int level;       /* the first level that depends on it */
  bool used;
} Split;

/* One thread's workspace. Zeroed, it is ready. It keeps its memory from graph to graph. */
typedef struct {
  const Stages *stages; /* NULL picks them by the order; the tests put others here */
  Pairs pairs;
  Derivation derivation;
  ARRAY(Split) splits;
  Proof leaf;

  /* The results for the last graph. */
  IntList ordering;
  ARRAY(Interval) intervals;
  PairList dictators; /* their seeds */
  Proof proof;

  long fallbacks; /* how often the complete search had to do more than confirm a no */
} Paper;

void paper_free(Paper *paper);

/* Decides any coloured bipartite graph. A yes has checked intervals. A no is certain: the complete
 * search confirms one that rests on the later stages, which the paper does not fully prove. */
bool paper_decide(Paper *paper, const Graph *graph, Verdict *verdict, Error *error);

/* The same without that confirmation, for callers that go on to find a refutation. */
bool paper_claim(Paper *paper, const Graph *graph, Verdict *verdict, Error *error);

/* Leaves in `proof` circuit number 0 or 1 of a graph that was just ruled out: of the component that
 * got stuck and of its couple, or of the two envelopes. At the completion there is no circuit, and
 * `proof` keeps the refutation that the complete search left. */
bool paper_circuit(Paper *paper, Verdict verdict, int number);

static inline int circuit_count(Verdict verdict) {
  return verdict == AT_SELF_COUPLED ? 1 : verdict == AT_SELECTION || verdict == AT_ENVELOPE ? 2 : 0;
}

/* complete_search.c: decides the graph that was just examined, by case splits. It leaves either a
 * refutation in `proof` or an ordering. `verdict` is what the stages said. */
bool complete_search(Paper *paper, Verdict verdict, bool *refuted);

static inline const Stages *paper_stages(const Paper *paper) {
  if (paper->stages)
    return paper->stages;
  return paper->pairs.words == 1 ? &stages_one_word : &stages_any_order;
}

#endif
