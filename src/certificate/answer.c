/* Twins are merged and the components decided one by one. Twins can share a place in the ordering,
 * and components can follow each other. */
#include "certificate/answer.h"

#include "graph/structure.h"

void answer_free(Answer *answer) {
  free(answer->ordering);
  free(answer->intervals);
  free(answer->witness.at);
  free(answer->refutation.at);
  *answer = (Answer){0};
}

/* A small obstruction is sorted first, so that its refutation does not depend on how it was found.
 * A large one keeps the quicker labels that it has. */
static bool refute_witness(Paper *paper, const Graph *graph, Answer *answer, Error *error) {
  IntList *witness = &answer->witness;
  if (witness->count <= WORD_BITS || answer->refutation.count)
    sort_ints(witness->at, witness->count);
  if (answer->refutation.count) {
    answer->kind = ANSWER_OBSTRUCTION;
    answer->stage = AT_SELF_COUPLED;
    return true;
  }
  Graph obstruction;
  if (!graph_induce(graph, witness->at, (int)witness->count, &obstruction))
    return out_of_memory(error);
  bool refuted = false, done = paper_claim(paper, &obstruction, &answer->stage, error);
  if (done && answer->stage == AT_SELF_COUPLED && obstruction.order > WORD_BITS)
    done = (refuted = refute_self_coupled(&paper->work.pairs, &paper->result.proof)) ||
           out_of_memory(error);
  else if (done && answer->stage != IS_INTERVAL)
    done = (complete_search(&paper->work, answer->stage, &paper->result, &refuted) &&
            (!refuted || proof_trim(&obstruction, &paper->result.proof))) ||
           out_of_memory(error);
  if (done && refuted) {
    answer->kind = ANSWER_OBSTRUCTION;
    answer->refutation = paper->result.proof;
    paper->result.proof = (Proof){0};
    proof_rename(&answer->refutation, witness->at);
  }
  sort_ints(witness->at, witness->count);
  graph_free(&obstruction);
  return done;
}

/* Reorders the vertices of an interval component, or else refutes it. The paper's no is trusted at
 * first, since a refutation follows. If none does, the second round confirms every no. */
static bool decide_component(Paper *paper, const Graph *graph, int *vertices, int count,
                             Answer *answer, Error *error) {
  Graph component;
  if (!graph_induce(graph, vertices, count, &component))
    return out_of_memory(error);
  bool done = true, settled = false;
  for (int certain = 0; certain < 2 && done && !settled; certain++) {
    Verdict verdict;
    done = examine(paper, &component, certain, &verdict, error);
    if (done && verdict == IS_INTERVAL) {
      for (int i = 0; i < count; i++)
        paper->result.ordering.at[i] = vertices[paper->result.ordering.at[i]];
      memcpy(vertices, paper->result.ordering.at, (size_t)count * sizeof *vertices);
      settled = true;
    } else if (done &&
               (done = find_obstruction(paper, &component, verdict, certain, answer, error))) {
      for (size_t i = 0; i < answer->witness.count; i++)
        answer->witness.at[i] = vertices[answer->witness.at[i]];
      proof_rename(&answer->refutation, vertices);
      done = refute_witness(paper, graph, answer, error);
      settled = answer->kind == ANSWER_OBSTRUCTION;
    }
  }
  graph_free(&component);
  return done && (settled || failure(error, "internal error: a no has no refutation"));
}

enum { HUB_DEGREE = 256 };

static int first_unseen_neighbour(const Graph *graph, int u, const Word *seen) {
  for (int k = 0; k < graph->words; k++)
    if (neighbours(graph, u)[k] & ~seen[k])
      return k * WORD_BITS + lowest(neighbours(graph, u)[k] & ~seen[k]);
  return -1;
}

/* Lists a component breadth first from a far end. Labels then follow the ordering roughly, so the
 * recognizer's pairs share words. A hub would scatter them, and so gives a neighbour only when no
 * other vertex has one left. */
static int list_component(const Graph *graph, int root, int *vertices, Word *seen) {
  vertices[0] = root;
  int size = graph_explore(graph, vertices, 1, seen, NULL);
  for (int i = 0; i < size - 1; i++)
    set_remove(seen, vertices[i]);
  vertices[0] = vertices[size - 1];
  for (int count = 1, plain = 0, any = 0; count < size;) {
    while (plain < count && degree(graph, vertices[plain]) > HUB_DEGREE)
      plain++;
    int *from = plain < count ? &plain : &any;
    int v = first_unseen_neighbour(graph, vertices[*from], seen);
    if (v < 0)
      ++*from;
    else
      set_add(seen, vertices[count++] = v);
  }
  return size;
}

static bool decide_bipartite(Paper *paper, const Graph *graph, int *work, Answer *answer,
                             Error *error) {
  int n = graph->order, *twin = work, *next_twin = work + n, *vertices = work + 2 * n, placed = 0;
  if (!graph_find_twins(graph, twin))
    return out_of_memory(error);
  Word seen[MAX_WORDS];
  set_clear(seen, graph->words);
  for (int v = n - 1; v >= 0; v--) /* each class of twins as a list, ended by 0 */
    if (twin[v] != v) {
      set_add(seen, v);
      next_twin[v] = next_twin[twin[v]];
      next_twin[twin[v]] = v;
    }
  for (int root = 0; root < n; root++) {
    if (set_has(seen, root))
      continue;
    int count = list_component(graph, root, vertices, seen);
    if (count > 2 && !decide_component(paper, graph, vertices, count, answer, error))
      return false;
    if (answer->kind == ANSWER_OBSTRUCTION)
      return true;
    for (int i = 0; i < count; i++)
      for (int v = answer->ordering[placed++] = vertices[i]; (v = next_twin[v]);)
        answer->ordering[placed++] = v;
  }
  return ordering_represents(graph, answer->ordering, n, answer->intervals) ||
         failure(error, "internal error: the intervals do not represent the graph");
}

bool answer_graph(Paper *paper, Graph *graph, bool coloured, Answer *answer, Error *error) {
  *answer = (Answer){.kind = ANSWER_INTERVAL};
  if (!coloured && !graph_colour(graph)) {
    answer->kind = ANSWER_ODD_CYCLE;
    return graph_odd_cycle(graph, &answer->witness) || out_of_memory(error);
  }
  answer->ordering = allocate(graph->order, sizeof(int));
  answer->intervals = allocate(graph->order, sizeof(Interval));
  int *work = allocate(3 * graph->order, sizeof(int));
  bool done = answer->ordering && answer->intervals && work
                  ? decide_bipartite(paper, graph, work, answer, error)
                  : out_of_memory(error);
  free(work);
  return done;
}
