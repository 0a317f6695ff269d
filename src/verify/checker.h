/* What the parts of the checker share. A check either returns, and then its claim holds, or fails
 * by jumping back to verify_record, which frees all memory. So no check has an error path, and each
 * rule of docs/certificates.md can be read as one REQUIRE. */
#ifndef IBIG_VERIFY_CHECKER_H
#define IBIG_VERIFY_CHECKER_H

#include <jansson.h>
#include <setjmp.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { MAX_ORDER = 20000, MAX_DIGRAPH_ORDER = 10000, MAX_LINE_MIB = 64 };
#define MAX_LINE ((size_t)MAX_LINE_MIB << 20)

/* A relation on the vertices, as a square matrix of bits with `words` words to a row. */
typedef struct {
  uint64_t *bits;
  size_t words;
} Relation;

/* A graph on n vertices. A digraph is held as its double, and then n is twice its order. */
typedef struct {
  int order, n, size;
  bool directed;
  Relation edges;
} Graph;

typedef struct {
  int *at;
  int count;
} Vertices;

typedef struct {
  int u, v;
} Pair;

typedef struct {
  Pair *at;
  size_t count, capacity;
} Pairs;

/* The known pairs u < v, and the sequence in which they became known. */
typedef struct {
  Relation less;
  Pairs history;
} Known;

typedef struct {
  json_t *record;
  Graph graph;
  int *colour;         /* set by vf_colour */
  bool *listed;        /* all false, except in vf_require_distinct */
  union Block *memory; /* everything from vf_alloc */
  char place[96];      /* the field being checked */
  size_t step;         /* the step being checked, from 1; else 0 */
  char cause[256];
  jmp_buf on_failure;
} Checker;

/* PLACE names the part of the record that a FAIL from now on is about. Both format like printf. */
#define PLACE(c, ...) ((c)->step = 0, (void)snprintf((c)->place, sizeof(c)->place, __VA_ARGS__))
#define FAIL(c, ...)                                                                               \
  ((void)snprintf((c)->cause, sizeof(c)->cause, __VA_ARGS__), longjmp((c)->on_failure, 1))
#define REQUIRE(c, condition, ...) ((condition) ? (void)0 : FAIL(c, __VA_ARGS__))

/* The loop over the neighbours w of v, in increasing order. */
#define FOR_NEIGHBOURS(c, w, v)                                                                    \
  for (int(w) = vf_next_neighbour(c, v, 0); (w) >= 0; (w) = vf_next_neighbour(c, v, (w) + 1))

static inline uint64_t *row(Relation r, int u) {
  return r.bits + (size_t)u * r.words;
}
static inline uint64_t bit(int v) {
  return (uint64_t)1 << (v & 63);
}
static inline bool related(Relation r, int u, int v) {
  return row(r, u)[v >> 6] & bit(v);
}
static inline void relate(Relation r, int u, int v) {
  row(r, u)[v >> 6] |= bit(v);
}
static inline void unrelate(Relation r, int u, int v) {
  row(r, u)[v >> 6] &= ~bit(v);
}
static inline bool adjacent(const Checker *c, int u, int v) {
  return related(c->graph.edges, u, v);
}
static inline bool same_colour(const Checker *c, int u, int v) {
  return c->colour[u] == c->colour[v];
}

/* read.c */
void *vf_alloc(Checker *c, size_t count, size_t size);
void vf_free_all(Checker *c);
Relation vf_relation(Checker *c, int n);
void vf_push(Checker *c, Pairs *pairs, int u, int v);
bool vf_has(const Checker *c, const char *key);
json_t *vf_field(Checker *c, const char *key);
bool vf_is(const json_t *value, const char *word);
size_t vf_length(Checker *c, const json_t *list);
json_t *vf_sized(Checker *c, json_t *list, int length);
json_int_t vf_integer(Checker *c, const json_t *value);
Vertices vf_vertices(Checker *c, const json_t *list, size_t first);
void vf_require_distinct(Checker *c, Vertices list);
Vertices vf_distinct(Checker *c, const json_t *list, size_t first);
Pair vf_pair(Checker *c, json_t *list);

/* graph.c */
Graph vf_read_graph(Checker *c, const json_t *string);
uint64_t vf_hash_graph6(const Graph *g);
int vf_next_neighbour(const Checker *c, int v, int from);
void vf_colour(Checker *c);

/* intervals.c */
void vf_check_intervals(Checker *c);
void vf_check_digraph_intervals(Checker *c);
void vf_check_deletions(Checker *c);

/* refutation.c */
void vf_learn(Checker *c, Known *known, int u, int v);
void vf_forget(Known *known, size_t keep);
void vf_require_known(Checker *c, const Known *known, int u, int v);
Vertices vf_step_vertices(Checker *c, const json_t *step);
void vf_deduce(Checker *c, Known *known, const json_t *rule, Vertices named);
void vf_check_odd_cycle(Checker *c);
void vf_check_obstruction(Checker *c);

/* extras.c */
void vf_check_stage(Checker *c);
void vf_check_families(Checker *c, bool bipartite);

#endif
