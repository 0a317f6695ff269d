/* A result folder as a whole: its list of graphs, its catalogue, its manifest and its templates
 * must agree. Start reading at check_folder, near the end. */
#include "input.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define MANIFEST "manifest.json"
#define GRAPHS "obstructions.g6"
#define CATALOGUE "catalog.jsonl"
#define TEMPLATES "templates.jsonl"

/* A line of the list of graphs. */
typedef struct {
  char *graph6;
  uint64_t invariant;
  size_t line;
  bool explained; /* its record has a Trotter-Moore name, or a template covers it */
} Entry;

typedef struct {
  size_t graphs, of_stage[STAGES];
} Counts;

typedef struct {
  json_t *manifest, *ids; /* `ids` gives the index of each record's entry */
  Entry *entries;
  size_t count, room;
  Counts *of_order;
  bool has_catalogue;
} Folder;

/* Opens a regular file of the folder, and does not wait for any other kind. Returns false if it is
 * optional and is not there. */
static bool open_file(Input *in, const char *name, bool optional) {
  vf_close(in);
  in->name = name;
  size_t size = strlen(in->folder) + strlen(name) + 2;
  char *path = vf_alloc(&in->c, size, 1);
  (void)snprintf(path, size, "%s/%s", in->folder, name);
  struct stat status;
  if (optional && lstat(path, &status) != 0 && errno == ENOENT)
    return false;
  int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY);
  if (descriptor < 0)
    vf_unreadable(in, strerror(errno));
  in->file = fdopen(descriptor, "rb");
  if (!in->file) {
    (void)close(descriptor);
    vf_unreadable(in, "out of memory");
  }
  if (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode))
    vf_unreadable(in, "not a regular file");
  return true;
}

/* Makes failures be about a line of a file that has been read already. */
static void return_to(Input *in, const char *name, size_t line) {
  vf_close(in);
  in->name = name;
  in->line = line;
}

static Graph graph_of(Checker *c, const Entry *entry) {
  return vf_decode(c, entry->graph6, strlen(entry->graph6));
}

/* ---- The graphs ---- */

static void read_graphs(Input *in, Folder *f) {
  Checker *c = &in->c;
  for (Text text; (text = vf_next_line(in)).at;) {
    Graph g = vf_decode_graph6(c, text.at, text.length);
    if (f->count == f->room) {
      Entry *larger = realloc(f->entries, (2 * f->room + 64) * sizeof *larger);
      REQUIRE(c, larger, "out of memory");
      f->entries = larger;
      f->room = 2 * f->room + 64;
    }
    Entry *entry = &f->entries[f->count];
    *entry = (Entry){.invariant = vf_invariant(c, &g), .line = in->line};
    entry->graph6 = strndup(text.at, text.length);
    REQUIRE(c, entry->graph6, "out of memory");
    int order = f->count++ > 0 ? strcmp(entry[-1].graph6, entry->graph6) : -1;
    REQUIRE(c, order != 0, "it repeats the line before");
    REQUIRE(c, order < 0, "it sorts before the line before");
    f->of_order[g.n].graphs++;
  }
}

static int by_line(const void *a, const void *b) {
  const Entry *x = a, *y = b;
  return (x->line > y->line) - (x->line < y->line);
}

static int by_invariant(const void *a, const void *b) {
  const Entry *x = a, *y = b;
  return x->invariant == y->invariant ? by_line(a, b) : x->invariant < y->invariant ? -1 : 1;
}

static void check_no_two_isomorphic(Input *in, Folder *f) {
  if (f->count == 0)
    return;
  Entry *e = f->entries;
  qsort(e, f->count, sizeof *e, by_invariant);
  for (size_t i = 0; i < f->count; i++)
    for (size_t j = i + 1; j < f->count && e[j].invariant == e[i].invariant; j++) {
      return_to(in, GRAPHS, e[j].line);
      Graph a = graph_of(&in->c, &e[i]), b = graph_of(&in->c, &e[j]);
      REQUIRE(&in->c, !vf_isomorphic(&in->c, &a, &b), "it is isomorphic to line %zu", e[i].line);
    }
  qsort(e, f->count, sizeof *e, by_line);
}

/* ---- The catalogue ---- */

static void require_setting(Checker *c, const Folder *f, const char *key) {
  json_t *own = json_object_get(c->record, key);
  json_t *set = json_object_get(json_object_get(f->manifest, "settings"), key);
  PLACE(c, "%s", key);
  REQUIRE(c, (!own && !set) || json_equal(own, set), "it differs from the settings in " MANIFEST);
}

static void check_catalogue(Input *in, Folder *f) {
  Checker *c = &in->c;
  size_t count = 0;
  for (Text text; (text = vf_next_line(in)).at; count++) {
    REQUIRE(c, count < f->count, GRAPHS " has only %zu lines", f->count);
    Entry *entry = &f->entries[count];
    vf_parse(c, text.at, text.length);
    REQUIRE(c, vf_is(vf_field(c, "graph"), entry->graph6), "it is not line %zu of " GRAPHS,
            entry->line);
    PLACE(c, "canonical");
    REQUIRE(c, !vf_has(c, "canonical"), "a record of a folder must not have it");
    require_setting(c, f, "class");
    require_setting(c, f, "patterns");
    const char *id = vf_string(c, vf_field(c, "id")); /* so it must be a catalogue record */
    if (vf_take_record(in) == VERIFY_MINIMAL)
      f->of_order[c->g.n].of_stage[vf_stage(c)]++;
    json_t *families = json_object_get(c->record, "families");
    entry->explained = json_is_string(json_object_get(families, "trotter_moore"));
    REQUIRE(c, json_object_set_new(f->ids, id, json_integer((json_int_t)count)) == 0,
            "out of memory");
  }
  in->line++;
  REQUIRE(c, count == f->count, "the record is missing; " GRAPHS " has %zu lines", f->count);
}

/* ---- The manifest ---- */

static void require_count(Checker *c, const json_t *value, size_t count) {
  json_int_t claimed = vf_integer(c, value);
  REQUIRE(c, claimed == (json_int_t)count,
          "it says %" JSON_INTEGER_FORMAT ", but the folder has %zu", claimed, count);
}

/* Checks the counts under one key of `orders`. Returns whether they count the stage of a graph. */
static bool check_order(Checker *c, const Folder *f, const char *key, const json_t *claims) {
  PLACE(c, "orders, %.20s", key);
  REQUIRE(c, key[0] && !key[strspn(key, "0123456789")] && (key[0] != '0' || !key[1]),
          "the key is not an order");
  unsigned long order = strtoul(key, NULL, 10);
  Counts counts = order <= MAX_ORDER ? f->of_order[order] : (Counts){0};
  PLACE(c, "orders, %.20s, obstructions", key);
  require_count(c, json_object_get(claims, "obstructions"), counts.graphs);
  bool staged = false;
  for (int stage = 0; stage < STAGES; stage++) {
    json_t *claim = json_object_get(claims, vf_stage_names[stage]);
    PLACE(c, "orders, %.20s, %s", key, vf_stage_names[stage]);
    if (claim && (f->has_catalogue || counts.graphs == 0))
      require_count(c, claim, counts.of_stage[stage]);
    staged = staged || (claim && counts.graphs > 0);
  }
  return staged;
}

static void check_manifest(Input *in, const Folder *f) {
  Checker *c = &in->c;
  return_to(in, MANIFEST, 0);
  c->record = json_incref(f->manifest);
  require_count(c, vf_field(c, "obstructions"), f->count);
  json_t *orders = vf_field(c, "orders"), *claims;
  REQUIRE(c, json_is_object(orders), "expected an object");
  for (int n = 0; n <= MAX_ORDER; n++)
    if (f->of_order[n].graphs > 0) {
      char key[16];
      (void)snprintf(key, sizeof key, "%d", n);
      REQUIRE(c, json_object_get(orders, key), "order %d has a graph, but no key", n);
    }
  bool staged = false;
  const char *key;
  json_object_foreach (orders, key, claims)
    staged |= check_order(c, f, key, claims);

  json_t *records = json_object_get(f->manifest, "records");
  return_to(in, CATALOGUE, 0);
  REQUIRE(c, f->has_catalogue || json_is_false(records) || (!records && !staged),
          "it is missing, though " MANIFEST " %s", records ? "promises records" : "counts stages");
}

/* ---- The templates ---- */

static void check_templates(Input *in, Folder *f) {
  Checker *c = &in->c;
  for (Text text; (text = vf_next_line(in)).at;) {
    vf_parse(c, text.at, text.length);
    vf_take_template(in);
    size_t i;
    json_t *cover;
    json_array_foreach (json_object_get(c->record, "covers"), i, cover) {
      PLACE(c, "covers, cover %zu", i + 1);
      const char *id = vf_string(c, json_object_get(cover, "id"));
      json_t *index = json_object_get(f->ids, id);
      REQUIRE(c, index, CATALOGUE " has no record \"%.40s\"", id);
      Entry *entry = &f->entries[json_integer_value(index)];
      Graph record = graph_of(c, entry);
      vf_check_cover(c, cover, &record);
      entry->explained = true;
    }
  }
  for (size_t i = 0; i < f->count && f->has_catalogue; i++) {
    return_to(in, CATALOGUE, f->entries[i].line);
    REQUIRE(c, f->entries[i].explained,
            "it has no Trotter-Moore name, and no line of " TEMPLATES " covers it");
  }
}

static void check_folder(Input *in, void *context) {
  Folder *f = context;
  open_file(in, MANIFEST, false);
  Text text = vf_whole_file(in);
  vf_parse(&in->c, text.at, text.length);
  f->manifest = json_incref(in->c.record);
  f->ids = json_object();
  f->of_order = calloc(MAX_ORDER + 1, sizeof *f->of_order);
  REQUIRE(&in->c, f->ids && f->of_order, "out of memory");

  open_file(in, GRAPHS, false);
  read_graphs(in, f);
  check_no_two_isomorphic(in, f);
  f->has_catalogue = open_file(in, CATALOGUE, true);
  if (f->has_catalogue)
    check_catalogue(in, f);
  check_manifest(in, f);
  if (open_file(in, TEMPLATES, true))
    check_templates(in, f);

  in->tally->folders++;
  in->tally->listed += f->count;
  in->tally->without_records += f->has_catalogue ? 0 : f->count;
}

int vf_verify_folder(const char *path, Tally *tally) {
  Folder f = {0};
  int status = vf_run(&(Input){.tally = tally, .folder = path}, check_folder, &f);
  for (size_t i = 0; i < f.count; i++)
    free(f.entries[i].graph6);
  free(f.entries);
  free(f.of_order);
  json_decref(f.manifest);
  json_decref(f.ids);
  return status;
}
