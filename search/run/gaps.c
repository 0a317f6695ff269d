/* Which shards a merged folder still lacks. */
#include "run/merge.h"

typedef enum { COVERED, MISSING, UNFINISHED } Coverage;

/* Appends "shards 0-3, 7 of 9 are missing", and the same for the unfinished ones. */
static void describe(const char *coverage, int shards, Error *gaps) {
  enum { MOST_RANGES = 20 };
  for (Coverage kind = MISSING; kind <= UNFINISHED; kind++) {
    char list[400] = "";
    int count = 0, ranges = 0, used = 0;
    for (int first = 0, end; first < shards; first = end) {
      for (end = first + 1; end < shards && coverage[end] == coverage[first];)
        end++;
      if (coverage[first] != (char)kind)
        continue;
      count += end - first;
      if (ranges++ >= MOST_RANGES)
        continue;
      used += snprintf(list + used, sizeof list - (size_t)used, "%s%d", used ? ", " : "", first);
      if (end > first + 1)
        used += snprintf(list + used, sizeof list - (size_t)used, "-%d", end - 1);
    }
    if (ranges > MOST_RANGES)
      snprintf(list + used, sizeof list - (size_t)used, " and more (%d in all)", count);
    Error so_far = *gaps;
    if (count)
      error_set(gaps, ERROR_FAILURE, "%s%sshard%s %s%s%d %s %s", so_far.text,
                so_far.kind ? ", and " : "", count > 1 ? "s" : "", list, count > 1 ? " of " : "/",
                shards, count > 1 ? "are" : "is", kind == MISSING ? "missing" : "unfinished");
  }
}

static void mark_shard(char *coverage, int shards, Shard shard, Coverage from, Coverage to) {
  for (int i = shard.index; shards % shard.count == 0 && i < shards; i += shard.count)
    coverage[i] = (char)(coverage[i] == (char)from ? to : (Coverage)coverage[i]);
}

/* Shards of other moduli, or an earlier merge, may cover for one that is not given. */
static Coverage coverage_of(const Ledger *merged, int max_order, Shard shard) {
  bool lacks = false, begun = false;
  for (int order = 1; order <= max_order; order++) {
    Pass pass = ledger_pass(merged, order);
    long units = ledger_units(merged, order);
    lacks |= !units;
    for (long unit = shard.index; unit < units && !is_whole(pass); unit += shard.count) {
      bool done = pass.done && set_has(pass.finished, (int)unit);
      lacks |= !done;
      begun |= done && order == max_order;
    }
  }
  return !lacks ? COVERED : begun ? UNFINISHED : MISSING;
}

json_t *search_gaps(const Ledger *merged, int max_order, int shards, const Ledger *pieces,
                    int count, Error *gaps) {
  char *coverage = allocate(shards, 1);
  if (!coverage)
    return NULL;
  for (Shard shard = {0, shards}; shard.index < shards; shard.index++)
    coverage[shard.index] = (char)coverage_of(merged, max_order, shard);
  for (const Ledger *piece = pieces; piece < pieces + count; piece++)
    if (ledger_is_search(piece) && (ledger_shard(piece).count > 1 || (shards == 1)))
      mark_shard(coverage, shards, ledger_shard(piece), MISSING, UNFINISHED);
  json_t *missing = json_array();
  for (int i = 0; i < shards; i++)
    if (coverage[i] == MISSING)
      json_push(&missing, json_integer(i));
  describe(coverage, shards, gaps);
  free(coverage);
  return missing;
}

/* A start that did not reach the end of its stream, or is of release 1.0.0, cannot tell which. */
static bool may_share_stream(const json_t *first, const json_t *second) {
  const json_t *a = json_object_get(first, "stream"), *b = json_object_get(second, "stream");
  return !a || !b || json_equal(a, b);
}

static bool check_stream(const json_t *starts, const json_t *model, Error *gaps) {
  size_t i;
  json_t *start;
  int shards = 1;
  json_array_foreach (starts, i, start) {
    Shard shard = shard_in(start);
    shards = may_share_stream(model, start) && shard.count > shards ? shard.count : shards;
  }
  char *coverage = allocate(shards, 1);
  if (!coverage)
    return false;
  memset(coverage, MISSING, (size_t)shards);
  json_array_foreach (starts, i, start)
    if (json_object_get(start, "shard") && may_share_stream(model, start)) {
      mark_shard(coverage, shards, shard_in(start), MISSING, UNFINISHED);
      if (!json_is_false(json_object_get(start, "finished")))
        mark_shard(coverage, shards, shard_in(start), UNFINISHED, COVERED);
    }
  describe(coverage, shards, gaps);
  free(coverage);
  return true;
}

bool stream_gaps(const Ledger *merged, Error *gaps) {
  size_t i;
  json_t *start, *seen = json_object();
  bool done = true;
  json_array_foreach (merged->starts, i, start) {
    const char *stream = json_string_value(json_object_get(start, "stream"));
    stream = stream ? stream : "";
    if (done && !gaps->kind && json_object_get(start, "shard") && !json_object_get(seen, stream))
      done = !json_object_set_new(seen, stream, json_null()) &&
             check_stream(merged->starts, start, gaps);
  }
  json_decref(seen);
  return done;
}
