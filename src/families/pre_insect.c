/* Pre-insects, with condition (6) read for each vertex of Z, as in the paper's proof.
 *
 * X and Z together are exactly the neighbours of H1, H2 and H3: call that the border. So the search
 * grows those three from independent edges, and puts each neighbour into its part or into the
 * border. Once the border is a biclique whose vertices all meet (6), the rest can always be
 * arranged: a further component is in Y unless it has an edge that is complete to X. Then it
 * becomes an H_i, and the vertices of X that are not complete to it move to Z, where they meet
 * (6)(i). */
#include "families/families.h"
#include "graph/structure.h"

typedef struct {
  Word part[3], border;
} Split;

typedef struct {
  const Graph *graph;
  Split found;
  long steps;
} Decomposition;

/* The members of `among` that are adjacent to all of `set` that has the other colour. */
static Word complete_to(const Graph *graph, Word among, Word set) {
  Word second = *second_side(graph);
  FOR_EACH_BIT (v, among)
    if (set & (second & bit(v) ? ~second : second) & ~graph->rows[v])
      among &= ~bit(v);
  return among;
}

static bool grow_parts(Decomposition *search, Split split) {
  const Graph *graph = search->graph;
  if (++search->steps > SEARCH_STEPS)
    return false;
  Word near[3];
  for (int i = 0; i < 3; i++)
    near[i] = small_neighbourhood(graph, split.part[i]) & ~split.part[i];
  split.border |= (near[0] & near[1]) | (near[0] & near[2]) | (near[1] & near[2]);
  Word partial = split.border & ~complete_to(graph, split.border, split.part[1] | split.part[2]);
  if (partial & near[0] || complete_to(graph, split.border, split.border) != split.border)
    return false;
  for (int i = 0; i < 3; i++)
    if (near[i] & ~split.border) {
      Word next = bit(lowest(near[i] & ~split.border));
      Split inside = split;
      inside.part[i] |= next;
      split.border |= next;
      return grow_parts(search, inside) || grow_parts(search, split);
    }
  search->found = split;
  return !(partial & ~(near[1] & near[2]));
}

/* Tries each edge among the `free` vertices as the start of part i. H2 and H3 are interchangeable.
 */
static bool choose_edges(Decomposition *search, Split split, int i, Word free) {
  const Graph *graph = search->graph;
  if (i == 3)
    return grow_parts(search, split);
  FOR_EACH_BIT (u, free & *second_side(graph)) {
    FOR_EACH_BIT (v, free & graph->rows[u]) {
      split.part[i] = bit(u) | bit(v);
      if (search->steps <= SEARCH_STEPS &&
          choose_edges(search, split, i + 1, free & ~graph->rows[u] & ~graph->rows[v]))
        return true;
    }
    if (i == 1)
      free &= ~bit(u);
  }
  return false;
}

static json_t *partition_json(const Graph *graph, Split split) {
  Word three = split.part[0] | split.part[1] | split.part[2];
  Word x = complete_to(graph, split.border, three);
  Word y = first_bits(graph->order) & ~three & ~split.border;
  json_t *parts =
      json_pack("[ooo]", set_json(split.part[0]), set_json(split.part[1]), set_json(split.part[2]));
  for (;;) {
    Word full = complete_to(graph, y, x), on_edge = small_neighbourhood(graph, full) & full;
    if (!on_edge)
      break;
    Word component = small_reach(graph, bit(lowest(on_edge)), y);
    json_push(&parts, set_json(component));
    y &= ~component;
    x = complete_to(graph, x, component);
  }
  return json_pack("{sosososo}", "H", parts, "X", set_json(x), "Y", set_json(y), "Z",
                   set_json(split.border & ~x));
}

json_t *find_pre_insect(const Graph *graph) {
  if (graph->words > 1)
    return undecided("more than 64 vertices");
  Decomposition search = {.graph = graph};
  if (choose_edges(&search, (Split){{0}, 0}, 0, first_bits(graph->order)))
    return partition_json(graph, search.found);
  return search.steps > SEARCH_STEPS ? undecided("too many partitions") : json_null();
}
