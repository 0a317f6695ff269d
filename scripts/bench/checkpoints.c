/* Usage: checkpoints FOLDER NEW_FOLDER. The time that a finished search spent on its checkpoint: as
 * many units, with nothing to do, go through the same machinery. Timing two whole searches could
 * not show it, since they differ by more than that. */
#include "measure.h"

#include "run/run.h"

static long units(const void *ledger, int order) {
  return ledger_units(ledger, order);
}

static void work(const void *ledger, Worker *worker, int order, long unit) {
  (void)unit;
  worker->counts.of[COUNT_GRAPHS] = ledger_pass(ledger, order).counts.of[COUNT_GRAPHS];
}

int main(int argc, char **argv) {
  Ledger ledger = {0};
  Error error;
  require(argc == 3 && folder_read(argv[1], &ledger, NULL, NULL, &error));
  Request request = {.out = argv[2],
                     .class = &INTERVAL_BIGRAPHS,
                     .max_order = ledger_max_order(&ledger),
                     .threads = 1,
                     .shard = {0, 1},
                     .command = ""};
  Engine engine = {.data = &ledger, .units = units, .work = work};
  double began = wall_seconds();
  require(run_search(&request, run_settings(&request, ENGINE_GROW), &engine, &error));
  ledger_free(&ledger);
  return print_result(json_pack("{sf}", "seconds", wall_seconds() - began));
}
