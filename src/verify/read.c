/* Memory, and reading JSON values. Each reader fails unless the value has the shape asked
 * for; in particular, every vertex that it returns is a vertex of the graph. */
#include "checker.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

union Block {
  union Block *next;
  max_align_t alignment;
};

/* Zeroed memory that lasts until vf_free_all. */
void *vf_alloc(Checker *c, size_t count, size_t size) {
  REQUIRE(c, count <= (SIZE_MAX - sizeof(union Block)) / size, "out of memory");
  union Block *block = calloc(1, sizeof *block + count * size);
  REQUIRE(c, block, "out of memory");
  block->next = c->memory;
  c->memory = block;
  return block + 1;
}

void vf_free_all(Checker *c) {
  while (c->memory) {
    union Block *block = c->memory;
    c->memory = block->next;
    free(block);
  }
}

Relation vf_relation(Checker *c, int n) {
  size_t words = (size_t)n / 64 + 1;
  return (Relation){vf_alloc(c, (size_t)n * words, sizeof(uint64_t)), words};
}

void vf_push(Checker *c, Pairs *pairs, int u, int v) {
  if (pairs->count == pairs->capacity) {
    pairs->capacity = 2 * pairs->capacity + 32;
    Pair *larger = vf_alloc(c, pairs->capacity, sizeof *larger);
    for (size_t i = 0; i < pairs->count; i++)
      larger[i] = pairs->at[i];
    pairs->at = larger;
  }
  pairs->at[pairs->count++] = (Pair){u, v};
}

bool vf_has(const Checker *c, const char *key) {
  return json_object_get(c->record, key) != NULL;
}

/* A field that the record must have. It becomes the place of failures. */
json_t *vf_field(Checker *c, const char *key) {
  PLACE(c, "%s", key);
  REQUIRE(c, vf_has(c, key), "the field is missing");
  return json_object_get(c->record, key);
}

bool vf_is(const json_t *value, const char *word) {
  return json_is_string(value) && strcmp(json_string_value(value), word) == 0;
}

size_t vf_length(Checker *c, const json_t *list) {
  REQUIRE(c, json_is_array(list), "expected a list");
  return json_array_size(list);
}

json_t *vf_sized(Checker *c, json_t *list, int length) {
  size_t found = vf_length(c, list);
  REQUIRE(c, found == (size_t)length, "expected %d entries, found %zu", length, found);
  return list;
}

json_int_t vf_integer(Checker *c, const json_t *value) {
  REQUIRE(c, json_is_integer(value), "expected an integer");
  return json_integer_value(value);
}

/* The entries of a list from index `first` on. */
Vertices vf_vertices(Checker *c, const json_t *list, size_t first) {
  size_t length = vf_length(c, list);
  Vertices result = {vf_alloc(c, length, sizeof(int)), 0};
  for (size_t i = first; i < length; i++) {
    json_int_t v = vf_integer(c, json_array_get(list, i));
    REQUIRE(c, 0 <= v && v < c->graph.n, "%" JSON_INTEGER_FORMAT " is not a vertex", v);
    result.at[result.count++] = (int)v;
  }
  return result;
}

void vf_require_distinct(Checker *c, Vertices list) {
  for (int i = 0; i < list.count; i++) {
    REQUIRE(c, !c->listed[list.at[i]], "vertex %d occurs twice", list.at[i]);
    c->listed[list.at[i]] = true;
  }
  for (int i = 0; i < list.count; i++)
    c->listed[list.at[i]] = false;
}

Vertices vf_distinct(Checker *c, const json_t *list, size_t first) {
  Vertices result = vf_vertices(c, list, first);
  vf_require_distinct(c, result);
  return result;
}

Pair vf_pair(Checker *c, json_t *list) {
  Vertices ends = vf_distinct(c, vf_sized(c, list, 2), 0);
  return (Pair){ends.at[0], ends.at[1]};
}
