/* The claims that explain a verdict: the stage, its dictators and circuits, and the witnesses of
 * the known families. Nothing here is needed for a proof; it can only reject more records. */
#include "checker.h"

/* ---- Components of the pair digraph ---- */

typedef struct {
  Vertices *neighbours;
  Relation reached; /* strong pairs that a search has met */
  Relation weak;    /* pairs found not to be strong */
  Pairs layer, next;
} Search;

static Search new_search(Checker *c) {
  int n = c->graph.n;
  Search s = {.reached = vf_relation(c, n), .weak = vf_relation(c, n)};
  s.neighbours = vf_alloc(c, (size_t)n, sizeof *s.neighbours);
  int *space = vf_alloc(c, 2 * (size_t)c->graph.size, sizeof *space);
  for (int v = 0; v < n; v++) {
    s.neighbours[v].at = space;
    FOR_NEIGHBOURS(c, w, v) {
      space[s.neighbours[v].count++] = w;
    }
    space += s.neighbours[v].count;
  }
  return s;
}

static bool misses(const Checker *c, int v, Vertices set) {
  for (int i = 0; i < set.count; i++)
    if (!adjacent(c, v, set.at[i]))
      return true;
  return false;
}

/* Are there edges uu' and vv' that induce just two edges? */
static bool strong(const Checker *c, const Search *s, int u, int v) {
  Vertices of_u = s->neighbours[u], of_v = s->neighbours[v];
  if (same_colour(c, u, v))
    return misses(c, u, of_v) && misses(c, v, of_u);
  for (int i = 0; i < of_u.count && !adjacent(c, u, v); i++)
    if (misses(c, of_u.at[i], of_v))
      return true;
  return false;
}

/* Reaches (u, v) if it is new and strong. We get here from a strong pair, and then a pair of
 * different colours needs no test: if uu' and vv' are independent edges, so are uu'' and vv' for
 * every neighbour u'' of u that is not adjacent to v. */
static void visit(Checker *c, Search *s, int u, int v) {
  if (related(s->reached, u, v) || related(s->weak, u, v))
    return;
  if (same_colour(c, u, v) && !strong(c, s, u, v)) {
    relate(s->weak, u, v);
  } else {
    relate(s->reached, u, v);
    vf_push(c, &s->next, u, v);
  }
}

/* Reaches the component of a strong pair and returns its size. No arc leaves a weak pair (u, w)
 * that follows a strong (u, v): v is a neighbour of w and not of u, so w has all the neighbours of
 * u. */
static size_t reach_component(Checker *c, Search *s, Pair start) {
  size_t size = 0;
  visit(c, s, start.u, start.v);
  while (s->next.count > 0) {
    Pairs layer = s->next;
    s->next = s->layer;
    s->next.count = 0;
    s->layer = layer;
    size += layer.count;
    for (size_t i = 0; i < layer.count; i++) {
      int u = layer.at[i].u, v = layer.at[i].v;
      bool same = same_colour(c, u, v);
      Vertices around = s->neighbours[same ? u : v];
      for (int j = 0; j < around.count; j++)
        if (!same)
          visit(c, s, u, around.at[j]);
        else if (!adjacent(c, v, around.at[j]))
          visit(c, s, around.at[j], v);
    }
  }
  return size;
}

/* Every component has a pair of one colour, and reversing all pairs of a component gives a
 * component. So it is enough to try one such pair in each component or its reverse. */
static bool self_coupled(Checker *c, Search *s) {
  for (int u = 0; u < c->graph.n; u++)
    for (int v = u + 1; v < c->graph.n; v++)
      if (same_colour(c, u, v) && !related(s->reached, u, v) && strong(c, s, u, v) &&
          !related(s->reached, v, u)) {
        reach_component(c, s, (Pair){u, v});
        if (related(s->reached, v, u))
          return true;
      }
  return false;
}

/* Begins and ends with nothing reached. */
static void check_dictator(Checker *c, Search *s, const json_t *list) {
  size_t length = vf_length(c, list);
  REQUIRE(c, length > 0, "it is empty");
  Pair *pairs = vf_alloc(c, length, sizeof *pairs);
  for (size_t i = 0; i < length; i++)
    pairs[i] = vf_pair(c, json_array_get(list, i));
  REQUIRE(c, strong(c, s, pairs[0].u, pairs[0].v), "its first pair is not strong");
  size_t size = reach_component(c, s, pairs[0]);
  REQUIRE(c, size == length, "the component has %zu pairs, not %zu", size, length);

  bool chain = false; /* some (x, y) has a z with (x, z) and (y, z) */
  for (size_t i = 0; i < length && !chain; i++)
    for (size_t k = 0; k < s->reached.words; k++)
      chain = chain || (row(s->reached, pairs[i].u)[k] & row(s->reached, pairs[i].v)[k]);
  for (size_t i = 0; i < length; i++) {
    REQUIRE(c, related(s->reached, pairs[i].u, pairs[i].v),
            "(%d, %d) is listed twice or is outside the component", pairs[i].u, pairs[i].v);
    unrelate(s->reached, pairs[i].u, pairs[i].v);
  }
  REQUIRE(c, chain, "it contains no chain (x, y), (y, z), (x, z)");
}

/* ---- Circuits and the stage ---- */

/* Checks the steps of a circuit, and says whether one of them is `trans`. */
static bool check_steps(Checker *c, const Search *s, Known *known, Known *selected, json_t *steps) {
  bool trans = false;
  for (size_t i = 0; i < vf_length(c, steps); i++) {
    c->step = i + 1;
    json_t *step = json_array_get(steps, i), *rule = json_array_get(step, 0);
    Vertices named = vf_step_vertices(c, step);
    int u = named.at[0], v = named.at[1];
    if (vf_is(rule, "selected")) {
      REQUIRE(c, strong(c, s, u, v), "(%d, %d) is not strong", u, v);
      REQUIRE(c, !related(selected->less, v, u), "(%d, %d) is selected in both directions", u, v);
      vf_learn(c, selected, u, v);
      vf_learn(c, known, u, v);
    } else {
      vf_deduce(c, known, rule, named);
      trans = trans || vf_is(rule, "trans");
    }
  }
  c->step = 0;
  return trans;
}

static void check_circuit_pairs(Checker *c, const Known *known, const json_t *pairs) {
  size_t k = vf_length(c, pairs);
  REQUIRE(c, k >= 2, "expected at least two pairs");
  Vertices visited = {vf_alloc(c, k, sizeof(int)), 0};
  for (size_t i = 0; i < k; i++) {
    Pair p = vf_pair(c, json_array_get(pairs, i));
    Pair next = vf_pair(c, json_array_get(pairs, (i + 1) % k));
    REQUIRE(c, p.v == next.u, "(%d, %d) is followed by (%d, %d)", p.u, p.v, next.u, next.v);
    vf_require_known(c, known, p.u, p.v);
    visited.at[visited.count++] = p.u;
  }
  vf_require_distinct(c, visited);
}

static void check_circuits(Checker *c, const Search *s, bool envelope, bool completion) {
  json_t *circuits = vf_field(c, "circuits");
  REQUIRE(c, (vf_length(c, circuits) == 0) == completion,
          "it must be empty exactly when the stage is completion");
  Known known = {.less = vf_relation(c, c->graph.n)};
  Known selected = {.less = vf_relation(c, c->graph.n)};
  for (size_t i = 0; i < json_array_size(circuits); i++) {
    json_t *circuit = json_array_get(circuits, i);
    PLACE(c, "circuits, steps of circuit %zu", i + 1);
    bool trans = check_steps(c, s, &known, &selected, json_object_get(circuit, "steps"));
    REQUIRE(c, trans == envelope, "there must be a trans step exactly when the stage is envelope");
    PLACE(c, "circuits, pairs of circuit %zu", i + 1);
    check_circuit_pairs(c, &known, json_object_get(circuit, "pairs"));
    vf_forget(&known, 0);
    vf_forget(&selected, 0);
  }
}

void vf_check_stage(Checker *c) {
  json_t *stage = vf_field(c, "stage");
  bool coupled = vf_is(stage, "self-coupled"), envelope = vf_is(stage, "envelope");
  bool completion = vf_is(stage, "completion");
  REQUIRE(c, coupled || envelope || completion || vf_is(stage, "selection"),
          "expected self-coupled, selection, envelope or completion");
  Search s = new_search(c);
  if (vf_has(c, "circuits"))
    check_circuits(c, &s, envelope, completion);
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

static bool complete(const Checker *c, int v, Vertices set) {
  for (int i = 0; i < set.count; i++)
    if (!same_colour(c, v, set.at[i]) && !adjacent(c, v, set.at[i]))
      return false;
  return true;
}

/* Has u a neighbour in the set that is not a neighbour of v? With v = -1: has it any? */
static bool own_neighbour(const Checker *c, int u, int v, Vertices set) {
  for (int i = 0; i < set.count; i++)
    if (adjacent(c, u, set.at[i]) && (v < 0 || !adjacent(c, v, set.at[i])))
      return true;
  return false;
}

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
  int *part = vf_alloc(c, (size_t)c->graph.n, sizeof *part);
  Vertices set[4];
  for (int k = 0; k < 4; k++) {
    set[k] = read_part(c, member(c, witness, key[k]), part, 1);
    REQUIRE(c, k < 2 ? set[k].count > 0 : set[k].count == 3, "%s has the wrong size", key[k]);
    for (int i = 0; i < set[k].count; i++)
      REQUIRE(c, same_colour(c, set[k].at[i], set[0].at[0]) == (k % 2 == 0),
              "%d in %s has the wrong colour", set[k].at[i], key[k]);
  }
  for (int i = 0; i < set[0].count; i++)
    REQUIRE(c, complete(c, set[0].at[i], set[1]), "%d is not complete to N", set[0].at[i]);
  for (int k = 2; k < 4; k++)
    for (int i = 0; i < 3; i++) {
      int u = set[k].at[i], v = set[k].at[(i + 1) % 3];
      REQUIRE(c, own_neighbour(c, u, v, set[3 - k]) && own_neighbour(c, v, u, set[3 - k]),
              "%d and %d have comparable neighbourhoods in %s", u, v, key[3 - k]);
    }
}

static void check_asteroidal_triple(Checker *c, const json_t *witness) {
  json_t *edges = vf_sized(c, member(c, witness, "edges"), 3);
  json_t *paths = vf_sized(c, member(c, witness, "paths"), 3);
  for (size_t i = 0; i < 3; i++) {
    Pair e = vf_pair(c, json_array_get(edges, i));
    Pair from = vf_pair(c, json_array_get(edges, (i + 1) % 3));
    Pair to = vf_pair(c, json_array_get(edges, (i + 2) % 3));
    Vertices path = vf_vertices(c, json_array_get(paths, i), 0);
    REQUIRE(c, adjacent(c, e.u, e.v), "%d and %d are not adjacent", e.u, e.v);
    REQUIRE(c, path.count > 0, "path %zu is empty", i);
    int first = path.at[0], last = path.at[path.count - 1];
    REQUIRE(c, (first == from.u || first == from.v) && (last == to.u || last == to.v),
            "path %zu has the wrong ends", i);
    for (int j = 1; j < path.count; j++)
      REQUIRE(c, adjacent(c, path.at[j - 1], path.at[j]), "path %zu is not a walk", i);
    /* The ends of e are neighbours of each other, so this excludes them too. */
    Vertices ends = {(int[]){from.u, from.v, to.u, to.v}, 4};
    REQUIRE(c, !own_neighbour(c, e.u, -1, ends) && !own_neighbour(c, e.v, -1, ends),
            "another edge touches edge %zu", i);
    REQUIRE(c, !own_neighbour(c, e.u, -1, path) && !own_neighbour(c, e.v, -1, path),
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
  for (int i = 0; i < count; i++) {
    int v = queue[i];
    FOR_NEIGHBOURS(c, w, v) {
      REQUIRE(c, part[w] == part[v] || part[w] == IN_X || part[w] == IN_Z,
              "the edge %d %d joins a list in H to Y or to another list", v, w);
      if (part[w] == part[v] && !reached[w]) {
        reached[w] = true;
        queue[count++] = w;
      }
    }
  }
  REQUIRE(c, count == leg.count, "list %d in H is not connected", part[leg.at[0]]);
}

static void check_pre_insect(Checker *c, const json_t *witness) {
  json_t *lists = member(c, witness, "H");
  size_t n = (size_t)c->graph.n, legs = json_array_size(lists);
  REQUIRE(c, legs >= 3, "H has fewer than three lists");
  int *part = vf_alloc(c, n, sizeof *part);
  Vertices *h = vf_alloc(c, legs, sizeof *h);
  for (size_t i = 0; i < legs; i++)
    h[i] = read_part(c, json_array_get(lists, i), part, (int)i + 1);
  Vertices x = read_part(c, member(c, witness, "X"), part, IN_X);
  Vertices y = read_part(c, member(c, witness, "Y"), part, IN_Y);
  Vertices z = read_part(c, member(c, witness, "Z"), part, IN_Z);
  for (int v = 0; v < c->graph.n; v++)
    REQUIRE(c, part[v] != 0, "vertex %d is in no list", v);

  bool *reached = vf_alloc(c, n, sizeof *reached);
  for (size_t i = 0; i < legs; i++)
    check_leg(c, h[i], part, reached);
  for (int v = 0; v < c->graph.n; v++) {
    if (part[v] == IN_X || part[v] == IN_Z)
      REQUIRE(c, complete(c, v, x) && complete(c, v, z), "%d is not complete to X and Z", v);
    for (size_t i = 0; part[v] == IN_X && i < legs; i++)
      REQUIRE(c, complete(c, v, h[i]), "%d is not complete to list %zu in H", v, i + 1);
    if (part[v] == IN_Z)
      REQUIRE(c,
              (complete(c, v, h[1]) && complete(c, v, h[2])) ||
                  (own_neighbour(c, v, -1, h[1]) && own_neighbour(c, v, -1, h[2]) &&
                   !own_neighbour(c, v, -1, h[0])),
              "%d in Z has the wrong neighbours in H", v);
  }
  Vertices full = {vf_alloc(c, n, sizeof(int)), 0}; /* the vertices of Y complete to X so far */
  for (int i = 0; i < y.count; i++)
    if (complete(c, y.at[i], x)) {
      REQUIRE(c, !own_neighbour(c, y.at[i], -1, full),
              "an edge inside Y at %d has both ends complete to X", y.at[i]);
      full.at[full.count++] = y.at[i];
    }
}

static void check_name(Checker *c, const json_t *name) {
  REQUIRE(c, json_is_string(name), "expected a name");
}

void vf_check_families(Checker *c, bool bipartite) {
  static const struct {
    const char *key;
    void (*check)(Checker *, const json_t *);
  } family[] = {{"exobiclique", check_exobiclique},
                {"asteroidal_triple", check_asteroidal_triple},
                {"pre_insect", check_pre_insect},
                {"trotter_moore", check_name}};
  json_t *families = vf_field(c, "families");
  REQUIRE(c, json_is_object(families), "expected an object");
  for (size_t i = 0; i < sizeof family / sizeof *family; i++) {
    PLACE(c, "families, %s", family[i].key);
    json_t *witness = json_object_get(families, family[i].key);
    REQUIRE(c, witness, "the field is missing");
    if (json_is_null(witness))
      continue;
    REQUIRE(c, bipartite, "it must be null for a graph that is not bipartite");
    if (json_is_string(json_object_get(witness, "undecided")))
      continue;
    if (!c->colour)
      vf_colour(c);
    family[i].check(c, witness);
  }
}
