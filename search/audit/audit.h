/* How much a folder lacks of one order, from an exhaustive search of random units. */
#ifndef IBIG_AUDIT_H
#define IBIG_AUDIT_H

#include "run/run.h"

typedef struct {
  const char *folder; /* that is audited; the sample goes to the request's */
  unsigned long seed;
  double seconds;
} AuditPlan;

/* The order is the request's largest. Returns the report, which the audited folder keeps too. */
json_t *audit(const Request *request, const AuditPlan *plan, Error *error);

/* An exact one-sided 95% bound on the units that hold a missing graph, if `bad` of a random sample
 * do. */
long missed_units_bound(long units, long sampled, long bad);

/* A bound on the share that is missing, if missing graphs cluster in units as found ones do.
 * `squares` is the sum over the units of the square of their finds. */
double missed_share_bound(double found, double missed, double squares);

#endif
