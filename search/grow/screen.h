/* Tests of sixteen candidate lines at once against a matrix. Lemmas are in docs/completeness.md. */
#ifndef IBIG_SCREEN_H
#define IBIG_SCREEN_H

#include "grow/lanes.h"
#include "grow/tree.h"

INLINE unsigned full_line(const Matrix *matrix) {
  return (1U << (unsigned)matrix->width % LANES) - 1;
}

typedef struct {
  Lines left, right;
} Chains;

INLINE void chains_init(Chains *chains, const Matrix *matrix, const Labelling *labelling) {
  for (int j = 0; j < KERNEL_LINES; j += LANES) {
    Lanes left = load(labelling->line + j) & all(full_line(matrix));
    store(chains->left.line + j, left);
    store(chains->right.line + j, all(full_line(matrix)) & ~(load(matrix->ones.line + j) | left));
  }
}

/* The candidates that the parent's labelling extends to, and their L-sets. The zeros must split
 * into an L-set and an R-set that fit into the two chains. The L-set holds each L-set of the chain
 * that lies among the zeros, and no entry that one of the others lacks. The R-set is bounded in the
 * same way by what is left. Then the two labels change roles. */
INLINE Lanes fit_labelling(const Chains *chains, const Matrix *matrix, Lanes lines, Lanes *left) {
  Lanes must_left = {0}, must_right = {0}, not_left = {0}, not_right = {0};
  for (int j = 0; j < matrix->count; j++) {
    Lanes l = all(chains->left.line[j]), l_fits = is_zero(l & lines);
    Lanes r = all(chains->right.line[j]), r_fits = is_zero(r & lines);
    must_left |= l & l_fits;
    must_right |= r & r_fits;
    not_left |= ~(l | l_fits);
    not_right |= ~(r | r_fits);
  }
  Lanes zeros = ~lines & all(full_line(matrix)), then_not_left = not_left,
        then_not_right = not_right;
  if (where(is_zero(zeros & not_left & not_right) & ~is_zero(must_left & must_right)))
    for (int j = 0; j < matrix->count; j++) {
      Lanes l = all(chains->left.line[j]), r = all(chains->right.line[j]);
      then_not_left |= unless_zero(~l, l & must_right);
      then_not_right |= unless_zero(~r, r & must_left);
    }
  Lanes fits = is_zero(zeros & not_left & then_not_right);
  *left = zeros & ((fits & (must_left | then_not_right)) | ~(fits | must_right | then_not_left));
  return fits | is_zero(zeros & not_right & then_not_left);
}

/* Candidates that close an induced 6-cycle: all of degree 2 that do, and some others. One does if
 * it meets a line p in its first entry alone, meets a line q elsewhere only, and misses an entry
 * that the two share. */
INLINE Lanes close_six_cycle(const Matrix *matrix, Lanes lines) {
  Lanes first = lines & -lines, by_first = {0}, by_others = {0};
  for (int j = 0; j < matrix->count; j++) {
    Lanes line = all(matrix->ones.line[j]), met = line & lines;
    by_first |= line & is_zero(met ^ first);
    by_others |= unless_zero(line, met) & is_zero(met & first);
  }
  return ~is_zero(by_first & by_others & ~lines);
}

#endif
