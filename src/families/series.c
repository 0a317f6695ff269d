#include "families/series.h"

#include "graph/graph6.h"

/* The vertex of the three blocks that stands for v, where u is an earlier vertex. */
static Pair stand_ins(const Series *series, int blocks, int u, int v) {
  int fixed = series->fixed, period = series->period;
  if (v < fixed)
    return (Pair){u, v};
  int block = (v - fixed) / period, own = fixed + (v - fixed) % period;
  if (u < fixed)
    return (Pair){u, own + period * (block == 0 ? 0 : block == blocks - 1 ? 2 : 1)};
  int distance = block - (u - fixed) / period;
  return (Pair){fixed + (u - fixed) % period, own + period * (distance < 2 ? distance : 2)};
}

bool make_series_member(const Series *series, int blocks, Graph *graph) {
  if (!graph_init(graph, series_order(series, blocks)))
    return false;
  for (int v = 0; v < graph->order; v++)
    for (int u = 0; u < v; u++) {
      Pair model = stand_ins(series, blocks, u, v);
      if (series->rows[model.u] & bit(model.v))
        add_edge(graph, u, v);
    }
  return true;
}

bool series_from(const json_t *record, Series *series, Error *error) {
  const char *text;
  int first_order;
  Graph graph;
  json_error_t problem;
  if (json_unpack_ex((json_t *)record, &problem, 0, "{sisiss}", "period", &series->period,
                     "first_order", &first_order, "three_blocks", &text))
    return reject(error, "not a series: %s", problem.text);
  if (!graph6_decode_small(text, strlen(text), series->rows, &graph) || series->period < 1 ||
      series->period > graph.order / 3)
    return reject(error,
                  "not a series: three_blocks must be graph6, with three blocks of the period");
  series->fixed = graph.order - 3 * series->period;
  series->first_blocks = first_order < 0 ? 0 : (first_order - series->fixed) / series->period;
  return (series->first_blocks >= 2 && first_order <= MAX_ORDER &&
          series_order(series, series->first_blocks) == first_order) ||
         reject(error, "not a series: first_order is not that of a member");
}
