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

/* The dot products of x with four rows of w, whose width is a multiple of sixteen. */
__attribute__((target("avx2"))) static inline void four_dots(
    const int16_t *x, const int16_t *w, int width, int32_t *out
) {
    __m256i sums[4] = {0};
    for (int k = 0; k < width; k += 16)
#pragma GCC unroll 4
        for (int row = 0; row < 4; row++)
            sums[row] = _mm256_add_epi32(
                sums[row], _mm256_madd_epi16(LOAD(x + k), LOAD(w + row * width + k))
            );
    __m256i halves =
        _mm256_hadd_epi32(_mm256_hadd_epi32(sums[0], sums[1]), _mm256_hadd_epi32(sums[2], sums[3]));
    _mm_storeu_si128(
        (__m128i *)out,
        _mm_add_epi32(_mm256_castsi256_si128(halves), _mm256_extracti128_si256(halves, 1))
    );
}
#else
#define HAS_AVX2 0
#define four_dots(x, w, width, out)
#endif

/* A layer has a multiple of four units. */
static inline void dense(
    const int16_t *inputs, const int16_t *weights, const int32_t *bias,
    int width, int units, int shift, int low, int high, int16_t *out
) {
    int32_t sums[4];
    for (int unit = 0; unit < units; unit += 4, weights += 4 * width) {
        if (width % 16 == 0 && HAS_AVX2)
            four_dots(inputs, weights, width, sums);
        else
            for (int row = 0; row < 4; row++) sums[row] = dot(inputs, weights + row * width, width);
        for (int row = 0; row < 4; row++) {
            int32_t value = (sums[row] + bias[unit + row]) >> shift;
            out[unit + row] = value < low ? low : value > high ? high : value;
        }
    }
}
