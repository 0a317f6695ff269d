/* The walk through the tree, depth first. It is compiled once for each kernel path. */
#ifndef IBIG_WALK_H
#define IBIG_WALK_H

#include "grow/last_level.h"
#include "system/process.h"

/* A node seen from the side that gets the new line. */
typedef struct {
  Lanes entries; /* the transpose of the matrix */
  const Matrix *matrix;
  const Word *repeated; /* lines that an automorphism makes needless, or NULL */
} View;

static void enter(Walk *walk, const Matrix *node, const Heritage *heritage);

/* Enters the children that are interval bigraphs and whose new line is canonical. Next to the last
 * level a child entered twice does no harm, and costs less than asking nauty. */
static void extend(Walk *walk, const View *view, const Heritage *bequest) {
  const Matrix *parent = view->matrix;
  Memory *memory = bequest->memories[parent->colour];
  unsigned rules = walk->rules;
  bool exact = order_of(parent) + 2 < walk->order, ranked = exact || rules & RULE_LAST_LINE;
  /* A spare line stays spare in the child, so the last line must go on the other side. That side
   * must then be long enough, and it is for the new line to spoil its spare vertices. */
  bool must_turn = !exact && bequest->spares[parent->colour].count;
  if (must_turn && parent->count > parent->width)
    return;
  Ranks ranks;
  ranks_init(&ranks, parent, view->entries);
  Chains chains;
  chains_init(&chains, parent, &parent->left);
  Shortlist room;
  const uint16_t *list;
  int end = list_candidates(walk, parent, ranked ? ranks.max_degree : parent->width, room, &list);
  for (int first = 0; first < end; first += LANES) {
    Lanes lines = load(list + first), left = {0}, near;
    Lanes open = first_lanes(end - first) & ~find_twins(parent, lines, &near);
    if (must_turn)
      open &= spoil_all(&bequest->spares[!parent->colour], lines);
    if (!where(open))
      continue;
    Contest ties = ranked ? contest(&ranks, lines, near) : (Contest){{0}, {0}, {0}};
    unsigned rest = where(open & ~ties.beaten), fitting = 0;
    if (rest && rules & RULE_LABELLING)
      fitting = where(fit_labelling(&chains, parent, lines, &left));
    /* The empty line comes first in the list, and then the lines with a single 1. The empty line
     * makes a disconnected child, and so does each of the others if the parent is disconnected.
     * RULE_CONNECTED drops them, as docs/completeness.md explains. */
    if (!exact && !first && ranked && rules & RULE_CONNECTED && parent->count > parent->width)
      rest &= bequest->apart ? ~((2U << parent->width) - 1) : ~1U;
    FOR_EACH_BIT (lane, rest) {
      unsigned line = list[first + lane];
      if ((view->repeated && set_has(view->repeated, (int)line)) ||
          (memory && set_has(memory->failed, (int)line)))
        continue;
      Matrix child;
      make_child(parent, line, &child);
      Word tied = 0;
      if ((ties.tied_lines[lane] | ties.tied_entries[lane]) && child.count <= LANES &&
          !(tied = refine_tie(&child, ties.tied_lines[lane], ties.tied_entries[lane])))
        continue;
      if (fitting >> lane & 1)
        put_line(&child.left, &chains.left, parent->count, left[lane]);
      else if (!label_child(walk, memory, &child, start_for(bequest, parent->colour)))
        continue;
      if (memory)
        remember(memory, line, false);
      if (exact && child.count > LANES) { /* its ties have not been broken */
        error_set(&walk->worker->error, ERROR_FAILURE,
                  "internal error: an inner node has more than %d lines", LANES);
        walk->worker->failed = true;
      }
      if (!exact || !(tied & (tied - 1)) || wins_tie(&child, tied))
        enter(walk, &child, bequest);
    }
  }
}

INLINE bool is_connected(const Matrix *matrix) {
  Lanes lines = load(matrix->ones.line) & first_lanes(matrix->count);
  unsigned reached = 1, before = 0;
  while (reached != before) {
    before = reached;
    reached |= union_of(lines & ~is_zero(lines & all(reached)));
  }
  return order_of(matrix) == 1 ||
         (reached == full_line(matrix) && !where(is_zero(lines) & first_lanes(matrix->count)));
}

static bool passes_gate(Walk *walk, const Matrix *node) {
  Gate *gate = &walk->gates[order_of(node)];
  if (walk->guide)
    return walk->guide(node);
  if (!walk->collected) {
    gate->wait = (gate->wait ? gate->wait : gate->period) - 1;
    return gate->wait == gate->period - 1;
  }
  if (!array_push(walk->collected, *node))
    worker_runs_out(walk->worker);
  return false;
}

/* A line may join the shorter side too, if that side is then at least as long as the other. Returns
 * the number of sides. */
INLINE int make_views(const Matrix *node, Matrix *turned, View views[2]) {
  views[0] =
      (View){transpose(node->ones.line, node->count < LANES ? node->count : LANES), node, NULL};
  if (node->count > node->width + 1)
    return 1;
  views[1] = (View){load(node->ones.line) & first_lanes(node->count), turned, NULL};
  *turned = (Matrix){.count = node->width, .width = node->count, .colour = !node->colour};
  store(turned->ones.line, views[0].entries);
  store(turned->left.line, transpose(node->left.line, node->count));
  return 2;
}

static void branch(Walk *walk, const Matrix *node, const Heritage *heritage) {
  int to_go = walk->order - order_of(node);
  Matrix turned;
  View views[2];
  int sides = make_views(node, &turned, views);
  Orbits orbits;
  Memory memories[2];
  Forced forced[2];
  Spares spares[2];
  Heritage bequest = {.forced = heritage->forced};
  if (to_go == 3 && walk->rules & RULE_FORCED) {
    memset(forced, 0, sizeof forced);
    for (int i = 0; i < sides; i++) {
      const Matrix *matrix = views[i].matrix;
      kernel_force(walk->worker->path, &matrix->ones, matrix->count, full_line(matrix),
                   &forced[matrix->colour]);
    }
    bequest.forced = forced;
  }
  for (int i = 0; i < sides && to_go <= 3 && walk->rules & RULE_INHERIT; i++) {
    int colour = views[i].matrix->colour;
    memory_init(bequest.memories[colour] = &memories[i], views[i].matrix,
                heritage->memories[colour], start_for(&bequest, colour));
  }
  if (to_go == 2) {
    bool connected = is_connected(node);
    walk->worker->counts.of[COUNT_CENSUS] += connected;
    bequest.apart = !connected && walk->rules & RULE_CONNECTED;
    find_all_spares(walk, node, views[0].entries, spares);
    bequest.spares = spares;
  } else if (stop_requested() || walk->worker->failed) {
    return;
  } else if (!is_plainly_rigid(node, views[0].entries)) {
    find_orbits(node, &orbits);
    views[0].repeated = orbits.repeated[0];
    views[1].repeated = orbits.repeated[1];
    sides -= orbits.swaps_sides;
  }
  for (int i = 0; i < sides; i++)
    extend(walk, &views[i], &bequest);
}

static void enter(Walk *walk, const Matrix *node, const Heritage *heritage) {
  if (walk->gates[order_of(node)].period && !passes_gate(walk, node))
    return;
  walk->worker->counts.of[COUNT_GRAPHS]++;
  if (order_of(node) + 1 < walk->order) {
    branch(walk, node, heritage);
    return;
  }
  Matrix turned;
  View views[2];
  int sides = make_views(node, &turned, views);
  Spares spares[2];
  find_all_spares(walk, node, views[0].entries, spares);
  for (int i = 0; i < sides; i++)
    find_obstructions(walk, node, views[i].matrix, &views[i].entries, spares, heritage);
}

#endif
