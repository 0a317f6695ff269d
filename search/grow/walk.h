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
  Memory *memory;       /* two levels from the end, else NULL */
} View;

/* `same` and `other` are the grandparent's memories for the node's two sides, or NULL. */
static void enter(Walk *walk, const Matrix *node, Memory *same, Memory *other);

/* Enters the children that are interval bigraphs and whose new line is canonical. Next to the last
 * level a child entered twice does no harm, and costs less than asking nauty. */
static void extend(Walk *walk, const View *view, Memory *other) {
  const Matrix *parent = view->matrix;
  unsigned rules = walk->rules;
  bool exact = order_of(parent) + 2 < walk->order, ranked = exact || rules & RULE_LAST_LINE;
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
    Contest ties = ranked ? contest(&ranks, lines, near) : (Contest){{0}, {0}, {0}};
    unsigned rest = where(open & ~ties.beaten), fitting = 0;
    if (rest && rules & RULE_LABELLING)
      fitting = where(fit_labelling(&chains, parent, lines, &left));
    FOR_EACH_BIT (lane, rest) {
      int line = list[first + lane];
      if ((view->repeated && set_has(view->repeated, line)) ||
          (view->memory && set_has(view->memory->failed, line)))
        continue;
      Matrix child;
      make_child(parent, (unsigned)line, &child);
      Word tied = 0;
      if ((ties.tied_lines[lane] | ties.tied_entries[lane]) && child.count <= LANES &&
          !(tied = refine_tie(&child, ties.tied_lines[lane], ties.tied_entries[lane])))
        continue;
      bool interval = fitting >> lane & 1;
      if (interval)
        put_line(&child.left, &chains.left, parent->count, left[lane]);
      else
        interval = label(walk, &child);
      if (view->memory)
        set_add(view->memory->known, line);
      if (view->memory && !interval)
        set_add(view->memory->failed, line);
      if (interval && (!exact || !(tied & (tied - 1)) || wins_tie(&child, tied)))
        enter(walk, &child, view->memory, other);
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
  if (!walk->collected) {
    gate->wait = (gate->wait ? gate->wait : gate->period) - 1;
    return gate->wait == gate->period - 1;
  }
  if (!array_push(walk->collected, *node))
    walk->worker->failed = !out_of_memory(&walk->worker->error);
  return false;
}

/* A line may join the shorter side too, if that side is then at least as long as the other. */
static void enter(Walk *walk, const Matrix *node, Memory *same, Memory *other) {
  int to_go = walk->order - order_of(node);
  if (walk->gates[order_of(node)].period && !passes_gate(walk, node))
    return;
  walk->worker->counts.of[COUNT_GRAPHS]++;
  Matrix turned;
  View views[] = {
      {transpose(node->ones.line, node->count < LANES ? node->count : LANES), node, NULL, NULL},
      {load(node->ones.line) & first_lanes(node->count), &turned, NULL, NULL}};
  int sides = node->count <= node->width + 1 ? 2 : 1;
  if (sides == 2) {
    turned = (Matrix){.count = node->width, .width = node->count};
    store(turned.ones.line, views[0].entries);
    store(turned.left.line, transpose(node->left.line, node->count));
  }
  Orbits orbits;
  Memory memories[2];
  if (to_go == 1) {
    for (int i = 0; i < sides; i++)
      find_obstructions(walk, views[i].matrix, &views[i].entries, i ? other : same);
    return;
  }
  if (to_go == 2) {
    walk->worker->counts.of[COUNT_CENSUS] += is_connected(node);
    for (int i = 0; i < sides && walk->rules & RULE_INHERIT; i++)
      memory_init(views[i].memory = &memories[i], walk, views[i].matrix);
  } else if (stop_requested() || walk->worker->failed) {
    return;
  } else if (!is_plainly_rigid(node, views[0].entries)) {
    find_orbits(node, &orbits);
    views[0].repeated = orbits.repeated[0];
    views[1].repeated = orbits.repeated[1];
    sides -= orbits.swaps_sides;
  }
  for (int i = 0; i < sides; i++)
    extend(walk, &views[i], views[!i].memory);
}

#endif
