#include "graph/graph6.h"

/* Packs bits into printable groups of six. */
typedef struct {
  char *next;
  unsigned group;
  int filled;
} Packer;

enum { HEAD = 6 }; /* room for a prefix, the order and the terminator */

static void pack(Packer *packer, int value, int width) {
  while (width--) {
    packer->group = packer->group << 1 | ((unsigned)value >> width & 1);
    if (++packer->filled == 6) {
      *packer->next++ = (char)(63 + packer->group);
      packer->group = 0;
      packer->filled = 0;
    }
  }
}

static Packer start(char *text, char prefix, int order) {
  Packer packer = {text, 0, 0};
  if (prefix)
    *packer.next++ = prefix;
  if (order > 62)
    pack(&packer, 63, 6);
  pack(&packer, order, order > 62 ? 18 : 6);
  return packer;
}

static void finish(Packer *packer, int padding) {
  pack(packer, padding, (6 - packer->filled) % 6);
  *packer->next = '\0';
}

static char *write_dense(const Graph *graph, bool directed, char *text) {
  if (!text)
    return NULL;
  Packer packer = start(text, directed ? '&' : '\0', graph->order);
  for (int u = 0; u < graph->order; u++)
    for (int v = 0; v < (directed ? graph->order : u); v++)
      pack(&packer, adjacent(graph, u, v), 1);
  finish(&packer, 0);
  return text;
}

void graph6_encode_small(const Graph *graph, char text[SMALL_GRAPH6]) {
  write_dense(graph, false, text);
}

char *graph6_encode(const Graph *graph) {
  return write_dense(graph, false, allocate(graph->order * graph->order / 12 + HEAD, 1));
}

char *digraph6_encode(const Graph *digraph) {
  return write_dense(digraph, true, allocate(digraph->order * digraph->order / 6 + HEAD, 1));
}

/* Padding with ones could read as a loop only up to order 16, where this is never used. */
static void write_sparse(const Graph *graph, int width, char *text) {
  Packer packer = start(text, ':', graph->order);
  int current = 0;
  for (int v = 0; v < graph->order; v++)
    FOR_EACH_MEMBER (u, neighbours(graph, v), graph->words) {
      if (u > v)
        break;
      if (v > current + 1)
        pack(&packer, 1 << width | v, width + 1);
      pack(&packer, (v == current + 1) << width | u, width + 1);
      current = v;
    }
  finish(&packer, 63);
}

char *graph6_encode_shortest(const Graph *graph) {
  long n = graph->order, size = graph_size(graph), dense_bits = n * (n - 1) / 2;
  int width = 0;
  while (1 << width < n)
    width++;
  if (n <= 62 || size * (width + 1) >= dense_bits)
    return graph6_encode(graph);
  char *text = allocate((int)((size + n) * (width + 1) / 6) + HEAD, 1);
  if (!text)
    return NULL;
  write_sparse(graph, width, text);
  if ((long)strlen(text) < 4 + (dense_bits + 5) / 6)
    return text;
  free(text);
  return graph6_encode(graph);
}
