/* The insertion scan, eight stops at a time. */
#include "engines/modern/solution/scan.h"

#ifdef __x86_64__
#include <immintrin.h>

#define TARGET __attribute__((target("avx2")))
#define INLINE TARGET __attribute__((always_inline)) static inline
#define ELEMENT_NUMBERS ((Ints){0, 1, 2, 3, 4, 5, 6, 7})

enum { WIDTH = 8 };
typedef float Floats __attribute__((vector_size(4 * WIDTH)));
typedef int Ints __attribute__((vector_size(4 * WIDTH)));

INLINE Floats square_root(Floats values) {
    return _mm256_sqrt_ps(values);
}

INLINE Floats positive_part(Floats values) {
    return _mm256_max_ps(values, _mm256_setzero_ps());
}

INLINE Floats at_most(Floats values, float limit) {
    return _mm256_min_ps(values, _mm256_set1_ps(limit));
}

INLINE unsigned bits_below(Floats values, float limit) {
    return (unsigned)_mm256_movemask_ps((Floats)(values < limit));
}

INLINE Floats gather(const float *row, Ints nodes) {
    return _mm256_i32gather_ps(row, (__m256i)nodes, sizeof(float));
}

INLINE Floats next_elements(Floats values) {
    return _mm256_permutevar8x32_ps(values, (__m256i)(ELEMENT_NUMBERS + 1));
}

/* Of the first `count` elements, takes those whose new cost is lower. */
INLINE void keep_lower(Floats *costs, Ints *codes, Floats new_costs, Ints new_codes, int count) {
    Floats lower = (Floats)((new_costs < *costs) & (ELEMENT_NUMBERS < count));
    *costs = _mm256_blendv_ps(*costs, new_costs, lower);
    *codes = (Ints)_mm256_blendv_ps((Floats)*codes, (Floats)new_codes, lower);
}

INLINE float lowest(Floats values) {
    __m128 half = _mm_min_ps(_mm256_castps256_ps128(values), _mm256_extractf128_ps(values, 1));
    half = _mm_min_ps(half, _mm_movehl_ps(half, half));
    return _mm_cvtss_f32(_mm_min_ss(half, _mm_movehdup_ps(half)));
}

INLINE int first_code_at(Floats costs, Ints codes, float cost) {
    __m256i kept = (__m256i)(codes | ((costs != cost) & G_MAXINT32));
    __m128i half = _mm_min_epi32(_mm256_castsi256_si128(kept), _mm256_extracti128_si256(kept, 1));
    half = _mm_min_epi32(half, _mm_unpackhi_epi64(half, half));
    return MIN(_mm_cvtsi128_si32(half), _mm_extract_epi32(half, 1));
}

#include "engines/modern/solution/scan-vector.h"

DsInsertionScan ds_scan_avx2(void) {
    return __builtin_cpu_supports("avx2") ? scan : NULL;
}
#else
DsInsertionScan ds_scan_avx2(void) {
    return NULL;
}
#endif
