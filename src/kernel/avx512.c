/* The kernel in AVX-512. A line's L-set and R-set sit side by side in 32 bits, so each instruction
 * serves both halves of the rule. The tests compare it with portable.c. */
#include "kernel/kernel.h"

#if HAVE_VECTOR_PATHS
#define TARGET __attribute__((target("avx512f,avx512bw,avx512vl,avx2,bmi,popcnt")))
#include "kernel/vector.h"

typedef union {
  __m512i both;
  int line[VECTOR_LINES];
} Spilled;

TARGET static inline __m512i interleave(Matrix left, Matrix right) {
  return _mm512_cvtepu16_epi32(left) | _mm512_slli_epi32(_mm512_cvtepu16_epi32(right), 16);
}

TARGET static inline __m512i swap_labels(__m512i both) {
  return _mm512_rol_epi32(both, 16);
}

TARGET static inline bool propagate(Matrix ones, Matrix zeros, int count, State *state) {
  __m512i has = interleave(state->left, state->right);
  __m512i both_ones = interleave(ones, ones), both_zeros = interleave(zeros, zeros);
  for (;;) {
    __m512i lacks = both_ones | swap_labels(has), gained = has, lost = _mm512_setzero_si512();
    Spilled all_has = {has}, all_lacks = {lacks};
    __asm__("" : "+m"(all_has), "+m"(all_lacks));
    for (int p = 0; p < count; p++) {
      __m512i p_has = _mm512_set1_epi32(all_has.line[p]),
              p_lacks = _mm512_set1_epi32(all_lacks.line[p]);
      gained |= _mm512_maskz_mov_epi16(_mm512_test_epi16_mask(has, p_lacks), p_has);
      lost |= _mm512_maskz_mov_epi16(_mm512_test_epi16_mask(p_has, lacks), p_lacks);
    }
    gained = (gained | swap_labels(lost)) & both_zeros;
    if (_mm512_test_epi32_mask(gained, swap_labels(gained)))
      return false;
    if (!_mm512_cmpneq_epi32_mask(gained, has))
      break;
    has = gained;
  }
  *state = (State){_mm512_cvtepi32_epi16(has), _mm512_cvtepi32_epi16(swap_labels(has))};
  return true;
}

TARGET KernelAnswer label_avx512(const uint16_t *ones, int count, unsigned full, long patience,
                                 const Forced *start, Forced *forced, uint16_t *left) {
  return label_in_vectors(ones, count, full, patience, start, forced, left);
}
#endif
