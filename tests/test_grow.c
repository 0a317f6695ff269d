/* The grow engine's result must not depend on a pruning rule, a kernel path or the recognizer. */
#include "support.h"

#include "graph/canonical.h"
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
  Worker worker = {.recognizer = BY_KERNEL};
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
      check_pass((Worker){.recognizer = BY_KERNEL, .path = path}, ALL_RULES, order);
}

TEST(both_recognizers_at_each_decision) {
  Worker worker = fastest_worker();
  worker.recognizer = BY_BOTH;
  check_pass(worker, ALL_RULES, 13);
}

/* Whatever line is taken from an obstruction, adding all lines to the rest finds it again. With the
 * rule of the last line, at least one such parent does. That reaches orders that no test can
 * search. */
static void check_rediscovery(const Graph *graph) {
  char *canonical = canonical_graph6(graph, NULL);
  require(canonical);
  int found[2] = {0}, parents = 0;
  for (int v = 0; v < graph->order; v++) {
    Word lines =
        side(graph, v) ? *second_side(graph) : first_bits(graph->order) & ~*second_side(graph);
    Word entries = first_bits(graph->order) & ~lines;
    SmallRows rows;
    Graph rest = graph_small_subgraph(graph, (lines | entries) & ~bit(v), rows);
    if (count_bits(lines) < count_bits(entries) || small_has_twins(&rest))
      continue;
    bool turned =
        count_bits(lines) == count_bits(entries); /* a node has its longer side as lines */
    Matrix parent = {.count = 0};
    FOR_EACH_BIT (u, turned ? entries : lines & ~bit(v)) {
      parent.width = 0;
      FOR_EACH_BIT (w, turned ? lines & ~bit(v) : entries)
        parent.ones.line[parent.count] |= (uint16_t)(adjacent(graph, u, w) << parent.width++);
      parent.count++;
    }
    parents++;
    for (int ranked = 0; ranked < 2; ranked++) {
      Worker worker = fastest_worker();
      require(kernel_label(worker.path, &parent.ones, parent.count, (1U << parent.width) - 1,
                           &parent.left));
      Walk walk = {&worker,      plan->tables, ranked ? ALL_RULES : ALL_RULES ^ RULE_LAST_LINE,
                   graph->order, {{0}},        NULL};
      walk_subtree(&walk, &parent);
      found[ranked] += finds_lookup(&worker.finds, canonical) != NULL;
      worker_free(&worker);
    }
  }
  assert_int_equal(found[0], parents);
  assert_true(found[1] > 0);
  free(canonical);
}

TEST(hunted_obstructions_up_to_the_largest_order_have_a_parent) {
  FILE *in = fopen("results/hunted/obstructions.g6", "r");
  require(in);
  int tried[WORD_BITS] = {0};
  for (char line[SMALL_GRAPH6]; fscanf(in, "%300s", line) == 1;) {
    SmallRows rows;
    Graph graph = parse_small(line, rows);
    if (graph.order <= GROW_MAX_ORDER && tried[graph.order]++ < 4)
      check_rediscovery(&graph);
  }
  fclose(in);
  assert_true(tried[GROW_MAX_ORDER] > 0);
}

/* Six points and 17 of their 21 runs: more lines than a register has lanes. */
TEST(a_parent_with_seventeen_lines) {
  Matrix parent = {.count = 0, .width = 6};
  for (int length = 1; length <= 4; length++)
    for (int start = 0; start + length <= 6 && parent.count < 17; start++)
      parent.ones.line[parent.count++] = (uint16_t)(first_bits(length) << start);
  Worker worker = fastest_worker();
  require(kernel_label(worker.path, &parent.ones, parent.count, 63, &parent.left));
  Walk walk = {&worker, plan->tables, ALL_RULES, GROW_MAX_ORDER, {{0}}, NULL};
  walk_subtree(&walk, &parent);
  assert_false(worker.failed);
  assert_int_equal(worker.finds.list.count, 0); /* a line that is no run fails on far fewer lines */
  worker_free(&worker);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_rule_can_be_switched_off),
      cmocka_unit_test(all_rules_can_be_switched_off),
      cmocka_unit_test(the_residues_of_the_gates_partition_the_tree),
      cmocka_unit_test(each_kernel_path),
      cmocka_unit_test(both_recognizers_at_each_decision),
      cmocka_unit_test(hunted_obstructions_up_to_the_largest_order_have_a_parent),
      cmocka_unit_test(a_parent_with_seventeen_lines)};
  return cmocka_run_group_tests(tests, set_up, tear_down);
}
