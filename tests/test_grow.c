/* The grow engine's result must not depend on a pruning rule, a kernel path or the recognizer. */
#include "support.h"

#include "grow/tree.h"

static const long long census[] = {0, 1, 1, 0, 1, 1, 4, 7, 29, 86, 391, 1719, 9115, 50838};

static Plan *plan;

static int set_up(void **state) {
  (void)state;
  Error error;
  return (plan = plan_new(GROW_MAX_ORDER, KERNEL_PORTABLE, &error)) == NULL;
}

static int tear_down(void **state) {
  (void)state;
  plan_free(plan);
  return 0;
}

static Worker fastest_worker(void) {
  Worker worker = {.class = &INTERVAL_BIGRAPHS, .recognizer = BY_KERNEL};
  require(kernel_choose_path(&worker.path, &worker.error));
  return worker;
}

static void check_pass(Worker worker, unsigned rules, int order) {
  Walk walk = {.worker = &worker, .rules = rules, .order = order};
  walk_roots(&walk, plan, 0, 1);
  assert_false(worker.failed);
  assert_int_equal(worker.counts.of[COUNT_CENSUS], order > 2 ? census[order - 2] : 0);
  int count;
  size_t expected = 0;
  char **graphs = published_graphs(&count);
  for (int i = 0; i < count; i++)
    if (graphs[i][0] - '?' == order && ++expected)
      assert_non_null(finds_lookup(&worker.finds, graphs[i]));
  assert_int_equal(worker.finds.list.count, expected);
  worker_free(&worker);
}

TEST(each_rule_can_be_switched_off) {
  for (unsigned rule = 1; rule < ALL_RULES; rule *= 2)
    for (int order = 1; order <= (rule == RULE_LAST_LINE ? 13 : 15); order++)
      check_pass(fastest_worker(), ALL_RULES & ~rule, order);
}

TEST(all_rules_can_be_switched_off) {
  for (int order = 1; order <= 12; order++)
    check_pass(fastest_worker(), 0, order);
}

/* Searches use gates only from order 18 on, so here they stand higher up. */
TEST(the_residues_of_the_gates_partition_the_tree) {
  Worker whole = fastest_worker(), pieces = fastest_worker();
  walk_roots(&(Walk){.worker = &whole, .rules = ALL_RULES, .order = 14}, plan, 0, 1);
  for (int unit = 0; unit < 3 * 5 * 4; unit++) {
    Walk walk = {.worker = &pieces, .rules = ALL_RULES, .order = 14};
    walk.gates[11] = (Gate){5, unit % 5};
    walk.gates[12] = (Gate){4, unit / 5 % 4};
    walk_roots(&walk, plan, (size_t)unit / 20, 3);
  }
  assert_int_equal(pieces.counts.of[COUNT_CENSUS], census[12]);
  assert_int_equal(pieces.finds.list.count, whole.finds.list.count);
  worker_free(&whole);
  worker_free(&pieces);
}

TEST(each_kernel_path) {
  for (KernelPath path = KERNEL_PORTABLE; path < KERNEL_PATH_COUNT; path++)
    for (int order = 1; order <= 14 && kernel_path_runs_here(path); order++)
      check_pass((Worker){.class = &INTERVAL_BIGRAPHS, .recognizer = BY_KERNEL, .path = path},
                 ALL_RULES, order);
}

TEST(both_recognizers_at_each_decision) {
  Worker worker = fastest_worker();
  worker.recognizer = BY_BOTH;
  check_pass(worker, ALL_RULES, 13);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(each_rule_can_be_switched_off),
                                     cmocka_unit_test(all_rules_can_be_switched_off),
                                     cmocka_unit_test(the_residues_of_the_gates_partition_the_tree),
                                     cmocka_unit_test(each_kernel_path),
                                     cmocka_unit_test(both_recognizers_at_each_decision)};
  return cmocka_run_group_tests(tests, set_up, tear_down);
}
