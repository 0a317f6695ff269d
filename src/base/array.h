/* Growable arrays. A zeroed array is empty, and free(array.at) disposes of one. */
#ifndef IBIG_ARRAY_H
#define IBIG_ARRAY_H

#include <stdbool.h>
#include <stdlib.h>

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type.
#define ARRAY(Type)                                                                                \
  struct {                                                                                         \
    Type *at;                                                                                      \
    size_t count, capacity;                                                                        \
  }
// NOLINTEND(bugprone-macro-parentheses)

typedef ARRAY(int) IntList;
typedef ARRAY(char) Bytes;

/* Returns the items, moved if need be. Without memory, they and *capacity stay as they were. */
void *array_enlarge(void *items, size_t *capacity, size_t needed, size_t item_size);

#define array_holds(array, needed) ((array)->at && (needed) <= (array)->capacity)

/* Both are false when memory runs out. */
#define array_reserve(array, needed)                                                               \
  (array_holds(array, needed) ||                                                                   \
   ((array)->at = array_enlarge((array)->at, &(array)->capacity, needed, sizeof *(array)->at),     \
    array_holds(array, needed)))
#define array_push(array, ...)                                                                     \
  (array_reserve(array, (array)->count + 1) &&                                                     \
   ((array)->at[(array)->count] = (__VA_ARGS__), ++(array)->count))

#define COUNT_OF(table) ((int)(sizeof(table) / sizeof *(table)))

/* Zeroed memory for `count` items; never NULL merely because the count is 0. */
static inline void *allocate(int count, size_t item_size) {
  return calloc((size_t)count + 1, item_size);
}

void sort_ints(int *items, size_t count);

#endif
