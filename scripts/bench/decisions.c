/* Seconds a decision, for the small graphs on standard input. CaDiCaL gets every fiftieth. */
#include "measure.h"

#include "graph/graph6.h"
#include "graph/structure.h"
#include "run/worker.h"

enum { MOST = 100000, CADICAL_STEP = 50, REPEATS = 5 };

static SmallRows rows[MOST];
static Graph graphs[MOST];
static bool expected[MOST];

static double time_worker(Worker worker, int count) {
  double least = 1e9;
  for (int repeat = 0; repeat < REPEATS; repeat++) {
    double began = thread_seconds();
    for (int i = 0; i < count; i++)
      require(is_member(&worker, &graphs[i]) == expected[i]);
    double took = thread_seconds() - began;
    least = took < least ? took : least;
  }
  worker_free(&worker);
  return least / count;
}

int main(void) {
  int count = 0, solved = 0;
  Worker reference = {.class = &INTERVAL_BIGRAPHS, .recognizer = BY_PAPER};
  for (char line[SMALL_GRAPH6]; count < MOST && scanf("%300s", line) == 1; count++) {
    require(graph6_decode_small(line, strlen(line), rows[count], &graphs[count]) &&
            graph_colour(&graphs[count]));
    expected[count] = is_member(&reference, &graphs[count]);
  }
  require(count > 0);
  double began = thread_seconds();
  for (int i = 0; i < count; i += CADICAL_STEP, solved++)
    require(cadical_is_interval(&graphs[i]) == expected[i]);
  json_t *result = json_pack("{sf}", "cadical", (thread_seconds() - began) / solved);
  json_put(&result, "paper", json_real(time_worker(reference, count)));
  for (KernelPath path = KERNEL_PORTABLE; path < KERNEL_PATH_COUNT; path++)
    if (kernel_path_runs_here(path))
      json_put(&result, kernel_path_name(path),
               json_real(time_worker(
                   (Worker){.class = &INTERVAL_BIGRAPHS, .recognizer = BY_KERNEL, .path = path},
                   count)));
  return print_result(result);
}
