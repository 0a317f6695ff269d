#include "certificate/record.h"

static json_t *step_json(Step step) {
  static const char *const names[] = {"mirror", "case", "else", "selected", "forced", "trans"};
  json_t *item = json_pack("[sii]", names[step.kind], step.pair.u, step.pair.v);
  if (step.via >= 0)
    json_push(&item, json_integer(step.via));
  return item;
}

static json_t *lemmas_json(const Proof *proof) {
  json_t *steps = json_array(), *lemma = json_pack("[s]", "lemma");
  for (size_t i = 0; i < proof->count; i++) {
    Step step = proof->at[i];
    if (step.kind == STEP_MIRROR) {
      json_push(&steps, step_json(step));
      continue;
    }
    json_push(&lemma, json_integer(step.pair.u));
    json_push(&lemma, json_integer(step.pair.v));
    if (step.via == LAST_LINK) {
      json_push(&steps, lemma);
      lemma = json_pack("[s]", "lemma");
    }
  }
  json_push(&steps, lemma);
  return steps;
}

json_t *steps_json(const Proof *proof, json_t **links) {
  json_t *steps = json_array(), *circuit = NULL;
  for (size_t i = 0; i < proof->count; i++) {
    Step step = proof->at[i];
    if (step.kind != STEP_LINK) {
      json_push(&steps, step_json(step));
    } else if (links) {
      json_push(links, json_pair(step.pair.u, step.pair.v));
    } else {
      if (i == 0 || proof->at[i - 1].kind != STEP_LINK)
        circuit = json_pack("[s]", "circuit");
      json_push(&circuit, json_integer(step.pair.u));
      if (step.via == LAST_LINK)
        json_push(&steps, circuit);
    }
  }
  return steps;
}

static json_t *intervals_json(const Interval *intervals, int count) {
  json_t *list = json_array();
  for (int v = 0; v < count; v++)
    json_push(&list, json_pair(intervals[v].left, intervals[v].right));
  return list;
}

static void put_intervals(json_t **record, const Subject *subject, const Answer *answer) {
  int n = user_order(subject);
  if (is_directed(subject)) {
    json_put(record, "sources", intervals_json(answer->intervals, n));
    json_put(record, "targets", intervals_json(answer->intervals + n, n));
    return;
  }
  json_t *sides = json_array();
  for (int v = 0; v < n; v++)
    json_push(&sides, json_integer(side(&subject->graph, v)));
  json_put(record, "side", sides);
  json_put(record, "ordering", json_ints(answer->ordering, (size_t)n));
  json_put(record, "intervals", intervals_json(answer->intervals, n));
}

static void put_digraph_obstruction(json_t **record, int n, const IntList *witness) {
  Word members[MAX_WORDS] = {0};
  for (size_t i = 0; i < witness->count; i++)
    set_add(members, witness->at[i]);
  json_t *either = json_array(), *sources = json_array(), *targets = json_array();
  for (int v = 0; v < n; v++) {
    if (set_has(members, v))
      json_push(&sources, json_integer(v));
    if (set_has(members, n + v))
      json_push(&targets, json_integer(v));
    if (set_has(members, v) || set_has(members, n + v))
      json_push(&either, json_integer(v));
  }
  json_put(record, "obstruction", either);
  json_put(record, "obstruction_sources", sources);
  json_put(record, "obstruction_targets", targets);
}

/* `interval` is left out if it is NULL. */
static json_t *begin_record(const Subject *subject, json_t *interval) {
  char *text = subject_encode(subject);
  json_t *record = json_pack("{ssso*}", "graph", text, "interval", interval);
  free(text);
  if (subject->names) {
    json_t *names = json_array();
    for (int v = 0; v < user_order(subject); v++)
      json_push(&names, json_string(subject->names[v]));
    json_put(&record, "names", names);
  }
  return record;
}

json_t *subject_record(const Subject *subject) {
  return begin_record(subject, NULL);
}

json_t *answer_record(const Subject *subject, const Answer *answer) {
  json_t *record = begin_record(subject, json_boolean(answer->kind == ANSWER_INTERVAL));
  const IntList *witness = &answer->witness;
  if (answer->kind == ANSWER_INTERVAL) {
    put_intervals(&record, subject, answer);
  } else if (answer->kind == ANSWER_ODD_CYCLE) {
    json_put(&record, "odd_cycle", json_ints(witness->at, witness->count));
  } else {
    if (is_directed(subject))
      put_digraph_obstruction(&record, user_order(subject), witness);
    else
      json_put(&record, "obstruction", json_ints(witness->at, witness->count));
    const Proof *proof = &answer->refutation;
    json_put(&record, "refutation",
             is_by_lemmas(proof) ? lemmas_json(proof) : steps_json(proof, NULL));
  }
  return record;
}
