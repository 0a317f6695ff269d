/* The proof of a verdict: intervals for a yes, an odd cycle or a refutation for a no, and deletions
 * for minimality. record.c decides which of them a record needs. Lemmas are in lemmas.c. */
#include "checker.h"

/* ---- Yes ---- */

typedef struct {
  json_int_t left, right, side;
} Interval;

/* The definition of an interval bigraph, for the graph without the vertex `deleted` (or -1). */
static void check_representation(Checker *c, const Interval *of, int deleted) {
  for (int v = 0; v < c->g.n; v++)
    for (int u = 0; u < v && v != deleted; u++) {
      Interval a = of[u], b = of[v];
      bool meet = (a.side != b.side) & (a.left <= b.right) & (b.left <= a.right); /* && is slower */
      REQUIRE(c, meet == c->g.edge[v][u] || u == deleted, "%d and %d are %s", u, v,
              meet               ? "not adjacent but their intervals meet"
              : a.side == b.side ? "adjacent but have the same side"
                                 : "adjacent but their intervals do not meet");
    }
}

static void read_intervals(Checker *c, const char *key, Interval *of, int side) {
  json_t *list = vf_sized(c, vf_field(c, key), c->g.order);
  for (size_t v = 0; v < json_array_size(list); v++) {
    PLACE(c, "%s, vertex %zu", key, v);
    json_t *ends = vf_sized(c, json_array_get(list, v), 2);
    of[v] = (Interval){vf_integer(c, json_array_get(ends, 0)),
                       vf_integer(c, json_array_get(ends, 1)), side};
    REQUIRE(c, of[v].left <= of[v].right, "the left endpoint exceeds the right");
  }
}

void vf_check_intervals(Checker *c) {
  int n = c->g.n;
  Interval *of = vf_alloc(c, (size_t)n, sizeof *of);
  if (c->g.directed) {
    read_intervals(c, "sources", of, 0);
    read_intervals(c, "targets", of + c->g.order, 1);
    PLACE(c, "sources and targets (%d + v is the target of v)", c->g.order);
  } else {
    read_intervals(c, "intervals", of, 0);
    json_t *sides = vf_sized(c, vf_field(c, "side"), n);
    for (int v = 0; v < n; v++) {
      of[v].side = vf_integer(c, json_array_get(sides, (size_t)v));
      REQUIRE(c, of[v].side == 0 || of[v].side == 1, "the side of %d is neither 0 nor 1", v);
    }
    int *at = vf_set(c, vf_sized(c, vf_field(c, "ordering"), n)).at;
    for (int i = 1; i < n; i++)
      REQUIRE(c, of[at[i - 1]].right <= of[at[i]].right, "%d follows one that ends later", at[i]);
    PLACE(c, "intervals");
  }
  check_representation(c, of, -1);
}

/* ---- No ---- */

static void require_edge(Checker *c, int u, int v, bool wanted) {
  REQUIRE(c, !c->g.star || !c->g.star[u][v], "the cell of %d and %d is a star", u, v);
  REQUIRE(c, c->g.edge[u][v] == wanted, "%d and %d are %sadjacent", u, v, wanted ? "not " : "");
}

static void require_known(Checker *c, bool **known, int u, int v) {
  REQUIRE(c, known[u][v], "%d < %d is not known", u, v);
}

void vf_check_odd_cycle(Checker *c) {
  Vertices cycle = vf_set(c, vf_field(c, "odd_cycle"));
  REQUIRE(c, cycle.count >= 3 && cycle.count % 2 == 1, "the length must be odd and at least 3");
  for (int i = 0; i < cycle.count; i++)
    require_edge(c, cycle.at[i], cycle.at[(i + 1) % cycle.count], true);
}

/* Finds the standard colouring, or in a double gives 0 to the sources and 1 to the targets. */
void vf_colour(Checker *c) {
  PLACE(c, "graph");
  size_t n = (size_t)c->g.n;
  bool *reached = vf_alloc(c, n, sizeof(bool)), *colour = c->colour = vf_alloc(c, n, sizeof(bool));
  int *stack = vf_alloc(c, n, sizeof *stack), height = 0;
  for (int least = 0; least < c->g.n; least++) {
    if (!reached[least]) {
      reached[least] = true;
      colour[least] = least >= c->g.order; /* true only for an isolated target */
      stack[height++] = least;
    }
    while (height > 0)
      for (int v = stack[--height], w = 0; w < c->g.n; w++)
        if (c->g.edge[v][w] && reached[w]) {
          REQUIRE(c, colour[v] != colour[w], "it is not bipartite, so it needs an odd_cycle");
        } else if (c->g.edge[v][w]) {
          reached[w] = true;
          colour[w] = !colour[v];
          stack[height++] = w;
        }
  }
}

/* The vertices that a step names, distinct and as many as its rule takes. */
Vertices vf_step(Checker *c, const json_t *step) {
  const json_t *rule = json_array_get(step, 0);
  REQUIRE(c, json_is_string(rule), "expected a list that starts with the name of a rule");
  Vertices named = vf_distinct(c, vf_vertices(c, step, 1));
  int wanted = vf_is(rule, "forced") || vf_is(rule, "trans") ? 3 : 2;
  REQUIRE(c, named.count == wanted || (named.count > wanted && vf_is(rule, "circuit")),
          "wrong number of vertices for \"%.20s\"", json_string_value(rule));
  return named;
}

void vf_require_inside(Checker *c, const bool *inside, Vertices named) {
  for (int i = 0; i < named.count; i++)
    REQUIRE(c, inside[named.at[i]], "%d is not in the obstruction", named.at[i]);
}

void vf_check_mirror(Checker *c, int u, int v) {
  REQUIRE(c, c->colour[u] != c->colour[v], "%d and %d have the same colour", u, v);
  require_edge(c, u, v, false);
}

/* Fails unless this is an allowed `forced` or `trans` step. */
void vf_check_deduction(Checker *c, bool **known, const json_t *rule, Vertices named) {
  REQUIRE(c, vf_is(rule, "forced") || vf_is(rule, "trans"), "there is no rule \"%.20s\" here",
          json_string_value(rule));
  int u = named.at[0], v = named.at[1], w = named.at[2];
  if (vf_is(rule, "trans")) {
    require_known(c, known, u, w);
    require_known(c, known, w, v);
  } else if (c->colour[u] == c->colour[v]) {
    require_known(c, known, u, w);
    require_edge(c, w, v, true);
    require_edge(c, w, u, false);
  } else {
    require_known(c, known, w, v);
    require_edge(c, u, w, true);
    require_edge(c, u, v, false);
  }
}

void vf_check_circuit(Checker *c, bool **known, Vertices circuit) {
  for (int i = 0; i < circuit.count; i++)
    require_known(c, known, circuit.at[i], circuit.at[(i + 1) % circuit.count]);
}

/* A step of the current branch, which made u < v known. */
typedef struct {
  int u, v;
  bool known_before;
  size_t step;
} Fact;

/* Checks the steps, which may name only vertices that are `inside`, and marks those that they
 * name. A split is open during its first branch; its second ends where the branch around it does.
 */
const bool *vf_check_refutation(Checker *c, const bool *inside) {
  json_t *steps = vf_field(c, "refutation");
  size_t length = vf_length(c, steps), depth = 0, open = 0;
  Fact *branch = vf_alloc(c, length, sizeof *branch);
  size_t *splits = vf_alloc(c, length, sizeof *splits); /* where in `branch` each open case is */
  bool **known = vf_matrix(c, c->g.n), *used = vf_alloc(c, (size_t)c->g.n, sizeof *used);
  bool after_circuit = false;
  for (size_t s = 0; s < length; s++) {
    c->step = s + 1;
    REQUIRE(c, !after_circuit || open > 0, "the refutation is already complete");
    json_t *step = json_array_get(steps, s), *rule = json_array_get(step, 0);
    Vertices named = vf_step(c, step);
    vf_require_inside(c, inside, named);
    for (int i = 0; i < named.count; i++)
      used[named.at[i]] = true;
    int u = named.at[0], v = named.at[1];
    if (after_circuit) {
      Fact split = branch[splits[--open]];
      REQUIRE(c, vf_is(rule, "else") && u == split.v && v == split.u,
              "expected [\"else\", %d, %d] for the case at step %zu", split.v, split.u, split.step);
      while (depth > splits[open]) {
        Fact undone = branch[--depth];
        known[undone.u][undone.v] = undone.known_before;
      }
    } else if (vf_is(rule, "mirror")) {
      REQUIRE(c, s == 0, "only the first step may be a mirror");
      vf_check_mirror(c, u, v);
    } else if (vf_is(rule, "case")) {
      splits[open++] = depth;
    } else if (vf_is(rule, "circuit")) {
      vf_check_circuit(c, known, named); /* so u < v is known already */
    } else {
      REQUIRE(c, !vf_is(rule, "else"), "an else must follow a circuit");
      vf_check_deduction(c, known, rule, named);
    }
    branch[depth++] = (Fact){u, v, known[u][v], c->step};
    known[u][v] = true;
    after_circuit = vf_is(rule, "circuit");
  }
  REQUIRE(c, after_circuit, "the list ends before its branch reaches a circuit");
  REQUIRE(c, open == 0, "the list ends without the else for the case at step %zu",
          branch[splits[open - 1]].step);
  return used;
}

/* Reads a field that lists distinct vertices of the graph or digraph, and marks them in `set`. */
static void read_set(Checker *c, const char *key, bool *set) {
  Vertices list = vf_set(c, vf_field(c, key));
  for (int i = 0; i < list.count; i++) {
    REQUIRE(c, list.at[i] < c->g.order, "%d is not a vertex", list.at[i]);
    set[list.at[i]] = true;
  }
}

/* Marks the vertices that the refutation is about: for a digraph, those of its double. */
const bool *vf_read_obstruction(Checker *c) {
  bool *set = vf_alloc(c, (size_t)c->g.n, sizeof *set), *inside = set;
  if (c->g.directed) {
    inside = vf_alloc(c, (size_t)c->g.n, sizeof *inside);
    read_set(c, "obstruction_sources", inside);
    read_set(c, "obstruction_targets", inside + c->g.order);
  }
  read_set(c, "obstruction", set);
  for (int v = 0; c->g.directed && v < c->g.order; v++)
    REQUIRE(c, set[v] == (inside[v] || inside[c->g.order + v]),
            "it differs at %d from the union of the sources and targets", v);
  return inside;
}

/* Checks a refutation without lemmas, which must name every vertex that is `inside`. */
void vf_check_steps(Checker *c, const bool *inside) {
  const bool *used = vf_check_refutation(c, inside);
  PLACE(c, "obstruction");
  for (int v = 0; v < c->g.n; v++)
    REQUIRE(c, used[v] || !inside[v], "no step of the refutation names %d", v);
}

/* ---- Minimality ---- */

void vf_check_deletions(Checker *c) {
  int n = c->g.n;
  json_t *deletions = vf_sized(c, vf_field(c, "deletions"), n);
  Interval *of = vf_alloc(c, (size_t)n, sizeof *of);
  for (int x = 0; x < n; x++) {
    PLACE(c, "deletions, without vertex %d", x);
    int *at = vf_set(c, vf_sized(c, json_array_get(deletions, (size_t)x), n - 1)).at;
    for (int i = 0; i < n - 1; i++) {
      REQUIRE(c, at[i] != x, "the ordering contains the deleted vertex");
      int left = 0;
      while (left < i && !c->g.edge[at[i]][at[left]])
        left++;
      of[at[i]] = (Interval){left, i, c->colour[at[i]]};
    }
    check_representation(c, of, x);
  }
}
