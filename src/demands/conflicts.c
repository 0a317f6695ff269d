/* A conflict for each orientation. One conflict often serves many, and is then listed once. */
#include "demands/demands.h"

static void conflict_free(Conflict *conflict) {
  free(conflict->demands.at);
  free(conflict->clashes.at);
}

void conflicts_free(Conflicts *conflicts) {
  for (size_t i = 0; i < conflicts->cases.count; i++)
    conflict_free(&conflicts->cases.at[i]);
  free(conflicts->cases.at);
  *conflicts = (Conflicts){0};
}

static bool demands_hold(const DemandList *demands, const Word *before, const Word *after) {
  for (size_t k = 0; k < demands->count; k++) {
    const Demand *demand = &demands->at[k];
    if (!(before[demand->probe] & bit(demand->chain[0])) ||
        !(after[demand->probe] & bit(demand->chain[demand->places])))
      return false;
  }
  return true;
}

/* Whether a listed case of this shape holds in the orientation, or in its mirror image. */
static bool is_served(const Conflicts *conflicts, const Orientation *orientation, Shape tree) {
  for (size_t i = 0; i < conflicts->cases.count; i++) {
    const Conflict *known = &conflicts->cases.at[i];
    if (known->tree.nodes == tree.nodes && known->tree.brackets == tree.brackets &&
        (demands_hold(&known->demands, orientation->before, orientation->after) ||
         demands_hold(&known->demands, orientation->after, orientation->before)))
      return true;
  }
  return false;
}

/* A conflict that is no tree is harder than any tree. */
static bool is_harder(Shape a, Shape b) {
  return b.nodes && (!a.nodes || shape_is_less(b, a));
}

static bool add_case(const Graph *graph, const Orientation *orientation, Conflicts *conflicts) {
  Conflict own = {0};
  bool done = find_smallest_tree(graph, orientation, &own);
  bool is_new = done && !is_served(conflicts, orientation, own.tree);
  if (is_new && !own.tree.nodes)
    done = find_minimal_conflict(graph, orientation, &own);
  if (is_new && done && !own.demands.count)
    conflicts->undecided = "a conflict that is too hard to find";
  if (!is_new || !done || !array_push(&conflicts->cases, own)) {
    conflict_free(&own);
    return done && !is_new;
  }
  Conflict *cases = conflicts->cases.at;
  if (is_harder(own.tree, cases[0].tree)) {
    cases[conflicts->cases.count - 1] = cases[0];
    cases[0] = own;
  }
  return true;
}

bool find_conflicts(const Graph *graph, Conflicts *conflicts, Error *error) {
  _Static_assert(MAX_DEMANDS_ORDER == 64 && MAX_COUPLES == 12, "the reasons below name them");
  *conflicts = (Conflicts){0};
  if (graph->order > MAX_DEMANDS_ORDER) {
    conflicts->undecided = "more than 64 vertices";
    return true;
  }
  Couples couples;
  find_couples(graph, &couples);
  if (couples.self_coupled)
    return true;
  if (couples.count > MAX_COUPLES) {
    conflicts->undecided = "more than 12 couples";
    return true;
  }
  conflicts->orientations = (1L << couples.count) / 2; /* the last couple is never reversed */
  for (long number = 0; number < conflicts->orientations && !conflicts->undecided; number++) {
    Orientation orientation = orientation_numbered(&couples, number);
    if (!add_case(graph, &orientation, conflicts))
      return out_of_memory(error);
  }
  const char *reason = conflicts->undecided;
  if (reason) {
    conflicts_free(conflicts);
    conflicts->undecided = reason;
  }
  return true;
}
