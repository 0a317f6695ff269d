/* What one thread needs to decide small graphs, and what its present unit has yielded. */
#ifndef IBIG_WORKER_H
#define IBIG_WORKER_H

#include "kernel/kernel.h"
#include "recognizer/paper.h"
#include "run/ledger.h"

typedef enum { BY_PAPER, BY_KERNEL, BY_BOTH, RECOGNIZER_COUNT } Recognizer;
extern const char *const recognizer_names[RECOGNIZER_COUNT];

typedef struct {
  Recognizer recognizer;
  KernelPath path;
  Paper paper;
  Counts counts;
  Finds finds;
  bool failed; /* once set, the answers of the functions below mean nothing */
  Error error;
} Worker;

void worker_free(Worker *worker);

/* These take a coloured graph that fits a word. */
bool is_interval(Worker *worker, const Graph *graph);
bool is_interval_on(Worker *worker, const Graph *graph, Word kept);

/* Whether every vertex-deleted subgraph is an interval bigraph. */
bool deletions_are_interval(Worker *worker, const Graph *graph);

/* Fails unless the paper's recognizer agrees that it is one. */
void confirm_obstruction(Worker *worker, const Graph *graph);

/* Confirms it, and adds it to the finds. */
void report_obstruction(Worker *worker, const Graph *graph);

/* Adds any graph to the finds, in canonical labelling. */
void add_find(Worker *worker, const Graph *graph);

#endif
