/* The kernel in AVX2. The tests compare it with portable.c. */
#include "kernel/kernel.h"

#if HAVE_VECTOR_PATHS
#define TARGET __attribute__((target("avx2,bmi,popcnt")))
#include "kernel/vector.h"

typedef union {
  Matrix matrix;
  uint16_t line[VECTOR_LINES];
} Spilled;

TARGET static inline Matrix broadcast(const Spilled *spilled, int p) {
  return _mm256_set1_epi16((short)spilled->line[p]);
}

/* Lines of at most 15 entries are positive numbers, and one instruction less does. */
TARGET static inline Matrix select_lines(bool narrow, Matrix a, Matrix b, Matrix value) {
  return narrow ? _mm256_sign_epi16(value, a & b) : where_meeting(a, b, value);
}

TARGET static inline __attribute__((always_inline)) bool
run_rounds(bool narrow, Matrix ones, Matrix zeros, int count, State *state) {
  for (;;) {
    Matrix left = state->left, right = state->right;
    Matrix not_left = ones | right, not_right = ones | left;
    Spilled lefts = {left}, rights = {right}, not_lefts = {not_left}, not_rights = {not_right};
    /* A broadcast from memory is cheaper than the shuffles that the compiler would prefer. */
    __asm__("" : "+m"(lefts), "+m"(rights), "+m"(not_lefts), "+m"(not_rights));
    Matrix new_left = left, new_right = right;
    for (int p = 0; p < count; p++) {
      Matrix p_left = broadcast(&lefts, p), p_not_left = broadcast(&not_lefts, p);
      Matrix p_right = broadcast(&rights, p), p_not_right = broadcast(&not_rights, p);
      new_left |= select_lines(narrow, left, p_not_left, p_left) |
                  select_lines(narrow, p_right, not_right, p_not_right);
      new_right |= select_lines(narrow, right, p_not_right, p_right) |
                   select_lines(narrow, p_left, not_left, p_not_left);
    }
    *state = (State){new_left & zeros, new_right & zeros};
    if (!is_empty(state->left & state->right))
      return false;
    if (is_empty((state->left ^ left) | (state->right ^ right)))
      return true;
  }
}

TARGET static inline bool propagate(Matrix ones, Matrix zeros, int count, State *state) {
  return _mm256_testz_si256(ones | zeros, _mm256_set1_epi16(INT16_MIN))
             ? run_rounds(true, ones, zeros, count, state)
             : run_rounds(false, ones, zeros, count, state);
}

TARGET KernelAnswer label_avx2(const uint16_t *ones, int count, unsigned full, long patience,
                               const Forced *start, Forced *forced, uint16_t *left) {
  return label_in_vectors(ones, count, full, patience, start, forced, left);
}
#endif
