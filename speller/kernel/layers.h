/* The C of layers.py, which documents each function. */
#pragma once
#include "vectors.h"

static inline void prefetch_row(const void *table, int row, int width) {
    PREFETCH((const char *)table + (size_t)row * width);
    PREFETCH((const char *)table + (size_t)row * width + width - 1);
}

static inline void copy_row(
    const int8_t *__restrict table, int row, int width, int16_t *__restrict out, int place
) {
    table += (size_t)row * width, out += place * width;
    for (int k = 0; k < width; k++) out[k] = table[k];
}

static inline int32_t dot_row(
    const int8_t *table, int row, int width, const int16_t *values, int place
) {
    int32_t sum = 0;
    table += (size_t)row * width, values += place * width;
    for (int k = 0; k < width; k++) sum += table[k] * values[k];
    return sum;
}

#define DENSE_PARAMETERS                                                           \
    const int16_t *inputs, int count, const int16_t *weights, const int32_t *bias, \
    int width, int units, int shift, int low, int high, int16_t *out
#define DENSE_ARGUMENTS inputs, count, weights, bias, width, units, shift, low, high, out

static inline void dense_portably(DENSE_PARAMETERS) {
    for (int unit = 0; unit < units; unit++, weights += width)
        for (int row = 0; row < count; row++) {
            int32_t sum = 0;
            for (int k = 0; k < width; k++) sum += inputs[row * width + k] * weights[k];
            out[row * units + unit] = (int16_t)CLIP((sum + bias[unit]) >> shift, low, high);
        }
}

#if SPELLER_VECTORS
/* Both take eight units at a time, whose weights stay in the nearest cache for all the rows. */

WITH_AVX2 void store_eight(
    __m256i sums, const int32_t *bias, int shift, int low, int high, int16_t *out
) {
    sums = _mm256_srai_epi32(_mm256_add_epi32(sums, LOAD_256(bias)), shift);
    sums = _mm256_max_epi32(sums, _mm256_set1_epi32(low));
    sums = _mm256_min_epi32(sums, _mm256_set1_epi32(high));
    _mm_storeu_si128(
        (__m128i *)out,
        _mm_packs_epi32(_mm256_castsi256_si128(sums), _mm256_extracti128_si256(sums, 1))
    );
}

WITH_AVX2 void dense_with_avx2(DENSE_PARAMETERS) {
    for (int unit = 0; unit < units; unit += 8, weights += 8 * width)
        for (int row = 0; row < count; row++) {
            __m256i s[8];
            UNROLLED for (int u = 0; u < 8; u++) s[u] = _mm256_setzero_si256();
            for (int k = 0; k < width; k += 16) {
                __m256i values = LOAD_256(inputs + row * width + k);
                UNROLLED for (int u = 0; u < 8; u++) s[u] = _mm256_add_epi32(
                    s[u], _mm256_madd_epi16(values, LOAD_256(weights + u * width + k))
                );
            }
            UNROLLED for (int u = 0; u < 4; u++) s[u] = _mm256_hadd_epi32(s[2 * u], s[2 * u + 1]);
            __m256i a = _mm256_hadd_epi32(s[0], s[1]), b = _mm256_hadd_epi32(s[2], s[3]);
            __m256i sums = _mm256_add_epi32(
                _mm256_permute2x128_si256(a, b, 0x20), _mm256_permute2x128_si256(a, b, 0x31)
            );
            store_eight(sums, bias + unit, shift, low, high, out + row * units + unit);
        }
}

/* The sums of sixteen vectors, side by side. Each step halves their number. */
WITH_AVX512 __m512i sums_of_sixteen(__m512i *s) {
    UNROLLED for (int u = 0; u < 8; u++) s[u] = _mm512_add_epi32(
        _mm512_unpacklo_epi32(s[2 * u], s[2 * u + 1]), _mm512_unpackhi_epi32(s[2 * u], s[2 * u + 1])
    );
    UNROLLED for (int u = 0; u < 4; u++) s[u] = _mm512_add_epi32(
        _mm512_unpacklo_epi64(s[2 * u], s[2 * u + 1]), _mm512_unpackhi_epi64(s[2 * u], s[2 * u + 1])
    );
    UNROLLED for (int u = 0; u < 3; u++) {
        __m512i a = s[u < 2 ? 2 * u : 0], b = s[u < 2 ? 2 * u + 1 : 1];
        s[u] = _mm512_add_epi32(_mm512_shuffle_i32x4(a, b, 0x88), _mm512_shuffle_i32x4(a, b, 0xDD));
    }
    return s[2];
}

WITH_AVX512 void dense_with_avx512(DENSE_PARAMETERS) {
    for (int unit = 0; unit < units; unit += 8, weights += 8 * width)
        for (int row = 0; row < count; row += 2) {
            __m512i s[16];
            UNROLLED for (int u = 0; u < 16; u++) s[u] = _mm512_setzero_si512();
            for (int k = 0; k < width; k += 32) {
                __m512i first = LOAD_512(inputs + row * width + k);
                __m512i second = LOAD_512(inputs + (row + 1) * width + k);
                UNROLLED for (int u = 0; u < 8; u++) {
                    __m512i factors = LOAD_512(weights + u * width + k);
                    ADD_PRODUCTS("wssd", s[u], first, factors);
                    ADD_PRODUCTS("wssd", s[8 + u], second, factors);
                }
            }
            __m512i sums = sums_of_sixteen(s);
            int16_t *at = out + row * units + unit;
            store_eight(_mm512_castsi512_si256(sums), bias + unit, shift, low, high, at);
            store_eight(_mm512_extracti64x4_epi64(sums, 1), bias + unit, shift, low, high, at + units);
        }
}
#endif

static inline void dense(DENSE_PARAMETERS) {
#if SPELLER_VECTORS
    if (units % 8 == 0 && width % 32 == 0 && HAS_AVX512) dense_with_avx512(DENSE_ARGUMENTS);
    else if (units % 8 == 0 && width % 16 == 0 && HAS_AVX2) dense_with_avx2(DENSE_ARGUMENTS);
    else
#endif
        dense_portably(DENSE_ARGUMENTS);
}
