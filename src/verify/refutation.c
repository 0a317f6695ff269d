/* No: an odd cycle, or a refutation of every ordering of the obstruction that avoids the forbidden
 * pattern. docs/certificates.md proves each step sound; here we only see that the steps are allowed
 * and that no branch is left open. */
#include "checker.h"

void vf_check_odd_cycle(Checker *c) {
  Vertices cycle = vf_distinct(c, vf_field(c, "odd_cycle"), 0);
  REQUIRE(c, cycle.count >= 3 && cycle.count % 2 == 1, "the length must be odd and at least 3");
  for (int i = 0; i < cycle.count; i++) {
    int u = cycle.at[i], v = cycle.at[(i + 1) % cycle.count];
    REQUIRE(c, adjacent(c, u, v), "%d and %d are not adjacent", u, v);
  }
}

void vf_learn(Checker *c, Known *known, int u, int v) {
  if (!related(known->less, u, v)) {
    relate(known->less, u, v);
    vf_push(c, &known->history, u, v);
  }
}

/* Goes back to the time when only `keep` pairs were known. */
void vf_forget(Known *known, size_t keep) {
  while (known->history.count > keep) {
    Pair last = known->history.at[--known->history.count];
    unrelate(known->less, last.u, last.v);
  }
}

void vf_require_known(Checker *c, const Known *known, int u, int v) {
  REQUIRE(c, related(known->less, u, v), "%d < %d is not known", u, v);
}

/* The vertices that a step names, distinct and as many as its rule takes. */
Vertices vf_step_vertices(Checker *c, const json_t *step) {
  const json_t *rule = json_array_get(step, 0);
  REQUIRE(c, json_is_string(rule), "expected a list that starts with the name of a rule");
  Vertices named = vf_distinct(c, step, 1);
  int wanted = vf_is(rule, "forced") || vf_is(rule, "trans") ? 3 : 2;
  REQUIRE(c, named.count == wanted || (named.count > wanted && vf_is(rule, "circuit")),
          "wrong number of vertices for \"%.20s\"", json_string_value(rule));
  return named;
}

static void require_edge_and_non_edge(Checker *c, int centre, int neighbour, int other) {
  REQUIRE(c, adjacent(c, centre, neighbour), "%d and %d are not adjacent", centre, neighbour);
  REQUIRE(c, !adjacent(c, centre, other), "%d and %d are adjacent", centre, other);
}

/* Takes a `forced` or `trans` step, and fails on any other. */
void vf_deduce(Checker *c, Known *known, const json_t *rule, Vertices named) {
  REQUIRE(c, vf_is(rule, "forced") || vf_is(rule, "trans"), "there is no rule \"%.20s\" here",
          json_string_value(rule));
  int u = named.at[0], v = named.at[1], w = named.at[2];
  if (vf_is(rule, "trans")) {
    vf_require_known(c, known, u, w);
    vf_require_known(c, known, w, v);
  } else if (same_colour(c, u, v)) {
    vf_require_known(c, known, u, w);
    require_edge_and_non_edge(c, w, v, u);
  } else {
    vf_require_known(c, known, w, v);
    require_edge_and_non_edge(c, u, w, v);
  }
  vf_learn(c, known, u, v);
}

/* A split that is still in its first branch. Once in its second it needs no record: that branch
 * ends where the branch around the split does. */
typedef struct {
  int u, v;
  size_t known_before, step;
} Split;

/* Checks the steps, which may name only vertices that are `inside`, and must name all of those. */
static void check_refutation(Checker *c, const bool *inside) {
  json_t *steps = vf_field(c, "refutation");
  size_t length = vf_length(c, steps), open = 0;
  Split *splits = vf_alloc(c, length, sizeof *splits);
  bool *used = vf_alloc(c, (size_t)c->graph.n, sizeof *used);
  Known known = {.less = vf_relation(c, c->graph.n)};
  bool after_circuit = false;

  for (size_t s = 0; s < length; s++) {
    c->step = s + 1;
    REQUIRE(c, !after_circuit || open > 0, "the refutation is already complete");
    json_t *step = json_array_get(steps, s), *rule = json_array_get(step, 0);
    Vertices named = vf_step_vertices(c, step);
    for (int i = 0; i < named.count; i++) {
      REQUIRE(c, inside[named.at[i]], "%d is not in the obstruction", named.at[i]);
      used[named.at[i]] = true;
    }
    int u = named.at[0], v = named.at[1];

    if (after_circuit) {
      Split split = splits[--open];
      REQUIRE(c, vf_is(rule, "else") && u == split.v && v == split.u,
              "expected [\"else\", %d, %d] for the case at step %zu", split.v, split.u, split.step);
      vf_forget(&known, split.known_before);
      vf_learn(c, &known, u, v);
    } else if (vf_is(rule, "mirror")) {
      REQUIRE(c, s == 0, "only the first step may be a mirror");
      REQUIRE(c, !same_colour(c, u, v), "%d and %d have the same colour", u, v);
      REQUIRE(c, !adjacent(c, u, v), "%d and %d are adjacent", u, v);
      vf_learn(c, &known, u, v);
    } else if (vf_is(rule, "case")) {
      splits[open++] = (Split){u, v, known.history.count, c->step};
      vf_learn(c, &known, u, v);
    } else if (vf_is(rule, "circuit")) {
      for (int i = 0; i < named.count; i++)
        vf_require_known(c, &known, named.at[i], named.at[(i + 1) % named.count]);
    } else {
      REQUIRE(c, !vf_is(rule, "else"), "an else must follow a circuit");
      vf_deduce(c, &known, rule, named);
    }
    after_circuit = vf_is(rule, "circuit");
  }
  REQUIRE(c, after_circuit, "the list ends before its branch reaches a circuit");
  REQUIRE(c, open == 0, "the list ends without the else for the case at step %zu",
          splits[open - 1].step);

  PLACE(c, "obstruction");
  for (int v = 0; v < c->graph.n; v++)
    REQUIRE(c, used[v] || !inside[v], "no step of the refutation names %d", v);
}

/* Reads a field that lists distinct vertices of the graph or digraph, and marks them in `set`. */
static void read_set(Checker *c, const char *key, bool *set) {
  Vertices list = vf_distinct(c, vf_field(c, key), 0);
  for (int i = 0; i < list.count; i++) {
    REQUIRE(c, list.at[i] < c->graph.order, "%d is not a vertex", list.at[i]);
    set[list.at[i]] = true;
  }
}

void vf_check_obstruction(Checker *c) {
  int order = c->graph.order;
  bool *inside = vf_alloc(c, (size_t)c->graph.n, sizeof *inside);
  if (c->graph.directed) {
    bool *either = vf_alloc(c, (size_t)order, sizeof *either);
    read_set(c, "obstruction_sources", inside);
    read_set(c, "obstruction_targets", inside + order);
    read_set(c, "obstruction", either);
    for (int v = 0; v < order; v++)
      REQUIRE(c, either[v] == (inside[v] || inside[order + v]),
              "it differs at %d from the union of the sources and targets", v);
  } else {
    read_set(c, "obstruction", inside);
  }
  check_refutation(c, inside);
}
