#include "kernel/kernel.h"

enum { PATIENCE = 2000 };

const char *kernel_path_name(KernelPath path) {
  return path == KERNEL_AVX2 ? "avx2" : "portable";
}

bool kernel_path_runs_here(KernelPath path) {
#if HAVE_AVX2_PATH
  if (path == KERNEL_AVX2)
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("popcnt");
#endif
  return path == KERNEL_PORTABLE;
}

bool kernel_choose_path(KernelPath *path, Error *error) {
  const char *wanted = getenv("IBIG_KERNEL");
  *path = kernel_path_runs_here(KERNEL_AVX2) ? KERNEL_AVX2 : KERNEL_PORTABLE;
  if (!wanted || !*wanted)
    return true;
  for (*path = KERNEL_PORTABLE; *path < KERNEL_PATH_COUNT; ++*path)
    if (strcmp(wanted, kernel_path_name(*path)) == 0)
      return kernel_path_runs_here(*path) ||
             reject(error, "IBIG_KERNEL is %s, which this processor cannot run", wanted);
  return reject(error, "IBIG_KERNEL is '%s', and must be portable or avx2", wanted);
}

bool kernel_label(KernelPath path, const Lines *ones, int count, unsigned full,
                  Labelling *labelling) {
  if (HAVE_AVX2_PATH && path == KERNEL_AVX2 && count <= VECTOR_LINES)
    return label_avx2(ones->line, count, full, -1, labelling->line) == KERNEL_YES;
  uint32_t wide[KERNEL_LINES], left[KERNEL_LINES];
  for (int p = 0; p < KERNEL_LINES; p++)
    wide[p] = ones->line[p];
  if (label_portable(wide, count, full, -1, left) != KERNEL_YES)
    return false;
  for (int p = 0; p < count; p++)
    labelling->line[p] = (uint16_t)left[p];
  return true;
}

KernelAnswer kernel_decide(KernelPath path, const Graph *graph) {
  if (graph->words > 1)
    return KERNEL_GAVE_UP;
  Word lines = *second_side(graph), entries = first_bits(graph->order) & ~lines;
  int count = count_bits(lines), width = graph->order - count;
  if (count > width) { /* a round costs a step for each line */
    lines = entries;
    entries = *second_side(graph);
    width = count;
    count = graph->order - width;
  }
  if (width > KERNEL_LINES)
    return KERNEL_GAVE_UP;

  /* Entries may sit at any bits, so only those above the width of a line need to move. */
  bool vector = HAVE_AVX2_PATH && path == KERNEL_AVX2 && width <= VECTOR_LINES;
  Word room = first_bits(vector ? VECTOR_LINES : KERNEL_LINES), rows[KERNEL_LINES];
  int p = 0;
  FOR_EACH_BIT (v, lines)
    rows[p++] = graph->rows[v];
  FOR_EACH_BIT (v, entries & ~room) {
    int gap = lowest(~entries);
    entries |= bit(gap);
    for (int q = 0; q < p; q++)
      rows[q] |= (rows[q] >> v & 1) << gap;
  }
  if (vector) {
    uint16_t ones[VECTOR_LINES] = {0}, left[VECTOR_LINES];
    for (int q = 0; q < p; q++)
      ones[q] = (uint16_t)rows[q];
    return label_avx2(ones, p, (uint16_t)entries, PATIENCE, left);
  }
  uint32_t ones[KERNEL_LINES] = {0}, left[KERNEL_LINES];
  for (int q = 0; q < p; q++)
    ones[q] = (uint32_t)rows[q];
  return label_portable(ones, p, (uint32_t)entries, PATIENCE, left);
}
