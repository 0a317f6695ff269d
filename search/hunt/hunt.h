/* A random search for obstructions beyond the exhaustive range. It never claims completeness. */
#ifndef IBIG_HUNT_H
#define IBIG_HUNT_H

#include "run/run.h"

enum { HUNT_MIN_ORDER = 12, HUNT_MAX_ORDER = 60 };

typedef struct {
  unsigned long seed;
  long moves;       /* in all, rounded up to whole units; 0 to go by the clock */
  double seconds;   /* for this start */
  const char *from; /* a result folder or a file to start from, or NULL */
  Verdict stage;    /* the only one to keep, or IS_INTERVAL for all */
} HuntPlan;

bool hunt(const Request *request, const HuntPlan *plan, Error *error);

#endif
