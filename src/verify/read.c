/* Memory, and reading JSON values and graphs. Each reader fails unless the value has the shape
 * asked for; in particular, every vertex that it returns is a vertex of the graph. */
#include "checker.h"

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct Block {
  struct Block *next;
  max_align_t data[];
};

/* Zeroed memory that lasts until vf_free_all. */
void *vf_alloc(Checker *c, size_t count, size_t size) {
  REQUIRE(c, count < SIZE_MAX / 2 / size, "out of memory");
  struct Block *block = calloc(1, sizeof *block + count * size);
  REQUIRE(c, block, "out of memory");
  block->next = c->memory;
  c->memory = block;
  return block->data;
}

void vf_free_all(Checker *c) {
  for (struct Block *next; c->memory; c->memory = next) {
    next = c->memory->next;
    free(c->memory);
  }
}

bool **vf_matrix(Checker *c, int n) {
  bool **rows = vf_alloc(c, (size_t)n, sizeof *rows);
  bool *cells = vf_alloc(c, (size_t)n * (size_t)n, sizeof *cells);
  for (int v = 0; v < n; v++)
    rows[v] = cells + v * n;
  return rows;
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
  Vertices result = {vf_alloc(c, vf_length(c, list), sizeof(int)), 0};
  for (size_t i = first; i < json_array_size(list); i++) {
    json_int_t v = vf_integer(c, json_array_get(list, i));
    REQUIRE(c, 0 <= v && v < c->g.n, "%" JSON_INTEGER_FORMAT " is not a vertex", v);
    result.at[result.count++] = (int)v;
  }
  return result;
}

Vertices vf_distinct(Checker *c, Vertices list) {
  for (int i = 0; i < list.count; i++) {
    REQUIRE(c, !c->listed[list.at[i]], "vertex %d occurs twice", list.at[i]);
    c->listed[list.at[i]] = true;
  }
  for (int i = 0; i < list.count; i++)
    c->listed[list.at[i]] = false;
  return list;
}

/* The k bits from position *at on, six to a byte. The caller has made sure that they exist. */
static int take(const char *text, size_t *at, int k) {
  int x = 0;
  for (; k > 0; k--, ++*at)
    x = 2 * x + (((text[*at / 6] - 63) >> (5 - *at % 6)) & 1);
  return x;
}

static void add_edge(Graph *g, int u, int v) {
  g->size += !g->edge[u][v];
  g->edge[u][v] = g->edge[v][u] = true;
}

Graph vf_graph(Checker *c, const json_t *string) {
  REQUIRE(c, json_is_string(string), "expected a string");
  const char *text = json_string_value(string);
  bool directed = text[0] == '&', sparse = text[0] == ':';
  size_t at = directed || sparse ? 6 : 0, end = 6 * json_string_length(string);
  for (size_t i = at / 6; i < end / 6; i++)
    REQUIRE(c, 63 <= text[i] && text[i] <= 126, "byte %zu is not between ? and ~", i + 1);
  REQUIRE(c, at < end, "the order is missing");
  int order = take(text, &at, 6), limit = directed ? MAX_DIGRAPH_ORDER : MAX_ORDER;
  if (order > 62) {
    REQUIRE(c, end - at >= 18, "the order is cut off");
    order = take(text, &at, 18);
    REQUIRE(c, order > 62, "an order up to 62 must be written as one byte");
  }
  REQUIRE(c, order <= limit, "more than the limit of %d vertices", limit);
  int n = directed ? 2 * order : order;
  Graph g = {.order = order, .n = n, .directed = directed, .edge = vf_matrix(c, n)};

  if (sparse) {
    int k = 0;
    while ((1 << k) < n)
      k++;
    for (int v = 0; end - at > (size_t)k && (v += take(text, &at, 1)) < n;) {
      int x = take(text, &at, k);
      REQUIRE(c, x != v, "there is a loop at %d", v);
      if (x > v)
        v = x;
      else
        add_edge(&g, v, x);
    }
  } else {
    int cells = directed ? order * order : n * (n - 1) / 2;
    REQUIRE(c, end - at == (size_t)(cells + 5) / 6 * 6, "the length does not fit the order %d",
            order);
    for (int v = 0; v < order; v++)
      for (int w = 0; w < (directed ? order : v); w++)
        if (take(text, &at, 1))
          add_edge(&g, v, directed ? order + w : w);
    REQUIRE(c, take(text, &at, (int)(end - at)) == 0, "the padding is not zero");
  }
  return g;
}
