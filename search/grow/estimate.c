/* Predicting the CPU time of a search. One sample walks a random slice of the tree, in which every
 * node near the end has the same known chance, and scales its time up. The samples are independent,
 * so Student's t gives the interval. */
#include "grow/tree.h"

#include "make/random.h"
#include "system/process.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum { USUAL_SAMPLES = 16, PERIOD = 8, UNGATED_LEVELS = 4, SAMPLED_PASSES = 4 };

/* Each earlier pass matters seven times less, and gets a thinner slice. */
static double sample_search(const Plan *plan, Worker *worker, int max_order, gsl_rng *random) {
  double seconds = 0;
  int step = 4;
  for (int order = max_order; order > 0 && order > max_order - SAMPLED_PASSES; order--, step *= 4) {
    Walk walk = {.worker = worker, .rules = ALL_RULES, .order = order};
    double scale = step;
    for (int level = DEEPEST_ROOT + 1; level <= order - UNGATED_LEVELS; level++) {
      walk.gates[level] = (Gate){PERIOD, random_below(random, PERIOD)};
      scale *= PERIOD;
    }
    double began = thread_seconds();
    walk_roots(&walk, plan, (size_t)random_below(random, step), (size_t)step);
    seconds += scale * (thread_seconds() - began);
  }
  return seconds;
}

bool estimate_grow(const Request *request, long samples, unsigned long seed, Estimate *estimate,
                   Error *error) {
  Plan *plan = plan_new(request->max_order, request->path, error);
  if (!plan)
    return false;
  size_t count = samples ? (size_t)samples : USUAL_SAMPLES;
  double *times = calloc(count, sizeof *times);
  bool done = times || out_of_memory(error);
#pragma omp parallel for schedule(dynamic) num_threads(request->threads)
  for (size_t i = 0; i < (times ? count : 0); i++) {
    Worker worker = {
        .class = &INTERVAL_BIGRAPHS, .recognizer = request->recognizer, .path = request->path};
    gsl_rng *random = random_new(seed, i);
    if (random)
      times[i] = sample_search(plan, &worker, request->max_order, random);
    if (!random || worker.failed)
#pragma omp critical(estimate_error)
      done = failure(error, "%s", random ? worker.error.text : "out of memory");
    gsl_rng_free(random);
    worker_free(&worker);
  }
  if (done) {
    double mean = gsl_stats_mean(times, 1, count) / request->shard.count;
    double margin = gsl_cdf_tdist_Pinv(0.975, (double)count - 1) * gsl_stats_sd(times, 1, count) /
                    sqrt((double)count) / request->shard.count;
    *estimate = (Estimate){mean, fmax(mean - margin, 0), mean + margin, (long)count};
  }
  free(times);
  plan_free(plan);
  return done;
}
