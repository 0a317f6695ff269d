#include "run/ledger.h"

void ledger_free(Ledger *ledger) {
  json_decref(ledger->settings);
  json_decref(ledger->starts);
  json_decref(ledger->sources);
  for (size_t i = 0; i < ledger->passes.count; i++)
    free(ledger->passes.at[i].finished);
  free(ledger->passes.at);
  finds_free(&ledger->finds);
  *ledger = (Ledger){0};
}

Pass ledger_pass(const Ledger *ledger, int number) {
  return number >= 0 && (size_t)number < ledger->passes.count ? ledger->passes.at[number]
                                                              : (Pass){0};
}

long ledger_units(const Ledger *ledger, int order) {
  json_int_t units = ledger_pass(ledger, order).units;
  for (size_t i = json_array_size(ledger->starts); i-- > 0 && !units;) {
    const json_t *planned = json_object_get(json_array_get(ledger->starts, i), "units");
    units = json_integer_value(json_array_get(planned, (size_t)order - 1));
  }
  return units > 0 && units <= MAX_UNITS ? (long)units : 0;
}

typedef struct {
  char text[17];
} SourceKey;

static SourceKey source_key(uint64_t source) {
  SourceKey key;
  snprintf(key.text, sizeof key.text, "%016llx", (unsigned long long)source);
  return key;
}

bool ledger_has(const Ledger *ledger, const Entry *entry) {
  if (entry->kind == ENTRY_EXTRA)
    return json_object_get(ledger->sources, source_key(entry->source).text) != NULL;
  Pass pass = ledger_pass(ledger, entry->pass);
  return pass.units == entry->units &&
         (is_whole(pass) ||
          (entry->kind == ENTRY_UNIT && pass.finished && set_has(pass.finished, (int)entry->unit)));
}

/* The sums wrap rather than overflow, whatever a file claims. */
static void add_counts(Counts *sum, const Counts *counts) {
  for (int kind = 0; kind < COUNT_KINDS; kind++)
    (void)__builtin_add_overflow(sum->of[kind], counts->of[kind], &sum->of[kind]);
}

static bool enter_in_pass(Ledger *ledger, const Entry *entry, Error *error) {
  while (ledger->passes.count <= (size_t)entry->pass)
    if (!array_push(&ledger->passes, (Pass){0}))
      return out_of_memory(error);
  Pass *pass = &ledger->passes.at[entry->pass];
  if (pass->units && pass->units != entry->units)
    return reject(error, "pass %d was split into %ld units, and now into %ld", entry->pass,
                  pass->units, entry->units);
  if (entry->kind == ENTRY_WHOLE) {
    pass->done = entry->units;
    pass->counts = entry->counts;
  } else {
    if (!pass->finished && !(pass->finished = allocate(words_for((int)entry->units), sizeof(Word))))
      return out_of_memory(error);
    set_add(pass->finished, (int)entry->unit);
    pass->done++;
    add_counts(&pass->counts, &entry->counts);
  }
  pass->units = entry->units;
  if (is_whole(*pass)) {
    free(pass->finished);
    pass->finished = NULL;
  }
  return true;
}

bool ledger_enter(Ledger *ledger, const Entry *entry, const Finds *finds, Error *error) {
  bool extra = entry->kind == ENTRY_EXTRA, sampled = extra || !ledger_is_search(ledger);
  for (size_t i = 0; i < finds->list.count; i++) {
    Find *find = finds_add(&ledger->finds, finds->list.at[i].graph6, extra ? NO_PASS : entry->pass);
    if (!find)
      return out_of_memory(error);
    find->hits += sampled;
  }
  if (!extra)
    return enter_in_pass(ledger, entry, error);
  if (!ledger->sources)
    ledger->sources = json_object();
  add_counts(&ledger->extra, &entry->counts);
  return !json_object_set_new(ledger->sources, source_key(entry->source).text, json_null()) ||
         out_of_memory(error);
}

const char *ledger_engine(const Ledger *ledger) {
  const char *engine = json_string_value(json_object_get(ledger->settings, "engine"));
  return engine ? engine : "";
}

bool ledger_is_search(const Ledger *ledger) {
  return strcmp(ledger_engine(ledger), "grow") == 0 || strcmp(ledger_engine(ledger), "geng") == 0;
}

json_t *ledger_goal(const Ledger *ledger, const char *key) {
  return json_object_get(json_array_get(ledger->starts, json_array_size(ledger->starts) - 1), key);
}

int ledger_max_order(const Ledger *ledger) {
  json_int_t order = json_integer_value(ledger_goal(ledger, "max_order"));
  if (order < 1 || order > WORD_BITS)
    order = 0;
  bool counted = ledger_is_search(ledger) && (json_int_t)ledger->passes.count > order + 1;
  return counted ? (int)ledger->passes.count - 1 : (int)order;
}

Shard ledger_shard(const Ledger *ledger) {
  Shard shard;
  if (json_unpack(json_object_get(ledger->settings, "shard"), "[ii]", &shard.index, &shard.count) ||
      shard.index < 0 || shard.index >= shard.count)
    return (Shard){0, 1};
  return shard;
}

int ledger_complete_through(const Ledger *ledger) {
  int order = 0;
  if (ledger_is_search(ledger) && ledger_shard(ledger).count == 1 &&
      !json_array_size(ledger_goal(ledger, "missing_shards")))
    while (is_whole(ledger_pass(ledger, order + 1)))
      order++;
  return order;
}

Counts ledger_total(const Ledger *ledger) {
  Counts total = ledger->extra;
  for (size_t i = 0; i < ledger->passes.count; i++)
    add_counts(&total, &ledger->passes.at[i].counts);
  return total;
}

static bool differ_in(const char *key, const json_t *held, const json_t *wanted, Error *error) {
  const json_t *values[] = {json_object_get(held, key), json_object_get(wanted, key)};
  if (json_equal(values[0], values[1]))
    return false;
  char *texts[2];
  for (int i = 0; i < 2; i++)
    texts[i] = values[i] ? json_dumps(values[i], JSON_ENCODE_ANY) : NULL;
  error_set(error, ERROR_INPUT, "it was made with different settings: %s is %s there, and %s here",
            key, texts[0] ? texts[0] : "not set", texts[1] ? texts[1] : "not set");
  free(texts[0]);
  free(texts[1]);
  return true;
}

bool settings_agree(const json_t *held, const json_t *wanted, const char *ignored, Error *error) {
  const json_t *both[] = {held, wanted};
  for (int i = 0; i < 2; i++) {
    const char *key;
    json_t *value;
    json_object_foreach ((json_t *)both[i], key, value)
      if ((!ignored || strcmp(key, ignored) != 0) && differ_in(key, held, wanted, error))
        return false;
  }
  return true;
}
