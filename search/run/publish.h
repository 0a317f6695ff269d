/* The three result files, and the table that a run ends with. */
#ifndef IBIG_PUBLISH_H
#define IBIG_PUBLISH_H

#include "run/run.h"

typedef struct {
  long at[VERDICT_COUNT]; /* by stage; the place of IS_INTERVAL counts those without a record */
  long total;
} SummaryRow;

typedef struct {
  ARRAY(SummaryRow) rows; /* by order */
} Summary;

/* Replaces the files, the manifest last. After a signal it spends at most half a second more, and
 * leaves them as they were if that is too little. `summary` is zeroed, or NULL. */
bool publish(Folder *folder, const Request *request, Summary *summary, Error *error);

static inline bool has_stages(const Ledger *ledger) {
  return !json_object_get(ledger->settings, "class");
}

/* manifest.c */
json_t *manifest_json(const Ledger *ledger, const Summary *summary);

/* The connected twin-free interval bigraphs of an order, or -1 if they were not all counted. */
long long ledger_census(const Ledger *ledger, int order);

/* Chao's estimate of how many obstructions of an order a hunt has not seen. -1 without a hunt. */
double unseen_estimate(const Ledger *ledger, int order);

/* summary.c */
void summary_print(const Summary *summary, const Folder *folder, FILE *out);

#endif
