/* A search by case splits. Under each colouring, every tuple of vertices that fits a pattern is a
 * clause: it must not stand in that order. A clause with one pair left open reverses that pair, and
 * one with none ends the branch. The steps that an end rests on are marked, so that a split which
 * played no part is dropped together with its other branch. */
#include "classes/ordering.h"

#include "graph/structure.h"

enum { N = MAX_CLASS_ORDER, MOST_CLAUSES = 1 << 24, MOST_STEPS = 1 << 21 };
#define MOST_WORK 4e9

typedef struct {
  unsigned char pattern, length, at[MAX_PATTERN_LENGTH];
  unsigned char open; /* the positions whose pair with the one before is open */
} Clause;

typedef enum { COLOUR, OTHER_COLOUR, CASE, OTHER_CASE, PATTERN, SWAP, FIRST } MoveKind;

typedef struct {
  MoveKind kind;
  Pair pair; /* that becomes known; for a colour, its vertex is `u` */
  Clause clause;
  bool used;
} Move;

/* What is known in one branch: a strict order, by the vertices after each. */
typedef struct {
  uint32_t after[N];
} Order;

typedef struct {
  const Class *class;
  const Graph *graph;
  Arrangement found;
  ARRAY(Clause) clauses; /* a stack: each branch copies those that are still open */
  ARRAY(Move) moves;
  uint32_t cause[N][N]; /* the move that made a pair known */
  double work;
  bool exhausted, too_hard;
} Backtracking;

static bool has_stopped(Backtracking *search) {
  search->too_hard |= search->work > MOST_WORK || search->clauses.count > MOST_CLAUSES ||
                      search->moves.count > MOST_STEPS;
  return search->exhausted || search->too_hard;
}

/* All ways to fill the positions of a clause from this one on. */
static void list_clauses(Backtracking *search, Clause *clause, int position, Word unused) {
  const Pattern *pattern = &search->class->patterns[clause->pattern];
  Word fitting = unused & (pattern->colours >> position & 1 ? search->found.second_side
                                                            : ~search->found.second_side);
  FOR_EACH_BIT (i, pattern->edges[position])
    fitting &= search->graph->rows[clause->at[i]];
  FOR_EACH_BIT (i, pattern->non_edges[position])
    fitting &= ~search->graph->rows[clause->at[i]];
  search->work++;
  FOR_EACH_BIT (v, position < clause->length - 3 && has_stopped(search) ? 0 : fitting)
    if (position + 1 < clause->length) {
      clause->at[position] = (unsigned char)v;
      list_clauses(search, clause, position + 1, unused & ~bit(v));
    } else if (array_push(&search->clauses, *clause))
      search->clauses.at[search->clauses.count - 1].at[position] = (unsigned char)v;
    else
      search->exhausted = true;
}

static bool precedes_in(const Order *order, int u, int v) {
  return order->after[u] >> v & 1;
}

/* Records a move, and closes the order under its pair. */
static void make(Backtracking *search, Order *order, Move move) {
  if ((search->exhausted |= !array_push(&search->moves, move)) || !order)
    return;
  uint32_t later = order->after[move.pair.v] | 1U << move.pair.v;
  for (int x = 0; x < search->graph->order; x++)
    if (x == move.pair.u || precedes_in(order, x, move.pair.u)) {
      FOR_EACH_BIT (y, later & ~order->after[x])
        search->cause[x][y] = (uint32_t)search->moves.count - 1;
      order->after[x] |= later;
    }
}

static void use_pair(Backtracking *search, int u, int v);

static void use_move(Backtracking *search, size_t number) {
  Move *move = &search->moves.at[number];
  if (move->used)
    return;
  move->used = true;
  const unsigned char *at = move->clause.at;
  for (int i = 0; i + 1 < move->clause.length; i++)
    if (at[i] != move->pair.v || at[i + 1] != move->pair.u)
      use_pair(search, at[i], at[i + 1]);
}

static void use_pair(Backtracking *search, int u, int v) {
  if (u == v)
    return;
  Pair link = search->moves.at[search->cause[u][v]].pair;
  use_move(search, search->cause[u][v]);
  use_pair(search, u, link.u);
  use_pair(search, link.v, v);
}

/* The open pairs of a clause, as a set of positions; all ones if the clause can no longer occur. It
 * has no branches, as they could not be predicted. */
static inline unsigned open_pairs(const Order *order, const Clause *clause, int length) {
  uint32_t open = 0, earlier = 0, reversed = 0;
#pragma GCC unroll 5
  for (int i = 1; i < length; i++) {
    earlier |= 1U << clause->at[i - 1];
    reversed |= order->after[clause->at[i]] & earlier;
    open |= (uint32_t)!precedes_in(order, clause->at[i - 1], clause->at[i]) << i;
  }
  return open | -(uint32_t)(reversed != 0);
}

/* Works on the clauses from `first` on, and drops the settled ones. False if the branch ends. */
static bool propagate(Backtracking *search, Order *order, size_t first) {
  for (bool changed = true; changed && !has_stopped(search);) {
    size_t kept = first;
    changed = false;
    search->work += (double)(search->clauses.count - first);
    Clause *all = search->clauses.at;
    for (size_t i = first, end = search->clauses.count; i < end; i++) {
      unsigned open = all[i].length == 4
                          ? open_pairs(order, &all[i], 4) /* unrolled for the usual length */
                          : open_pairs(order, &all[i], all[i].length);
      Clause clause = all[i];
      if (open & (open - 1)) {
        all[kept] = clause;
        all[kept].open = (unsigned char)open;
        kept += open != ~0U;
        continue;
      }
      Pair pair =
          open ? (Pair){clause.at[lowest(open)], clause.at[lowest(open) - 1]} : (Pair){-1, -1};
      make(search, open ? order : NULL, (Move){PATTERN, pair, clause, false});
      if (!open && !search->exhausted)
        use_move(search, search->moves.count - 1);
      if (!open)
        return false;
      changed = true;
    }
    search->clauses.count = kept;
  }
  return true;
}

/* The pair that comes up most in short clauses, turned so that it settles the more of them. */
static Pair busiest_pair(const Backtracking *search, size_t first) {
  unsigned weight[N][N];
  int n = search->graph->order;
  memset(weight, 0, (size_t)n * sizeof *weight);
  for (const Clause *clause = search->clauses.at + first;
       clause < search->clauses.at + search->clauses.count; clause++) {
    unsigned rest = clause->open & (clause->open - 1U), own = rest & (rest - 1) ? 1 : 4;
    for (int i = 1; i < clause->length; i++)
      weight[clause->at[i - 1]][clause->at[i]] += own * (clause->open >> i & 1U);
  }
  Pair best = {0, 1};
  unsigned long long most = 1;
  for (int v = 1; v < n; v++)
    for (int u = 0; u < v; u++) {
      unsigned long long score = (weight[u][v] + 1ULL) * (weight[v][u] + 1);
      if (score > most) {
        most = score;
        best = weight[u][v] > weight[v][u] ? (Pair){v, u} : (Pair){u, v};
      }
    }
  return best;
}

static void extend_to_ordering(Backtracking *search, const Order *order) {
  int n = search->graph->order, placed = 0;
  for (int later = n - 1; later >= 0; later--)
    for (int v = 0; v < n; v++)
      if (count_bits(order->after[v]) == later)
        search->found.ordering[placed++] = v;
}

/* True if there is an ordering. The clauses from `first` on are this call's to change. */
static bool can_order(Backtracking *search, Order order, size_t first) {
  if (!propagate(search, &order, first) || has_stopped(search))
    return false;
  size_t end = search->clauses.count, start = search->moves.count;
  if (end == first) {
    extend_to_ordering(search, &order);
    return true;
  }
  Pair pair = busiest_pair(search, first);
  for (MoveKind kind = CASE; kind <= OTHER_CASE; kind++, pair = reverse(pair)) {
    Order branch = order;
    size_t own = search->moves.count;
    make(search, &branch, (Move){kind, pair, {0}, false});
    if ((search->exhausted |= !array_reserve(&search->clauses, 2 * end - first)))
      return false;
    memcpy(search->clauses.at + end, search->clauses.at + first, (end - first) * sizeof(Clause));
    search->clauses.count = 2 * end - first;
    if (can_order(search, branch, end))
      return true;
    if (!search->moves.at[own].used) { /* this branch alone refutes */
      for (size_t i = start; i < own; i++)
        search->moves.at[i].used = false;
      break;
    }
  }
  return false;
}

/* If orderings can be rotated, any vertex may come first. One of least degree settles most. Of its
 * pairs, the refutation names only one. */
static Order first_order(Backtracking *search) {
  const Graph *graph = search->graph;
  Order order = {{0}};
  int first = 0;
  for (int v = 0; v < graph->order; v++)
    first = degree(graph, v) < degree(graph, first) ? v : first;
  for (int v = 0; v < graph->order && search->class->rotates; v++)
    if (v != first)
      make(search, &order, (Move){FIRST, {first, v}, {0}, false});
  return order;
}

/* Tries both colourings of each component that has a vertex in `open`. */
static bool can_colour(Backtracking *search, Word open) {
  const Graph *graph = search->graph;
  if (!open) {
    search->clauses.count = 0;
    for (int p = 0; p < search->class->pattern_count; p++) {
      Clause clause = {.pattern = (unsigned char)p,
                       .length = (unsigned char)search->class->patterns[p].length};
      list_clauses(search, &clause, 0, first_bits(graph->order));
    }
    return can_order(search, first_order(search), 0);
  }
  int root = lowest(open);
  Word component = small_reach(graph, bit(root), open),
       others = side(graph, root) ? ~*second_side(graph) : *second_side(graph);
  bool swaps = search->class->swaps && open == first_bits(graph->order);
  for (MoveKind kind = COLOUR; kind <= (swaps ? COLOUR : OTHER_COLOUR) && !has_stopped(search);
       kind++, others = ~others) {
    search->found.second_side = (search->found.second_side & ~component) | (others & component);
    make(search, NULL, (Move){swaps ? SWAP : kind, {root, -1}, {0}, true});
    if (can_colour(search, open & ~component))
      return true;
  }
  return false;
}

static json_t *refutation_json(const Backtracking *search) {
  static const char *const names[] = {"colour", "else", "case", "else", "pattern", "swap", "first"};
  json_t *steps = json_array();
  for (size_t i = 0; i < search->moves.count; i++) {
    const Move *move = &search->moves.at[i];
    if (move->kind == FIRST ? move[-1].kind == FIRST : !move->used)
      continue;
    json_t *step = json_pack("[si]", names[move->kind],
                             move->kind == PATTERN ? move->clause.pattern : move->pair.u);
    if (move->kind == CASE || move->kind == OTHER_CASE)
      json_push(&step, json_integer(move->pair.v));
    for (int k = 0; k < move->clause.length; k++)
      json_push(&step, json_integer(move->clause.at[k]));
    json_push(&steps, step);
  }
  return steps;
}

bool find_ordering(const Class *class, const Graph *graph, bool *member, Arrangement *arrangement,
                   json_t **refutation, Error *error) {
  if (graph->order > MAX_CLASS_ORDER)
    return too_large(error, "a class of patterns takes graphs of at most %d vertices",
                     MAX_CLASS_ORDER);
  Backtracking search = {.class = class, .graph = graph};
  *member = can_colour(&search, first_bits(graph->order));
  if (*member && arrangement)
    *arrangement = search.found;
  if (!*member && refutation && !has_stopped(&search))
    search.exhausted = !(*refutation = refutation_json(&search));
  free(search.clauses.at);
  free(search.moves.at);
  return search.too_hard
             ? too_large(error,
                         "this graph needs more case splits than the limit for a class of patterns")
             : !search.exhausted || out_of_memory(error);
}
