/* The memory of a check, and the message of a failure. */
#include "checker.h"

#include <stddef.h>
#include <stdlib.h>

struct Block {
  struct Block *next;
  max_align_t data[];
};

/* Zeroed memory that lasts until vf_reset. */
void *vf_alloc(Checker *c, size_t count, size_t size) {
  REQUIRE(c, count < SIZE_MAX / 2 / size, "out of memory");
  struct Block *block = calloc(1, sizeof *block + count * size);
  REQUIRE(c, block, "out of memory");
  block->next = c->memory;
  c->memory = block;
  return block->data;
}

bool **vf_matrix(Checker *c, int n) {
  bool **rows = vf_alloc(c, (size_t)n, sizeof *rows);
  bool *cells = vf_alloc(c, (size_t)n * (size_t)n, sizeof *cells);
  for (int v = 0; v < n; v++)
    rows[v] = cells + v * n;
  return rows;
}

/* Frees all that belongs to the last record, and forgets it. */
void vf_reset(Checker *c) {
  for (struct Block *next; c->memory; c->memory = next) {
    next = c->memory->next;
    free(c->memory);
  }
  json_decref(c->record);
  c->record = NULL;
  c->g = (Graph){0};
  c->colour = c->listed = NULL;
  c->stage_proved = false;
  c->untraced = 0;
  c->explained = CONFLICTS_ABSENT;
  c->class_work = c->conflict_work = 0;
  c->step = 0;
  c->place[0] = '\0';
}

void vf_explain(const Checker *c, char *why, size_t why_size) {
  if (c->step > 0)
    (void)snprintf(why, why_size, "%s, step %zu: %s", c->place, c->step, c->cause);
  else
    (void)snprintf(why, why_size, "%s%s%s", c->place, c->place[0] ? ": " : "", c->cause);
  for (size_t i = 0; i < why_size && why[i]; i++) /* the message may quote the input */
    if (why[i] < ' ' || why[i] > '~')
      why[i] = '?';
}
