/* The public interface. */
#include "support.h"

#include "ibig.h"
#include "verify/verify.h"

#include <pthread.h>

TEST(errors_are_returned) {
  ibig_graph *graph;
  ibig_answer *answer;
  assert_int_equal(ibig_graph_new(-1, &graph), IBIG_INVALID);
  assert_int_equal(ibig_graph_new(20001, &graph), IBIG_TOO_LARGE);
  assert_int_equal(ibig_graph_parse("C!", &graph), IBIG_INVALID);
  assert_int_equal(ibig_graph_parse("&AO", &graph), IBIG_INVALID);
  assert_int_equal(ibig_graph_parse("~~~~~~~~", &graph), IBIG_TOO_LARGE);
  assert_null(graph);
  assert_int_equal(ibig_decide(NULL, &answer), IBIG_INVALID);
  require(ibig_graph_new(3, &graph) == IBIG_OK);
  assert_int_equal(ibig_graph_add_edge(graph, 1, 1), IBIG_INVALID);
  assert_int_equal(ibig_graph_add_edge(graph, 0, 3), IBIG_INVALID);
  assert_string_equal(ibig_status_text(IBIG_NO_MEMORY), "out of memory");
  ibig_graph_free(graph);
}

TEST(each_verdict_has_its_certificate) {
  static const struct {
    const char *text;
    ibig_verdict verdict;
    size_t witnesses;
  } cases[] = {
      {":Bd\n", IBIG_INTERVAL, 0}, {"EhEG", IBIG_OBSTRUCTION, 6}, {"Bw", IBIG_ODD_CYCLE, 3}};
  for (int i = 0; i < COUNT_OF(cases); i++) {
    ibig_graph *graph;
    ibig_answer *answer;
    require(!ibig_graph_parse(cases[i].text, &graph) && !ibig_decide(graph, &answer));
    ibig_graph_free(graph);
    size_t count;
    ibig_answer_witness(answer, &count);
    assert_int_equal(ibig_answer_verdict(answer), cases[i].verdict);
    assert_int_equal(count, cases[i].witnesses);
    int colour = 0, left = 0, right = 0;
    assert_int_equal(ibig_answer_interval(answer, 1, &colour, &left, &right),
                     i ? IBIG_INVALID : IBIG_OK);
    assert_true(i || (colour == 1 && left <= right));
    char *text, why[256];
    require(!ibig_answer_json(answer, &text));
    assert_int_not_equal(verify_record(text, strlen(text), why, sizeof why), VERIFY_FAILED);
    free(text);
    ibig_answer_free(answer);
  }
}

/* Returns the last of many answers for a shared graph. */
static void *decide_often(void *graph) {
  char *text = NULL;
  for (int i = 0; i < 100; i++) {
    ibig_answer *answer;
    free(text);
    if (ibig_decide(graph, &answer) || ibig_answer_json(answer, &text))
      return NULL;
    ibig_answer_free(answer);
  }
  return text;
}

TEST(threads_share_a_graph) {
  ibig_graph *graph;
  pthread_t threads[4];
  require(!ibig_graph_parse("N????GA??QaE_BO[cMO", &graph));
  for (int i = 0; i < COUNT_OF(threads); i++)
    require(!pthread_create(&threads[i], NULL, decide_often, graph));
  char *expected = decide_often(graph);
  for (int i = 0; i < COUNT_OF(threads); i++) {
    void *text;
    require(!pthread_join(threads[i], &text) && text && expected);
    assert_string_equal(text, expected);
    free(text);
  }
  free(expected);
  ibig_graph_free(graph);
}

static int always(void *calls) {
  return ++*(int *)calls;
}

TEST(a_decision_has_a_goal_and_can_be_ended) {
  ibig_graph *graph;
  ibig_answer *answer;
  require(!ibig_graph_new(300, &graph));
  for (int v = 0; v < 300; v++)
    require(!ibig_graph_add_edge(graph, v, (v + 1) % 300));
  int calls = 0;
  assert_int_equal(ibig_decide_with(graph, IBIG_GOAL_MINIMAL, -1, always, &calls, &answer),
                   IBIG_CANCELLED);
  assert_true(calls == 1 && !answer);
  assert_int_equal(ibig_decide_with(graph, IBIG_GOAL_MINIMAL, 0, NULL, NULL, &answer),
                   IBIG_TIMED_OUT);
  assert_int_equal(ibig_decide_with(graph, (ibig_goal)3, -1, NULL, NULL, &answer), IBIG_INVALID);
  for (ibig_goal goal = IBIG_GOAL_MINIMAL; goal <= IBIG_GOAL_VERDICT; goal++) {
    require(!ibig_decide_with(graph, goal, 1000, NULL, NULL, &answer));
    assert_int_equal(ibig_answer_verdict(answer), IBIG_OBSTRUCTION);
    assert_true(ibig_answer_goal(answer) <= goal);
    ibig_answer_free(answer);
  }
  ibig_graph_free(graph);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(errors_are_returned),
                                     cmocka_unit_test(each_verdict_has_its_certificate),
                                     cmocka_unit_test(threads_share_a_graph),
                                     cmocka_unit_test(a_decision_has_a_goal_and_can_be_ended)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
