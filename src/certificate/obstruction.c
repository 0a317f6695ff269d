/* A minimal obstruction inside a graph that is not an interval bigraph.
 *
 * The vertices that a circuit's derivation names, its support, are usually enough already. If not,
 * the nearest other vertices join them, twice as many each time. Then runs of vertices are deleted,
 * long runs while that works. An obstruction of k vertices among s costs O(k log s) decisions.
 *
 * In a large graph a derivation costs as much as a decision, so first the surroundings of the pair
 * where the decision got stuck are tried. */
#include "certificate/answer.h"

#include "certificate/exchange.h"
#include "graph/structure.h"

#include <assert.h>

typedef struct {
  Paper *paper;
  const Graph *graph;
  bool certain;
  int *kept, count; /* the subgraph, which is always ruled out */
  Word needed[MAX_WORDS];
  Error *error;
  Proof *refutation; /* of the support, if that is large and self-coupled */
  int refuted;       /* the size of that support */
} Shrinking;

static bool decide_subgraph(Shrinking *shrinking, const int *vertices, int count, bool *interval) {
  Graph subgraph;
  if (!graph_induce(shrinking->graph, vertices, count, &subgraph))
    return out_of_memory(shrinking->error);
  Verdict verdict = IS_INTERVAL;
  bool done = examine(shrinking->paper, &subgraph, shrinking->certain, &verdict, shrinking->error);
  *interval = verdict == IS_INTERVAL;
  graph_free(&subgraph);
  return done;
}

/* Keeps the shortest start of the list that is ruled out, doubling from `count`, if that is below
 * `most`. */
static bool keep_start(Shrinking *shrinking, int count, int most) {
  bool interval = true;
  for (; count < most && interval; count *= interval ? 2 : 1)
    if (!decide_subgraph(shrinking, shrinking->kept, count, &interval))
      return false;
  shrinking->count = interval ? shrinking->graph->order : count;
  return true;
}

/* Lists vertices outwards from a pair. Of those in reach the one of least degree comes next, since
 * the many neighbours of a hub would crowd out all else. */
static bool start_nearby(Shrinking *shrinking, Pair stuck, int *degrees) {
  const Graph *graph = shrinking->graph;
  int most = graph->order / 4;
  Word in_reach[MAX_WORDS] = {0}, taken[MAX_WORDS] = {0};
  for (int v = 0; v < graph->order; v++)
    degrees[v] = v == stuck.u || v == stuck.v ? 0 : degree(graph, v);
  set_add(in_reach, stuck.u);
  set_add(in_reach, stuck.v);
  for (int count = 0; count < most; count++) {
    int next = -1;
    FOR_EACH_MEMBER (v, in_reach, graph->words)
      next = next < 0 || degrees[v] < degrees[next] ? v : next;
    assert(next >= 0); /* the graph is connected */
    set_add(taken, shrinking->kept[count] = next);
    for (int k = 0; k < graph->words; k++)
      in_reach[k] = (in_reach[k] | neighbours(graph, next)[k]) & ~taken[k];
  }
  return keep_start(shrinking, WORD_BITS / 2, most);
}

/* A glance has left no circuit, so then the graph is decided again. */
static bool start_from_support(Shrinking *shrinking, Verdict verdict) {
  Paper *paper = shrinking->paper;
  const Graph *graph = shrinking->graph;
  Word support[MAX_WORDS] = {0};
  bool large = graph->order > WORD_BITS;
  if (large && verdict != AT_SELF_COUPLED && !paper_claim(paper, graph, &verdict, shrinking->error))
    return false;
  if (verdict == IS_INTERVAL) { /* the glance was wrong, which the caller will find */
    shrinking->count = 0;
    return true;
  }
  if (!(large && verdict == AT_SELF_COUPLED
            ? refute_self_coupled(&paper->work.pairs, &paper->result.proof)
            : paper_circuit(paper, verdict, 0)))
    return out_of_memory(shrinking->error);
  proof_support(&paper->result.proof, support);
  int count = 0;
  FOR_EACH_MEMBER (v, support, graph->words)
    shrinking->kept[count++] = v;
  if (large && verdict == AT_SELF_COUPLED) {
    *shrinking->refutation = paper->result.proof;
    paper->result.proof = (Proof){0};
    shrinking->count = shrinking->refuted = count;
    return true;
  }
  return keep_start(shrinking, count, graph_explore(graph, shrinking->kept, count, support, NULL));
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
  /* A large support is most likely minimal, and one ordering may then prove all of it needed. */
  for (int run =
           shrinking->count > 32 && shrinking->graph->order <= WORD_BITS ? shrinking->count / 2 : 1;
       ;) {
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
      int *ordering = shrinking->paper->result.ordering.at;
      for (int i = 0; i < count; i++)
        ordering[i] = rest[ordering[i]];
      if (!exchange_from(shrinking->graph, ordering, count, deleted, shrinking->needed, NULL, NULL))
        return out_of_memory(shrinking->error);
    }
  }
}

bool find_obstruction(Paper *paper, const Graph *graph, Verdict verdict, bool certain,
                      Answer *answer, Error *error) {
  IntList *vertices = &answer->witness;
  if (!array_reserve(vertices, 2 * (size_t)graph->order))
    return out_of_memory(error);
  Shrinking shrinking = {
      paper, graph, certain, vertices->at, graph->order, {0}, error, &answer->refutation, 0};
  for (int v = 0; v < graph->order; v++)
    vertices->at[v] = v;
  /* Confirming a no has overwritten what the circuit is read from. */
  bool done = true, nearby = !certain && graph->order > WORD_BITS && verdict != AT_SELF_COUPLED;
  if (nearby)
    done = start_nearby(&shrinking, paper->work.pairs.stuck, vertices->at + graph->order);
  if (done && !certain && shrinking.count == graph->order)
    done = start_from_support(&shrinking, verdict);
  sort_ints(shrinking.kept, (size_t)shrinking.count);
  done = done && delete_runs(&shrinking, vertices->at + graph->order);
  vertices->count = (size_t)shrinking.count;
  if (shrinking.count != shrinking.refuted || shrinking.count <= WORD_BITS) {
    free(answer->refutation.at);
    answer->refutation = (Proof){0};
  }
  return done;
}
