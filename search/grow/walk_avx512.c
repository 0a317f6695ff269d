/* The AVX2 walk once more, with the extra registers and three-way logic of AVX-512. */
#include "grow/tree.h"
#include "system/process.h"

#if HAVE_VECTOR_PATHS
#include <immintrin.h>

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx512f,avx512bw,avx512vl,avx2,bmi,popcnt"))), \
                             apply_to = function)
#else
#pragma GCC target("avx512f,avx512bw,avx512vl,avx2,bmi,popcnt")
#endif

#define WITH_AVX2
#include "grow/walk.h"

void walk_avx512(Walk *walk, const Matrix *root) {
  enter(walk, root, &(Heritage){0});
}

#ifdef __clang__
#pragma clang attribute pop
#endif
#endif
