/* A set of obstructions, as canonical graph6 strings. A zeroed set is empty. */
#ifndef IBIG_FINDS_H
#define IBIG_FINDS_H

#include "base/array.h"

typedef struct {
  char *graph6;
  int order;
  int pass; /* the earliest that found it, if any did */
  int hits; /* how many units of a hunt reported it */
} Find;

typedef struct {
  ARRAY(Find) list; /* in the order of arrival */
  int *slots;       /* a hash table of positions plus 1 */
  size_t slot_count;
} Finds;

Find *finds_lookup(const Finds *finds, const char *graph6);

/* The entry for a valid graph6 string, which is copied if it is new. NULL without memory. */
Find *finds_add(Finds *finds, const char *graph6, int pass);

/* Sorts the list by order and then bytewise. */
void finds_sort(Finds *finds);

void finds_free(Finds *finds);

#endif
