/* A minimal obstruction inside a graph that is not an interval bigraph.
 *
 * The vertices that a circuit's derivation names, its support, are usually enough already. If not,
 * the nearest other vertices join them, twice as many each time. Then runs of vertices are deleted,
 * long runs while that works. An obstruction of k vertices among s costs O(k log s) decisions. */
#include "certificate/answer.h"

#include "graph/structure.h"

typedef struct {
  Paper *paper;
  const Graph *graph;
  bool certain;
  int *kept, count; /* the subgraph, which is always ruled out */
  Word needed[MAX_WORDS];
  Error *error;
} Shrinking;

static bool decide_subgraph(Shrinking *shrinking, const int *vertices, int count, bool *interval) {
  Graph subgraph;
  if (!graph_induce(shrinking->graph, vertices, count, &subgraph))
    return out_of_memory(shrinking->error);
  Verdict verdict = IS_INTERVAL;
  bool done = (shrinking->certain ? paper_decide : paper_claim)(shrinking->paper, &subgraph,
                                                                &verdict, shrinking->error);
  *interval = verdict == IS_INTERVAL;
  graph_free(&subgraph);
  return done;
}

static bool start_from_support(Shrinking *shrinking, Verdict verdict) {
  const Graph *graph = shrinking->graph;
  Word support[MAX_WORDS] = {0};
  if (!paper_circuit(shrinking->paper, verdict, 0))
    return out_of_memory(shrinking->error);
  proof_support(&shrinking->paper->proof, support);
  int count = 0;
  FOR_EACH_MEMBER (v, support, graph->words)
    shrinking->kept[count++] = v;
  int reached = graph_explore(graph, shrinking->kept, count, support, NULL);
  for (bool interval; count < reached; count *= 2) {
    if (!decide_subgraph(shrinking, shrinking->kept, count, &interval))
      return false;
    if (!interval)
      break;
  }
  shrinking->count = count < reached ? count : reached;
  sort_ints(shrinking->kept, (size_t)shrinking->count);
  return true;
}

/* A position before which v can join an ordering without a forbidden pattern, or -1. The ordering
 * has `count` vertices, with these intervals. */
static int place_for(const Graph *graph, const int *ordering, int count, const Interval *intervals,
                     int v) {
  int first_neighbour = count, earliest = 0, latest = count;
  for (int i = count - 1; i >= 0; i--)
    if (adjacent(graph, v, ordering[i]))
      first_neighbour = i;
  for (int i = 0; i < count; i++) { /* v must reach its neighbours, and stop short of the others */
    int w = ordering[i], left = intervals[w].left;
    if (adjacent(graph, v, w))
      earliest = left > earliest ? left : earliest;
    else if (side(graph, w) != side(graph, v) && i > first_neighbour && left < latest)
      latest = left;
  }
  return earliest <= latest ? latest : -1;
}

/* `ordering` shows that v is needed. If v can take the place of a neighbour in it, that neighbour
 * is needed too. Along a cycle or a long path, this saves a decision for each vertex. */
static bool exchange_along(Shrinking *shrinking, int *ordering, int v) {
  enum { FEW_NEIGHBOURS = 8 };
  int count = shrinking->count - 1, *trial = allocate(count + 1, sizeof *trial);
  Interval *intervals = allocate(shrinking->graph->order, sizeof *intervals);
  bool done = trial && intervals;
  for (int i = 0, tried = 0; done && i < count && tried < FEW_NEIGHBOURS; i++) {
    int w = ordering[i];
    if (!adjacent(shrinking->graph, v, w) || set_has(shrinking->needed, w))
      continue;
    tried++;
    memcpy(trial, ordering, (size_t)count * sizeof w);
    memmove(trial + i, trial + i + 1, (size_t)(count - 1 - i) * sizeof w);
    intervals_from_ordering(shrinking->graph, trial, count - 1, intervals);
    int place = place_for(shrinking->graph, trial, count - 1, intervals, v);
    if (place < 0)
      continue;
    memmove(trial + place + 1, trial + place, (size_t)(count - 1 - place) * sizeof w);
    trial[place] = v;
    if (!ordering_represents(shrinking->graph, trial, count, intervals))
      continue;
    memcpy(ordering, trial, (size_t)count * sizeof w);
    set_add(shrinking->needed, v = w);
    i = -1;
    tried = 0;
  }
  free(trial);
  free(intervals);
  return done || out_of_memory(shrinking->error);
}

/* Lists the subgraph without its first `run` vertices that are not known to be needed. */
static int without_run(const Shrinking *shrinking, int run, int *rest, int *last_deleted) {
  int count = 0;
  for (int i = 0; i < shrinking->count; i++)
    if (!set_has(shrinking->needed, shrinking->kept[i]) && run-- > 0)
      *last_deleted = shrinking->kept[i];
    else
      rest[count++] = shrinking->kept[i];
  return count;
}

static bool delete_runs(Shrinking *shrinking, int *rest) {
  for (int run = shrinking->count > 32 ? shrinking->count / 2 : 1;;) {
    int deleted = -1, count = without_run(shrinking, run, rest, &deleted);
    bool interval;
    if (deleted < 0)
      return true;
    if (!decide_subgraph(shrinking, rest, count, &interval))
      return false;
    run = shrinking->count - count;
    if (!interval) {
      memcpy(shrinking->kept, rest, (size_t)count * sizeof *rest);
      shrinking->count = count;
      run *= count > 32 ? 2 : 1;
    } else if (run > 1) {
      run /= 2;
    } else {
      int *ordering = shrinking->paper->ordering.at;
      for (int i = 0; i < count; i++)
        ordering[i] = rest[ordering[i]];
      set_add(shrinking->needed, deleted);
      if (!exchange_along(shrinking, ordering, deleted))
        return false;
    }
  }
}

bool find_obstruction(Paper *paper, const Graph *graph, Verdict verdict, bool certain,
                      IntList *vertices, Error *error) {
  if (!array_reserve(vertices, 2 * (size_t)graph->order))
    return out_of_memory(error);
  Shrinking shrinking = {paper, graph, certain, vertices->at, graph->order, {0}, error};
  for (int v = 0; v < graph->order; v++)
    vertices->at[v] = v;
  /* Confirming a no has overwritten what the circuit is read from. */
  bool done = (certain || start_from_support(&shrinking, verdict)) &&
              delete_runs(&shrinking, vertices->at + graph->order);
  vertices->count = (size_t)shrinking.count;
  return done;
}
