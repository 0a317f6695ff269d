/* Yes: the intervals of a graph, of a digraph, and of each one-vertex deletion of a catalogue
 * graph. All three come down to check_representation, which is the definition of an interval
 * bigraph. */
#include "checker.h"

#include <stdlib.h>

typedef struct {
  json_int_t left, right;
  int vertex, side;
  int previous; /* the index of the interval of this side before this one, or -1 */
} Interval;

/* Checks that `count` intervals of distinct vertices, listed by right endpoint, represent the
 * subgraph on those vertices, which has `size` edges. An interval meets an earlier one exactly when
 * it starts no later than that one ends, so we can list the pairs of different sides that meet. If
 * each is an edge, and there are `size` of them, then they are all the edges. */
static void check_representation(Checker *c, Interval *list, int count, int size) {
  int last[2] = {-1, -1}, meetings = 0;
  for (int i = 0; i < count; i++) {
    Interval b = list[i];
    REQUIRE(c, i == 0 || list[i - 1].right <= b.right,
            "the ordering has %d after an interval that ends later", b.vertex);
    for (int j = last[!b.side]; j >= 0 && b.left <= list[j].right; j = list[j].previous) {
      REQUIRE(c, adjacent(c, b.vertex, list[j].vertex),
              "%d and %d are not adjacent but their intervals meet", list[j].vertex, b.vertex);
      meetings++;
    }
    list[i].previous = last[b.side];
    last[b.side] = i;
  }
  if (meetings == size)
    return;

  /* The claim is false. Find an edge to blame. */
  for (int i = 0; i < count; i++)
    for (int j = 0; j < i; j++) {
      Interval a = list[j], b = list[i];
      if (adjacent(c, b.vertex, a.vertex) && (a.side == b.side || a.right < b.left))
        FAIL(c, "%d and %d are adjacent but %s", a.vertex, b.vertex,
             a.side == b.side ? "have the same side" : "their intervals do not meet");
    }
  FAIL(c, "the intervals miss an edge");
}

/* Reads a field with one interval a vertex, and numbers these vertices from `first`. */
static void read_intervals(Checker *c, const char *key, Interval *of, int first) {
  json_t *list = vf_sized(c, vf_field(c, key), c->graph.order);
  for (int v = 0; v < c->graph.order; v++) {
    PLACE(c, "%s, vertex %d", key, v);
    json_t *ends = vf_sized(c, json_array_get(list, (size_t)v), 2);
    json_int_t left = vf_integer(c, json_array_get(ends, 0));
    json_int_t right = vf_integer(c, json_array_get(ends, 1));
    REQUIRE(c, left <= right, "the left endpoint exceeds the right");
    of[first + v] = (Interval){.left = left, .right = right, .vertex = first + v};
  }
}

void vf_check_intervals(Checker *c) {
  int n = c->graph.n;
  Interval *of = vf_alloc(c, (size_t)n, sizeof *of), *list = vf_alloc(c, (size_t)n, sizeof *list);
  read_intervals(c, "intervals", of, 0);
  json_t *sides = vf_sized(c, vf_field(c, "side"), n);
  for (int v = 0; v < n; v++) {
    json_int_t side = vf_integer(c, json_array_get(sides, (size_t)v));
    REQUIRE(c, side == 0 || side == 1, "the side of %d is neither 0 nor 1", v);
    of[v].side = (int)side;
  }
  Vertices ordering = vf_distinct(c, vf_sized(c, vf_field(c, "ordering"), n), 0);
  for (int i = 0; i < n; i++)
    list[i] = of[ordering.at[i]];
  PLACE(c, "intervals");
  check_representation(c, list, n, c->graph.size);
}

static int by_right_endpoint(const void *first, const void *second) {
  const Interval *a = first, *b = second;
  return a->right == b->right ? a->vertex - b->vertex : (a->right < b->right ? -1 : 1);
}

void vf_check_digraph_intervals(Checker *c) {
  int n = c->graph.n, order = c->graph.order;
  Interval *list = vf_alloc(c, (size_t)n, sizeof *list);
  read_intervals(c, "sources", list, 0);
  read_intervals(c, "targets", list, order);
  for (int v = order; v < n; v++)
    list[v].side = 1;
  qsort(list, (size_t)n, sizeof *list, by_right_endpoint);
  PLACE(c, "sources and targets (%d + v is the target of v)", order);
  check_representation(c, list, n, c->graph.size);
}

void vf_check_deletions(Checker *c) {
  int n = c->graph.n;
  json_t *deletions = vf_sized(c, vf_field(c, "deletions"), n);
  Interval *list = vf_alloc(c, (size_t)n, sizeof *list);
  int *position = vf_alloc(c, (size_t)n, sizeof *position);
  for (int x = 0; x < n; x++) {
    PLACE(c, "deletions, without vertex %d", x);
    Vertices ordering = vf_distinct(c, vf_sized(c, json_array_get(deletions, (size_t)x), n - 1), 0);
    for (int i = 0; i < n - 1; i++) {
      REQUIRE(c, ordering.at[i] != x, "the ordering contains the deleted vertex");
      position[ordering.at[i]] = i;
    }
    int size = c->graph.size;
    for (int i = 0; i < n - 1; i++) {
      int v = ordering.at[i];
      list[i] = (Interval){.left = i, .right = i, .vertex = v, .side = c->colour[v]};
      FOR_NEIGHBOURS(c, w, v) {
        if (w == x)
          size--;
        else if (position[w] < list[i].left)
          list[i].left = position[w];
      }
    }
    check_representation(c, list, n - 1, size);
  }
}
