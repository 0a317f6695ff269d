#include "certificate/exchange.h"

#include <assert.h>

/* What keeps a vertex out of an ordering. Only to remove one of these can help. */
enum {
  FIRST_NEIGHBOUR,
  LATE_NEIGHBOUR,
  STRANGER,
  EARLY_STRANGER,
  ITS_START,
  OWN_COLOUR,
  OBSTACLES
};

typedef struct {
  const Graph *graph;
  int count;
  int *ordering, *trial, *left; /* `left` is by vertex: the position of its earliest neighbour */
  IntList starts, words;        /* the non-zero words of each row */
} Exchange;

static void find_left_ends(Exchange *exchange, int count) {
  const Graph *graph = exchange->graph;
  Word opened[MAX_WORDS];
  set_clear(opened, graph->words);
  for (int position = 0; position < count; position++) {
    int u = exchange->trial[position];
    if (!set_has(opened, u))
      exchange->left[u] = position;
    set_add(opened, u);
    for (int i = exchange->starts.at[u]; i < exchange->starts.at[u + 1]; i++) {
      int k = exchange->words.at[i];
      FOR_EACH_IN_WORD (w, neighbours(graph, u)[k] & ~opened[k], k)
        exchange->left[w] = position;
      opened[k] |= neighbours(graph, u)[k];
    }
  }
}

/* The latest position before which v can join the trial, or -1. In the pattern a < b < c, v is not
 * c if no stranger lies between its first neighbour and itself. It is not b if each later stranger
 * starts after it. It is not a if no vertex of its own colour lies between itself and the start of
 * a later neighbour. A stranger is a non-neighbour of the other colour. The obstacles are given as
 * positions. */
static int place_for(Exchange *exchange, int count, int v, int obstacles[OBSTACLES]) {
  const Graph *graph = exchange->graph;
  const int *trial = exchange->trial, *left = exchange->left;
  int last_start = 0, place = count;
  find_left_ends(exchange, count);
  for (int i = 0; i < OBSTACLES; i++)
    obstacles[i] = -1;
  for (int i = 0; i < count; i++)
    if (adjacent(graph, v, trial[i])) {
      obstacles[FIRST_NEIGHBOUR] = obstacles[FIRST_NEIGHBOUR] < 0 ? i : obstacles[FIRST_NEIGHBOUR];
      if (left[trial[i]] > last_start)
        last_start = left[trial[obstacles[LATE_NEIGHBOUR] = i]];
    } else if (obstacles[FIRST_NEIGHBOUR] >= 0 && i < place &&
               side(graph, trial[i]) != side(graph, v)) {
      place = obstacles[STRANGER] = i;
    }
  for (int i = count - 1; i >= place; i--)
    if (side(graph, trial[i]) != side(graph, v) && !adjacent(graph, v, trial[i]) &&
        left[trial[i]] < place)
      place = obstacles[ITS_START] = left[trial[obstacles[EARLY_STRANGER] = i]];
  for (int i = place; i < last_start; i++)
    if (side(graph, trial[i]) == side(graph, v)) {
      obstacles[OWN_COLOUR] = i;
      return -1;
    }
  return place;
}

/* Leaves in the trial the ordering with v, and without the vertex at a position. */
static bool try_exchange(Exchange *exchange, int v, int position) {
  int *trial = exchange->trial, count = exchange->count;
  memcpy(trial, exchange->ordering, (size_t)position * sizeof v);
  memcpy(trial + position, exchange->ordering + position + 1,
         (size_t)(count - 1 - position) * sizeof v);
  int ignored[OBSTACLES], place = place_for(exchange, count - 1, v, ignored);
  if (place < 0)
    return false;
  memmove(trial + place + 1, trial + place, (size_t)(count - 1 - place) * sizeof v);
  trial[place] = v;
  return true;
}

static int find_exchange(Exchange *exchange, int v, const Word *needed) {
  int obstacles[OBSTACLES];
  memcpy(exchange->trial, exchange->ordering, (size_t)exchange->count * sizeof v);
  place_for(exchange, exchange->count, v, obstacles);
  for (const int *at = obstacles; at < obstacles + OBSTACLES; at++)
    if (*at >= 0 && !set_has(needed, exchange->ordering[*at]) && try_exchange(exchange, v, *at))
      return exchange->ordering[*at];
  return -1;
}

bool exchange_from(const Graph *graph, const int *ordering, int count, int v, Word *needed,
                   OrderingSink *sink, void *context) {
  assert(count < graph->order && !set_has(needed, v));
  int *memory = allocate(3 * graph->order, sizeof *memory);
  Exchange exchange = {graph, count, memory, memory + graph->order, memory + 2 * graph->order,
                       {0},   {0}};
  bool done = memory && array_push(&exchange.starts, 0);
  for (int u = 0; u < graph->order && done; u++) {
    for (int k = 0; k < graph->words; k++)
      done = done && (!neighbours(graph, u)[k] || array_push(&exchange.words, k));
    done = done && array_push(&exchange.starts, (int)exchange.words.count);
  }
  set_add(needed, v);
  done = done && (!sink || sink(context, v, ordering));
  for (bool moved = true; done && moved;) { /* each round takes another direction from v */
    memcpy(exchange.ordering, ordering, (size_t)count * sizeof v);
    moved = false;
    for (int w = v; done && (w = find_exchange(&exchange, w, needed)) >= 0; moved = true) {
      memcpy(exchange.ordering, exchange.trial, (size_t)count * sizeof v);
      set_add(needed, w);
      done = !sink || sink(context, w, exchange.ordering);
    }
  }
  free(memory);
  free(exchange.starts.at);
  free(exchange.words.at);
  return done;
}
