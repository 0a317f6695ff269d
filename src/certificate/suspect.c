/* Where to look for an obstruction, in a graph that is not an interval bigraph.
 *
 * The vertices that a circuit's derivation names, its support, are usually enough already. If not,
 * the nearest other vertices join them, twice as many each time.
 *
 * In a large graph a derivation costs as much as a decision, and the complete search far more. So
 * first the surroundings of the pair where the stages got stuck are tried. */
#include "certificate/suspect.h"

#include "graph/structure.h"

#include <assert.h>

typedef bool Decision(Paper *paper, const Graph *graph, Verdict *verdict, Error *error);

void suspect_free(Suspect *suspect) {
  free(suspect->vertices.at);
  free(suspect->refutation.at);
  free(suspect->lessons.triangles.at);
  free(suspect->lessons.refutation.at);
  free(suspect->lessons.core.at);
}

/* Gives the solver what it has learned about these vertices. A small graph gets nothing, so that
 * its refutation does not depend on how it was found. */
static bool lend_lessons(Suspect *suspect, const int *vertices, int count) {
  const Lessons *own = &suspect->lessons;
  Lessons *lent = &suspect->paper->work.lessons;
  if (count <= WORD_BITS || (!own->triangles.count && !own->refutation.count))
    return true;
  int *number = allocate(suspect->graph->order, sizeof *number);
  if (!number)
    return false;
  for (int v = 0; v < suspect->graph->order; v++)
    number[v] = -1;
  for (int i = 0; i < count; i++)
    number[vertices[i]] = i;
  bool done = proof_copy(&own->triangles, number, &lent->triangles) &&
              proof_copy(&own->refutation, number, &lent->refutation);
  free(number);
  return done;
}

/* Takes in the solver's new triangles, and its refutation if it has found one. */
static bool keep_lessons(Suspect *suspect, const int *vertices, Verdict verdict) {
  Lessons *own = &suspect->lessons, *lent = &suspect->paper->work.lessons;
  const Proof *proof = &suspect->paper->result.proof;
  if (!proof_copy(&lent->fresh, vertices, &own->triangles))
    return false;
  if (verdict != AT_COMPLETION || !is_by_lemmas(proof))
    return true;
  own->refutation.count = own->core.count = 0;
  return proof_copy(proof, vertices, &own->refutation) &&
         proof_copy(&lent->core, vertices, &own->core);
}

static bool decide_subgraph(Suspect *suspect, const int *vertices, int count, Decision *decide,
                            Verdict *verdict) {
  Lessons *lent = &suspect->paper->work.lessons;
  Graph subgraph = {0};
  bool done = (graph_induce(suspect->graph, vertices, count, &subgraph) &&
               lend_lessons(suspect, vertices, count)) ||
              out_of_memory(suspect->error);
  done = done && decide(suspect->paper, &subgraph, verdict, suspect->error) &&
         (keep_lessons(suspect, vertices, *verdict) || out_of_memory(suspect->error));
  lent->triangles.count = lent->refutation.count = 0;
  graph_free(&subgraph);
  return done;
}

bool suspect_examine(Suspect *suspect, const int *vertices, int count, bool *interval) {
  Decision *decide = suspect->certain ? paper_decide : count > WORD_BITS ? paper_scan : paper_claim;
  Verdict verdict = IS_INTERVAL;
  bool done = decide_subgraph(suspect, vertices, count, decide, &verdict);
  *interval = verdict == IS_INTERVAL;
  return done;
}

static void keep_support(Suspect *suspect) {
  Word support[MAX_WORDS] = {0};
  proof_support(&suspect->refutation, support);
  size_t count = 0;
  for (size_t i = 0; i < suspect->vertices.count; i++)
    if (set_has(support, suspect->vertices.at[i]))
      suspect->vertices.at[count++] = suspect->vertices.at[i];
  suspect->vertices.count = count;
}

/* Takes over the refutation that the paper has just found for the vertices. */
static void take_refutation(Suspect *suspect, Verdict stage) {
  Proof *proof = &suspect->paper->result.proof, old = suspect->refutation;
  suspect->refutation = *proof;
  *proof = old;
  proof_rename(&suspect->refutation, suspect->vertices.at);
  suspect->stage = stage;
  suspect->refuted = suspect->vertices.count;
  if (!is_by_lemmas(&suspect->refutation))
    keep_support(suspect);
  if (stage == AT_SELF_COUPLED) /* the support has this stage too, as that needs only arcs */
    suspect->refuted = suspect->vertices.count;
}

bool suspect_refute(Suspect *suspect) {
  IntList *vertices = &suspect->vertices;
  if (suspect->refuted == vertices->count)
    return true;
  Verdict stage = IS_INTERVAL;
  suspect->refuted = 0;
  if (!decide_subgraph(suspect, vertices->at, (int)vertices->count, paper_refute, &stage))
    return false;
  if (stage != IS_INTERVAL)
    take_refutation(suspect, stage);
  return true;
}

/* Keeps the shortest start of the list that is ruled out, doubling from `count`, if that is below
 * `most`. Otherwise all vertices are suspected. */
static bool keep_start(Suspect *suspect, int count, int most) {
  IntList *vertices = &suspect->vertices;
  for (bool interval; count < most; count *= 2) {
    if (!suspect_examine(suspect, vertices->at, count, &interval))
      return false;
    if (!interval) {
      vertices->count = (size_t)count;
      sort_ints(vertices->at, vertices->count);
      return true;
    }
  }
  for (int v = 0; v < suspect->graph->order; v++)
    vertices->at[v] = v;
  return true;
}

/* Lists vertices outwards from a pair. Of those in reach the one of least degree comes next, since
 * the many neighbours of a hub would crowd out all else. */
static bool start_nearby(Suspect *suspect, Pair stuck) {
  const Graph *graph = suspect->graph;
  int most = graph->order / 4, *degrees = allocate(graph->order, sizeof *degrees);
  if (!degrees)
    return out_of_memory(suspect->error);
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
    set_add(taken, suspect->vertices.at[count] = next);
    for (int k = 0; k < graph->words; k++)
      in_reach[k] = (in_reach[k] | neighbours(graph, next)[k]) & ~taken[k];
  }
  free(degrees);
  return keep_start(suspect, WORD_BITS / 2, most);
}

/* For a graph that paper_claim has just ruled out. */
static bool start_from_support(Suspect *suspect, Verdict verdict) {
  if (!paper_circuit(suspect->paper, verdict, 0, suspect->error))
    return false;
  const Proof *proof = &suspect->paper->result.proof;
  if (verdict == AT_COMPLETION && is_by_lemmas(proof)) /* lemmas do not name all that they need */
    return true;
  Word support[MAX_WORDS] = {0};
  proof_support(proof, support);
  int count = 0, *vertices = suspect->vertices.at;
  FOR_EACH_MEMBER (v, support, suspect->graph->words)
    vertices[count++] = v;
  return keep_start(suspect, count, graph_explore(suspect->graph, vertices, count, support, NULL));
}

static bool find_in_large_graph(Suspect *suspect, Verdict *verdict) {
  Paper *paper = suspect->paper;
  const Graph *graph = suspect->graph;
  if (!paper_glance(paper, graph, verdict, suspect->error))
    return false;
  if (*verdict == AT_SELF_COUPLED) {
    if (!paper_refute_self_coupled(paper, suspect->error))
      return false;
    take_refutation(suspect, *verdict);
    return true;
  }
  if (*verdict == IS_INTERVAL)
    return true;
  if (!start_nearby(suspect, paper->work.pairs.stuck))
    return false;
  if (suspect->vertices.count < (size_t)graph->order)
    return true;
  /* A glance has left no circuit, so the whole graph is decided again. */
  if (*verdict == AT_COMPLETION) {
    if (!suspect_refute(suspect))
      return false;
    *verdict = suspect->refuted ? suspect->stage : IS_INTERVAL;
    return true;
  }
  return paper_claim(paper, graph, verdict, suspect->error) &&
         (*verdict == IS_INTERVAL || start_from_support(suspect, *verdict));
}

bool suspect_find(Suspect *suspect) {
  const Graph *graph = suspect->graph;
  IntList *vertices = &suspect->vertices;
  if (!array_reserve(vertices, (size_t)graph->order))
    return out_of_memory(suspect->error);
  for (int v = 0; v < graph->order; v++)
    vertices->at[vertices->count++] = v;
  Verdict verdict = IS_INTERVAL;
  bool done;
  if (suspect->certain)
    done = paper_decide(suspect->paper, graph, &verdict, suspect->error);
  else if (graph->order > WORD_BITS)
    done = find_in_large_graph(suspect, &verdict);
  else
    done = paper_claim(suspect->paper, graph, &verdict, suspect->error) &&
           (verdict == IS_INTERVAL || start_from_support(suspect, verdict));
  if (verdict == IS_INTERVAL)
    vertices->count = 0;
  return done;
}
