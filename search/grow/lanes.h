/* Sixteen 16-bit numbers that are worked on together. This is the engine's only processor-specific
 * code: one AVX2 register when WITH_AVX2 is defined, and the compiler's generic vectors otherwise.
 * A condition is a vector with all bits set in the lanes where it holds. */
#ifndef IBIG_LANES_H
#define IBIG_LANES_H

#include "kernel/kernel.h"

#ifdef WITH_AVX2
#include <immintrin.h>
#endif

#define INLINE static inline __attribute__((always_inline))

enum { LANES = VECTOR_LINES };
typedef uint16_t Lanes __attribute__((vector_size(2 * LANES)));
typedef int16_t SignedLanes __attribute__((vector_size(2 * LANES)));

static const Lanes lane_numbers = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
static const Lanes lane_bits = {1,   2,   4,    8,    16,   32,   64,    128,
                                256, 512, 1024, 2048, 4096, 8192, 16384, 32768};

INLINE Lanes load(const uint16_t *from) {
  Lanes lanes;
  memcpy(&lanes, from, sizeof lanes);
  return lanes;
}

INLINE void store(uint16_t *to, Lanes lanes) {
  memcpy(to, &lanes, sizeof lanes);
}

INLINE Lanes all(unsigned value) {
  return (Lanes){0} + (uint16_t)value;
}

#ifdef WITH_AVX2

INLINE Lanes is_zero(Lanes lanes) {
  return (Lanes)(lanes == 0);
}

/* For numbers below 2^15. */
INLINE Lanes is_less(Lanes a, Lanes b) {
  return (Lanes)((SignedLanes)a < (SignedLanes)b);
}

/* `lanes` where `test` is not 0, and 0 elsewhere. For a test below 2^15. */
INLINE Lanes unless_zero(Lanes lanes, Lanes test) {
  return (Lanes)_mm256_sign_epi16((__m256i)lanes, (__m256i)test);
}

/* The set of lanes in which a condition holds. */
INLINE unsigned where(Lanes condition) {
  __m256i whole = (__m256i)condition;
  return (unsigned)_mm_movemask_epi8(
      _mm_packs_epi16(_mm256_castsi256_si128(whole), _mm256_extracti128_si256(whole, 1)));
}

INLINE Lanes degrees(Lanes lanes) {
  __m256i table =
      _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
  __m256i bytes = _mm256_add_epi8(_mm256_shuffle_epi8(table, (__m256i)(lanes & 0x0F0F)),
                                  _mm256_shuffle_epi8(table, (__m256i)(lanes >> 4 & 0x0F0F)));
  return (Lanes)_mm256_maddubs_epi16(bytes, _mm256_set1_epi8(1));
}

INLINE unsigned least_lane(Lanes lanes) {
  __m256i whole = (__m256i)lanes;
  return (unsigned)_mm_extract_epi16(
      _mm_minpos_epu16(
          _mm_min_epu16(_mm256_castsi256_si128(whole), _mm256_extracti128_si256(whole, 1))),
      0);
}

#else

/* Arithmetic stands in for comparison, which compilers do lane by lane on vectors this wide. */
INLINE Lanes is_zero(Lanes lanes) {
  return (Lanes)((SignedLanes)(~lanes & (lanes - 1)) >> 15);
}

INLINE Lanes is_less(Lanes a, Lanes b) {
  return (Lanes)((SignedLanes)(a - b) >> 15);
}

INLINE Lanes unless_zero(Lanes lanes, Lanes test) {
  return lanes & ~is_zero(test);
}

INLINE Lanes degrees(Lanes lanes) {
  lanes -= lanes >> 1 & 0x5555;
  lanes = (lanes & 0x3333) + (lanes >> 2 & 0x3333);
  lanes = (lanes + (lanes >> 4)) & 0x0F0F;
  return (lanes + (lanes >> 8)) & 0x1F;
}

INLINE unsigned least_lane(Lanes lanes) {
  unsigned least = lanes[0];
  for (int lane = 1; lane < LANES; lane++)
    least = lanes[lane] < least ? lanes[lane] : least;
  return least;
}

#endif

INLINE unsigned union_of(Lanes lanes) {
  typedef uint64_t Quarters __attribute__((vector_size(2 * LANES)));
  Quarters quarters = (Quarters)lanes;
  uint64_t folded = quarters[0] | quarters[1] | quarters[2] | quarters[3];
  folded |= folded >> 32;
  return (uint16_t)(folded | folded >> 16);
}

#ifndef WITH_AVX2
INLINE unsigned where(Lanes condition) {
  return union_of(condition & lane_bits);
}
#endif

INLINE Lanes first_lanes(int count) {
  return is_less(lane_numbers, all((unsigned)count));
}

INLINE Lanes lanes_in(unsigned set) {
  return is_zero(~all(set) & lane_bits);
}

/* At most one bit. */
INLINE Lanes is_small(Lanes lanes) {
  return is_zero(lanes & (lanes - 1));
}

/* Lane r of the result is the set of lines that have entry r. */
INLINE Lanes transpose(const uint16_t *lines, int count) {
  Lanes result = {0};
  for (int j = count - 1; j >= 0; j--)
    result = result + result - lanes_in(lines[j]);
  return result;
}

#endif
