/* What lets a caller follow a long computation, and end it. Every loop that can run for long asks
 * its watch now and then, and fails with ERROR_STOPPED once the answer is yes. A NULL watch never
 * stops anything, and neither does a zeroed one. */
#ifndef IBIG_WATCH_H
#define IBIG_WATCH_H

#include "base/error.h"

/* One line that says how far the work is. */
typedef struct {
  const char *what; /* such as "lemmas"; NULL before there is anything to count */
  long count;
} Headway;

typedef struct Watch {
  bool (*cancels)(const struct Watch *watch); /* asked about 50 times a second; may be NULL */
  void *context;
  bool timed;
  double seconds; /* the limit, if it is timed */

  double started, next_question;
  enum { WATCH_RUNNING, WATCH_OVERDUE, WATCH_CANCELLED } state;
  Headway search, shrinking;
  const char *slow_because; /* why a hard graph is not in the hands of the SAT solver, or NULL */
} Watch;

double wall_seconds(void);

/* Starts the clock for another piece of work. */
void watch_start(Watch *watch);

/* Once true, it stays so until the next start. */
bool watch_stops(Watch *watch);

/* The opposite, with the reason as an error. */
bool watch_allows(Watch *watch, Error *error);

#endif
