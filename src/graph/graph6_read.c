#include "graph/graph6.h"

enum { BIAS = 63, GROUP = 6 };

static unsigned group_at(const char *text, size_t i) {
  return (unsigned)(unsigned char)text[i] - BIAS;
}

static bool bit_at(const char *body, size_t position) {
  return group_at(body, position / GROUP) >> (GROUP - 1 - position % GROUP) & 1;
}

static size_t groups_for(size_t bits) {
  return (bits + GROUP - 1) / GROUP;
}

static size_t triangle(int order) {
  return (size_t)(order * (order - 1) / 2);
}

static bool check_bytes(const char *text, size_t from, size_t to, Error *error) {
  for (size_t i = from; i < to; i++)
    if (group_at(text, i) > 63)
      return reject(error, "bad byte 0x%02X in column %zu: graph6 and its kin use only ? to ~",
                    (unsigned char)text[i], i + 1);
  return true;
}

/* Also gives the place where the body starts. */
static bool read_order(const char *text, size_t length, int *order, size_t *body, Error *error) {
  size_t at = length && (text[0] == ':' || text[0] == '&'), digits = 1;
  if (at < length && text[at] == '~') {
    digits = ++at < length && text[at] == '~' ? 6 : 3;
    at += digits == 6;
  }
  *body = at + digits;
  if (!check_bytes(text, at, *body < length ? *body : length, error))
    return false;
  if (*body > length)
    return reject(error, "the line is cut off before the end of its size field");
  unsigned long long value = 0;
  for (; at < *body; at++)
    value = value << GROUP | group_at(text, at);
  bool directed = text[0] == '&';
  unsigned limit = directed ? MAX_DIGRAPH_ORDER : MAX_ORDER;
  if (value > limit)
    return too_large(error, "the %s has %llu vertices, and the limit is %u",
                     directed ? "digraph" : "graph", value, limit);
  *order = (int)value;
  return true;
}

bool graph6_order(const char *text, size_t length, int *order, Error *error) {
  size_t body;
  return read_order(text, length, order, &body, error);
}

static bool check_length(int order, size_t bits, const char *body, size_t length, Error *error) {
  size_t expected = groups_for(bits);
  if (length != expected)
    return reject(error, "the line is too %s: order %d needs %zu data byte%s, and there are %zu",
                  length < expected ? "short" : "long", order, expected, expected == 1 ? "" : "s",
                  length);
  for (; bits < expected * GROUP; bits++)
    if (bit_at(body, bits))
      return reject(error,
                    "the padding bits of the last byte are not zero, so the line is damaged");
  return true;
}

static void read_triangle(const char *body, size_t length, Graph *graph) {
  int u = 0, v = 1; /* the entry that the current group starts with */
  for (size_t i = 0; i < length; i++, u += GROUP)
    for (unsigned rest = group_at(body, i); rest;) {
      int offset = __builtin_clz(rest) - (32 - GROUP);
      rest ^= 32U >> offset;
      while (u + offset >= v)
        u -= v++;
      add_edge(graph, u + offset, v);
    }
}

static void read_square(const char *body, Graph *digraph) {
  size_t position = 0;
  for (int u = 0; u < digraph->order; u++)
    for (int v = 0; v < digraph->order; v++)
      if (bit_at(body, position++))
        set_add(neighbours(digraph, u), v);
}

static bool read_sparse(const char *body, size_t length, Graph *graph, Error *error) {
  size_t width = 0, position = 0, end = length * GROUP;
  while (1 << width < graph->order)
    width++;
  for (int v = 0; position + 1 + width <= end;) {
    size_t start = position;
    int x = 0;
    v += bit_at(body, position++);
    for (size_t i = 0; i < width; i++)
      x = x << 1 | bit_at(body, position++);
    if (v >= graph->order || x >= graph->order)
      return end - start <= GROUP + width ||
             reject(error, "the line is too long: data follows the last vertex");
    if (x == v)
      return reject(error, "there is a loop at vertex %d, and only a digraph may have loops", v);
    if (x > v)
      v = x;
    else
      add_edge(graph, x, v);
  }
  return end - position < GROUP || reject(error, "the line is cut off in the middle of an edge");
}

bool graph6_decode(const char *text, size_t length, const Graph *previous, Graph *graph,
                   Error *error) {
  char kind = (char)(length ? text[0] : 0);
  size_t start = 1;
  int order = previous ? previous->order : 0;
  if (kind == ';' && !previous)
    return reject(error, "incremental sparse6 (a line that starts with ;) needs a graph before it");
  if ((kind != ';' && !read_order(text, length, &order, &start, error)) ||
      !check_bytes(text, start, length, error))
    return false;
  const char *body = text + start;
  length -= start;
  bool sparse = kind == ':' || kind == ';';
  size_t bits = kind == '&' ? (size_t)(order * order) : triangle(order);
  if (!sparse && !check_length(order, bits, body, length, error))
    return false;
  if (!graph_init(graph, order))
    return out_of_memory(error);
  if (kind == '&')
    read_square(body, graph);
  else if (!sparse)
    read_triangle(body, length, graph);
  else if (!read_sparse(body, length, graph, error)) {
    graph_free(graph);
    return false;
  }
  for (int k = 0; kind == ';' && k < order * graph->words; k++)
    graph->rows[k] ^= previous->rows[k];
  return true;
}

bool graph6_decode_small(const char *text, size_t length, SmallRows rows, Graph *graph) {
  Error ignored;
  int order = 0;
  size_t start = 0;
  if (!length || group_at(text, 0) > 63 || !read_order(text, length, &order, &start, &ignored) ||
      order > WORD_BITS || !check_bytes(text, start, length, &ignored) ||
      !check_length(order, triangle(order), text + start, length - start, &ignored))
    return false;
  *graph = graph_small(rows, order);
  read_triangle(text + start, length - start, graph);
  return true;
}
