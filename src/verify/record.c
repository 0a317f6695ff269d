/* One record from start to finish: decide what it claims, and call the checks that prove it. This
 * is the place to start reading. */
#include "checker.h"
#include "verify.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

typedef enum {
  YES = 1,
  DIGRAPH_YES = 2,
  ODD_CYCLE = 4,
  NO = 8,
  DIGRAPH_NO = 16,
} Kind;

/* The kinds of record in which each claim may occur. Anywhere else it would go unchecked. */
static const struct {
  const char *key;
  unsigned kinds;
} claims[] = {
    {"side", YES},
    {"intervals", YES},
    {"ordering", YES},
    {"sources", DIGRAPH_YES},
    {"targets", DIGRAPH_YES},
    {"odd_cycle", ODD_CYCLE},
    {"obstruction", NO | DIGRAPH_NO},
    {"refutation", NO | DIGRAPH_NO},
    {"obstruction_sources", DIGRAPH_NO},
    {"obstruction_targets", DIGRAPH_NO},
    {"id", NO},
    {"deletions", NO},
    {"stage", NO | DIGRAPH_NO},
    {"circuits", NO | DIGRAPH_NO},
    {"dictators", NO | DIGRAPH_NO},
};

static Kind read_kind(Checker *c) {
  json_t *verdict = vf_field(c, "interval");
  REQUIRE(c, json_is_boolean(verdict), "expected true or false");
  bool yes = json_is_true(verdict), directed = c->graph.directed;
  Kind kind = yes ? YES : NO;
  if (directed)
    kind = yes ? DIGRAPH_YES : DIGRAPH_NO;
  else if (!yes && vf_has(c, "odd_cycle"))
    kind = ODD_CYCLE;
  for (size_t i = 0; i < sizeof claims / sizeof *claims; i++)
    if (!(claims[i].kinds & kind) && vf_has(c, claims[i].key)) {
      PLACE(c, "%s", claims[i].key);
      FAIL(c, "the field does not fit a %s with \"interval\": %s%s", directed ? "digraph" : "graph",
           yes ? "true" : "false", kind == ODD_CYCLE ? " and an odd cycle" : "");
    }
  return kind;
}

static void check_description(Checker *c) {
  int order = c->graph.order, size = c->graph.size;
  if (vf_has(c, "order"))
    REQUIRE(c, vf_integer(c, vf_field(c, "order")) == order, "the graph has %d vertices", order);
  if (vf_has(c, "size"))
    REQUIRE(c, vf_integer(c, vf_field(c, "size")) == size, "the graph has %d edges", size);
  if (vf_has(c, "names")) {
    json_t *names = vf_sized(c, vf_field(c, "names"), order);
    for (int v = 0; v < order; v++)
      REQUIRE(c, json_is_string(json_array_get(names, (size_t)v)), "name %d is not a string", v);
  }
}

static void check_id(Checker *c) {
  Graph g = c->graph;
  if (vf_has(c, "canonical")) {
    json_t *canonical = vf_field(c, "canonical");
    g = vf_read_graph(c, canonical);
    REQUIRE(c, !g.directed && json_string_value(canonical)[0] != ':', "expected graph6");
    REQUIRE(c, g.n == c->graph.n && g.size == c->graph.size,
            "its order or size differs from the graph's");
  }
  char id[32];
  (void)snprintf(id, sizeof id, "%d-%012" PRIx64, g.n, vf_hash_graph6(&g) >> 16);
  REQUIRE(c, vf_is(vf_field(c, "id"), id), "expected %s", id);
}

/* What a catalogue record adds to a "no". */
static void check_catalogue(Checker *c) {
  const char *required[] = {"order", "size", "stage", "circuits", "dictators", "families"};
  for (size_t i = 0; i < sizeof required / sizeof *required; i++)
    vf_field(c, required[i]);
  REQUIRE(c, vf_length(c, vf_field(c, "obstruction")) == (size_t)c->graph.n,
          "in a catalogue record it must be the whole graph");
  check_id(c);
  vf_check_deletions(c);
}

static VerifyResult check_record(Checker *c) {
  c->graph = vf_read_graph(c, vf_field(c, "graph"));
  c->listed = vf_alloc(c, (size_t)c->graph.n, sizeof(bool));
  check_description(c);

  Kind kind = read_kind(c);
  bool yes = kind == YES || kind == DIGRAPH_YES;
  bool catalogue = vf_has(c, "id") || vf_has(c, "deletions");
  if (kind == YES) {
    vf_check_intervals(c);
  } else if (kind == DIGRAPH_YES) {
    vf_check_digraph_intervals(c);
  } else if (kind == ODD_CYCLE) {
    vf_check_odd_cycle(c);
  } else {
    PLACE(c, "graph");
    vf_colour(c);
    vf_check_obstruction(c);
    if (catalogue)
      check_catalogue(c);
  }

  if (vf_has(c, "stage") || vf_has(c, "circuits") || vf_has(c, "dictators"))
    vf_check_stage(c);
  if (vf_has(c, "families"))
    vf_check_families(c, kind != ODD_CYCLE);
  return yes ? VERIFY_INTERVAL : catalogue ? VERIFY_MINIMAL : VERIFY_NOT_INTERVAL;
}

static VerifyResult parse_and_check(Checker *c, const char *text, size_t length) {
  if (setjmp(c->on_failure))
    return VERIFY_FAILED;
  PLACE(c, "JSON");
  REQUIRE(c, length > 0, "the record is empty");
  REQUIRE(c, length <= MAX_LINE, "longer than the limit of %d MiB", MAX_LINE_MIB);
  REQUIRE(c, !memchr(text, 0, length), "there is a zero byte"); /* Jansson would skip some */
  json_error_t error;
  c->record = json_loadb(text, length, JSON_REJECT_DUPLICATES, &error);
  REQUIRE(c, c->record || error.text[0], "out of memory");
  REQUIRE(c, c->record, "%s, at byte %d", error.text, error.position);
  REQUIRE(c, json_is_object(c->record), "expected an object");
  return check_record(c);
}

VerifyResult verify_record(const char *text, size_t length, char *why, size_t why_size) {
  Checker c = {0};
  VerifyResult result = parse_and_check(&c, text, length);
  json_decref(c.record);
  vf_free_all(&c);

  for (char *letter = c.cause; *letter; letter++) /* the cause may quote the input */
    if (*letter < ' ' || *letter > '~')
      *letter = '?';
  if (result == VERIFY_FAILED && c.step > 0)
    (void)snprintf(why, why_size, "%s, step %zu: %s", c.place, c.step, c.cause);
  else if (result == VERIFY_FAILED)
    (void)snprintf(why, why_size, "%s: %s", c.place, c.cause);
  else if (why_size > 0)
    why[0] = '\0';
  return result;
}
