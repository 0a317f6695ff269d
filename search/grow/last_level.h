/* The last level of the walk, where only the obstructions among the children are wanted. This is
 * most of the work. A child is dismissed as soon as it proves to be an interval bigraph, or to have
 * a proper subgraph that is none. */
#ifndef IBIG_LAST_LEVEL_H
#define IBIG_LAST_LEVEL_H

#include "grow/children.h"

/* What is known of the lines that a node two levels from the end can take on one side. All its
 * children share it: a line that fails here gives them no minimal graph. */
typedef struct {
  Matrix matrix;
  Word known[(1 << MAX_WIDTH) / WORD_BITS], failed[(1 << MAX_WIDTH) / WORD_BITS];
} Memory;

INLINE void memory_init(Memory *memory, const Walk *walk, const Matrix *matrix) {
  memory->matrix = *matrix;
  set_clear(memory->known, words_for(1 << matrix->width));
  set_clear(memory->failed, words_for(1 << matrix->width));
  if (!(walk->rules & RULE_LABELLING))
    return;
  Chains chains;
  chains_init(&chains, matrix, &matrix->left);
  const LineTable *table = &walk->tables[matrix->width];
  for (int first = 0; first < table->up_to[2]; first += LANES) {
    Lanes left;
    FOR_EACH_BIT (lane, where(fit_labelling(&chains, matrix, load(table->line + first), &left)))
      set_add(memory->known, table->line[first + lane]);
  }
}

/* The line may have one entry more than the grandparent, which is then left out. */
INLINE bool fails_for_grandparent(Walk *walk, Memory *memory, unsigned line) {
  int own = (int)(line & full_line(&memory->matrix));
  if (!set_has(memory->known, own)) {
    Matrix child;
    make_child(&memory->matrix, (unsigned)own, &child);
    set_add(memory->known, own);
    if (!label(walk, &child))
      set_add(memory->failed, own);
  }
  return set_has(memory->failed, own);
}

/* Most failures show as not minimal at the first line deleted. */
static void examine_failure(Walk *walk, const Matrix *child) {
  for (int j = 0; j + 1 < child->count; j++) {
    Matrix smaller;
    put_line(&smaller.ones, &child->ones, j, child->ones.line[child->count - 1]);
    smaller.count = child->count - 1;
    smaller.width = child->width;
    if (!label(walk, &smaller))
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

/* `entries` is the transpose. The few parents with more lines than lanes go without the rules that
 * need it. `memory` may be NULL. */
static void find_obstructions(Walk *walk, const Matrix *parent, const Lanes *entries,
                              Memory *memory) {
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
  int end = list_candidates(walk, parent, rules & RULE_LAST_LINE ? ranks.max_degree : parent->width,
                            room, &list);
  for (int first = rules & RULE_NO_TRIVIAL ? 1 : 0; first < end; first += LANES) {
    Lanes lines = load(list + first), left, near;
    Lanes open = first_lanes(end - first) & ~find_twins(parent, lines, &near) &
                 is_zero((lines ^ all(needed)) & all(needed | barred));
    if (rules & RULE_LAST_LINE)
      open &= ~contest(&ranks, lines, near).beaten;
    if (rules & RULE_LABELLING && where(open))
      open &= ~fit_labelling(&chains, parent, lines, &left);
    for (unsigned rest = where(open); rest;) {
      unsigned line = list[first + lowest(rest)];
      rest &= rest - 1;
      if (memory && fails_for_grandparent(walk, memory, line))
        continue;
      Matrix child;
      make_child(parent, line, &child);
      if (!label(walk, &child)) {
        examine_failure(walk, &child);
      } else if (rules & RULE_LABELLING && rest) { /* a new labelling of the parent, too */
        chains_init(&chains, parent, &child.left);
        rest &= ~where(fit_labelling(&chains, parent, lines, &left));
      }
    }
  }
}

#endif
