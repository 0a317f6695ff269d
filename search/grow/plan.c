#include "grow/tree.h"

static void line_table_init(LineTable *table, int width) {
  int count = 0;
  for (int degree = 0; degree <= MAX_WIDTH; degree++) {
    for (unsigned line = 0; line >> width == 0; line++)
      if (count_bits(line) == degree)
        table->line[count++] = (uint16_t)line;
    table->up_to[degree] = count;
  }
}

void walk_subtree(Walk *walk, const Matrix *root) {
#if HAVE_VECTOR_PATHS
  if (walk->worker->path != KERNEL_PORTABLE) {
    (walk->worker->path == KERNEL_AVX2 ? walk_avx2 : walk_avx512)(walk, root);
    return;
  }
#endif
  walk_portable(walk, root);
}

void walk_roots(Walk *walk, const Plan *plan, size_t first, size_t step) {
  const MatrixList *roots = &plan->roots[root_order(walk->order)];
  walk->tables = plan->tables;
  for (size_t i = first; i < roots->count && walk->order > 1; i += step)
    walk_subtree(walk, &roots->at[i]);
}

void plan_free(Plan *plan) {
  for (int order = 0; plan && order <= DEEPEST_ROOT; order++)
    free(plan->roots[order].at);
  free(plan);
}

Plan *plan_new(int max_order, KernelPath path, Error *error) {
  if (max_order > GROW_MAX_ORDER) {
    error_set(error, ERROR_INPUT, "the grow engine supports orders up to %d", GROW_MAX_ORDER);
    return NULL;
  }
  Plan *plan = calloc(1, sizeof *plan);
  Worker worker = {
      .class = &INTERVAL_BIGRAPHS, .recognizer = BY_KERNEL, .path = path, .failed = !plan};
  for (int width = 0; plan && width <= MAX_WIDTH; width++)
    line_table_init(&plan->tables[width], width);
  const Matrix single_vertex = {.count = 1};
  for (int order = 1; order <= root_order(max_order) && !worker.failed; order++) {
    Walk walk = {&worker, plan->tables, ALL_RULES, GROW_MAX_ORDER,
                 .collected = &plan->roots[order]};
    walk.gates[order].period = 1;
    walk_subtree(&walk, &single_vertex);
  }
  if (!worker.failed)
    return plan;
  plan_free(plan);
  error_set(error, ERROR_MEMORY, "out of memory");
  return NULL;
}
