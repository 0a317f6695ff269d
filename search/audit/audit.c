#include "audit/audit.h"

#include "grow/grow.h"
#include "run/audits.h"

#include <gsl/gsl_cdf.h>

/* Clopper and Pearson's bound. The finds of one unit may be missed together, so they count as
 * Kish's effective number of independent ones, which assumes the worst. */
double missed_share_bound(double found, double missed, double squares) {
  if (missed >= found)
    return 1;
  double effective = found * found / squares, share = missed / found, low = share, high = 1;
  for (int step = 0; step < 50; step++) { /* GSL's own inverse can fail to converge */
    double middle = (low + high) / 2;
    bool beyond = gsl_cdf_beta_P(middle, share * effective + 1, (1 - share) * effective) > 0.975;
    *(beyond ? &high : &low) = middle;
  }
  return high;
}

typedef struct {
  const Ledger *audited;
  int order;
  Ledger counted; /* the units of the sample, and their finds */
  double squares;
} Tally;

/* A unit that the audited folder has searched itself is no evidence, and a graph counts once. */
static bool count_unit(void *context, const Entry *entry, const Finds *finds, Error *error) {
  Tally *tally = context;
  if (entry->kind == ENTRY_EXTRA || entry->pass != tally->order ||
      ledger_has(&tally->counted, entry) ||
      (entry->kind == ENTRY_UNIT && ledger_is_search(tally->audited) &&
       ledger_has(tally->audited, entry)))
    return true;
  size_t before = tally->counted.finds.list.count;
  bool done = ledger_enter(&tally->counted, entry, finds, error);
  double own = (double)(tally->counted.finds.list.count - before);
  tally->squares += own * own;
  return done;
}

static json_t *compare(const Ledger *audited, const Request *request, Error *error) {
  Tally tally = {audited, request->max_order, {0}, 0};
  Ledger sample = {0};
  json_t *report = NULL;
  if (folder_read(request->out, &sample, count_unit, &tally, error)) {
    Finds *finds = &tally.counted.finds;
    json_t *missed = json_array();
    finds_sort(finds);
    for (size_t i = 0; i < finds->list.count; i++)
      if (!finds_lookup(&audited->finds, finds->list.at[i].graph6))
        json_push(&missed, json_string(finds->list.at[i].graph6));
    Pass pass = ledger_pass(&tally.counted, tally.order);
    double found = (double)finds->list.count, lacking = (double)json_array_size(missed);
    double bound = !is_whole(pass) ? missed_share_bound(found, lacking, tally.squares)
                   : found > 0     ? lacking / found
                                   : 0;
    report = json_pack("{sisIsIsIsosf}", "order", tally.order, "units",
                       (json_int_t)ledger_units(&sample, tally.order), "units_sampled",
                       (json_int_t)pass.done, "found", (json_int_t)found, "missed", missed,
                       "missed_share_bound", bound);
    if (!report)
      error_set(error, ERROR_MEMORY, "out of memory");
  }
  ledger_free(&sample);
  ledger_free(&tally.counted);
  return report;
}

json_t *audit(const Request *request, const AuditPlan *plan, Error *error) {
  Ledger audited = {0};
  json_t *ours = run_settings(request, ENGINE_GROW), *report = NULL;
  bool done = (!same_folder(plan->folder, request->out) ||
               reject(error, "%s cannot be its own sample", plan->folder)) &&
              folder_read(plan->folder, &audited, NULL, NULL, error) &&
              is_about_intervals(plan->folder, error) &&
              graphs_agree(audited.settings, ours, error);
  if (done)
    warn_of_damage(plan->folder, &audited);
  if (done && sample_grow(request, plan->seed, plan->seconds, error))
    report = compare(&audited, request, error);
  Error unkept;
  if (report && ledger_complete_through(&audited) < request->max_order &&
      !audits_keep(plan->folder, report, &unkept))
    fprintf(stderr, "ibig: warning: the audit is not kept: %s\n", unkept.text);
  json_decref(ours);
  ledger_free(&audited);
  return report;
}
