#include "run/merge.h"

#include "base/hash.h"
#include "system/process.h"

#include <sys/stat.h>

typedef struct {
  Folder *target;
  const Ledger *piece;
  uint64_t piece_hash;
} Transfer;

/* A hunt's units mean nothing among a search's, so they become extras. */
static bool transfer_entry(void *context, const Entry *entry, const Finds *finds, Error *error) {
  const Transfer *transfer = context;
  Entry moved = *entry;
  if (entry->kind != ENTRY_EXTRA && !ledger_is_search(transfer->piece)) {
    moved.kind = ENTRY_EXTRA;
    moved.source =
        hash_mix(hash_mix(transfer->piece_hash + (uint64_t)entry->pass) + (uint64_t)entry->unit);
  }
  return folder_commit(transfer->target, &moved, finds, error);
}

static bool transfer_piece(Folder *target, const char *path, const Ledger *piece, Error *error) {
  char *settings = json_dumps(piece->settings, JSON_SORT_KEYS);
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
    json_array_foreach (target->ledger.starts, j, known)
      is_new &= !json_equal(start, known);
    done = done && (!is_new || folder_start(target, json_incref(start), error));
  }
  return done;
}

static bool same_folder(const char *first, const char *second) {
  struct stat a, b;
  return !stat(first, &a) && !stat(second, &b) && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

/* Keeps of each piece only its settings and starts. `*search` becomes the first that is a search.
 */
static bool read_pieces(Request *request, char *const *paths, int count, Ledger *pieces,
                        const Ledger **search, Error *error) {
  for (int i = 0; i < count; i++) {
    Ledger *piece = &pieces[i];
    if (same_folder(paths[i], request->out))
      return reject(error, "%s cannot be both a piece and the result", paths[i]);
    if (!folder_read(paths[i], piece, skip_entry, NULL, error))
      return false;
    warn_of_damage(paths[i], piece);
    if (!ledger_is_search(piece))
      continue;
    if (ledger_max_order(piece) > request->max_order)
      request->max_order = ledger_max_order(piece);
    *search = *search ? *search : piece;
    if (!settings_agree(piece->settings, (*search)->settings, "shard", error)) {
      error_locate(error, "%s is not from the same search as %s", paths[i],
                   paths[*search - pieces]);
      return false;
    }
    for (int j = 0; j < i; j++)
      if (json_equal(pieces[j].settings, piece->settings)) {
        fprintf(stderr, "ibig: shard %d/%d is given twice, as %s and %s; it counts once\n",
                ledger_shard(piece).index, ledger_shard(piece).count, paths[j], paths[i]);
        break;
      }
  }
  return true;
}

static bool shard_is_covered(const Ledger *merged, int max_order, Shard shard) {
  for (int order = 1; order <= max_order; order++) {
    Pass pass = ledger_pass(merged, order);
    long units = ledger_units(merged, order);
    if (!units)
      return false;
    for (long unit = shard.index; unit < units && !is_whole(pass); unit += shard.count)
      if (!pass.done || !set_has(pass.finished, (int)unit))
        return false;
  }
  return true;
}

/* Lists the shards that no piece stands for, and describes all that are short in `gaps`. */
static json_t *find_gaps(const Ledger *merged, int max_order, const Ledger *pieces, int count,
                         Error *gaps) {
  int shards = 1;
  for (int i = 0; i < count; i++)
    if (ledger_is_search(&pieces[i]) && ledger_shard(&pieces[i]).count > shards)
      shards = ledger_shard(&pieces[i]).count;
  json_t *missing = json_array();
  for (Shard shard = {0, shards}; shard.index < shards; shard.index++) {
    bool given = false;
    for (int i = 0; i < count; i++) {
      Shard own = ledger_shard(&pieces[i]);
      given |=
          ledger_is_search(&pieces[i]) && shards % own.count == 0 && shard_has(own, shard.index);
    }
    /* Shards of different moduli, or an earlier merge, may cover for one that is not given. */
    if (shard_is_covered(merged, max_order, shard))
      continue;
    if (!given)
      json_push(&missing, json_integer(shard.index));
    Error so_far = *gaps;
    error_set(gaps, ERROR_FAILURE, "%s%sshard %d/%d is %s", so_far.text, so_far.kind ? ", " : "",
              shard.index, shards, given ? "unfinished" : "missing");
  }
  return missing;
}

static bool join_pieces(Run *run, Request *request, char *const *paths, const Ledger *pieces,
                        int count, Error *gaps) {
  for (int i = 0; i < count; i++)
    if (!transfer_piece(&run->folder, paths[i], &pieces[i], &run->error))
      return false;
  json_t *start = run_start(request);
  if (ledger_is_search(&run->folder.ledger))
    json_put(&start, "missing_shards",
             find_gaps(&run->folder.ledger, request->max_order, pieces, count, gaps));
  return folder_start(&run->folder, start, &run->error);
}

bool merge_folders(Request *request, char *const *paths, int count, Error *error) {
  Ledger *pieces = allocate(count, sizeof *pieces);
  const Ledger *search = NULL;
  Error gaps = {0};
  bool done =
      pieces ? read_pieces(request, paths, count, pieces, &search, error) : out_of_memory(error);
  if (done) {
    json_t *settings = search ? json_deep_copy(search->settings)
                              : json_pack("{siss}", "format", FOLDER_FORMAT, "engine", "merge");
    json_put(&settings, "shard", json_pair(0, 1));
    Run run;
    if (run_begin(&run, request, settings, NULL))
      run.failed = !join_pieces(&run, request, paths, pieces, count, &gaps);
    done = run_finish(&run, error);
  }
  for (int i = 0; pieces && i < count; i++)
    ledger_free(&pieces[i]);
  free(pieces);
  if (done && gaps.kind && !caught_signal())
    return failure(error, "the pieces do not cover the search through order %d: %s",
                   request->max_order, gaps.text);
  return done;
}
