/* What the C tests share. */
#ifndef IBIG_TESTS_SUPPORT_H
#define IBIG_TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/json.h"
#include "graph/graph6.h"
#include "graph/structure.h"
#include "make/random.h"
#include "oracle.h"

/* Unlike cmocka's own assertions, this one is known not to return. */
#define require(condition)                                                                         \
  ((condition) ? (void)0 : (_assert_true(0, #condition, __FILE__, __LINE__), abort()))

#define TEST(name) static void name(void **state __attribute__((unused)))

/* Coloured, in the caller's rows. */
Graph parse_small(const char *graph6, SmallRows rows);

/* Calls `visit` for each graph that geng makes with these flags, coloured. Returns their number. */
long for_each_geng(const char *flags, int order, void (*visit)(const Graph *, void *),
                   void *context);

/* New graphs. The first is an interval bigraph with a few edges flipped. */
Graph near_boundary(gsl_rng *random, int order);
Graph relabelled(gsl_rng *random, const Graph *graph);

/* The published obstructions, as graph6. */
char **published_graphs(int *count);

/* The records of ibig check and ibig classify. */
json_t *check_record(const Graph *graph);
json_t *classify_record(const Graph *graph);

/* What the independent verifier says. With `must_pass`, a rejection fails the test. */
int verify(const json_t *record, bool must_pass);

#endif
