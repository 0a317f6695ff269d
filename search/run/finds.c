#include "run/finds.h"

#include "base/hash.h"
#include "graph/graph6.h"

static int *slot_of(const Finds *finds, const char *graph6) {
  size_t at = hash_mix(hash_bytes(graph6, strlen(graph6))) % finds->slot_count;
  while (finds->slots[at] && strcmp(finds->list.at[finds->slots[at] - 1].graph6, graph6) != 0)
    at = (at + 1) % finds->slot_count;
  return &finds->slots[at];
}

static void rebuild_table(Finds *finds) {
  memset(finds->slots, 0, finds->slot_count * sizeof *finds->slots);
  for (size_t i = 0; i < finds->list.count; i++)
    *slot_of(finds, finds->list.at[i].graph6) = (int)i + 1;
}

Find *finds_lookup(const Finds *finds, const char *graph6) {
  int position = finds->slots ? *slot_of(finds, graph6) : 0;
  return position ? &finds->list.at[position - 1] : NULL;
}

Find *finds_add(Finds *finds, const char *graph6, int pass) {
  Find *known = finds_lookup(finds, graph6);
  if (known) {
    known->pass = pass < known->pass ? pass : known->pass;
    return known;
  }
  if (2 * finds->list.count >= finds->slot_count) {
    size_t count = 2 * finds->slot_count + 16;
    int *slots = realloc(finds->slots, count * sizeof *slots);
    if (!slots)
      return NULL;
    finds->slots = slots;
    finds->slot_count = count;
    rebuild_table(finds);
  }
  Error ignored;
  Find find = {strdup(graph6), 0, pass, 0};
  if (!find.graph6 || !graph6_order(graph6, strlen(graph6), &find.order, &ignored) ||
      !array_push(&finds->list, find)) {
    free(find.graph6);
    return NULL;
  }
  *slot_of(finds, graph6) = (int)finds->list.count;
  return &finds->list.at[finds->list.count - 1];
}

/* graph6 starts with the order, so bytewise is by order too. */
static int compare_finds(const void *a, const void *b) {
  return strcmp(((const Find *)a)->graph6, ((const Find *)b)->graph6);
}

void finds_sort(Finds *finds) {
  if (finds->list.count < 2)
    return;
  qsort(finds->list.at, finds->list.count, sizeof(Find), compare_finds);
  rebuild_table(finds);
}

void finds_free(Finds *finds) {
  for (size_t i = 0; i < finds->list.count; i++)
    free(finds->list.at[i].graph6);
  free(finds->list.at);
  free(finds->slots);
  *finds = (Finds){0};
}
