/* The kernel in AVX2: a 16 x 16 matrix is one register, with a line in each lane. A round holds
 * every line against all the others at once. The tests compare it with portable.c. */
#include "kernel/kernel.h"

#if HAVE_AVX2_PATH
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2,bmi,popcnt")))

typedef __m256i Matrix;

typedef struct {
  Matrix left, right;
} State;

typedef union {
  Matrix matrix;
  uint16_t line[VECTOR_LINES];
} Spilled;

/* The lines of `value` in the lanes where `a` and `b` meet, and nothing in the others. */
AVX2 static inline Matrix where_meeting(Matrix a, Matrix b, Matrix value) {
  return _mm256_andnot_si256(_mm256_cmpeq_epi16(a & b, _mm256_setzero_si256()), value);
}

AVX2 static inline Matrix broadcast(const Spilled *spilled, int p) {
  return _mm256_set1_epi16((short)spilled->line[p]);
}

AVX2 static inline bool is_empty(Matrix matrix) {
  return _mm256_testz_si256(matrix, matrix);
}

/* A line that gains a label on a one has lines both above and below it, and so gains two labels on
 * a zero as well. That is the only circuit that needs looking for. */
AVX2 static inline bool propagate(Matrix ones, Matrix zeros, int count, State *state) {
  for (;;) {
    Matrix left = state->left, right = state->right;
    Matrix not_left = ones | right, not_right = ones | left;
    Spilled lefts = {left}, rights = {right}, not_lefts = {not_left}, not_rights = {not_right};
    __asm__("" : "+m"(lefts), "+m"(rights), "+m"(not_lefts), "+m"(not_rights));
    Matrix new_left = left, new_right = right;
    for (int p = 0; p < count; p++) {
      Matrix p_left = broadcast(&lefts, p), p_not_left = broadcast(&not_lefts, p);
      Matrix p_right = broadcast(&rights, p), p_not_right = broadcast(&not_rights, p);
      new_left |= where_meeting(left, p_not_left, p_left) |
                  where_meeting(p_right, not_right, p_not_right);
      new_right |= where_meeting(right, p_not_right, p_right) |
                   where_meeting(p_left, not_left, p_not_left);
    }
    *state = (State){new_left & zeros, new_right & zeros};
    if (!is_empty(state->left & state->right))
      return false;
    if (is_empty((state->left ^ left) | (state->right ^ right)))
      return true;
  }
}

/* The lowest entry of the first line that has one. */
AVX2 static inline Matrix first_entry(Matrix matrix, Matrix lanes) {
  Matrix nothing = _mm256_setzero_si256();
  unsigned occupied = ~(unsigned)_mm256_movemask_epi8(_mm256_cmpeq_epi16(matrix, nothing));
  Matrix line = _mm256_cmpeq_epi16(lanes, _mm256_set1_epi16((short)(_tzcnt_u32(occupied) / 2)));
  return matrix & _mm256_sub_epi16(nothing, matrix) & line;
}

AVX2 KernelAnswer label_avx2(const uint16_t *lines, int count, unsigned full, long patience,
                             uint16_t *left) {
  Matrix lanes = _mm256_setr_epi16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  Matrix present = _mm256_cmpgt_epi16(_mm256_set1_epi16((short)count), lanes);
  Matrix ones = _mm256_loadu_si256((const Matrix *)lines) & present;
  Matrix zeros = ~ones & _mm256_set1_epi16((short)full) & present;
  Matrix crossed = _mm256_setzero_si256(); /* the zeros in an induced 2K2 */
  for (int p = 0; p < count; p++) {
    Matrix line = _mm256_set1_epi16((short)lines[p]);
    crossed |= where_meeting(ones, ~line, line);
  }
  State untried[VECTOR_LINES * VECTOR_LINES], state = {{0}, {0}};
  int depth = 0;
  for (bool first = true;; first = false) {
    Matrix open = zeros & ~(state.left | state.right);
    if (is_empty(open))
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
  _mm256_storeu_si256((Matrix *)left, state.left);
  return KERNEL_YES;
}
#endif
