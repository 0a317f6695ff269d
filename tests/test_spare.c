/* Spare lines, held against the paper's recognizer, which knows nothing of labellings. */
#include "support.h"

#include "grow/spare.h"

static Plan *plan;

static int set_up(void **state) {
  (void)state;
  Error error;
  return (plan = plan_new(1, KERNEL_PORTABLE, &error)) == NULL;
}

static int tear_down(void **state) {
  (void)state;
  plan_free(plan);
  return 0;
}

/* The spare ones of the lines, as cut down to their first `width` entries. */
static Spares spares_of(const Matrix *matrix, int width) {
  uint16_t entries[LANES];
  store(entries, transpose(matrix->ones.line, matrix->count));
  Spares spares;
  find_spares(&(Walk){.tables = plan->tables}, entries, matrix->count, width, &spares);
  return spares;
}

static bool is_interval_without(Worker *worker, const Matrix *matrix, int line) {
  SmallRows rows;
  Graph graph = matrix_graph(matrix, rows);
  return is_member_on(worker, &graph, first_bits(graph.order) & ~bit(line));
}

/* A published obstruction, with a few more lines that are meets or joins of two others. */
static Matrix with_meets_and_joins(gsl_rng *random) {
  int count;
  char **graphs = published_graphs(&count);
  SmallRows rows;
  Graph graph = parse_small(graphs[random_below(random, count)], rows);
  Word lines = *second_side(&graph), entries = first_bits(graph.order) & ~lines;
  Matrix matrix = {.count = count_bits(lines)};
  uint16_t *line = matrix.ones.line;
  FOR_EACH_BIT (r, entries) {
    int j = 0;
    FOR_EACH_BIT (v, lines)
      line[j++] |= (uint16_t)((graph.rows[v] >> r & 1) << matrix.width);
    matrix.width++;
  }
  for (int extra = random_below(random, LANES - matrix.count + 1); extra > 0; extra--) {
    uint16_t p = line[random_below(random, matrix.count)];
    uint16_t q = line[random_below(random, matrix.count)];
    line[matrix.count++] = random_below(random, 2) ? p & q : p | q;
  }
  return matrix;
}

TEST(a_spare_line_never_decides_the_answer) {
  gsl_rng *random = random_new(1, 0);
  Worker worker = {.class = &INTERVAL_BIGRAPHS, .recognizer = BY_PAPER};
  int checked = 0;
  for (int trial = 0; trial < 10000; trial++) {
    Matrix matrix = with_meets_and_joins(random);
    Spares spares = spares_of(&matrix, matrix.width);
    Word spare_lines = 0;
    for (int i = 0; i < spares.count; i++)
      spare_lines |= spares.at[i].meet | spares.at[i].join;
    FOR_EACH_BIT (j, spare_lines)
      assert_false(is_interval_without(&worker, &matrix, j));
    checked += count_bits(spare_lines);
  }
  assert_true(checked > 10000 && !worker.failed);
  worker_free(&worker);
  gsl_rng_free(random);
}

TEST(an_entry_that_is_said_not_to_spoil_leaves_a_spare_line) {
  gsl_rng *random = random_new(2, 0);
  int seen[2] = {0};
  for (int trial = 0; trial < 20000; trial++) {
    Matrix matrix = with_meets_and_joins(random);
    int last = matrix.width - 1;
    Spares before = spares_of(&matrix, last);
    Lanes entry = all(transpose(matrix.ones.line, matrix.count)[last]);
    bool spoils = where(spoil_all(&before, entry));
    assert_true(spoils || spares_of(&matrix, matrix.width).count);
    seen[spoils] += before.count > 0;
  }
  assert_true(seen[false] > 100 && seen[true] > 100);
  gsl_rng_free(random);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_spare_line_never_decides_the_answer),
      cmocka_unit_test(an_entry_that_is_said_not_to_spoil_leaves_a_spare_line)};
  return cmocka_run_group_tests(tests, set_up, tear_down);
}
