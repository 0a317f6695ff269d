/* libibig: decides whether a graph is an interval bigraph, with a certificate either way.
 *
 * Vertices count from 0. Errors are returned, never printed. The library has no global state: any
 * number of threads may use it at once, and may share a graph or an answer while none changes it.
 */
#ifndef IBIG_H
#define IBIG_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define IBIG_API __attribute__((visibility("default")))
#else
#define IBIG_API
#endif

typedef struct ibig_graph ibig_graph;
typedef struct ibig_answer ibig_answer;

typedef enum {
  IBIG_OK = 0,
  IBIG_NO_MEMORY = 1,
  IBIG_INVALID = 2,   /* a null pointer, a vertex out of range, a loop, or malformed text */
  IBIG_TOO_LARGE = 3, /* over 20,000 vertices, 10,000 in a digraph, or 2 GB for the SAT solver */
  IBIG_INTERNAL = 4,  /* a certificate failed its own check; please report the graph */
  IBIG_TIMED_OUT = 5,
  IBIG_CANCELLED = 6
} ibig_status;

/* How much a no must show. A yes always has its intervals. */
typedef enum {
  IBIG_GOAL_MINIMAL = 0,    /* a minimal obstruction, with its refutation */
  IBIG_GOAL_REFUTATION = 1, /* a refuted subgraph, which need not be minimal */
  IBIG_GOAL_VERDICT = 2     /* nothing, though the no is certain */
} ibig_goal;

typedef enum {
  IBIG_INTERVAL = 0,
  IBIG_OBSTRUCTION = 1, /* bipartite, but not an interval bigraph */
  IBIG_ODD_CYCLE = 2    /* not bipartite */
} ibig_verdict;

/* Static strings. */
IBIG_API const char *ibig_version(void);
IBIG_API const char *ibig_status_text(ibig_status status);

/* Whether CaDiCaL is linked in. Without it answers are as right, but hard graphs take far longer.
 */
IBIG_API int ibig_has_solver(void);

/* Makes a graph without edges, in order^2 / 8 bytes. On failure *graph is NULL. */
IBIG_API ibig_status ibig_graph_new(int order, ibig_graph **graph);

/* The same from one graph6 or sparse6 string, without a header. A line end may follow it. */
IBIG_API ibig_status ibig_graph_parse(const char *text, ibig_graph **graph);

/* The same two for a digraph, which is decided as an interval digraph, and may have loops. The text
 * is digraph6. In the functions below, vertex v then stands for its source, and order + v for its
 * target. */
IBIG_API ibig_status ibig_digraph_new(int order, ibig_graph **graph);
IBIG_API ibig_status ibig_digraph_parse(const char *text, ibig_graph **graph);

/* Copies a name, of less than 1,000 bytes of UTF-8, for the record and the picture. */
IBIG_API ibig_status ibig_graph_set_name(ibig_graph *graph, int vertex, const char *name);

/* Constant time. An edge that is there already counts once. In a digraph it is the arc from u to v.
 */
IBIG_API ibig_status ibig_graph_add_edge(ibig_graph *graph, int u, int v);

IBIG_API int ibig_graph_order(const ibig_graph *graph);

/* Takes NULL too. */
IBIG_API void ibig_graph_free(ibig_graph *graph);

/* Makes an answer, which does not depend on the graph afterwards. On failure *answer is NULL.
 * Most graphs take O(nm + n^3 / 64) time and O(n^2) memory. But the problem is NP-complete, and
 * hard graphs take exponential time. */
IBIG_API ibig_status ibig_decide(const ibig_graph *graph, ibig_answer **answer);

/* The same with a goal, and two ways to end early.
 * - After `seconds` of real time, an undecided graph gives IBIG_TIMED_OUT. If only the shrinking is
 *   cut short, the answer has reached IBIG_GOAL_REFUTATION. A negative number sets no limit.
 * - `cancels`, unless it is NULL, is called with `context` in the deciding thread, up to 50 times a
 *   second. If it returns anything but 0, the result is IBIG_CANCELLED. */
IBIG_API ibig_status ibig_decide_with(const ibig_graph *graph, ibig_goal goal, double seconds,
                                      int (*cancels)(void *context), void *context,
                                      ibig_answer **answer);

/* What a no shows. With IBIG_GOAL_VERDICT it has no witness, no JSON and no picture. */
IBIG_API ibig_goal ibig_answer_goal(const ibig_answer *answer);

IBIG_API ibig_verdict ibig_answer_verdict(const ibig_answer *answer);

/* For IBIG_INTERVAL: the side (0 or 1) and the closed interval of a vertex. Vertices of different
 * sides are adjacent exactly when their intervals meet. Each of the three pointers may be NULL. */
IBIG_API ibig_status ibig_answer_interval(const ibig_answer *answer, int vertex, int *side,
                                          int *left, int *right);

/* The vertices of the obstruction, sorted, or of an odd cycle, in order; none for a yes.
 * The array belongs to the answer. */
IBIG_API const int *ibig_answer_witness(const ibig_answer *answer, size_t *count);

/* The whole certificate, with its refutation, as the line of JSON that ibig-verify checks.
 * The caller releases *text with free. */
IBIG_API ibig_status ibig_answer_json(const ibig_answer *answer, char **text);

/* A picture of at most 500 vertices, released in the same way: the intervals of a yes; for an
 * obstruction, its demands in conflict, or else the intervals that one more edge gives; and failing
 * those the graph, on a circle. */
IBIG_API ibig_status ibig_answer_svg(const ibig_answer *answer, char **text);

/* The C library's free, for callers in other languages. */
IBIG_API void ibig_free(void *text);

/* Takes NULL too. */
IBIG_API void ibig_answer_free(ibig_answer *answer);

#ifdef __cplusplus
}
#endif

#endif
