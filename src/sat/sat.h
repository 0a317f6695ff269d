/* CaDiCaL, with a log of all that it is told and all that it learns. This is the only file that
 * knows the solver, and the build may be without it. */
#ifndef IBIG_SAT_H
#define IBIG_SAT_H

#include "base/watch.h"
#include "sat/clauses.h"

/* For the solver, the log, and the check of the log. */
enum { SAT_MEGABYTES = 2048 };

/* Zeroed, it is ready for sat_start and for sat_free. */
typedef struct {
  struct CCaDiCaL *solver;
  Watch *watch;
  int variables;
  Clauses axioms, lemmas; /* unit propagation gives each lemma from the axioms and earlier lemmas */
  double bytes;           /* an estimate from above of the memory in use */
  double bytes_found;     /* how much of it the system has been seen to have */
  ErrorKind trouble;      /* ERROR_MEMORY or ERROR_LIMIT, once memory has run out */
} Sat;

bool sat_is_built_in(void);

/* The solver will first try to make each variable true. The watch may be NULL. */
void sat_start(Sat *sat, int variables, Watch *watch);
void sat_free(Sat *sat);

/* The clause ends with 0. These three leave their failures in `trouble`, for sat_solve to report.
 */
void sat_add_axiom(Sat *sat, const int *clause);
void sat_add_lemma(Sat *sat, const int *clause);
void sat_account(Sat *sat, double bytes); /* for memory that the caller is about to take */

/* More clauses may be added afterwards. If the clauses are satisfiable, values[1 .. variables]
 * become a solution. */
bool sat_solve(Sat *sat, bool *satisfiable, bool *values, Error *error);

#endif
