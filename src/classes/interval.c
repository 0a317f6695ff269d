/* The interval bigraphs as a class. Lemma 1 of docs/completeness.md proves the shortcuts. */
#include "classes/class.h"

#include "families/analysis.h"

static bool decide(const Class *class, Paper *paper, const Graph *graph, bool *member,
                   Error *error) {
  (void)class;
  Verdict verdict = IS_INTERVAL;
  bool done = paper_decide(paper, graph, &verdict, error);
  *member = verdict == IS_INTERVAL;
  return done;
}

static json_t *record(const Class *class, Paper *paper, const char *graph6, Error *error) {
  (void)class;
  return catalogue_record(paper, graph6, error);
}

const Class INTERVAL_BIGRAPHS = {"interval",
                                 decide,
                                 record,
                                 .connected = true,
                                 .twin_free = true,
                                 .excludes_long_cycles = true,
                                 .max_order = MAX_ANALYSIS_ORDER};
