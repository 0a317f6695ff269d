/* The claims that explain a verdict: the stage, its dictators and circuits, and the witnesses of
 * the known families. Nothing here is needed for a proof; it can only reject more records. */
#include "checker.h"

typedef struct {
  int u, v;
} Pair;

static Pair read_pair(Checker *c, const json_t *pairs, size_t i) {
  int *at = vf_distinct(c, vf_vertices(c, vf_sized(c, json_array_get(pairs, i), 2), 0)).at;
  return (Pair){at[0], at[1]};
}

/* Is v adjacent to all members of the set that have the other colour? */
static bool complete(const Checker *c, int v, Vertices set) {
  for (int i = 0; i < set.count; i++)
    if (!c->g.edge[v][set.at[i]] && c->colour[v] != c->colour[set.at[i]])
      return false;
  return true;
}

/* Has u a neighbour in the set that is not a neighbour of v? With v = -1: has it any? */
static bool touches(const Checker *c, int u, int v, Vertices set) {
  for (int i = 0; i < set.count; i++)
    if (c->g.edge[u][set.at[i]] && (v < 0 || !c->g.edge[v][set.at[i]]))
      return true;
  return false;
}

/* ---- The stage ---- */

typedef struct {
  Vertices *around;       /* the neighbours of each vertex */
  bool **reached, **weak; /* the pairs met so far that are strong, and that are not */
  Pair *queue;            /* a ring */
  size_t head, tail, room;
} Search;

/* Are there edges uu' and vv' that induce just two edges? */
static bool strong(const Checker *c, const Search *s, int u, int v) {
  if (c->colour[u] == c->colour[v])
    return !complete(c, u, s->around[v]) && !complete(c, v, s->around[u]);
  for (int i = 0; i < s->around[u].count && !c->g.edge[u][v]; i++)
    if (!complete(c, s->around[u].at[i], s->around[v]))
      return true;
  return false;
}

/* Reaches (u, v) if it is new and strong. We get here from a strong pair, and then a pair of
 * different colours needs no test: if uu' and vv' are independent edges, so are uu'' and vv' for
 * every neighbour u'' of u that is not adjacent to v. */
static void visit(Checker *c, Search *s, int u, int v) {
  if (s->reached[u][v] || s->weak[u][v])
    return;
  if (c->colour[u] == c->colour[v] && !strong(c, s, u, v)) {
    s->weak[u][v] = true;
    return;
  }
  if (s->tail - s->head == s->room) {
    Pair *larger = vf_alloc(c, 2 * s->room, sizeof *larger);
    for (size_t i = s->head; i < s->tail; i++)
      larger[i % (2 * s->room)] = s->queue[i % s->room];
    s->queue = larger;
    s->room *= 2;
  }
  s->reached[u][v] = true;
  s->queue[s->tail++ % s->room] = (Pair){u, v};
}

/* Reaches the component of a strong pair and returns its size. No arc leaves a weak pair (u, w)
 * that follows a strong (u, v): v is a neighbour of w and not of u, so w has all the neighbours of
 * u. */
static size_t reach_component(Checker *c, Search *s, Pair start) {
  s->head = s->tail = 0;
  visit(c, s, start.u, start.v);
  while (s->head < s->tail) {
    Pair p = s->queue[s->head++ % s->room];
    bool same = c->colour[p.u] == c->colour[p.v];
    Vertices next = s->around[same ? p.u : p.v];
    for (int i = 0; i < next.count; i++)
      if (!same)
        visit(c, s, p.u, next.at[i]);
      else if (!c->g.edge[p.v][next.at[i]])
        visit(c, s, next.at[i], p.v);
  }
  return s->tail;
}

/* Every component has a pair of one colour, and reversing all pairs of a component gives a
 * component. So it is enough to try one such pair in each component or its reverse. */
static bool self_coupled(Checker *c, Search *s) {
  for (int u = 0; u < c->g.n; u++)
    for (int v = u + 1; v < c->g.n; v++)
      if (c->colour[u] == c->colour[v] && !s->reached[u][v] && strong(c, s, u, v) &&
          !s->reached[v][u]) {
        reach_component(c, s, (Pair){u, v});
        if (s->reached[v][u])
          return true;
      }
  return false;
}

/* Begins and ends with nothing reached. */
static void check_dictator(Checker *c, Search *s, const json_t *pairs) {
  size_t length = vf_length(c, pairs);
  REQUIRE(c, length > 0, "it is empty");
  Pair first = read_pair(c, pairs, 0);
  REQUIRE(c, strong(c, s, first.u, first.v), "its first pair is not strong");
  size_t size = reach_component(c, s, first);
  REQUIRE(c, size == length, "the component has %zu pairs, not %zu", size, length);
  bool chain = false;
  for (size_t i = 0; i < length && !chain; i++) {
    Pair p = read_pair(c, pairs, i);
    for (int z = 0; z < c->g.n; z++)
      chain = chain || (s->reached[p.u][z] && s->reached[p.v][z]);
  }
  for (size_t i = 0; i < length; i++) {
    Pair p = read_pair(c, pairs, i);
    REQUIRE(c, s->reached[p.u][p.v], "(%d, %d) is listed twice or is outside it", p.u, p.v);
    s->reached[p.u][p.v] = false;
  }
  REQUIRE(c, chain, "it contains no chain (x, y), (y, z), (x, z)");
}

static void check_circuits(Checker *c, const Search *s, const json_t *circuits, bool envelope) {
  bool **known = vf_matrix(c, c->g.n), **selected = vf_matrix(c, c->g.n);
  for (size_t k = 0; k < json_array_size(circuits); k++) {
    json_t *steps = json_object_get(json_array_get(circuits, k), "steps");
    json_t *pairs = json_object_get(json_array_get(circuits, k), "pairs");
    PLACE(c, "circuits, steps of circuit %zu", k + 1);
    Pair *learnt = vf_alloc(c, vf_length(c, steps), sizeof *learnt);
    bool trans = false;
    for (size_t i = 0; i < json_array_size(steps); i++) {
      c->step = i + 1;
      json_t *step = json_array_get(steps, i), *rule = json_array_get(step, 0);
      Vertices named = vf_step(c, step);
      int u = named.at[0], v = named.at[1];
      if (vf_is(rule, "selected")) {
        REQUIRE(c, strong(c, s, u, v), "(%d, %d) is not strong", u, v);
        REQUIRE(c, !selected[v][u], "(%d, %d) is selected in both directions", u, v);
        selected[u][v] = true;
      } else {
        vf_check_deduction(c, known, rule, named);
      }
      known[u][v] = true;
      learnt[i] = (Pair){u, v};
      trans = trans || vf_is(rule, "trans");
    }
    c->step = 0;
    REQUIRE(c, trans == envelope, "there must be a trans step exactly when the stage is envelope");

    PLACE(c, "circuits, pairs of circuit %zu", k + 1);
    size_t length = vf_length(c, pairs);
    REQUIRE(c, length >= 2, "expected at least two pairs");
    Vertices circuit = {vf_alloc(c, length, sizeof(int)), (int)length};
    for (size_t i = 0; i < length; i++) {
      Pair p = read_pair(c, pairs, i), next = read_pair(c, pairs, (i + 1) % length);
      REQUIRE(c, p.v == next.u, "(%d, %d) is followed by (%d, %d)", p.u, p.v, next.u, next.v);
      circuit.at[i] = p.u;
    }
    vf_check_circuit(c, known, vf_distinct(c, circuit));
    for (size_t i = 0; i < json_array_size(steps); i++)
      known[learnt[i].u][learnt[i].v] = selected[learnt[i].u][learnt[i].v] = false;
  }
}

static void check_stage(Checker *c) {
  json_t *stage = vf_field(c, "stage");
  bool coupled = vf_is(stage, "self-coupled"), envelope = vf_is(stage, "envelope");
  bool completion = vf_is(stage, "completion");
  REQUIRE(c, coupled || envelope || completion || vf_is(stage, "selection"),
          "expected self-coupled, selection, envelope or completion");
  int n = c->g.n, *space = vf_alloc(c, 2 * (size_t)c->g.size, sizeof *space);
  Search s = {.reached = vf_matrix(c, n), .weak = vf_matrix(c, n), .room = 1};
  s.queue = vf_alloc(c, s.room, sizeof *s.queue);
  s.around = vf_alloc(c, (size_t)n, sizeof *s.around);
  for (int v = 0; v < n; v++) {
    s.around[v].at = space;
    for (int w = 0; w < n; w++)
      if (c->g.edge[v][w])
        space[s.around[v].count++] = w;
    space += s.around[v].count;
  }
  if (vf_has(c, "circuits")) {
    json_t *circuits = vf_field(c, "circuits");
    REQUIRE(c, (vf_length(c, circuits) == 0) == completion,
            "it must be empty exactly when the stage is completion");
    check_circuits(c, &s, circuits, envelope);
  }
  if (vf_has(c, "dictators")) {
    json_t *dictators = vf_field(c, "dictators");
    REQUIRE(c, (vf_length(c, dictators) > 0) == envelope,
            "there must be a dictator exactly when the stage is envelope");
    for (size_t i = 0; i < json_array_size(dictators); i++) {
      PLACE(c, "dictators, component %zu", i + 1);
      check_dictator(c, &s, json_array_get(dictators, i));
    }
  }
  PLACE(c, "stage");
  REQUIRE(c, self_coupled(c, &s) == coupled, "%s strong pair reaches its reverse",
          coupled ? "no" : "some");
}

/* ---- Families ---- */

static json_t *member(Checker *c, const json_t *witness, const char *key) {
  json_t *list = json_object_get(witness, key);
  REQUIRE(c, json_is_array(list), "expected a list %s", key);
  return list;
}

/* Reads one of several disjoint lists, and gives its vertices a label other than 0. */
static Vertices read_part(Checker *c, const json_t *list, int *part, int label) {
  Vertices set = vf_vertices(c, list, 0);
  for (int i = 0; i < set.count; i++) {
    REQUIRE(c, part[set.at[i]] == 0, "vertex %d occurs twice", set.at[i]);
    part[set.at[i]] = label;
  }
  return set;
}

static void check_exobiclique(Checker *c, const json_t *witness) {
  const char *key[] = {"M", "N", "outside_M", "outside_N"};
  int *part = vf_alloc(c, (size_t)c->g.n, sizeof *part);
  Vertices set[4];
  for (int k = 0; k < 4; k++) {
    set[k] = read_part(c, member(c, witness, key[k]), part, 1);
    REQUIRE(c, k < 2 ? set[k].count > 0 : set[k].count == 3, "%s has the wrong size", key[k]);
    for (int i = 0; i < set[k].count; i++)
      REQUIRE(c, (c->colour[set[k].at[i]] == c->colour[set[0].at[0]]) == (k % 2 == 0),
              "%d in %s has the wrong colour", set[k].at[i], key[k]);
  }
  for (int i = 0; i < set[0].count; i++)
    REQUIRE(c, complete(c, set[0].at[i], set[1]), "%d is not complete to N", set[0].at[i]);
  for (int k = 2; k < 4; k++)
    for (int i = 0; i < 3; i++) {
      int u = set[k].at[i], v = set[k].at[(i + 1) % 3];
      REQUIRE(c, touches(c, u, v, set[3 - k]) && touches(c, v, u, set[3 - k]),
              "%d and %d have comparable neighbourhoods in %s", u, v, key[3 - k]);
    }
}

static void check_triple(Checker *c, const json_t *witness) {
  json_t *edges = vf_sized(c, member(c, witness, "edges"), 3);
  json_t *paths = vf_sized(c, member(c, witness, "paths"), 3);
  for (size_t i = 0; i < 3; i++) {
    Pair e = read_pair(c, edges, i);
    Pair from = read_pair(c, edges, (i + 1) % 3), to = read_pair(c, edges, (i + 2) % 3);
    Vertices path = vf_vertices(c, json_array_get(paths, i), 0);
    REQUIRE(c, c->g.edge[e.u][e.v], "%d and %d are not adjacent", e.u, e.v);
    REQUIRE(c, path.count > 0, "path %zu is empty", i);
    int first = path.at[0], last = path.at[path.count - 1];
    REQUIRE(c, (first == from.u || first == from.v) && (last == to.u || last == to.v),
            "path %zu has the wrong ends", i);
    for (int j = 1; j < path.count; j++)
      REQUIRE(c, c->g.edge[path.at[j - 1]][path.at[j]], "path %zu is not a walk", i);
    /* The ends of e are neighbours of each other, so this excludes them too. */
    Vertices ends = {(int[]){from.u, from.v, to.u, to.v}, 4};
    REQUIRE(c, !touches(c, e.u, -1, ends) && !touches(c, e.v, -1, ends),
            "another edge touches edge %zu", i);
    REQUIRE(c, !touches(c, e.u, -1, path) && !touches(c, e.v, -1, path),
            "path %zu touches edge %zu", i, i);
  }
}

enum { IN_X = -1, IN_Y = -2, IN_Z = -3 }; /* and the lists in H are labelled 1, 2, ... */

/* Conditions 1 and 4 for one list in H, by a search from its first vertex. */
static void check_leg(Checker *c, Vertices leg, const int *part, bool *reached) {
  REQUIRE(c, leg.count >= 2, "a list in H has no edge");
  int *queue = vf_alloc(c, (size_t)leg.count, sizeof *queue), count = 1;
  queue[0] = leg.at[0];
  reached[leg.at[0]] = true;
  for (int i = 0; i < count; i++)
    for (int v = queue[i], w = 0; w < c->g.n; w++)
      if (c->g.edge[v][w] && part[w] != IN_X && part[w] != IN_Z) {
        REQUIRE(c, part[w] == part[v], "the edge %d %d joins a list in H to Y or to another", v, w);
        if (!reached[w])
          queue[count++] = w;
        reached[w] = true;
      }
  REQUIRE(c, count == leg.count, "list %d in H is not connected", part[leg.at[0]]);
}

static void check_pre_insect(Checker *c, const json_t *witness) {
  json_t *lists = member(c, witness, "H");
  size_t n = (size_t)c->g.n, legs = json_array_size(lists);
  REQUIRE(c, legs >= 3, "H has fewer than three lists");
  int *part = vf_alloc(c, n, sizeof *part);
  Vertices *h = vf_alloc(c, legs, sizeof *h);
  for (size_t i = 0; i < legs; i++)
    h[i] = read_part(c, json_array_get(lists, i), part, (int)i + 1);
  Vertices x = read_part(c, member(c, witness, "X"), part, IN_X);
  Vertices y = read_part(c, member(c, witness, "Y"), part, IN_Y);
  Vertices z = read_part(c, member(c, witness, "Z"), part, IN_Z);
  for (int v = 0; v < c->g.n; v++)
    REQUIRE(c, part[v] != 0, "vertex %d is in no list", v);

  bool *reached = vf_alloc(c, n, sizeof *reached);
  for (size_t i = 0; i < legs; i++)
    check_leg(c, h[i], part, reached);
  for (int v = 0; v < c->g.n; v++) {
    if (part[v] == IN_X || part[v] == IN_Z)
      REQUIRE(c, complete(c, v, x) && complete(c, v, z), "%d is not complete to X and Z", v);
    for (size_t i = 0; part[v] == IN_X && i < legs; i++)
      REQUIRE(c, complete(c, v, h[i]), "%d is not complete to list %zu in H", v, i + 1);
    if (part[v] == IN_Z)
      REQUIRE(c,
              (complete(c, v, h[1]) && complete(c, v, h[2])) ||
                  (touches(c, v, -1, h[1]) && touches(c, v, -1, h[2]) && !touches(c, v, -1, h[0])),
              "%d in Z has the wrong neighbours in H", v);
  }
  Vertices full = {vf_alloc(c, n, sizeof(int)), 0}; /* the vertices of Y complete to X so far */
  for (int i = 0; i < y.count; i++)
    if (complete(c, y.at[i], x)) {
      REQUIRE(c, !touches(c, y.at[i], -1, full),
              "an edge inside Y at %d has both ends complete to X", y.at[i]);
      full.at[full.count++] = y.at[i];
    }
}

void vf_check_extras(Checker *c, bool bipartite) {
  if (vf_has(c, "stage") || vf_has(c, "circuits") || vf_has(c, "dictators"))
    check_stage(c);
  const char *key[] = {"exobiclique", "asteroidal_triple", "pre_insect", "trotter_moore"};
  void (*check[])(Checker *, const json_t *) = {check_exobiclique, check_triple, check_pre_insect};
  for (int i = 0; i < 4 && vf_has(c, "families"); i++) {
    REQUIRE(c, json_is_object(vf_field(c, "families")), "expected an object");
    json_t *witness = json_object_get(vf_field(c, "families"), key[i]);
    PLACE(c, "families, %s", key[i]);
    REQUIRE(c, witness, "the field is missing");
    REQUIRE(c, bipartite || json_is_null(witness), "it must be null, as there is an odd cycle");
    if (json_is_null(witness) || json_is_string(json_object_get(witness, "undecided")))
      continue;
    if (i < 3)
      check[i](c, witness);
    else
      REQUIRE(c, json_is_string(witness), "expected a name");
  }
}
