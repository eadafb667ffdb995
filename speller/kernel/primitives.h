/* The C of primitives.py, which documents each function. */
#pragma once
#include <Python.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

static inline void *address_of(PyObject *owner) {
    static uint64_t nothing;
    Py_buffer view;
    if (PyObject_GetBuffer(owner, &view, PyBUF_SIMPLE) < 0) return NULL;
    void *address = view.buf ? view.buf : &nothing;
    PyBuffer_Release(&view);
    return address;
}

#ifdef __GNUC__
#define prefetch(values, index) __builtin_prefetch((values) + (index))
#else
#define prefetch(values, index)
#endif

static inline uint64_t eight_bytes(const uint8_t *values, size_t start) {
    uint64_t number;
    memcpy(&number, values + start, sizeof number);
    return number;
}

static inline double single(double value) { return (float)value; }

static inline double single_of_bits(uint32_t bits) {
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline void copy_row(
    const int8_t *__restrict table, int row, int width, int16_t *__restrict out, int place
) {
    for (int k = 0; k < width; k++) out[place * width + k] = table[(size_t)row * width + k];
}

static inline int32_t dot(const int16_t *x, const int16_t *y, int width) {
    int32_t sum = 0;
    for (int k = 0; k < width; k++) sum += x[k] * y[k];
    return sum;
}

static inline int32_t dot_row(const int8_t *table, int row, int width, const int16_t *values) {
    int32_t sum = 0;
    for (int k = 0; k < width; k++) sum += table[(size_t)row * width + k] * values[k];
    return sum;
}

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>
#define HAS_AVX2 __builtin_cpu_supports("avx2")
#define LOAD(at) _mm256_loadu_si256((const __m256i *)(at))

/* `dense` where the width is a multiple of sixteen, and the units of eight. */
__attribute__((target("avx2"))) static inline void dense_avx2(
    const int16_t *inputs, const int16_t *weights, const int32_t *bias,
    int width, int units, int shift, int low, int high, int16_t *out
) {
    for (int unit = 0; unit < units; unit += 8, weights += 8 * width) {
        __m256i s[8] = {0};
        for (int k = 0; k < width; k += 16)
#pragma GCC unroll 8
            for (int row = 0; row < 8; row++)
                s[row] = _mm256_add_epi32(
                    s[row], _mm256_madd_epi16(LOAD(inputs + k), LOAD(weights + row * width + k))
                );
        __m256i a = _mm256_hadd_epi32(_mm256_hadd_epi32(s[0], s[1]), _mm256_hadd_epi32(s[2], s[3]));
        __m256i b = _mm256_hadd_epi32(_mm256_hadd_epi32(s[4], s[5]), _mm256_hadd_epi32(s[6], s[7]));
        __m256i sums = _mm256_add_epi32(
            _mm256_permute2x128_si256(a, b, 0x20), _mm256_permute2x128_si256(a, b, 0x31)
        );
        sums = _mm256_srai_epi32(_mm256_add_epi32(sums, LOAD(bias + unit)), shift);
        sums = _mm256_max_epi32(sums, _mm256_set1_epi32(low));
        sums = _mm256_min_epi32(sums, _mm256_set1_epi32(high));
        _mm_storeu_si128(
            (__m128i *)(out + unit),
            _mm_packs_epi32(_mm256_castsi256_si128(sums), _mm256_extracti128_si256(sums, 1))
        );
    }
}
#else
#define HAS_AVX2 0
#define dense_avx2(...)
#endif

static inline void dense(
    const int16_t *inputs, const int16_t *weights, const int32_t *bias,
    int width, int units, int shift, int low, int high, int16_t *out
) {
    if (width % 16 == 0 && units % 8 == 0 && HAS_AVX2) {
        dense_avx2(inputs, weights, bias, width, units, shift, low, high, out);
        return;
    }
    for (int unit = 0; unit < units; unit++, weights += width) {
        int32_t value = (dot(inputs, weights, width) + bias[unit]) >> shift;
        out[unit] = value < low ? low : value > high ? high : value;
    }
}
