/* Which claims a record makes, and so which checks it needs. Start reading at vf_check_record. */
#include "checker.h"

#include <inttypes.h>
#include <string.h>

static uint64_t hash_group(uint64_t hash, int group) {
  return (hash ^ (uint64_t)(63 + group)) * UINT64_C(0x100000001b3);
}

/* The id has the FNV-1a hash of the graph6 string, whichever format the graph came in. */
const char *vf_id(Checker *c, Graph g) {
  uint64_t hash = UINT64_C(0xcbf29ce484222325);
  if (g.n > 62)
    hash = hash_group(hash_group(hash_group(hash, 63), g.n >> 12), (g.n >> 6) & 63);
  int group = g.n & 63, filled = 6;
  for (int v = 0; v < g.n; v++)
    for (int u = 0; u < v; u++) {
      if (filled == 6) {
        hash = hash_group(hash, group);
        group = filled = 0;
      }
      group |= g.edge[v][u] << (5 - filled++);
    }
  char *id = vf_alloc(c, ID_SIZE, 1);
  (void)snprintf(id, ID_SIZE, "%d-%0*" PRIx64, g.n, ID_DIGITS, hash_group(hash, group) >> 16);
  return id;
}

static void check_id(Checker *c, Graph g) {
  const char *id = vf_id(c, g);
  REQUIRE(c, vf_is(vf_field(c, "id"), id), "expected %s", id);
}

/* The graph in the labelling that the record calls canonical. */
static Graph canonical_graph(Checker *c) {
  if (!vf_has(c, "canonical"))
    return c->g;
  const char *text = vf_string(c, vf_field(c, "canonical"));
  Graph g = vf_decode_graph6(c, text, strlen(text));
  REQUIRE(c, g.n == c->g.n && g.size == c->g.size, "its order or size differs from the graph's");
  REQUIRE(c, vf_isomorphic(c, &g, &c->g), "it is not isomorphic to the graph");
  return g;
}

static void read_graph(Checker *c) {
  const char *text = vf_string(c, vf_field(c, "graph"));
  Graph g = vf_decode(c, text, strlen(text));
  vf_use_graph(c, g);
  if (vf_has(c, "order"))
    REQUIRE(c, vf_integer(c, vf_field(c, "order")) == g.order, "the graph has %d vertices",
            g.order);
  if (vf_has(c, "size"))
    REQUIRE(c, vf_integer(c, vf_field(c, "size")) == g.size, "the graph has %d edges", g.size);
  json_t *names = vf_has(c, "names") ? vf_sized(c, vf_field(c, "names"), g.order) : NULL;
  for (size_t v = 0; v < json_array_size(names); v++)
    REQUIRE(c, json_is_string(json_array_get(names, v)), "name %zu is not a string", v);
}

typedef struct {
  const char *verdict; /* the key that holds it */
  bool of_class, yes, odd, refuted, catalogue;
} Kind;

static Kind read_kind(Checker *c) {
  Kind k = {.of_class = vf_has(c, "class")};
  k.verdict = k.of_class ? "member" : "interval";
  json_t *verdict = vf_field(c, k.verdict);
  REQUIRE(c, json_is_boolean(verdict), "expected true or false");
  k.yes = json_is_true(verdict);
  k.odd = !k.yes && !c->g.directed && vf_has(c, "odd_cycle");
  k.refuted = !k.yes && !k.odd;
  k.catalogue = vf_has(c, "id") || vf_has(c, "deletions");
  return k;
}

/* Rejects the fields that would go unchecked in a record of this kind. */
static void reject_strays(Checker *c, Kind k) {
  bool graph = !c->g.directed;
  const struct {
    bool allowed;
    const char *keys[4];
  } claims[] = {{graph, {"class", "canonical"}},
                {k.of_class, {"member", "patterns"}},
                {!k.of_class, {"interval", "families"}},
                {k.yes && graph, {"side", "ordering"}},
                {k.yes && graph && !k.of_class, {"intervals"}},
                {k.yes && !graph, {"sources", "targets"}},
                {k.odd, {"odd_cycle"}},
                {k.refuted, {"obstruction", "refutation"}},
                {k.refuted && !k.of_class, {"stage", "circuits", "dictators"}},
                {k.refuted && !k.of_class, {"conflicts", "tree"}},
                {k.refuted && graph, {"id", "deletions"}},
                {k.refuted && !graph, {"obstruction_sources", "obstruction_targets"}}};
  for (size_t i = 0; i < sizeof claims / sizeof *claims; i++)
    for (const char *const *key = claims[i].keys; *key; key++)
      if (!claims[i].allowed && vf_has(c, *key)) {
        PLACE(c, "%s", *key);
        FAIL(c, "the field does not fit a %s with \"%s\": %s%s", graph ? "graph" : "digraph",
             k.verdict, k.yes ? "true" : "false", k.odd ? " and an odd cycle" : "");
      }
}

static void require_catalogue_fields(Checker *c, Kind k) {
  const char *of_all[] = {"id", "deletions", "order", "size"};
  const char *of_interval[] = {"stage", "circuits", "dictators", "families"};
  for (size_t i = 0; i < sizeof of_all / sizeof *of_all; i++)
    vf_field(c, of_all[i]);
  for (size_t i = 0; i < sizeof of_interval / sizeof *of_interval && !k.of_class; i++)
    vf_field(c, of_interval[i]);
  REQUIRE(c, vf_set(c, vf_field(c, "obstruction")).count == c->g.n, "it must be the whole graph");
}

static void check_obstruction(Checker *c) {
  const bool *inside = vf_read_obstruction(c);
  if (vf_has_lemmas(c))
    vf_check_lemmas(c, inside);
  else
    vf_check_steps(c, inside);
}

VerifyResult vf_check_record(Checker *c) {
  read_graph(c);
  Kind k = read_kind(c);
  reject_strays(c, k);
  if (k.catalogue)
    require_catalogue_fields(c, k);

  if (k.yes && !k.of_class)
    vf_check_intervals(c);
  if (k.odd)
    vf_check_odd_cycle(c);
  else
    vf_colour(c);
  if (k.of_class)
    vf_check_class(c);
  if (k.refuted && !k.of_class)
    check_obstruction(c);
  if (k.catalogue && !k.of_class)
    vf_check_deletions(c);

  Graph canonical = canonical_graph(c);
  if (k.catalogue)
    check_id(c, canonical);
  if (vf_has(c, "stage") || vf_has(c, "circuits") || vf_has(c, "dictators"))
    vf_check_stage(c);
  if (vf_has(c, "conflicts") || vf_has(c, "tree"))
    c->explained = vf_check_conflicts(c);
  if (vf_has(c, "families"))
    vf_check_families(c, !k.odd);

  if (k.of_class)
    return k.yes ? VERIFY_MEMBER : k.catalogue ? VERIFY_MINIMAL_NOT_MEMBER : VERIFY_NOT_MEMBER;
  return k.yes ? VERIFY_INTERVAL : k.catalogue ? VERIFY_MINIMAL : VERIFY_NOT_INTERVAL;
}

static VerifyResult parse_and_check(Checker *c, const char *text, size_t length) {
  if (setjmp(c->on_failure))
    return VERIFY_FAILED;
  vf_parse(c, text, length);
  if (!vf_is_template(c))
    return vf_check_record(c);
  vf_check_template(c);
  return VERIFY_TEMPLATE;
}

VerifyResult verify_record(const char *text, size_t length, char *why, size_t why_size) {
  Checker c = {0};
  VerifyResult result = parse_and_check(&c, text, length);
  bool unproved = result != VERIFY_TEMPLATE && vf_has(&c, "stage") && !c.stage_proved;
  if (result == VERIFY_FAILED)
    vf_explain(&c, why, why_size);
  else
    (void)snprintf(why, why_size, "%s", unproved ? "stage: not proved within the budget" : "");
  vf_reset(&c);
  return result;
}
