/* What the parts of the checker share. A check either returns, and then its claim holds, or fails
 * by jumping back to the caller that owns the Checker, which frees all memory. So no check has an
 * error path, and each rule of docs/certificates.md can be read as one REQUIRE.
 *
 * Each file calls only files that are listed before it. */
#ifndef IBIG_VERIFY_CHECKER_H
#define IBIG_VERIFY_CHECKER_H

#include "verify.h"

#include <jansson.h>
#include <setjmp.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { MAX_ORDER = 20000, MAX_DIGRAPH_ORDER = 10000, MAX_CLASS_ORDER = 64, MAX_LINE_MIB = 64 };
#define MAX_LINE ((size_t)MAX_LINE_MIB << 20)

/* A digraph is held as its double, and then n is twice its order. Only a template has `star`, which
 * marks the pairs that are neither edges nor non-edges. */
typedef struct {
  int order, n, size;
  bool directed, **edge, **star;
} Graph;

typedef struct {
  int *at, count;
} Vertices;

typedef struct {
  int u, v;
} Pair;

/* What a record's `conflicts` and `tree` have shown. */
typedef enum {
  CONFLICTS_ABSENT,
  CONFLICTS_UNDECIDED,
  CONFLICTS_WITHOUT_TREE,
  CONFLICTS_WITH_TREE,
  CONFLICT_OUTCOMES
} Explained;

typedef struct {
  json_t *record;
  Graph g;
  bool *colour;         /* the standard colouring, if the graph is bipartite */
  bool *listed;         /* all false, except in vf_distinct */
  bool stage_proved;    /* false if the record has no stage, or if the budget ran out */
  size_t untraced;      /* the dictators that are not proved, for lack of their circuits */
  Explained explained;  /* by the conflicts */
  struct Block *memory; /* everything from vf_alloc */
  size_t class_work;    /* what the searches in classes.c have spent */
  size_t conflict_work; /* and those of conflicts.h */
  size_t step;          /* the step being checked, from 1; else 0 */
  char place[96], cause[256];
  jmp_buf on_failure;
} Checker;

/* PLACE names the part of the record that a FAIL from now on is about. Both format like printf. */
#define PLACE(c, ...) ((c)->step = 0, (void)snprintf((c)->place, sizeof(c)->place, __VA_ARGS__))
#define FAIL(c, ...)                                                                               \
  ((void)snprintf((c)->cause, sizeof(c)->cause, __VA_ARGS__), longjmp((c)->on_failure, 1))
#define REQUIRE(c, condition, ...) ((condition) ? (void)0 : FAIL(c, __VA_ARGS__))

/* checker.c */
void *vf_alloc(Checker *c, size_t count, size_t size);
bool **vf_matrix(Checker *c, int n);
void vf_reset(Checker *c);
void vf_explain(const Checker *c, char *why, size_t why_size);

/* read.c */
void vf_parse(Checker *c, const char *text, size_t length);
bool vf_has(const Checker *c, const char *key);
json_t *vf_field(Checker *c, const char *key);
bool vf_is(const json_t *value, const char *word);
const char *vf_string(Checker *c, const json_t *value);
size_t vf_length(Checker *c, const json_t *list);
json_t *vf_sized(Checker *c, json_t *list, int length);
json_int_t vf_integer(Checker *c, const json_t *value);
json_int_t vf_between(Checker *c, const char *key, json_int_t least, json_int_t most);
bool vf_undecided(Checker *c, const json_t *value);
int vf_vertex(Checker *c, const json_t *value);
Vertices vf_vertices(Checker *c, const json_t *list, size_t first);
Vertices vf_distinct(Checker *c, Vertices list);
Vertices vf_set(Checker *c, const json_t *list);
Pair vf_pair(Checker *c, const json_t *pairs, size_t i);

/* graph.c */
Graph vf_empty_graph(Checker *c, int n);
void vf_add_edge(Graph *g, int u, int v);
Graph vf_decode(Checker *c, const char *text, size_t length);
Graph vf_decode_graph6(Checker *c, const char *text, size_t length);
void vf_use_graph(Checker *c, Graph g);
Vertices *vf_neighbours(Checker *c, const Graph *g);
bool vf_complete(const Checker *c, int v, Vertices set);

/* proof.c */
void vf_check_intervals(Checker *c);
void vf_check_odd_cycle(Checker *c);
void vf_colour(Checker *c);
Vertices vf_step(Checker *c, const json_t *step);
void vf_require_inside(Checker *c, const bool *inside, Vertices named);
void vf_check_mirror(Checker *c, int u, int v);
void vf_check_deduction(Checker *c, bool **known, const json_t *rule, Vertices named);
void vf_check_circuit(Checker *c, bool **known, Vertices circuit);
const bool *vf_check_refutation(Checker *c, const bool *inside);
const bool *vf_read_obstruction(Checker *c);
void vf_check_steps(Checker *c, const bool *inside);
void vf_check_deletions(Checker *c);

/* lemmas.c */
bool vf_has_lemmas(Checker *c);
void vf_check_lemmas(Checker *c, const bool *inside);

/* classes.c */
void vf_check_class(Checker *c);

/* templates.c */
bool vf_is_template(const Checker *c);
void vf_check_template(Checker *c);
void vf_check_cover(Checker *c, const json_t *cover, const Graph *record);

/* isomorphism.c */
uint64_t vf_invariant(Checker *c, const Graph *g);
uint64_t vf_finer_invariant(Checker *c, const Graph *g);
bool vf_isomorphic_within(Checker *c, const Graph *a, const Graph *b, size_t *tries);
bool vf_isomorphic(Checker *c, const Graph *a, const Graph *b);

/* trotter_moore.c */
void vf_check_trotter_moore(Checker *c, const json_t *name);

/* families.c */
void vf_check_families(Checker *c, bool bipartite);

/* components.c */
typedef struct {
  Vertices *around;       /* the neighbours of each vertex */
  bool **reached, **weak; /* the pairs met so far that are strong, and that are not */
  Pair *queue;            /* a ring */
  size_t head, tail, room;
} Components;
Components vf_components(Checker *c);
bool vf_strong(const Checker *c, const Components *s, int u, int v);
size_t vf_reach_component(Checker *c, Components *s, Pair start);

/* selections.c */
typedef enum { OUT_SECTION, ENVELOPE } Closure;
typedef enum { NO_SELECTION, SOME_SELECTION, OVER_BUDGET } Found;
typedef struct {
  Pair *at;            /* one strong pair of each couple */
  size_t count, named; /* the record names the first `named` */
  bool cut_short;      /* there are more couples than these */
} Couples;
Found vf_search_selections(Checker *c, const Couples *couples, Closure closure);

/* dictators.c */
size_t vf_trace_dictators(Checker *c);

/* stage.c */
typedef enum { STAGE_COUPLED, STAGE_SELECTION, STAGE_ENVELOPE, STAGE_COMPLETION, STAGES } Stage;
extern const char *const vf_stage_names[STAGES];
Stage vf_stage(Checker *c);
void vf_check_stage(Checker *c);

/* conflicts.c, and the files of conflicts.h */
Explained vf_check_conflicts(Checker *c);

/* record.c */
enum { ID_DIGITS = 12, ID_SIZE = 32 };
const char *vf_id(Checker *c, Graph g);
VerifyResult vf_check_record(Checker *c);

#endif
