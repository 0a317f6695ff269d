/* The minimality filter. Where the class allows it, twins and long induced cycles settle a graph at
 * once. For interval bigraphs that is all but a few percent of geng's graphs. */
#include "filter/filter.h"

#include "graph/structure.h"

void filter_graph(Worker *worker, Graph *graph, bool connected) {
  const Class *class = worker->class;
  worker->counts.of[COUNT_GRAPHS]++;
  if (!connected && (class->connected || !graph_colour(graph)))
    return;
  if (worker->recognizer == BY_BOTH) /* the comparison takes no short cut */
    is_member(worker, graph);
  bool twins = small_has_twins(graph);
  if (twins && class->twin_free)
    return;
  if (class->excludes_long_cycles && small_has_long_cycle(graph)) {
    if (small_is_cycle(graph))
      report_obstruction(worker, graph);
  } else if (is_member(worker, graph)) {
    worker->counts.of[COUNT_CENSUS] += connected && !twins;
  } else if (deletions_are_members(worker, graph)) {
    report_obstruction(worker, graph);
  }
}
