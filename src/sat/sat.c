/* The solver runs without inprocessing. Then each clause that it derives is one that it learns from
 * a conflict, and reports, and unit propagation can check.
 *
 * CaDiCaL ends the process when an allocation fails. So its memory is estimated as the clauses come
 * in, and the work stops while there is still room. */
#include "sat/sat.h"

#include <limits.h>

/* Measured on CaDiCaL 1.5.3 together with sat/lemmas.c, and rounded up. */
enum { VARIABLE_BYTES = 400, CLAUSE_BYTES = 200, LITERAL_BYTES = 24, MEGABYTE = 1 << 20 };

void sat_account(Sat *sat, double bytes) {
  sat->bytes += bytes;
  if (sat->bytes > (double)SAT_MEGABYTES * MEGABYTE)
    sat->trouble = ERROR_LIMIT;
  if (sat->trouble || sat->bytes <= sat->bytes_found)
    return;
  /* Under a limit on the process, it is this allocation that fails, and not the solver's. */
  double wanted = 1.5 * sat->bytes;
  void *volatile room = malloc((size_t)wanted);
  sat->trouble = room ? ERROR_NONE : ERROR_MEMORY;
  sat->bytes_found = wanted;
  free(room);
}

#ifdef IBIG_CADICAL
#include <ccadical.h>

enum { SATISFIABLE = 10, UNSATISFIABLE = 20 };

/* A version of CaDiCaL ignores the options that it does not have. */
static const char *const SWITCHED_OFF[] = {
    "inprocessing", "otfs", "factor", "ilb", "lucky", /* these derive clauses without a word */
    "rephase",      "walk",                           /* and these forget the last solution */
};

/* In libibig.a the solver's names are weak, so a program that does not link it finds NULL here. */
bool sat_is_built_in(void) {
  CCaDiCaL *(*volatile start)(void) = ccadical_init;
  return start != NULL;
}

static void log_clause(Sat *sat, Clauses *log, const int *clause) {
  sat_account(sat, CLAUSE_BYTES + LITERAL_BYTES * (double)clause_size(clause));
  if (!sat->trouble && !clauses_push(log, clause))
    sat->trouble = ERROR_MEMORY;
}

static void on_learning(void *state, int *clause) {
  Sat *sat = state;
  log_clause(sat, &sat->lemmas, clause);
  if (sat->watch)
    sat->watch->search = (Headway){"lemmas", (long)sat->lemmas.count};
}

static int must_stop(void *state) {
  Sat *sat = state;
  return sat->trouble || watch_stops(sat->watch);
}

void sat_start(Sat *sat, int variables, Watch *watch) {
  sat->variables = variables;
  sat->watch = watch;
  sat_account(sat, MEGABYTE + VARIABLE_BYTES * (double)variables);
  if (sat->trouble)
    return;
  sat->solver = ccadical_init();
  ccadical_set_option(sat->solver, "quiet", 1);
  for (int i = 0; i < COUNT_OF(SWITCHED_OFF); i++)
    ccadical_set_option(sat->solver, SWITCHED_OFF[i], 0);
  ccadical_set_learn(sat->solver, sat, INT_MAX, on_learning);
  ccadical_set_terminate(sat->solver, sat, must_stop);
  if (variables)
    ccadical_freeze(sat->solver, variables); /* this declares them all at once */
}

static void add_clause(Sat *sat, Clauses *log, const int *clause) {
  log_clause(sat, log, clause);
  if (sat->trouble)
    return;
  do
    ccadical_add(sat->solver, *clause);
  while (*clause++);
}

static bool is_untroubled(const Sat *sat, Error *error) {
  if (sat->trouble == ERROR_LIMIT)
    return too_large(error, "the graph is too hard: the SAT solver would need more than %d MB",
                     SAT_MEGABYTES);
  return !sat->trouble || out_of_memory(error);
}

bool sat_solve(Sat *sat, bool *satisfiable, bool *values, Error *error) {
  int outcome = must_stop(sat) ? 0 : ccadical_solve(sat->solver);
  if (!is_untroubled(sat, error))
    return false;
  if (outcome != SATISFIABLE && outcome != UNSATISFIABLE)
    return watch_allows(sat->watch, error) && failure(error, "internal error: the solver gave up");
  *satisfiable = outcome == SATISFIABLE;
  for (int variable = 1; *satisfiable && variable <= sat->variables; variable++)
    values[variable] = ccadical_val(sat->solver, variable) > 0;
  return true;
}

static void release_solver(Sat *sat) {
  if (sat->solver)
    ccadical_release(sat->solver);
}

#else

bool sat_is_built_in(void) {
  return false;
}

void sat_start(Sat *sat, int variables, Watch *watch) {
  (void)sat, (void)variables, (void)watch;
}

static void add_clause(Sat *sat, Clauses *log, const int *clause) {
  (void)sat, (void)log, (void)clause;
}

bool sat_solve(Sat *sat, bool *satisfiable, bool *values, Error *error) {
  (void)sat, (void)satisfiable, (void)values;
  return failure(error, "ibig was built without CaDiCaL");
}

static void release_solver(Sat *sat) {
  (void)sat;
}

#endif

void sat_add_axiom(Sat *sat, const int *clause) {
  add_clause(sat, &sat->axioms, clause);
}

void sat_add_lemma(Sat *sat, const int *clause) {
  add_clause(sat, &sat->lemmas, clause);
}

void sat_free(Sat *sat) {
  release_solver(sat);
  free(sat->axioms.literals.at);
  free(sat->lemmas.literals.at);
  *sat = (Sat){0};
}
