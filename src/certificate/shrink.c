/* From a subgraph that is ruled out to a minimal one.
 *
 * Runs of vertices are deleted, long runs while that works. An obstruction of k vertices among s
 * then costs O(k log s) decisions. Exchanges save most of those that would only show a vertex to be
 * needed, and the core of the SAT solver tells which vertices are likely not to be. */
#include "certificate/exchange.h"
#include "certificate/suspect.h"

typedef struct {
  Suspect *suspect;
  Word needed[MAX_WORDS];
  IntList queue; /* the vertices that may not be needed, the likeliest first */
  int *rest;     /* the subgraph that is tried */
  int *ordering;
} Shrinking;

/* Those outside the solver's core come first, if there is one. */
static void list_candidates(Shrinking *shrinking) {
  const Suspect *suspect = shrinking->suspect;
  Word core[MAX_WORDS];
  set_clear(core, suspect->graph->words);
  proof_support(&suspect->lessons.core, core);
  proof_support(&suspect->lessons.refutation, core);
  shrinking->queue.count = 0;
  for (int in_core = 0; in_core < 2; in_core++)
    for (size_t i = 0; i < suspect->vertices.count; i++) {
      int v = suspect->vertices.at[i];
      if (!set_has(shrinking->needed, v) && set_has(core, v) == in_core)
        shrinking->queue.at[shrinking->queue.count++] = v;
    }
}

/* Lists the subgraph without the first `run` candidates, and returns its order. */
static int without_run(Shrinking *shrinking, int run) {
  const Suspect *suspect = shrinking->suspect;
  Word deleted[MAX_WORDS];
  set_clear(deleted, suspect->graph->words);
  for (int i = 0; i < run; i++)
    set_add(deleted, shrinking->queue.at[i]);
  int count = 0;
  for (size_t i = 0; i < suspect->vertices.count; i++)
    if (!set_has(deleted, suspect->vertices.at[i]))
      shrinking->rest[count++] = suspect->vertices.at[i];
  return count;
}

/* The paper has just ordered the `count` vertices that the run leaves. If all of the run but one
 * vertex can join them, that one is needed. Otherwise the next run is shorter. */
static bool learn_from_ordering(Shrinking *shrinking, int count, int *run) {
  Suspect *suspect = shrinking->suspect;
  int *ordering = shrinking->ordering;
  for (int i = 0; i < count; i++)
    ordering[i] = shrinking->rest[suspect->paper->result.ordering.at[i]];
  IntList missing = {shrinking->queue.at, (size_t)*run, 0};
  if (*run > 1 && suspect->graph->order > WORD_BITS &&
      !insert_what_fits(suspect->graph, ordering, &count, &missing))
    return out_of_memory(suspect->error);
  if (missing.count != 1) {
    *run /= 2;
    return true;
  }
  ExchangeTask task = {suspect->graph, shrinking->needed, suspect->paper->work.watch, NULL, NULL};
  return exchange_from(&task, ordering, count, missing.at[0], suspect->error);
}

/* In a graph that took the solver, needed vertices are close together, so short runs grow slowly.
 */
static int longer_run(const Suspect *suspect, int run) {
  enum { LONG = 8 };
  bool took_solver = suspect->lessons.refutation.count > 0;
  return took_solver && run < LONG ? run + 1 : 2 * run;
}

static bool delete_runs(Shrinking *shrinking) {
  enum { SHORT = 32 }; /* in a subgraph of this order, single deletions are quicker */
  Suspect *suspect = shrinking->suspect;
  IntList *kept = &suspect->vertices;
  Watch *watch = suspect->paper->work.watch;
  /* A large support is most likely minimal, and one ordering may then prove all of it needed. */
  int run = kept->count > SHORT && suspect->graph->order <= WORD_BITS ? (int)kept->count / 2 : 1;
  for (list_candidates(shrinking); shrinking->queue.count; list_candidates(shrinking)) {
    if (watch)
      watch->shrinking = (Headway){"vertices left to try", (long)shrinking->queue.count};
    if (run > (int)shrinking->queue.count)
      run = (int)shrinking->queue.count;
    int count = without_run(shrinking, run);
    bool interval;
    if (!suspect_examine(suspect, shrinking->rest, count, &interval))
      return false;
    if (!interval) {
      memcpy(kept->at, shrinking->rest, (size_t)count * sizeof *kept->at);
      kept->count = (size_t)count;
      run = count > SHORT ? longer_run(suspect, run) : run;
    } else if (!learn_from_ordering(shrinking, count, &run)) {
      return false;
    }
  }
  return true;
}

bool suspect_shrink(Suspect *suspect) {
  int count = (int)suspect->vertices.count;
  int *memory = allocate(3 * count, sizeof *memory);
  if (!memory)
    return out_of_memory(suspect->error);
  Shrinking shrinking = {
      suspect, {0}, {memory, 0, (size_t)count}, memory + count, memory + 2 * count};
  bool done = delete_runs(&shrinking);
  free(memory);
  return done;
}
