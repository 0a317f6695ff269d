/* The verdict on any graph, with its certificate. */
#ifndef IBIG_ANSWER_H
#define IBIG_ANSWER_H

#include "recognizer/paper.h"

typedef enum { ANSWER_INTERVAL, ANSWER_OBSTRUCTION, ANSWER_ODD_CYCLE } AnswerKind;

typedef struct {
  AnswerKind kind;
  int *ordering;       /* for a yes */
  Interval *intervals; /* for a yes */
  IntList witness;     /* a minimal obstruction, sorted, or an odd cycle, in order */
  Verdict stage;       /* where the paper's algorithm rules that obstruction out */
  Proof refutation;
} Answer;

/* The graph is coloured here unless `coloured` says that it is. The caller frees the answer, also
 * after a failure. */
bool answer_graph(Paper *paper, Graph *graph, bool coloured, Answer *answer, Error *error);
void answer_free(Answer *answer);

static inline bool answer_is_minimal(const Answer *answer, const Graph *graph) {
  return answer->kind == ANSWER_OBSTRUCTION && answer->witness.count == (size_t)graph->order;
}

/* Unless it is to be `certain`, a no is only likely, and its refutation will tell. */
static inline bool examine(Paper *paper, const Graph *graph, bool certain, Verdict *verdict,
                           Error *error) {
  return (certain                    ? paper_decide
          : graph->order > WORD_BITS ? paper_glance
                                     : paper_claim)(paper, graph, verdict, error);
}

/* obstruction.c. For a connected, coloured graph that `examine` has just ruled out with this
 * verdict, makes the witness a minimal subgraph that it also rules out. A large self-coupled one
 * may come with its refutation. */
bool find_obstruction(Paper *paper, const Graph *graph, Verdict verdict, bool certain,
                      Answer *answer, Error *error);

#endif
