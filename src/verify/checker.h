/* What the parts of the checker share. A check either returns, and then its claim holds, or fails
 * by jumping back to verify_record, which frees all memory. So no check has an error path, and each
 * rule of docs/certificates.md can be read as one REQUIRE. */
#ifndef IBIG_VERIFY_CHECKER_H
#define IBIG_VERIFY_CHECKER_H

#include <jansson.h>
#include <setjmp.h>
#include <stdbool.h>
#include <stdio.h>

enum { MAX_ORDER = 20000, MAX_DIGRAPH_ORDER = 10000, MAX_LINE_MIB = 64 };
#define MAX_LINE ((size_t)MAX_LINE_MIB << 20)

/* A digraph is held as its double, and then n is twice its order. */
typedef struct {
  int order, n, size;
  bool directed, **edge;
} Graph;

typedef struct {
  int *at, count;
} Vertices;

typedef struct {
  json_t *record;
  Graph g;
  bool *colour;         /* the standard colouring, if the graph is bipartite */
  bool *listed;         /* all false, except in vf_distinct */
  struct Block *memory; /* everything from vf_alloc */
  size_t step;          /* the step being checked, from 1; else 0 */
  char place[96], cause[256];
  jmp_buf on_failure;
} Checker;

/* PLACE names the part of the record that a FAIL from now on is about. Both format like printf. */
#define PLACE(c, ...) ((c)->step = 0, (void)snprintf((c)->place, sizeof(c)->place, __VA_ARGS__))
#define FAIL(c, ...)                                                                               \
  ((void)snprintf((c)->cause, sizeof(c)->cause, __VA_ARGS__), longjmp((c)->on_failure, 1))
#define REQUIRE(c, condition, ...) ((condition) ? (void)0 : FAIL(c, __VA_ARGS__))

/* read.c */
void *vf_alloc(Checker *c, size_t count, size_t size);
void vf_free_all(Checker *c);
bool **vf_matrix(Checker *c, int n);
bool vf_has(const Checker *c, const char *key);
json_t *vf_field(Checker *c, const char *key);
bool vf_is(const json_t *value, const char *word);
size_t vf_length(Checker *c, const json_t *list);
json_t *vf_sized(Checker *c, json_t *list, int length);
json_int_t vf_integer(Checker *c, const json_t *value);
Vertices vf_vertices(Checker *c, const json_t *list, size_t first);
Vertices vf_distinct(Checker *c, Vertices list);
Graph vf_graph(Checker *c, const json_t *string);

/* proof.c */
Vertices vf_step(Checker *c, const json_t *step);
void vf_check_deduction(Checker *c, bool **known, const json_t *rule, Vertices named);
void vf_check_circuit(Checker *c, bool **known, Vertices circuit);

/* extras.c */
void vf_check_extras(Checker *c, bool bipartite);

#endif
