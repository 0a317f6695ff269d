/* How the time of a certified answer grows. The graphs are connected and twin-free, so nothing is
 * saved by splitting or merging. A no is such a graph with a 6-cycle planted in it. */
#include "measure.h"

#include "certificate/answer.h"
#include "families/members.h"
#include "graph/structure.h"
#include "make/random.h"

#include <gsl/gsl_fit.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum { SIZES = 4, SEEDS = 5 };
static const int orders[SIZES] = {500, 1000, 2000, 5000};

static Graph sample(int order, bool dense, bool yes, int seed) {
  gsl_rng *random = random_new((unsigned long)seed, 0);
  Graph graph, cycle;
  require(random && random_connected_bigraph(random, order, dense ? 0.25 : 12.0 / order, &graph));
  require(make_cycle(6, &cycle) && graph_colour(&cycle) &&
          (yes || plant_subgraph(random, &graph, &cycle)));
  graph_free(&cycle);
  gsl_rng_free(random);
  return graph;
}

static double time_answer(Graph *graph, bool yes) {
  Paper paper = {0};
  Answer answer;
  Error error;
  double began = thread_seconds();
  require(answer_graph(&paper, graph, false, &answer, &error) &&
          (answer.kind == ANSWER_INTERVAL) == yes);
  answer_free(&answer);
  paper_free(&paper);
  return thread_seconds() - began;
}

static json_t *series(bool dense, bool yes) {
  double log_work[SIZES], log_time[SIZES], offset, exponent, unused[4];
  json_t *costs = json_array();
  for (int size = 0; size < SIZES; size++) {
    double times[SEEDS], work[SEEDS];
    for (int seed = 0; seed < SEEDS; seed++) {
      Graph graph = sample(orders[size], dense, yes, seed);
      work[seed] = (double)graph.order * (double)graph_size(&graph);
      times[seed] = time_answer(&graph, yes);
      graph_free(&graph);
    }
    log_work[size] = log(gsl_stats_mean(work, 1, SEEDS));
    log_time[size] = log(gsl_stats_median(times, 1, SEEDS));
    json_push(&costs, json_real(exp(log_time[size] - log_work[size])));
  }
  gsl_fit_linear(log_work, 1, log_time, 1, SIZES, &offset, &exponent, unused, unused + 1,
                 unused + 2, unused + 3);
  return json_pack("{sosfsf}", "costs", costs, "exponent", exponent, "largest",
                   exp(log_time[SIZES - 1]));
}

static double speed_over_cadical(bool dense, bool yes) {
  double ours = 0, theirs = 0;
  for (int seed = 0; seed < 3; seed++) {
    Graph graph = sample(100, dense, yes, seed);
    time_answer(&graph, yes); /* warms the caches, as the solver's long run does for itself */
    ours += time_answer(&graph, yes);
    double began = thread_seconds();
    require(cadical_is_interval(&graph) == yes);
    theirs += thread_seconds() - began;
    graph_free(&graph);
  }
  return theirs / ours;
}

int main(void) {
  json_t *result = json_object();
  for (int kind = 0; kind < 4; kind++) {
    static const char *const names[] = {"sparse yes", "sparse no", "dense yes", "dense no"};
    json_t *own = series(kind / 2, kind % 2 == 0);
    json_put(&own, "over_cadical", json_real(speed_over_cadical(kind / 2, kind % 2 == 0)));
    json_put(&result, names[kind], own);
  }
  return print_result(result);
}
