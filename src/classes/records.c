/* The records of a class of patterns. */
#include "classes/ordering.h"

#include "families/analysis.h"
#include "graph/graph6.h"
#include "graph/structure.h"

static int nth_member(Word set, long long n) {
  while (n-- > 0)
    set &= set - 1;
  return lowest(set);
}

/* Decides an induced subgraph, less its twins where those cannot matter. If it is a member and
 * `object` is not NULL, that gets "side" and "ordering". */
static bool arrange(const Class *class, const Graph *graph, Word kept, bool *member,
                    json_t **object, Error *error) {
  int original[WORD_BITS];
  Word core = 0, second = 0;
  FOR_EACH_BIT (v, kept) {
    original[v] = v;
    FOR_EACH_BIT (u, class->twin_free ? core : 0)
      original[v] = (graph->rows[u] ^ graph->rows[v]) & kept ? original[v] : u;
    core |= bit(original[v]);
  }
  SmallRows rows;
  Graph subgraph = graph_small_subgraph(graph, core, rows);
  Arrangement found;
  if (!find_ordering(class, &subgraph, member, &found, NULL, error))
    return false;
  if (!*member || !object)
    return true;
  json_t *sides = json_array(), *ordering = json_array();
  for (int i = 0; i < subgraph.order; i++)
    FOR_EACH_BIT (v, kept)
      if (original[v] == nth_member(core, found.ordering[i])) {
        json_push(&ordering, json_integer(v));
        second |= (found.second_side >> found.ordering[i] & 1) << v;
      }
  for (int v = 0; v < graph->order; v++)
    json_push(&sides, json_integer((json_int_t)(second >> v & 1)));
  json_put(object, "side", sides);
  json_put(object, "ordering", ordering);
  return true;
}

/* Each round adds vertices in breadth-first order until they are no member. The last is then
 * needed, and those after it are not. So only small graphs have to be refuted, if the obstruction
 * is near. */
static bool shrink(const Class *class, const Graph *graph, Word *needed, Error *error) {
  *needed = 0;
  for (Word open = first_bits(graph->order);;) {
    Word kept = *needed;
    int last = -1;
    for (bool member;; kept |= bit(last)) {
      if (!arrange(class, graph, kept, &member, NULL, error))
        return false;
      if (!member)
        break;
      Word rest = open & ~kept, near = small_neighbourhood(graph, kept) & rest;
      last = lowest(near ? near : rest);
    }
    if (last < 0)
      return true;
    *needed |= bit(last);
    open = kept;
  }
}

static bool put_refutation(json_t **record, const Class *class, const Graph *graph, Word kept,
                           Error *error) {
  SmallRows rows;
  Graph subgraph = graph_small_subgraph(graph, kept, rows);
  json_t *steps = NULL, *vertices = json_array(), *step;
  bool member, done = find_ordering(class, &subgraph, &member, NULL, &steps, error) &&
                      (!member || failure(error, "internal error: an obstruction is in the class"));
  size_t i;
  json_array_foreach (steps, i, step)
    for (size_t k = 1 + !strcmp(json_string_value(json_array_get(step, 0)), "pattern");
         k < json_array_size(step); k++)
      json_integer_set(json_array_get(step, k),
                       nth_member(kept, json_integer_value(json_array_get(step, k))));
  FOR_EACH_BIT (v, kept)
    json_push(&vertices, json_integer(v));
  json_put(record, "obstruction", vertices);
  json_put(record, "refutation", steps);
  return done;
}

static json_t *finished(json_t *record, bool done, Error *error) {
  if (done && (record || out_of_memory(error)))
    return record;
  json_decref(record);
  return NULL;
}

json_t *class_record(const Class *class, Subject *subject, Error *error) {
  Graph *graph = &subject->graph;
  if (graph->order > MAX_CLASS_ORDER)
    return finished(NULL,
                    too_large(error, "a class of patterns takes graphs of at most %d vertices",
                              MAX_CLASS_ORDER),
                    error);
  json_t *record = subject_record(subject);
  class_put(&record, class);
  bool member = false, done;
  Word needed;
  IntList cycle = {0};
  if (graph_colour(graph)) {
    done = arrange(class, graph, first_bits(graph->order), &member, &record, error) &&
           (member || (shrink(class, graph, &needed, error) &&
                       put_refutation(&record, class, graph, needed, error)));
  } else {
    done = graph_odd_cycle(graph, &cycle) || out_of_memory(error);
    json_put(&record, "odd_cycle", json_ints(cycle.at, cycle.count));
  }
  free(cycle.at);
  json_put(&record, "member", json_boolean(member));
  return finished(record, done, error);
}

json_t *class_catalogue_record(const Class *class, Paper *paper, const char *graph6, Error *error) {
  (void)paper;
  SmallRows rows;
  Graph graph;
  if (!graph6_decode_small(graph6, strlen(graph6), rows, &graph) || !graph_colour(&graph))
    return finished(NULL, failure(error, "%.40s is no small bipartite graph", graph6), error);
  json_t *record = json_pack("{sssssisI}", "graph", graph6, "id",
                             obstruction_id(graph.order, graph6).text, "order", graph.order, "size",
                             (json_int_t)graph_size(&graph)),
         *deletions = json_array();
  class_put(&record, class);
  json_put(&record, "member", json_false());
  bool done = put_refutation(&record, class, &graph, first_bits(graph.order), error), member;
  for (int v = 0; v < graph.order && done; v++) {
    json_t *layout = json_object();
    done = arrange(class, &graph, first_bits(graph.order) & ~bit(v), &member, &layout, error) &&
           (member || failure(error, "internal error: an obstruction is not minimal"));
    json_push(&deletions, layout);
  }
  json_put(&record, "deletions", deletions);
  return finished(record, done, error);
}
