#include "run/worker.h"

#include "graph/canonical.h"
#include "graph/graph6.h"

const char *const recognizer_names[] = {"paper", "kernel", "both"};

void worker_free(Worker *worker) {
  paper_free(&worker->paper);
  finds_free(&worker->finds);
}

/* Ends the run with the worker's error, and shows the graph. */
static void give_up_on(Worker *worker, const Graph *graph) {
  char text[SMALL_GRAPH6];
  graph6_encode_small(graph, text);
  error_locate(&worker->error, "graph %s", text);
  worker->failed = true;
}

static void disagree(Worker *worker, const Graph *graph) {
  if (worker->failed)
    return;
  error_set(&worker->error, ERROR_FAILURE, "the paper's recognizer and the kernel disagree");
  give_up_on(worker, graph);
}

static bool paper_says_interval(Worker *worker, const Graph *graph) {
  Verdict verdict = IS_INTERVAL;
  if (!worker->failed && !paper_decide(&worker->paper, graph, &verdict, &worker->error))
    give_up_on(worker, graph);
  return verdict == IS_INTERVAL;
}

bool is_interval(Worker *worker, const Graph *graph) {
  KernelAnswer answer =
      worker->recognizer == BY_PAPER ? KERNEL_GAVE_UP : kernel_decide(worker->path, graph);
  if (answer == KERNEL_GAVE_UP)
    return paper_says_interval(worker, graph);
  if (worker->recognizer == BY_BOTH && paper_says_interval(worker, graph) != (answer == KERNEL_YES))
    disagree(worker, graph);
  return answer == KERNEL_YES;
}

bool is_interval_on(Worker *worker, const Graph *graph, Word kept) {
  KernelAnswer answer = worker->recognizer == BY_KERNEL
                            ? kernel_decide_on(worker->path, graph, kept)
                            : KERNEL_GAVE_UP;
  if (answer != KERNEL_GAVE_UP)
    return answer == KERNEL_YES;
  SmallRows rows;
  Graph subgraph = graph_small_subgraph(graph, kept, rows);
  return is_interval(worker, &subgraph);
}

static bool all_deletions(Worker *worker, const Graph *graph,
                          bool (*test)(Worker *, const Graph *)) {
  for (int v = 0; v < graph->order; v++) {
    SmallRows rows;
    Graph rest = graph_small_subgraph(graph, first_bits(graph->order) & ~bit(v), rows);
    if (!test(worker, &rest))
      return false;
  }
  return true;
}

bool deletions_are_interval(Worker *worker, const Graph *graph) {
  return all_deletions(worker, graph, is_interval);
}

void add_find(Worker *worker, const Graph *graph) {
  char *text = canonical_graph6(graph, NULL);
  if (!text || !finds_add(&worker->finds, text, 0))
    worker->failed = !out_of_memory(&worker->error);
  free(text);
}

void confirm_obstruction(Worker *worker, const Graph *graph) {
  if (paper_says_interval(worker, graph) || !all_deletions(worker, graph, paper_says_interval))
    disagree(worker, graph);
}

void report_obstruction(Worker *worker, const Graph *graph) {
  confirm_obstruction(worker, graph);
  if (!worker->failed)
    add_find(worker, graph);
}
