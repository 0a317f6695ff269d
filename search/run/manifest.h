/* What a folder's manifest claims. */
#ifndef IBIG_MANIFEST_H
#define IBIG_MANIFEST_H

#include "recognizer/paper.h"
#include "run/ledger.h"

typedef struct {
  long at[VERDICT_COUNT]; /* by stage; the place of IS_INTERVAL counts those without a record */
  long total;
} SummaryRow;

typedef struct {
  ARRAY(SummaryRow) rows; /* by order */
} Summary;

static inline bool has_stages(const Ledger *ledger) {
  return !json_object_get(ledger->settings, "class");
}

json_t *manifest_json(const Ledger *ledger, const Summary *summary);

/* The connected twin-free interval bigraphs of an order, or -1 if they were not all counted. */
long long ledger_census(const Ledger *ledger, int order);

/* Chao's estimate of how many obstructions of an order a hunt has not seen. -1 without a hunt. */
double unseen_estimate(const Ledger *ledger, int order);

#endif
