#include "support.h"

#include "families/analysis.h"
#include "system/child.h"
#include "verify/verify.h"

#include <gsl/gsl_randist.h>

Graph parse_small(const char *graph6, SmallRows rows) {
  Graph graph;
  require(graph6_decode_small(graph6, strlen(graph6), rows, &graph) && graph_colour(&graph));
  return graph;
}

typedef struct {
  void (*visit)(const Graph *, void *);
  void *context;
  long count;
} Listener;

static bool hear(void *context, const char *line, size_t length, Error *error) {
  Listener *listener = context;
  SmallRows rows;
  Graph graph;
  if (!graph6_decode_small(line, length, rows, &graph) || !graph_colour(&graph))
    return failure(error, "not a bipartite graph");
  listener->visit(&graph, listener->context);
  listener->count++;
  return true;
}

long for_each_geng(const char *flags, int order, void (*visit)(const Graph *, void *),
                   void *context) {
  char number[16];
  snprintf(number, sizeof number, "%d", order);
  Listener listener = {visit, context, 0};
  ChildReport report;
  Error error;
  require(run_child((char *[]){"nauty-geng", (char *)flags, number, NULL}, NULL, hear, &listener,
                    &report, &error) ||
          run_child((char *[]){"geng", (char *)flags, number, NULL}, NULL, hear, &listener, &report,
                    &error));
  return listener.count;
}

Graph near_boundary(gsl_rng *random, int order) {
  Graph graph;
  require(random_interval_bigraph(random, order, 0.15 + 0.6 * gsl_rng_uniform(random), &graph));
  flip_random_edges(random, &graph, random_below(random, 4));
  return graph;
}

Graph relabelled(gsl_rng *random, const Graph *graph) {
  int *vertices = allocate(graph->order, sizeof *vertices);
  require(vertices);
  for (int v = 0; v < graph->order; v++)
    vertices[v] = v;
  gsl_ran_shuffle(random, vertices, (size_t)graph->order, sizeof *vertices);
  Graph result;
  require(graph_induce(graph, vertices, graph->order, &result) && graph_colour(&result));
  free(vertices);
  return result;
}

char **published_graphs(int *count) {
  static ARRAY(char *) graphs;
  FILE *in = graphs.count ? NULL : fopen("results/obstructions.g6", "r");
  for (char line[SMALL_GRAPH6]; in && fscanf(in, "%300s", line) == 1;)
    require(array_push(&graphs, strdup(line)));
  require((!in || !fclose(in)) && graphs.count);
  *count = (int)graphs.count;
  return graphs.at;
}

static json_t *record_of(const Graph *graph, bool analysed) {
  static Paper paper;
  Subject subject = {0};
  Answer answer;
  Error error;
  require(graph_copy(graph, &subject.graph) && answer_subject(&paper, &subject, &answer, &error));
  json_t *record = analysed ? analysis_record(&paper, &subject, &answer, &error)
                            : answer_record(&subject, &answer);
  require(record);
  answer_free(&answer);
  subject_free(&subject);
  return record;
}

json_t *check_record(const Graph *graph) {
  return record_of(graph, false);
}

json_t *classify_record(const Graph *graph) {
  return record_of(graph, true);
}

int verify(const json_t *record, bool must_pass) {
  char *text = json_dumps(record, JSON_COMPACT), why[512];
  require(text);
  VerifyResult result = verify_record(text, strlen(text), why, sizeof why);
  if (must_pass && result == VERIFY_FAILED)
    fail_msg("%s in %.300s", why, text);
  free(text);
  return (int)result;
}
