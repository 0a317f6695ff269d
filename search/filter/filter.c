/* The minimality filter. An obstruction has no twins, and a long induced cycle is an obstruction
 * itself. Those two tests settle all but a few percent of geng's graphs. */
#include "filter/filter.h"

#include "graph/structure.h"

void filter_graph(Worker *worker, const Graph *graph) {
  worker->counts.of[COUNT_GRAPHS]++;
  if (worker->recognizer == BY_BOTH) /* the comparison takes no short cut */
    is_interval(worker, graph);
  if (small_has_twins(graph))
    return;
  if (small_has_long_cycle(graph)) {
    if (small_is_cycle(graph))
      report_obstruction(worker, graph);
  } else if (is_interval(worker, graph)) {
    worker->counts.of[COUNT_CENSUS]++;
  } else if (deletions_are_interval(worker, graph)) {
    report_obstruction(worker, graph);
  }
}
