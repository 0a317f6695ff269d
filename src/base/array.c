#include "base/array.h"

#include <stdint.h>

void *array_enlarge(void *items, size_t *capacity, size_t needed, size_t item_size) {
  if (needed > SIZE_MAX / 4 / item_size)
    return items;
  size_t wanted = needed < 2 * *capacity + 16 ? 2 * *capacity + 16 : needed;
  void *moved = realloc(items, wanted * item_size);
  if (!moved)
    return items;
  *capacity = wanted;
  return moved;
}

static int compare_ints(const void *a, const void *b) {
  int x = *(const int *)a, y = *(const int *)b;
  return (x > y) - (x < y);
}

void sort_ints(int *items, size_t count) {
  if (count > 1)
    qsort(items, count, sizeof *items, compare_ints);
}
