/* What the vector paths share: a 16 x 16 matrix is one 256-bit register, with a line in each lane.
 * The including file defines TARGET first, and propagate afterwards. */
#ifndef IBIG_VECTOR_H
#define IBIG_VECTOR_H

#include "kernel/kernel.h"

#include <immintrin.h>

typedef __m256i Matrix;

typedef struct {
  Matrix left, right;
} State;

/* The lines of `value` in the lanes where `a` and `b` meet, and nothing in the others. */
TARGET static inline Matrix where_meeting(Matrix a, Matrix b, Matrix value) {
  return _mm256_andnot_si256(_mm256_cmpeq_epi16(a & b, _mm256_setzero_si256()), value);
}

TARGET static inline bool is_empty(Matrix matrix) {
  return _mm256_testz_si256(matrix, matrix);
}

/* Applies the rule in rounds, each of which holds every line against all the others at once. A line
 * that would gain a label on a one has a line both above and below it, and so gains two labels on a
 * zero as well. That is the only circuit that needs looking for. */
TARGET static inline bool propagate(Matrix ones, Matrix zeros, int count, State *state);

/* The lowest entry of the first line that has one. */
TARGET static inline Matrix first_entry(Matrix matrix, Matrix lanes) {
  Matrix nothing = _mm256_setzero_si256();
  unsigned occupied = ~(unsigned)_mm256_movemask_epi8(_mm256_cmpeq_epi16(matrix, nothing));
  Matrix line = _mm256_cmpeq_epi16(lanes, _mm256_set1_epi16((short)(_tzcnt_u32(occupied) / 2)));
  return matrix & _mm256_sub_epi16(nothing, matrix) & line;
}

/* The zeros in an induced 2K2. */
TARGET static inline Matrix crossed_zeros(Matrix ones, const uint16_t *lines, int count) {
  Matrix crossed = _mm256_setzero_si256();
  for (int p = 0; p < count; p++) {
    Matrix line = _mm256_set1_epi16((short)lines[p]);
    crossed |= where_meeting(ones, ~line, line);
  }
  return crossed;
}

/* With `forced`, it stops after the first label, and tells what that forces. */
TARGET static inline KernelAnswer label_in_vectors(const uint16_t *lines, int count, unsigned full,
                                                   long patience, const Forced *start,
                                                   Forced *forced, uint16_t *left) {
  Matrix lanes = _mm256_setr_epi16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  Matrix present = _mm256_cmpgt_epi16(_mm256_set1_epi16((short)count), lanes);
  Matrix ones = _mm256_loadu_si256((const Matrix *)lines) & present;
  Matrix zeros = ~ones & _mm256_set1_epi16((short)full) & present;
  State untried[VECTOR_LINES * VECTOR_LINES], state = {{0}, {0}};
  if (start) {
    state = (State){_mm256_loadu_si256((const Matrix *)start->left),
                    _mm256_loadu_si256((const Matrix *)start->right)};
    if (!propagate(ones, zeros, count, &state))
      return KERNEL_NO;
  }
  Matrix crossed =
      is_empty(zeros & ~(state.left | state.right)) ? zeros : crossed_zeros(ones, lines, count);
  for (int depth = 0;;) {
    Matrix open = zeros & ~(state.left | state.right);
    bool first = is_empty(state.left | state.right);
    if (is_empty(open) || (forced && !first))
      break;
    if (!is_empty(open & crossed))
      open &= crossed;
    Matrix zero = first_entry(open, lanes);
    if (!first) /* the first label is free, by mirroring */
      untried[depth++] = (State){state.left, state.right | zero};
    state.left |= zero;
    while (!propagate(ones, zeros, count, &state)) {
      if (depth == 0)
        return KERNEL_NO;
      if (patience-- == 0)
        return KERNEL_GAVE_UP;
      state = untried[--depth];
    }
  }
  _mm256_storeu_si256((Matrix *)(forced ? forced->left : left), state.left);
  if (forced)
    _mm256_storeu_si256((Matrix *)forced->right, state.right);
  return KERNEL_YES;
}

#endif
