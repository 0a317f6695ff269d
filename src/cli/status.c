/* ibig status: reads the checkpoint, so it is current even while a run goes on. */
#include "cli/commands.h"

#include "run/audits.h"

typedef struct {
  const Ledger *ledger;
  Forecast ahead;
  const char *state;
  double threads, rate, seconds_left; /* the last two as if all its threads were at work */
  json_t *audits;
} Status;

static Status make_status(const Ledger *ledger, bool running) {
  Status status = {ledger, forecast(ledger), NULL, 1, 0, 0, NULL};
  json_int_t threads = json_integer_value(ledger_goal(ledger, "threads"));
  status.threads = threads > 1 ? (double)threads : 1;
  status.state = running ? "running" : status.ahead.finished ? "finished" : "stopped";
  status.rate = (double)ledger_total(ledger).of[COUNT_GRAPHS] * status.threads /
                (status.ahead.cpu_spent + 1e-9);
  status.seconds_left = status.ahead.cpu_left / status.threads;
  return status;
}

static json_t *status_json(const Status *status) {
  const Ledger *ledger = status->ledger;
  bool search = ledger_is_search(ledger);
  Shard shard = ledger_shard(ledger);
  return json_pack("{sssss[ii]sisisIsIsfsfsososO?sO}", "state", status->state, "engine",
                   ledger_engine(ledger)->name, "shard", shard.index, shard.count, "max_order",
                   ledger_max_order(ledger), "complete_through", ledger_complete_through(ledger),
                   "obstructions", (json_int_t)ledger->finds.list.count, "graphs",
                   (json_int_t)ledger_total(ledger).of[COUNT_GRAPHS], "cpu_seconds",
                   status->ahead.cpu_spent, "graphs_per_second", status->rate, "share_done",
                   search ? json_real(share_done(status->ahead)) : json_null(), "seconds_left",
                   search ? json_real(status->seconds_left) : json_null(), "command",
                   ledger_goal(ledger, "command"), "audits", status->audits);
}

static void print_status(const Status *status, const char *path) {
  const Ledger *ledger = status->ledger;
  Forecast ahead = status->ahead;
  Shard shard = ledger_shard(ledger);
  printf("%s: %s (%s", path, status->state, ledger_engine(ledger)->name);
  if (ledger_max_order(ledger))
    printf(" through order %d", ledger_max_order(ledger));
  if (shard.count > 1)
    printf(", shard %d/%d", shard.index, shard.count);
  printf(")\n  %zu obstructions so far, in %s of CPU time, at %s graphs/s\n",
         ledger->finds.list.count, duration_phrase(ahead.cpu_spent).text,
         count_phrase(status->rate).text);
  if (ledger_complete_through(ledger))
    printf("  complete through order %d\n", ledger_complete_through(ledger));
  if (ahead.order)
    printf("  %.1f%% done, now at order %d, about %s left on %.0f thread%s\n",
           100 * share_done(ahead), ahead.order, duration_phrase(status->seconds_left).text,
           status->threads, status->threads > 1 ? "s" : "");
  const char *order;
  json_t *report;
  json_object_foreach (status->audits, order, report)
    if (strtol(order, NULL, 10) > ledger_complete_through(ledger)) {
      fputs("  audit of ", stdout);
      audit_print(report, stdout);
    }
  const char *command = json_string_value(ledger_goal(ledger, "command"));
  if (command)
    printf("  last started as: %s\n", command);
}

bool command_status(const Options *options, Error *error) {
  const char *path;
  Ledger ledger = {0};
  if (options->json && options->finds)
    return reject(error, "give --json or --finds, not both");
  bool done =
      folder_argument(options, &path, error) && folder_read(path, &ledger, NULL, NULL, error);
  if (done) {
    bool running = folder_in_use(path);
    ledger.torn &= !running; /* that line is being written */
    warn_of_damage(path, &ledger);
    Status status = make_status(&ledger, running);
    status.audits = audits_read(path);
    finds_sort(&ledger.finds);
    for (size_t i = 0; options->finds && i < ledger.finds.list.count; i++)
      puts(ledger.finds.list.at[i].graph6);
    if (options->json)
      done = write_record(status_json(&status), error);
    else if (!options->finds)
      print_status(&status, path);
    json_decref(status.audits);
  }
  ledger_free(&ledger);
  return done;
}
