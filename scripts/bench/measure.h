/* What the benchmarks in C share. They print JSON, and run.py makes the ratios of it. */
#ifndef IBIG_MEASURE_H
#define IBIG_MEASURE_H

#include "base/json.h"
#include "certificate/cnf.h"
#include "system/process.h"

#include <ccadical.h>

#define require(condition)                                                                         \
  ((condition) ? (void)0 : (fprintf(stderr, "failed: %s\n", #condition), exit(1)))

static inline void add_literal(void *solver, int literal) {
  ccadical_add(solver, literal);
}

/* Building the formula is part of what a user of the solver pays. */
static inline bool cadical_is_interval(const Graph *graph) {
  enum { SATISFIABLE = 10 };
  CCaDiCaL *solver = ccadical_init();
  ccadical_set_option(solver, "quiet", 1);
  ordering_clauses(graph, add_literal, solver);
  bool interval = ccadical_solve(solver) == SATISFIABLE;
  ccadical_release(solver);
  return interval;
}

static inline int print_result(json_t *result) {
  require(json_write_line(result, stdout));
  json_decref(result);
  return 0;
}

#endif
