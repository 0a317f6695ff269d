/* ibig check and ibig draw: the answer for each graph, in one form or another. */
#include "cli/commands.h"

#include "certificate/cnf.h"
#include "certificate/prose.h"
#include "certificate/record.h"
#include "draw/picture.h"
#include "graph/structure.h"

static bool matches(int only, const Subject *subject, const Answer *answer) {
  if (only == ONLY_MINIMAL)
    return answer_is_minimal(answer, &subject->graph);
  return only == UNSET || (only == ONLY_INTERVAL) == (answer->kind == ANSWER_INTERVAL);
}

static bool pass_on(const Subject *subject, Error *error) {
  char *text = subject_encode(subject);
  if (text)
    puts(text);
  free(text);
  return text || out_of_memory(error);
}

static bool check_one(Visit *visit, Subject *subject, Error *error) {
  const Options *options = visit->options;
  Answer answer;
  bool done = answer_subject(&visit->paper, subject, &answer, error);
  if (done && matches(options->only, subject, &answer)) {
    if (options->json) {
      done = write_record(answer_record(subject, &answer), error);
    } else if (options->only != UNSET) {
      done = pass_on(subject, error);
    } else {
      write_heading(visit, subject);
      write_verdict(subject, &answer, stdout);
      write_certificate(subject, &answer, stdout);
    }
  }
  answer_free(&answer);
  return done;
}

static bool write_formula(Visit *visit, Subject *subject, Error *error) {
  (void)visit;
  if (subject->graph.order > MAX_CNF_ORDER)
    return too_large(error, "a formula is written for at most %d vertices", MAX_CNF_ORDER);
  if (!is_directed(subject) && !graph_colour(&subject->graph))
    return reject(error, "the graph is not bipartite, so it has no ordering problem");
  write_dimacs(&subject->graph, stdout);
  return true;
}

bool command_check(const Options *options, Error *error) {
  if (options->cnf && (options->json || options->only != UNSET))
    return reject(error, "--cnf does not go with --json or --only");
  return visit_inputs(options, options->cnf ? write_formula : check_one, options->cnf, error);
}

static bool draw_one(Visit *visit, Subject *subject, Error *error) {
  if (subject->graph.order > MAX_DRAWN_ORDER)
    return too_large(error, "a picture shows at most %d vertices", MAX_DRAWN_ORDER);
  Answer answer;
  bool done = answer_subject(&visit->paper, subject, &answer, error) &&
              draw_answer(&visit->paper, subject, &answer, (PictureFormat)visit->options->picture,
                          stdout, error);
  answer_free(&answer);
  return done;
}

bool command_draw(const Options *options, Error *error) {
  return visit_inputs(options, draw_one, true, error);
}
