#include "certificate/window.h"

void window_open(Window *window, const Graph *graph, const int *ordering, int count, int centre) {
  int size = count < WINDOW ? count : WINDOW, from = centre - size / 2;
  from = from < 0 ? 0 : from > count - size ? count - size : from;
  window->graph = graph;
  window->ordering = ordering;
  window->count = count;
  window->from = from;
  window->size = size;
  set_clear(window->earlier, graph->words);
  set_clear(window->later, graph->words);
  for (int i = 0; i < from; i++)
    set_add(window->earlier, ordering[i]);
  for (int i = from + size; i < count; i++)
    set_add(window->later, ordering[i]);
}

/* Whether a has a neighbour in a set that is not `deleted`, and no neighbour of b. b may be -1. */
static bool has_own_neighbour(const Graph *graph, int a, int b, const Word *set, int deleted) {
  for (int k = 0; k < graph->words; k++) {
    Word own = neighbours(graph, a)[k] & set[k] & (b < 0 ? ~(Word)0 : ~neighbours(graph, b)[k]);
    if (own & ~(k == word_of(deleted) ? bit(deleted) : 0))
      return true;
  }
  return false;
}

/* The patterns with one vertex outside the window each direct a pair inside it. Returns the
 * vertices that must follow inside[i]. */
static Word must_follow(const Window *window, const int *inside, int size, int i, int deleted) {
  const Graph *graph = window->graph;
  int u = inside[i];
  bool has_started = has_own_neighbour(graph, u, -1, window->earlier, deleted);
  Word followers = 0;
  for (int j = 0; j < size; j++) {
    int v = inside[j];
    bool follows = side(graph, u) == side(graph, v)
                       ? has_own_neighbour(graph, v, u, window->later, deleted)
                       : has_started && !adjacent(graph, u, v);
    followers |= follows ? bit(j) : 0;
  }
  return followers;
}

/* Each b is held against the later neighbours of the earlier vertices of its colour. */
static bool has_no_pattern(const Graph *graph, const int *ordering, int count) {
  Word later[MAX_WORDS], started[2][MAX_WORDS];
  set_clear(later, graph->words);
  set_clear(started[0], graph->words);
  set_clear(started[1], graph->words);
  for (int i = 0; i < count; i++)
    set_add(later, ordering[i]);
  for (int i = 0; i < count; i++) {
    int b = ordering[i];
    Word *reached = started[side(graph, b)], missed = 0;
    set_remove(later, b);
    for (int k = 0; k < graph->words; k++) {
      missed |= reached[k] & later[k] & ~neighbours(graph, b)[k];
      reached[k] |= neighbours(graph, b)[k];
    }
    if (missed)
      return false;
  }
  return true;
}

static bool order_inside(const Window *window, const int *inside, int size, int deleted,
                         Pairs *pairs, int *ordering) {
  SmallRows rows;
  Graph small = graph_small(rows, size);
  for (int i = 0; i < size; i++) {
    rows[size] |= side(window->graph, inside[i]) ? bit(i) : 0;
    for (int j = 0; j < size; j++)
      rows[i] |= adjacent(window->graph, inside[i], inside[j]) ? bit(j) : 0;
  }
  if (!pairs_bind(pairs, &small))
    return false;
  pairs_empty(pairs);
  for (int i = 0; i < size; i++)
    pairs_add(pairs, i, &(Word){must_follow(window, inside, size, i, deleted)});
  return stages_one_word.take_envelope(pairs) && stages_one_word.complete_ordering(pairs, ordering);
}

bool window_mend(const Window *window, int deleted, Pairs *pairs, int *mended) {
  int inside[WINDOW], ordering[WINDOW], size = 0, count = 0, end = window->from + window->size;
  for (int i = window->from; i < end; i++)
    if (window->ordering[i] != deleted)
      inside[size++] = window->ordering[i];
  if (!order_inside(window, inside, size, deleted, pairs, ordering))
    return false;
  for (int i = 0, placed = 0; i < window->count; i++)
    if (window->ordering[i] != deleted)
      mended[count++] =
          i < window->from || i >= end ? window->ordering[i] : inside[ordering[placed++]];
  return has_no_pattern(window->graph, mended, count);
}
