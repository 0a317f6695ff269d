/* Tests of sixteen candidate lines at once against a matrix. Lemmas are in docs/completeness.md. */
#ifndef IBIG_SCREEN_H
#define IBIG_SCREEN_H

#include "grow/lanes.h"
#include "grow/tree.h"

INLINE unsigned full_line(const Matrix *matrix) {
  return (1U << (unsigned)matrix->width % LANES) - 1;
}

/* The candidates that the parent's labelling extends to, and their L-sets. The zeros must split
 * into an L-set and an R-set that fit into the two chains. The largest L-set of the chain that lies
 * among the zeros is taken, then the largest R-set that lies in the rest; the next ones must cover
 * all. */
INLINE Lanes fit_chains(const uint16_t *first, const uint16_t *second, int count, Lanes zeros,
                        Lanes *first_part) {
  Lanes inside[2] = {{0}, {0}}, outside[2] = {all(0xFFFF), all(0xFFFF)};
  for (int kind = 0; kind < 2; kind++) {
    Lanes room = zeros & ~inside[0];
    for (int j = 0; j < count; j++) {
      Lanes set = all((kind ? second : first)[j]), fits = is_zero(set & ~room);
      inside[kind] |= set & fits;
      outside[kind] &= set | fits;
    }
  }
  *first_part = zeros & ~inside[1] & outside[0];
  return is_zero(zeros & ~(outside[0] | outside[1]));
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

INLINE Lanes fit_labelling(const Chains *chains, const Matrix *matrix, Lanes lines, Lanes *left) {
  Lanes zeros = ~lines & all(full_line(matrix)), right;
  Lanes fits = fit_chains(chains->left.line, chains->right.line, matrix->count, zeros, left);
  Lanes other = fit_chains(chains->right.line, chains->left.line, matrix->count, zeros, &right);
  *left = (*left & fits) | (zeros & ~right & ~fits);
  return fits | other;
}

/* The candidates that close no induced 6-cycle. One does if it meets p - q and q - p for two lines
 * p and q, and misses an entry that they share. */
INLINE Lanes close_no_six_cycle(const Matrix *matrix, Lanes lines) {
  Lanes closing = {0};
  for (int i = 1; i < matrix->count; i++) {
    Lanes p = all(matrix->ones.line[i]), in_p = lines & p, out_p = lines & ~p, missed = p & ~lines;
    for (int j = 0; j < i; j++) {
      Lanes q = all(matrix->ones.line[j]);
      closing |= both(both(in_p & ~q, out_p & q), missed & q);
    }
  }
  return is_zero(closing);
}

#endif
