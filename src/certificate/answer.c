/* Twins are merged and the components decided one by one. Twins can share a place in the ordering,
 * and components can follow each other. */
#include "certificate/answer.h"

#include "certificate/suspect.h"
#include "graph/structure.h"

void answer_free(Answer *answer) {
  free(answer->ordering);
  free(answer->intervals);
  free(answer->witness.at);
  free(answer->refutation.at);
  *answer = (Answer){0};
}

/* A connected component without twins. */
typedef struct {
  Graph graph;
  int *vertices; /* their numbers in the whole graph */
  Goal goal;
} Component;

/* Makes the suspect's refutation the answer, if it has one. */
static bool convict(const Suspect *suspect, const Component *component, Goal reached,
                    Answer *answer) {
  if (!suspect->refuted)
    return true;
  answer->witness.count = answer->refutation.count = 0;
  bool done = proof_copy(&suspect->refutation, component->vertices, &answer->refutation);
  for (size_t i = 0; i < suspect->vertices.count && done; i++)
    done = array_push(&answer->witness, component->vertices[suspect->vertices.at[i]]);
  sort_ints(answer->witness.at, answer->witness.count);
  answer->kind = ANSWER_OBSTRUCTION;
  answer->reached = reached;
  answer->stage = suspect->stage;
  return done || out_of_memory(suspect->error);
}

/* A small obstruction is refuted in the order of the user's numbers, so that its refutation does
 * not depend on how it was found. A large one keeps the quicker order that it has. */
static void sort_if_small(Suspect *suspect, const Component *component) {
  IntList *list = &suspect->vertices;
  if (list->count > WORD_BITS)
    return;
  for (size_t i = 0; i < list->count; i++)
    list->at[i] += component->vertices[list->at[i]] * MAX_ORDER;
  sort_ints(list->at, list->count);
  for (size_t i = 0; i < list->count; i++)
    list->at[i] %= MAX_ORDER;
  suspect->refuted = 0;
}

static bool convict_minimal(Suspect *suspect, const Component *component, Answer *answer) {
  if (!suspect_shrink(suspect))
    return false;
  sort_if_small(suspect, component);
  return suspect_refute(suspect) && convict(suspect, component, GOAL_MINIMAL, answer);
}

/* A large suspect is refuted before it is shrunk. Its refutation sheds many vertices at once, and
 * is the answer if time runs out. A small one takes no time to speak of. */
static bool prosecute(Suspect *suspect, const Component *component, Answer *answer) {
  if (component->goal != GOAL_MINIMAL || suspect->vertices.count > WORD_BITS) {
    if (!suspect_refute(suspect) || !convict(suspect, component, GOAL_REFUTATION, answer))
      return false;
    if (component->goal != GOAL_MINIMAL || !suspect->refuted)
      return true;
  }
  if (convict_minimal(suspect, component, answer))
    return true;
  const Watch *watch = suspect->paper->work.watch;
  return suspect->error->kind == ERROR_STOPPED && watch->state == WATCH_OVERDUE &&
         answer->kind == ANSWER_OBSTRUCTION;
}

static void take_ordering(Paper *paper, const Component *component) {
  int *ordering = paper->result.ordering.at, count = component->graph.order;
  for (int i = 0; i < count; i++)
    ordering[i] = component->vertices[ordering[i]];
  memcpy(component->vertices, ordering, (size_t)count * sizeof *ordering);
}

/* The paper's no is trusted at first, since a refutation follows. If none does, the second round
 * confirms every no. */
static bool settle(Paper *paper, const Component *component, Answer *answer, Error *error) {
  for (int certain = 0; certain < 2; certain++) {
    Suspect suspect = {
        .paper = paper, .graph = &component->graph, .certain = certain, .error = error};
    bool done = suspect_find(&suspect), is_interval = done && !suspect.vertices.count;
    if (is_interval)
      take_ordering(paper, component);
    else if (done)
      done = prosecute(&suspect, component, answer);
    suspect_free(&suspect);
    bool is_answered =
        answer->kind == ANSWER_OBSTRUCTION && (suspect.refuted || watch_stops(paper->work.watch));
    if (!done || is_interval || is_answered)
      return done;
  }
  return failure(error, "internal error: a no has no refutation");
}

/* In a small graph, the verdict alone is quicker than any subgraph. */
static bool settle_verdict(Paper *paper, const Component *component, Answer *answer, Error *error) {
  Verdict verdict = IS_INTERVAL;
  if (!paper_decide(paper, &component->graph, &verdict, error))
    return false;
  if (verdict == IS_INTERVAL) {
    take_ordering(paper, component);
  } else {
    answer->kind = ANSWER_OBSTRUCTION;
    answer->reached = GOAL_VERDICT;
  }
  return true;
}

/* Reorders the vertices of an interval component, or else refutes it. */
static bool decide_component(Paper *paper, const Graph *graph, int *vertices, int count, Goal goal,
                             Answer *answer, Error *error) {
  Component component = {.vertices = vertices, .goal = goal};
  if (!graph_induce(graph, vertices, count, &component.graph))
    return out_of_memory(error);
  bool done = goal == GOAL_VERDICT && count <= WORD_BITS
                  ? settle_verdict(paper, &component, answer, error)
                  : settle(paper, &component, answer, error);
  graph_free(&component.graph);
  return done;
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

static bool decide_bipartite(Paper *paper, const Graph *graph, int *work, Goal goal, Answer *answer,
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
    if (count > 2 && !decide_component(paper, graph, vertices, count, goal, answer, error))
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

bool answer_graph_to(Paper *paper, Graph *graph, bool coloured, Goal goal, Answer *answer,
                     Error *error) {
  *answer = (Answer){.kind = ANSWER_INTERVAL};
  if (!coloured && !graph_colour(graph)) {
    answer->kind = ANSWER_ODD_CYCLE;
    return graph_odd_cycle(graph, &answer->witness) || out_of_memory(error);
  }
  answer->ordering = allocate(graph->order, sizeof(int));
  answer->intervals = allocate(graph->order, sizeof(Interval));
  int *work = allocate(3 * graph->order, sizeof(int));
  bool done = answer->ordering && answer->intervals && work
                  ? decide_bipartite(paper, graph, work, goal, answer, error)
                  : out_of_memory(error);
  free(work);
  return done;
}
