/* The memory in which one thread decides graphs, and what a decision leaves for its caller. Both
 * are ready when zeroed, and keep their memory from graph to graph. */
#ifndef IBIG_WORKSPACE_H
#define IBIG_WORKSPACE_H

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

/* An assumption of the complete search. */
typedef struct {
  Step step;
  size_t position; /* of its split in the proof */
  size_t start;    /* of its present branch */
  int level;       /* the first level that depends on it */
  bool used;
} Split;

typedef struct {
  const Stages *stages; /* NULL picks them by the order; the tests put others here */
  Pairs pairs;
  Derivation derivation;
  ARRAY(Split) splits;
  Proof leaf;
} Workspace;

typedef struct {
  IntList ordering;
  ARRAY(Interval) intervals;
  PairList dictators; /* their seeds */
  Proof proof;
} Result;

static inline const Stages *stages_of(const Workspace *work) {
  if (work->stages)
    return work->stages;
  return work->pairs.words == 1 ? &stages_one_word : &stages_any_order;
}

/* complete_search.c: decides the graph that was just examined, by case splits. It leaves either a
 * refutation or an ordering. `verdict` is what the stages said. False without memory. */
bool complete_search(Workspace *work, Verdict verdict, Result *result, bool *refuted);

/* self_coupled.c: the refutation of a graph in which find_components has just failed. It needs no
 * origins, and so no more memory than the decision. */
bool refute_self_coupled(Pairs *pairs, Proof *proof);

#endif
