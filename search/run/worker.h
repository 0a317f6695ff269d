/* What one thread needs to decide small graphs, and what its present unit has yielded. */
#ifndef IBIG_WORKER_H
#define IBIG_WORKER_H

#include "classes/class.h"
#include "kernel/kernel.h"
#include "run/ledger.h"

/* BY_PAPER is the decision of the class, which for any other class is the only one. */
typedef enum { BY_PAPER, BY_KERNEL, BY_BOTH, RECOGNIZER_COUNT } Recognizer;
extern const char *const recognizer_names[RECOGNIZER_COUNT];

typedef struct {
  Recognizer recognizer;
  KernelPath path;
  const Class *class;
  Paper paper;
  Counts counts;
  Finds finds;
  bool failed; /* once set, the answers of the functions below mean nothing */
  Error error;
} Worker;

void worker_free(Worker *worker);

/* Marks the worker as failed for lack of memory. */
void worker_runs_out(Worker *worker);

/* These take a coloured graph that fits a word. */
bool is_member(Worker *worker, const Graph *graph);
bool is_member_on(Worker *worker, const Graph *graph, Word kept);

/* Whether every vertex-deleted subgraph is a member. */
bool deletions_are_members(Worker *worker, const Graph *graph);

/* Fails unless the class's own decision agrees that it is one. */
void confirm_obstruction(Worker *worker, const Graph *graph);

/* Confirms it, and adds it to the finds. */
void report_obstruction(Worker *worker, const Graph *graph);

/* Adds any graph to the finds, in canonical labelling. */
void add_find(Worker *worker, const Graph *graph);

#endif
