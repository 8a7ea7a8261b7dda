/* The insertion scan, sixteen stops at a time. */
#include "engines/modern/solution/scan.h"

#ifdef __x86_64__
#include <immintrin.h>

#define TARGET __attribute__((target("avx512f")))
#define INLINE TARGET __attribute__((always_inline)) static inline
#define ELEMENT_NUMBERS ((Ints){0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15})

enum { WIDTH = 16 };
typedef float Floats __attribute__((vector_size(4 * WIDTH)));
typedef int Ints __attribute__((vector_size(4 * WIDTH)));

INLINE Floats square_root(Floats values) {
    return _mm512_sqrt_ps(values);
}

INLINE Floats positive_part(Floats values) {
    return _mm512_max_ps(values, _mm512_setzero_ps());
}

INLINE Floats at_most(Floats values, float limit) {
    return _mm512_min_ps(values, _mm512_set1_ps(limit));
}

INLINE unsigned bits_below(Floats values, float limit) {
    return _mm512_cmp_ps_mask(values, _mm512_set1_ps(limit), _CMP_LT_OQ);
}

INLINE Floats gather(const float *row, Ints nodes) {
    return _mm512_i32gather_ps((__m512i)nodes, row, sizeof(float));
}

INLINE Floats next_elements(Floats values) {
    return (Floats)_mm512_alignr_epi32((__m512i)values, (__m512i)values, 1);
}

/* Of the first `count` elements, takes those whose new cost is lower. */
INLINE void keep_lower(Floats *costs, Ints *codes, Floats new_costs, Ints new_codes, int count) {
    __mmask16 lower = _mm512_mask_cmp_ps_mask((__mmask16)((1U << count) - 1), new_costs, *costs, _CMP_LT_OQ);
    *costs = _mm512_mask_mov_ps(*costs, lower, new_costs);
    *codes = (Ints)_mm512_mask_mov_epi32((__m512i)*codes, lower, (__m512i)new_codes);
}

INLINE float lowest(Floats values) {
    return _mm512_reduce_min_ps(values);
}

INLINE int first_code_at(Floats costs, Ints codes, float cost) {
    return _mm512_mask_reduce_min_epi32(_mm512_cmp_ps_mask(costs, _mm512_set1_ps(cost), _CMP_EQ_OQ), (__m512i)codes);
}

#include "engines/modern/solution/scan-vector.h"

DsInsertionScan ds_scan_avx512(void) {
    return __builtin_cpu_supports("avx512f") ? scan : NULL;
}
#else
DsInsertionScan ds_scan_avx512(void) {
    return NULL;
}
#endif
