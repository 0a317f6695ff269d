#include "run/merge.h"

#include "base/hash.h"
#include "system/process.h"

#include <unistd.h>

typedef struct {
  Folder *target;
  const Ledger *piece;
  uint64_t piece_hash;
} Transfer;

/* A hunt's units mean nothing among a search's, so they become extras. They report a graph several
 * times, of which the first is enough here. */
static bool transfer_entry(void *context, const Entry *entry, const Finds *finds, Error *error) {
  const Transfer *transfer = context;
  if (entry->kind == ENTRY_EXTRA || ledger_is_search(transfer->piece))
    return folder_commit(transfer->target, entry, finds, error);
  Entry moved = *entry;
  moved.kind = ENTRY_EXTRA;
  moved.source =
      hash_mix(hash_mix(transfer->piece_hash + (uint64_t)entry->pass) + (uint64_t)entry->unit);
  Finds fresh = {0};
  bool done = true;
  for (size_t i = 0; done && i < finds->list.count; i++)
    done = finds_lookup(&transfer->target->ledger.finds, finds->list.at[i].graph6) ||
           finds_add(&fresh, finds->list.at[i].graph6, 0) || out_of_memory(error);
  done = done && folder_commit(transfer->target, &moved, &fresh, error);
  finds_free(&fresh);
  return done;
}

static bool transfer_piece(Folder *target, const char *path, const Ledger *piece, Error *error) {
  json_t *plain = json_copy(piece->settings); /* as release 1.0.0 knew the same hunt */
  json_object_del(plain, NAUTY_FINGERPRINT);
  char *settings = plain ? json_dumps(plain, JSON_SORT_KEYS) : NULL;
  json_decref(plain);
  if (!settings)
    return out_of_memory(error);
  Transfer transfer = {target, piece, hash_bytes(settings, strlen(settings))};
  free(settings);
  Ledger reread = {0};
  bool done = folder_read(path, &reread, transfer_entry, &transfer, error);
  ledger_free(&reread);
  size_t i, j;
  json_t *start, *known;
  json_array_foreach (piece->starts, i, start) {
    bool is_new = true;
    Shard shard = ledger_shard(piece);
    if (ledger_engine(piece)->streamed &&
        json_object_set_new(start, "shard", json_pair(shard.index, shard.count)))
      return out_of_memory(error);
    json_array_foreach (target->ledger.starts, j, known)
      is_new &= !json_equal(start, known);
    done = done && (!is_new || folder_start(target, json_incref(start), error));
  }
  return done;
}

typedef struct {
  char *const *paths;
  int count;
  Ledger *pieces;        /* only their settings and starts; none if it never started */
  const Ledger *search;  /* the first that is a search */
  int shards, unstarted; /* the largest modulus, and a piece that never started, or -1 */
} Merge;

static bool check_search(Merge *merge, int i, Error *error) {
  const Ledger *piece = &merge->pieces[i];
  merge->search = merge->search ? merge->search : piece;
  if (!settings_agree(piece->settings, merge->search->settings, "shard", error)) {
    error_locate(error, "%s is not from the same search as %s", merge->paths[i],
                 merge->paths[merge->search - merge->pieces]);
    return false;
  }
  Shard shard = ledger_shard(piece);
  for (int j = 0; j < i; j++) {
    Shard other = ledger_shard(&merge->pieces[j]);
    if (ledger_is_search(&merge->pieces[j]) && other.index == shard.index &&
        other.count == shard.count) {
      fprintf(stderr, "ibig: shard %d/%d is given twice, as %s and %s; it counts once\n",
              shard.index, shard.count, merge->paths[j], merge->paths[i]);
      break;
    }
  }
  return true;
}

static void widen(Merge *merge, Request *request, const Ledger *ledger) {
  json_int_t shards = json_integer_value(ledger_goal(ledger, "shards"));
  if (!json_array_size(ledger_goal(ledger, "missing_shards")) || shards > MAX_SHARDS || shards < 1)
    shards = ledger_shard(ledger).count;
  merge->shards = shards > merge->shards ? (int)shards : merge->shards;
  if (ledger_max_order(ledger) > request->max_order)
    request->max_order = ledger_max_order(ledger);
}

/* Among shards, one that never started is a gap. Anywhere else, its name is a mistake. */
static bool read_pieces(Merge *merge, Request *request, Error *error) {
  bool sharded = false;
  Error absent, ignored;
  for (int i = 0; i < merge->count; i++) {
    Ledger *piece = &merge->pieces[i];
    const char *path = merge->paths[i];
    if (same_folder(path, request->out))
      return reject(error, "%s cannot be both a piece and the result", path);
    if (!folder_read(path, piece, skip_entry, NULL, error)) {
      if (!access(path, F_OK) && !folder_is_unused(path, &ignored))
        return false;
      merge->unstarted = i;
      absent = *error;
      continue;
    }
    warn_of_damage(path, piece);
    sharded |= ledger_shard(piece).count > 1;
    if (ledger_is_search(piece) && !check_search(merge, i, error))
      return false;
    if (ledger_is_search(piece))
      widen(merge, request, piece);
  }
  if (merge->unstarted >= 0 && !sharded)
    *error = absent;
  return merge->unstarted < 0 || sharded;
}

/* Hunts and streams join whatever search the folder holds. */
static json_t *merged_settings(Merge *merge, Request *request) {
  Ledger target = {0};
  Error ignored; /* opening the folder will tell of a fault */
  bool searched =
      folder_read(request->out, &target, skip_entry, NULL, &ignored) && ledger_is_search(&target);
  json_t *settings = merge->search ? json_deep_copy(merge->search->settings)
                     : searched    ? json_deep_copy(target.settings)
                                   : run_settings(request, ENGINE_MERGE);
  if (merge->search)
    json_put(&settings, "shard", json_pair(0, 1));
  else if (!searched)
    json_object_del(settings, "recognizer");
  if (searched)
    widen(merge, request, &target);
  ledger_free(&target);
  return settings;
}

static int claim_of(const char *path) {
  Ledger ledger = {0};
  Error ignored;
  int order =
      folder_read(path, &ledger, NULL, NULL, &ignored) ? ledger_complete_through(&ledger) : 0;
  ledger_free(&ledger);
  return order;
}

static bool join_pieces(Run *run, const Merge *merge, Error *gaps) {
  const Ledger *merged = &run->folder.ledger;
  int before = ledger_complete_through(merged);
  for (int i = 0; i < merge->count; i++) {
    const Ledger *piece = &merge->pieces[i];
    if (piece->settings && !transfer_piece(&run->folder, merge->paths[i], piece, &run->error))
      return false;
    int own =
        ledger_is_search(piece) && ledger_shard(piece).count == 1 ? claim_of(merge->paths[i]) : 0;
    before = own > before ? own : before;
  }
  json_t *start = run_start(run->request);
  Error old_gaps = {0}; /* are not the fault of hunts that join */
  if (!stream_gaps(merged, gaps))
    json_put(&start, "gaps", NULL);
  if (ledger_is_search(merged)) {
    json_put(&start, "complete_before", json_integer(before));
    json_put(&start, "shards", json_integer(merge->shards));
    json_put(&start, "missing_shards",
             search_gaps(merged, run->request->max_order, merge->shards, merge->pieces,
                         merge->count, merge->search ? gaps : &old_gaps));
  } else
    json_put(&start, "finished", json_boolean(!gaps->kind));
  if (merge->unstarted >= 0 && !gaps->kind)
    error_set(gaps, ERROR_FAILURE, "%s has no checkpoint", merge->paths[merge->unstarted]);
  return folder_start(&run->folder, start, &run->error);
}

bool merge_folders(Request *request, char *const *paths, int count, Error *error) {
  Merge merge = {paths, count, allocate(count, sizeof(Ledger)), NULL, 1, -1};
  Error gaps = {0};
  bool done = merge.pieces ? read_pieces(&merge, request, error) : out_of_memory(error);
  Class class;
  const Ledger *first = merge.pieces;
  while (done && !first->settings)
    first++;
  done = done && class_from(first->settings, &class, error);
  request->class = &class;
  json_t *settings = done ? merged_settings(&merge, request) : NULL,
         *ours = done ? run_settings(request, ENGINE_MERGE) : NULL;
  for (int i = 0; done && i < count; i++)
    if (merge.pieces[i].settings && !(done = graphs_agree(merge.pieces[i].settings, ours, error)))
      error_locate(error, "cannot merge %s", paths[i]);
  if (done && !(done = graphs_agree(settings, ours, error)))
    error_locate(error, "cannot merge into %s", request->out);
  if (done) {
    Run run;
    if (run_begin(&run, request, json_incref(settings), NULL))
      run.failed = !join_pieces(&run, &merge, &gaps);
    done = run_finish(&run, error);
  }
  json_decref(settings);
  json_decref(ours);
  request->class = NULL;
  for (int i = 0; merge.pieces && i < count; i++)
    ledger_free(&merge.pieces[i]);
  free(merge.pieces);
  if (!done || !gaps.kind || caught_signal())
    return done;
  return merge.search ? failure(error, "the pieces do not cover the search through order %d: %s",
                                request->max_order, gaps.text)
                      : failure(error, "the pieces do not cover their input: %s", gaps.text);
}
