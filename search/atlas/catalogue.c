#include "atlas/catalogue.h"

#include "graph/graph6.h"
#include "graph/structure.h"
#include "run/folder.h"

bool read_records(const char *folder, const char *name, RecordSink *sink, void *context,
                  Error *error) {
  Path path = path_in(folder, name);
  FILE *in = open_regular(path.text);
  if (!in)
    return reject(error, "cannot read %s: %s%s", path.text, open_fault(),
                  strcmp(name, CATALOGUE_FILE)
                      ? ""
                      : " (ibig merge writes records for a folder without them)");
  char *line = NULL;
  size_t capacity = 0;
  bool done = true;
  for (size_t position = 0; done && getline(&line, &capacity, in) > 0; position++) {
    json_error_t problem;
    json_t *record = json_loads(line, 0, &problem);
    done = record ? sink(context, record, position, error)
                  : reject(error, "not JSON: %s", problem.text);
    if (!done)
      error_locate(error, "%s: line %zu", path.text, position + 1);
    json_decref(record);
  }
  done = done && (feof(in) || cannot("read", path.text, error));
  free(line);
  fclose(in);
  return done;
}

typedef struct {
  const char *id;
  json_t *found;
} Lookup;

static bool compare_id(void *context, json_t *record, size_t position, Error *error) {
  (void)position, (void)error;
  Lookup *lookup = context;
  const char *id = json_string_value(json_object_get(record, "id"));
  if (!lookup->found && id && strcmp(id, lookup->id) == 0)
    lookup->found = json_incref(record);
  return true;
}

json_t *find_record(const char *path, const char *id, Error *error) {
  Lookup lookup = {id, NULL};
  if (read_records("", path, compare_id, &lookup, error) &&
      (lookup.found || reject(error, "%s has no line with the id %s", path, id)))
    return lookup.found;
  json_decref(lookup.found);
  return NULL;
}

static bool add_member(void *context, json_t *record, size_t position, Error *error) {
  Catalogue *catalogue = context;
  const char *text, *stage = NULL, *id;
  json_t *unused;
  json_error_t problem;
  bool staged = !json_object_get(record, "class");
  if (json_unpack_ex(record, &problem, 0, "{ssssso}", "graph", &text, "id", &id, "deletions",
                     &unused) ||
      (staged && json_unpack_ex(record, &problem, 0, "{sssososo}", "stage", &stage, "circuits",
                                &unused, "families", &unused, "invariants", &unused)))
    return reject(error, "not a catalogue record: %s", problem.text);
  if (!array_push(&catalogue->members, (Member){.stage = stage_named(stage)}))
    return out_of_memory(error);
  Member *member = &catalogue->members.at[position];
  snprintf(member->id.text, sizeof member->id.text, "%s", id);
  if (!graph6_decode(text, strlen(text), NULL, &member->graph, error))
    return false;
  if (*text == '&' || (staged && member->stage == IS_INTERVAL) || !graph_colour(&member->graph))
    return reject(error, "not a catalogue record: it needs a bipartite graph and a stage");
  if (finds_lookup(&catalogue->graphs, text))
    return reject(error, "the graph is listed twice");
  return (finds_add(&catalogue->graphs, text, 0) &&
          (member->stage != AT_ENVELOPE ||
           (member->shape = derivation_shape(record, &member->graph)))) ||
         out_of_memory(error);
}

bool catalogue_read(const char *folder, Catalogue *catalogue, Error *error) {
  return read_records(folder, CATALOGUE_FILE, add_member, catalogue, error);
}

void catalogue_free(Catalogue *catalogue) {
  for (size_t i = 0; i < catalogue->members.count; i++) {
    Member *member = &catalogue->members.at[i];
    graph_free(&member->graph);
    free(member->shape);
    free(member->relatives.at);
  }
  free(catalogue->members.at);
  finds_free(&catalogue->graphs);
}

json_t *relatives_json(const Catalogue *catalogue, const Member *member) {
  json_t *ids = json_array();
  for (size_t i = 0; i < member->relatives.count; i++)
    json_push(&ids, json_string(catalogue->members.at[member->relatives.at[i]].id.text));
  return json_pack("{sssissss?so}", "id", member->id.text, "order", member->graph.order, "shape",
                   member->shape, "move", member->move, "relatives", ids);
}
