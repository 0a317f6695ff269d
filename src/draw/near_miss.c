#include "draw/near_miss.h"

static void take_result(const Result *result, const Graph *graph, const int *vertices, int count,
                        NearMiss *miss) {
  miss->count = count;
  for (int i = 0; i < count; i++) {
    miss->ordering[i] = vertices[result->ordering.at[i]];
    miss->intervals[vertices[i]] = result->intervals.at[i];
    miss->rows += !side(graph, vertices[i]);
  }
  int next[] = {0, miss->rows};
  for (int left = 0; left < count; left++)
    for (int i = 0; i < count; i++)
      if (miss->intervals[miss->ordering[i]].left == left)
        miss->lines[next[side(graph, miss->ordering[i])]++] = miss->ordering[i];
}

bool find_near_miss(Paper *paper, const Graph *graph, const int *vertices, int count,
                    NearMiss *miss, Error *error) {
  Graph own;
  if (!graph_induce(graph, vertices, count, &own))
    return out_of_memory(error);
  Verdict verdict = AT_COMPLETION;
  miss->pair = (Pair){-1, -1};
  miss->count = miss->rows = 0;
  bool done = paper_claim(paper, &own, &verdict, error);
  for (int u = 0; u < count && done && verdict; u++)
    for (int v = 0; v < count && done && verdict; v++)
      if (!side(&own, u) && side(&own, v) && !adjacent(&own, u, v)) {
        miss->pair = (Pair){vertices[u], vertices[v]};
        flip_edge(&own, u, v);
        done = paper_claim(paper, &own, &verdict, error);
        flip_edge(&own, u, v);
      }
  if (done && !verdict)
    take_result(&paper->result, graph, vertices, count, miss);
  graph_free(&own);
  return done;
}

char staircase_cell(const Graph *graph, const NearMiss *miss, int row, int column) {
  int u = miss->lines[row], v = miss->lines[miss->rows + column];
  return "1?RL"[adjacent(graph, u, v)                                ? 0
                : u == miss->pair.u && v == miss->pair.v             ? 1
                : miss->intervals[u].right < miss->intervals[v].left ? 2
                                                                     : 3];
}
