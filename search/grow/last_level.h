/* The last level of the walk, where only the obstructions among the children are wanted. This is
 * most of the work. A child is dismissed as soon as it proves to be an interval bigraph, or to have
 * a proper subgraph that is none. */
#ifndef IBIG_LAST_LEVEL_H
#define IBIG_LAST_LEVEL_H

#include "grow/memory.h"

/* For a child that is no interval bigraph. Most are not minimal, and deleting the first line shows
 * it. */
static void examine_failure(Walk *walk, const Matrix *child) {
  if (walk->guide)
    walk->guide(child);
  for (int j = 0; j + 1 < child->count; j++) {
    Matrix smaller;
    put_line(&smaller.ones, &child->ones, j, child->ones.line[child->count - 1]);
    smaller.count = child->count - 1;
    smaller.width = child->width;
    if (!label(walk, &smaller, NULL))
      return;
  }
  report_if_minimal(walk->worker, child);
}

/* The entries that the last line must have, and must not have, lest they end up isolated or
 * universal. False if a line is one or the other already. */
INLINE bool avoid_trivial(const Matrix *parent, Lanes entries, unsigned *needed, unsigned *barred) {
  Lanes lines = load(parent->ones.line);
  *needed = where(is_zero(entries)) & full_line(parent);
  *barred = where(is_zero(entries ^ all((1U << parent->count) - 1))) & full_line(parent);
  return !where((is_zero(lines) | is_zero(lines ^ all(full_line(parent)))) &
                first_lanes(parent->count));
}

/* Whether the last node but one is plainly disconnected, given its last line. No last line of
 * degree 1 or 0 can then complete it. */
INLINE bool is_apart(const Walk *walk, const Heritage *heritage, unsigned line) {
  return walk->rules & RULE_CONNECTED && (!line || (heritage->apart && !(line & (line - 1))));
}

/* The candidates for a square child whose last entry has degree 1. That entry outranks a line of
 * higher degree, unless the line has it and one more, or needs it to differ from another line. */
INLINE int list_beside_pendant(const Walk *walk, const Matrix *parent, int most, Shortlist room,
                               const uint16_t **list) {
  const LineTable *table = &walk->tables[parent->width];
  unsigned last = 1U << (parent->width - 1);
  int count = table->up_to[1];
  store(room, load(table->line));
  store(room + count, lane_bits | all(last));
  count += parent->width - 1;
  for (int j = 0; j < parent->count; j++) {
    unsigned line = parent->ones.line[j] ^ last;
    room[count] = (uint16_t)line;
    count += count_bits(line & ~last) > 1 && count_bits(line) <= most;
  }
  store(room + count, (Lanes){0});
  *list = room;
  return count;
}

/* `parent` is the node or its transpose, and `entries` the other. The few parents with more lines
 * than lanes go without the rules that need that. */
static void find_obstructions(Walk *walk, const Matrix *node, const Matrix *parent,
                              const Lanes *entries, const Spares *spares,
                              const Heritage *heritage) {
  /* The last line must spoil each spare entry, and can do nothing about a spare line. */
  if (spares[parent->colour].count)
    return;
  Memory *memory = heritage->memories[parent->colour];
  unsigned needed = 0, barred = 0, rules = walk->rules;
  if (parent->count > LANES)
    rules &= ~(unsigned)(RULE_LAST_LINE | RULE_NO_TRIVIAL);
  if (rules & RULE_NO_TRIVIAL && !avoid_trivial(parent, *entries, &needed, &barred))
    return;
  Ranks ranks;
  ranks_init(&ranks, parent, *entries);
  Chains chains;
  chains_init(&chains, parent, &parent->left);
  Shortlist room;
  const uint16_t *list;
  int most = rules & RULE_LAST_LINE ? ranks.max_degree : parent->width;
  bool outranked = rules & RULE_LAST_LINE && parent != node && child_is_square(parent) &&
                   most > 1 && count_bits(node->ones.line[node->count - 1]) == 1;
  int end = outranked ? list_beside_pendant(walk, parent, most, room, &list)
                      : list_candidates(walk, parent, most, room, &list);
  bool apart = is_apart(walk, heritage, node->ones.line[node->count - 1]);
  for (int first = apart                     ? parent->width + 1
                   : rules & RULE_NO_TRIVIAL ? 1
                                             : 0;
       first < end; first += LANES) {
    Lanes lines = load(list + first), left, near;
    Lanes open = first_lanes(end - first) & spoil_all(&spares[!parent->colour], lines) &
                 is_zero((lines ^ all(needed)) & all(needed | barred));
    if (!where(open))
      continue;
    open &= ~find_twins(parent, lines, &near);
    if (rules & RULE_LAST_LINE)
      open &= ~contest(&ranks, lines, near).beaten;
    if (rules & RULE_LABELLING && where(open))
      open &= ~fit_labelling(&chains, parent, lines, &left);
    for (unsigned rest = where(open); rest;) {
      unsigned line = list[first + lowest(rest)];
      rest &= rest - 1;
      if (fails_for(walk, memory, line))
        continue;
      Matrix child;
      make_child(parent, line, &child);
      if (!label(walk, &child, start_for(heritage, parent->colour))) {
        examine_failure(walk, &child);
      } else if (rules & RULE_LABELLING && rest) { /* a new labelling of the parent, too */
        chains_init(&chains, parent, &child.left);
        rest &= ~where(fit_labelling(&chains, parent, lines, &left));
      }
    }
  }
}

#endif
