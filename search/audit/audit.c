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

/* The largest number of bad units for which so few bad ones in the sample still have a chance of
 * more than 5%. That chance is hypergeometric, and falls as the number grows. */
long missed_units_bound(long units, long sampled, long bad) {
  long low = bad, high = units - (sampled - bad);
  while (low < high) {
    long middle = (low + high + 1) / 2;
    double chance = gsl_cdf_hypergeometric_P((unsigned)bad, (unsigned)middle,
                                             (unsigned)(units - middle), (unsigned)sampled);
    if (chance > 0.05)
      low = middle;
    else
      high = middle - 1;
  }
  return low;
}

typedef struct {
  const Ledger *audited;
  int order;
  Ledger counted; /* the units of the sample, and their finds */
  double squares;
  long bad_units; /* those with a graph that the audited folder lacks */
} Tally;

/* A unit that the audited folder has searched itself is no evidence, and a graph counts once. */
static bool count_unit(void *context, const Entry *entry, const Finds *finds, Error *error) {
  Tally *tally = context;
  if (entry->kind == ENTRY_EXTRA || entry->pass != tally->order ||
      ledger_has(&tally->counted, entry) ||
      (entry->kind == ENTRY_UNIT && ledger_is_search(tally->audited) &&
       ledger_has(tally->audited, entry)))
    return true;
  bool is_bad = false;
  for (size_t i = 0; i < finds->list.count; i++)
    is_bad |= !finds_lookup(&tally->audited->finds, finds->list.at[i].graph6);
  tally->bad_units += is_bad;
  size_t before = tally->counted.finds.list.count;
  bool done = ledger_enter(&tally->counted, entry, finds, error);
  double own = (double)(tally->counted.finds.list.count - before);
  tally->squares += own * own;
  return done;
}

/* A unit that the audited folder has searched itself lacks nothing. A finished order has only one
 * line for all its units, and then each missing graph may have a unit of its own. */
static long bound_units(const Tally *tally, const Ledger *sample, long lacking) {
  Pass pass = ledger_pass(&tally->counted, tally->order);
  if (is_whole(pass))
    return lacking < pass.units ? lacking : pass.units;
  long searched =
      ledger_is_search(tally->audited) ? ledger_pass(tally->audited, tally->order).done : 0;
  return missed_units_bound(ledger_units(sample, tally->order) - searched, pass.done,
                            tally->bad_units);
}

static json_t *compare(const Ledger *audited, const Request *request, Error *error) {
  Tally tally = {audited, request->max_order, {0}, 0, 0};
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
    report = json_pack(
        "{sisIsIsIsosIsf}", "order", tally.order, "units",
        (json_int_t)ledger_units(&sample, tally.order), "units_sampled", (json_int_t)pass.done,
        "found", (json_int_t)found, "missed", missed, "missed_units_bound",
        (json_int_t)bound_units(&tally, &sample, (long)lacking), "missed_share_bound", bound);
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
