/* The public interface, over the library's own types. */
#include "ibig.h"

#include "certificate/record.h"
#include "graph/graph6.h"

struct ibig_graph {
  Graph graph;
};

struct ibig_answer {
  Subject subject;
  Answer answer;
};

const char *ibig_version(void) {
  return IBIG_VERSION;
}

const char *ibig_status_text(ibig_status status) {
  static const char *const texts[] = {"no error", "out of memory", "invalid argument",
                                      "the graph is too large", "internal error"};
  return (unsigned)status <= IBIG_INTERNAL ? texts[status] : "unknown status";
}

static ibig_status wrap(Graph own, ibig_graph **graph) {
  if (!(*graph = malloc(sizeof **graph))) {
    graph_free(&own);
    return IBIG_NO_MEMORY;
  }
  (*graph)->graph = own;
  return IBIG_OK;
}

ibig_status ibig_graph_new(int order, ibig_graph **graph) {
  if (graph)
    *graph = NULL;
  if (!graph || order < 0)
    return IBIG_INVALID;
  if (order > MAX_ORDER)
    return IBIG_TOO_LARGE;
  Graph own;
  return graph_init(&own, order) ? wrap(own, graph) : IBIG_NO_MEMORY;
}

ibig_status ibig_graph_parse(const char *text, ibig_graph **graph) {
  if (graph)
    *graph = NULL;
  if (!graph || !text || *text == '&')
    return IBIG_INVALID;
  size_t length = strlen(text);
  while (length && (text[length - 1] == '\n' || text[length - 1] == '\r'))
    length--;
  Graph own;
  Error error;
  if (graph6_decode(text, length, NULL, &own, &error))
    return wrap(own, graph);
  return error.kind == ERROR_MEMORY  ? IBIG_NO_MEMORY
         : error.kind == ERROR_LIMIT ? IBIG_TOO_LARGE
                                     : IBIG_INVALID;
}

ibig_status ibig_graph_add_edge(ibig_graph *graph, int u, int v) {
  int order = ibig_graph_order(graph);
  if (u < 0 || v < 0 || u >= order || v >= order || u == v)
    return IBIG_INVALID;
  add_edge(&graph->graph, u, v);
  return IBIG_OK;
}

int ibig_graph_order(const ibig_graph *graph) {
  return graph ? graph->graph.order : 0;
}

void ibig_graph_free(ibig_graph *graph) {
  if (graph)
    graph_free(&graph->graph);
  free(graph);
}

ibig_status ibig_decide(const ibig_graph *graph, ibig_answer **answer) {
  if (answer)
    *answer = NULL;
  if (!graph || !answer)
    return IBIG_INVALID;
  ibig_answer *own = calloc(1, sizeof *own);
  Paper paper = {0};
  Error error = {.kind = ERROR_MEMORY};
  bool done = own && graph_copy(&graph->graph, &own->subject.graph) &&
              answer_subject(&paper, &own->subject, &own->answer, &error);
  paper_free(&paper);
  if (done) {
    *answer = own;
    return IBIG_OK;
  }
  ibig_answer_free(own);
  return error.kind == ERROR_MEMORY ? IBIG_NO_MEMORY : IBIG_INTERNAL;
}

ibig_verdict ibig_answer_verdict(const ibig_answer *answer) {
  static const ibig_verdict verdicts[] = {IBIG_INTERVAL, IBIG_OBSTRUCTION, IBIG_ODD_CYCLE};
  return verdicts[answer->answer.kind];
}

ibig_status ibig_answer_interval(const ibig_answer *answer, int vertex, int *colour, int *left,
                                 int *right) {
  if (!answer || answer->answer.kind != ANSWER_INTERVAL || vertex < 0 ||
      vertex >= answer->subject.graph.order)
    return IBIG_INVALID;
  if (colour)
    *colour = side(&answer->subject.graph, vertex);
  if (left)
    *left = answer->answer.intervals[vertex].left;
  if (right)
    *right = answer->answer.intervals[vertex].right;
  return IBIG_OK;
}

const int *ibig_answer_witness(const ibig_answer *answer, size_t *count) {
  *count = answer->answer.kind == ANSWER_INTERVAL ? 0 : answer->answer.witness.count;
  return *count ? answer->answer.witness.at : NULL;
}

ibig_status ibig_answer_json(const ibig_answer *answer, char **text) {
  if (!answer || !text)
    return IBIG_INVALID;
  json_t *record = answer_record(&answer->subject, &answer->answer);
  size_t length = record ? json_dumpb(record, NULL, 0, JSON_COMPACT) : 0;
  *text = length ? calloc(length + 1, 1) : NULL; /* not json_dumps: its allocator may be another */
  if (*text && json_dumpb(record, *text, length, JSON_COMPACT) != length) {
    free(*text);
    *text = NULL;
  }
  json_decref(record);
  return *text ? IBIG_OK : IBIG_NO_MEMORY;
}

void ibig_answer_free(ibig_answer *answer) {
  if (answer) {
    answer_free(&answer->answer);
    subject_free(&answer->subject);
  }
  free(answer);
}
