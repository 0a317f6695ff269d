/* Which line of a child is the canonical one.
 *
 * A line is removable if the entries stay distinct without it. Among the removable lines of the
 * longer side, or of both sides of a square matrix, the canonical one has the least rank: the least
 * degree, and then the least sum of its neighbours' degrees. Ties go to a colour refinement, and
 * what is still tied to nauty. All this is done for sixteen candidates at once where it can be. */
#ifndef IBIG_RANK_H
#define IBIG_RANK_H

#include "grow/screen.h"

enum { DEGREE_WEIGHT = 256 };

/* What the ranks in all children of one matrix, with at most LANES lines, are made of. */
typedef struct {
  Lanes partners; /* lane s: the entries r < s that differ from s in one line only */
  const Matrix *matrix;
  uint16_t entries[LANES]; /* the transpose */
  uint16_t line_degree[LANES], entry_degree[LANES];
  int max_degree; /* of a new line that can be canonical */

  bool detailed; /* the rest is made when it is first needed */
  unsigned rivals;
  uint16_t line_rank[LANES], entry_rank[LANES];
  int pair_count;
  struct {
    uint16_t entries, line;
  } pairs[MAX_WIDTH * MAX_WIDTH];
} Ranks;

INLINE bool child_is_square(const Matrix *matrix) {
  return matrix->count + 1 == matrix->width;
}

INLINE void ranks_init(Ranks *ranks, const Matrix *matrix, Lanes entries) {
  ranks->matrix = matrix;
  ranks->detailed = false;
  store(ranks->entries, entries);
  Lanes line_degree = degrees(load(matrix->ones.line)), present = first_lanes(matrix->width);
  store(ranks->line_degree, line_degree);
  store(ranks->entry_degree, degrees(entries));
  Lanes partners = {0}, needed = {0};
  for (int r = matrix->width - 1; r >= 0; r--) {
    Lanes difference = entries ^ all(ranks->entries[r]), close = is_small(difference);
    needed |= difference & close;
    partners = partners + partners - close;
  }
  ranks->partners = partners & (lane_bits - 1) & present;
  Lanes removable = first_lanes(matrix->count) & ~lanes_in(union_of(needed & present));
  unsigned least = least_lane(line_degree | ~removable);
  ranks->max_degree = least < (unsigned)matrix->width ? (int)least : matrix->width;
}

/* For each set, the sum of the weights of its members. */
INLINE Lanes weigh(Lanes sets, const uint16_t *weights, int count) {
  Lanes sum = {0}, member = all(1);
  for (int r = 0; r < count; r++, member += member)
    sum += all(weights[r]) & ~is_zero(sets & member);
  return sum;
}

INLINE void ranks_detail(Ranks *ranks) {
  const Matrix *matrix = ranks->matrix;
  Lanes line_degree = load(ranks->line_degree);
  ranks->detailed = true;
  ranks->rivals = where(first_lanes(matrix->count) &
                        is_less(line_degree, all((unsigned)ranks->max_degree + 1)));
  store(ranks->line_rank, line_degree * DEGREE_WEIGHT +
                              weigh(load(matrix->ones.line), ranks->entry_degree, matrix->width));
  if (child_is_square(matrix))
    store(ranks->entry_rank, load(ranks->entry_degree) * DEGREE_WEIGHT +
                                 weigh(load(ranks->entries), ranks->line_degree, matrix->count));
  ranks->pair_count = 0;
  FOR_EACH_BIT (s, where(~is_zero(ranks->partners)))
    FOR_EACH_BIT (r, ranks->partners[s]) {
      ranks->pairs[ranks->pair_count].entries = (uint16_t)(1 << r | 1 << s);
      ranks->pairs[ranks->pair_count].line = ranks->entries[r] ^ ranks->entries[s];
      ranks->pair_count += (ranks->pairs[ranks->pair_count].line & ranks->rivals) != 0;
    }
}

typedef struct {
  Lanes beaten;
  Lanes tied_lines, tied_entries;
} Contest;

INLINE void compare(Lanes rank, Lanes rival, Lanes removable, int index, Lanes *beaten,
                    Lanes *tied) {
  *beaten |= removable & is_less(rival, rank);
  *tied |= removable & is_zero(rival ^ rank) & all(1U << index);
}

/* `near` has, for each candidate, the entries in which it differs from some line and in no other.
 */
INLINE Contest contest(Ranks *ranks, Lanes lines, Lanes near) {
  const Matrix *matrix = ranks->matrix;
  if (!ranks->detailed)
    ranks_detail(ranks);
  Lanes degree = degrees(lines);
  Lanes rank = degree * (DEGREE_WEIGHT + 1) + weigh(lines, ranks->entry_degree, matrix->width);
  Lanes needed = {0}; /* the lines that alone tell two entries apart, the candidate being no help */
  for (int i = 0; i < ranks->pair_count; i++) {
    Lanes pair = all(ranks->pairs[i].entries), seen = lines & pair;
    needed |= (is_zero(seen) | is_zero(seen ^ pair)) & all(ranks->pairs[i].line);
  }
  Contest result = {{0}, {0}, {0}};
  FOR_EACH_BIT (j, ranks->rivals)
    compare(rank, all(ranks->line_rank[j]) + degrees(lines & all(matrix->ones.line[j])),
            is_zero(needed & all(1U << j)), j, &result.beaten, &result.tied_lines);
  if (!child_is_square(matrix))
    return result;
  Lanes own = load(matrix->ones.line), needed_entries = {0};
  for (int j = 0; j < matrix->count; j++)
    needed_entries |= (own ^ all(matrix->ones.line[j])) & is_small(own ^ all(matrix->ones.line[j]));
  unsigned low = where(first_lanes(matrix->width) &
                       is_less(load(ranks->entry_degree), all((unsigned)ranks->max_degree + 1)));
  FOR_EACH_BIT (r, low & ~union_of(needed_entries & first_lanes(matrix->count))) {
    Lanes gain = ~is_zero(lines & all(1U << r)) & (degree + DEGREE_WEIGHT);
    compare(rank, all(ranks->entry_rank[r]) + gain, is_zero(near & all(1U << r)), r, &result.beaten,
            &result.tied_entries);
  }
  return result;
}

INLINE Lanes stir(Lanes colours) {
  colours = (colours + 0x3779) * 0x9E3B;
  return (colours ^ colours >> 7) * 0x6B35;
}

/* Colours that isomorphisms keep, made alike for both sides. */
INLINE void refine(const Matrix *matrix, Lanes entries, Lanes *line_colours, Lanes *entry_colours) {
  enum { ROUNDS = 2 };
  Lanes lines = load(matrix->ones.line);
  *line_colours = stir(degrees(lines));
  *entry_colours = stir(degrees(entries));
  for (int round = 0; round < ROUNDS; round++) {
    uint16_t of_lines[LANES], of_entries[LANES];
    store(of_lines, *line_colours);
    store(of_entries, *entry_colours);
    *line_colours = stir(*line_colours * 3 + weigh(lines, of_entries, matrix->width));
    *entry_colours = stir(*entry_colours * 3 + weigh(entries, of_lines, matrix->count));
  }
}

/* The vertices that stay tied with the last line of the child, itself included; none if it loses.
 */
INLINE Word refine_tie(const Matrix *child, unsigned tied_lines, unsigned tied_entries) {
  Lanes lines, entries;
  refine(child, transpose(child->ones.line, child->count), &lines, &entries);
  lines >>= 1;
  entries >>= 1;
  Lanes own = all(lines[child->count - 1]);
  if ((where(is_less(lines, own)) & tied_lines) || (where(is_less(entries, own)) & tied_entries))
    return 0;
  return (where(is_zero(lines ^ own)) & tied_lines) | bit(child->count - 1) |
         (Word)(where(is_zero(entries ^ own)) & tied_entries) << child->count;
}

/* True only if the node has no automorphism, not even one that swaps the sides. An automorphism
 * that keeps the sides and fixes all entries fixes the lines, which are distinct. */
INLINE bool is_plainly_rigid(const Matrix *matrix, Lanes entries) {
  Lanes line_colours, entry_colours, equal = {0}, across = {0};
  refine(matrix, entries, &line_colours, &entry_colours);
  for (int r = 0; r < matrix->width; r++) {
    equal -= is_zero(entry_colours ^ all(entry_colours[r]));
    across |= is_zero(line_colours ^ all(entry_colours[r]));
  }
  unsigned present = (1U << matrix->width) - 1;
  return !(where(is_less(all(1), equal)) & present) &&
         (matrix->count != matrix->width || (where(across) & present) != present);
}

#endif
