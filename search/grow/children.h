/* Making and deciding the children of a matrix: what all levels of the walk share. */
#ifndef IBIG_CHILDREN_H
#define IBIG_CHILDREN_H

#include "grow/rank.h"

INLINE bool label(Walk *walk, Matrix *matrix, const Forced *start) {
  Worker *worker = walk->worker;
  if (worker->recognizer != BY_KERNEL)
    return label_by_paper(worker, matrix);
  return kernel_label(worker->path, &matrix->ones, matrix->count, full_line(matrix), start,
                      &matrix->left);
}

INLINE void put_line(Lines *to, const Lines *from, int position, unsigned line) {
  for (int j = 0; j < KERNEL_LINES; j += LANES) {
    Lanes here = is_zero(lane_numbers ^ all((unsigned)(position - j)));
    store(to->line + j, (load(from->line + j) & ~here) | (all(line) & here));
  }
}

INLINE void make_child(const Matrix *parent, unsigned line, Matrix *child) {
  put_line(&child->ones, &parent->ones, parent->count, line);
  child->count = parent->count + 1;
  child->width = parent->width;
  child->colour = parent->colour;
}

/* The twins among the candidates, and in `near` what contest needs. */
INLINE Lanes find_twins(const Matrix *matrix, Lanes lines, Lanes *near) {
  Lanes twins = {0};
  *near = (Lanes){0};
  for (int j = 0; j < matrix->count; j++) {
    Lanes difference = lines ^ all(matrix->ones.line[j]);
    twins |= is_zero(difference);
    *near |= difference & is_small(difference);
  }
  return twins;
}

typedef uint16_t Shortlist[(1 << MAX_WIDTH) + LANES];

/* The lines of degree `most` or less, without those that close a 6-cycle. Returns their number. */
INLINE int list_candidates(const Walk *walk, const Matrix *parent, int most, Shortlist room,
                           const uint16_t **list) {
  const LineTable *table = &walk->tables[parent->width];
  int end = table->up_to[most], count = table->up_to[1];
  *list = table->line;
  if (most < 2 || !(walk->rules & RULE_SIX_CYCLE) || order_of(parent) < 6)
    return end;
  store(room, load(table->line));
  for (int first = count; first < end; first += LANES)
    FOR_EACH_BIT (
        lane, where(first_lanes(end - first) & ~close_six_cycle(parent, load(table->line + first))))
      room[count++] = table->line[first + lane];
  store(room + count, (Lanes){0});
  *list = room;
  return count;
}

#endif
