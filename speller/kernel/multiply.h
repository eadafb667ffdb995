/* The dot products of two rows of inputs with four rows of weights, all n long: out[0..3] for x
 * and out[4..7] for y. Processors with AVX2 take sixteen terms at a time. */
#include <stddef.h>
#include <stdint.h>

static void add_terms(
    const int16_t *x, const int16_t *y, const int16_t *w, ptrdiff_t from, ptrdiff_t n, int32_t *out
) {
    for (int unit = 0; unit < 4; unit++, w += n) {
        int32_t first = 0, second = 0;
        for (ptrdiff_t k = from; k < n; k++) {
            first += x[k] * w[k];
            second += y[k] * w[k];
        }
        out[unit] += first;
        out[4 + unit] += second;
    }
}

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>
#define HAS_AVX2 __builtin_cpu_supports("avx2")
#define LOAD(at) _mm256_loadu_si256((const __m256i *)(at))

/* Sets out to the sums of as many terms as make whole vectors, and returns that number. */
__attribute__((target("avx2"))) static ptrdiff_t first_terms(
    const int16_t *x, const int16_t *y, const int16_t *w, ptrdiff_t n, int32_t *out
) {
    __m256i sums[8] = {0};
    ptrdiff_t k = 0;
    for (; k + 16 <= n; k += 16) {
        __m256i xs = LOAD(x + k), ys = LOAD(y + k);
        for (int unit = 0; unit < 4; unit++) {
            __m256i ws = LOAD(w + unit * n + k);
            sums[unit] = _mm256_add_epi32(sums[unit], _mm256_madd_epi16(xs, ws));
            sums[4 + unit] = _mm256_add_epi32(sums[4 + unit], _mm256_madd_epi16(ys, ws));
        }
    }
    for (int at = 0; at < 8; at += 4) {
        __m256i halves = _mm256_hadd_epi32(
            _mm256_hadd_epi32(sums[at], sums[at + 1]), _mm256_hadd_epi32(sums[at + 2], sums[at + 3])
        );
        __m128i whole =
            _mm_add_epi32(_mm256_castsi256_si128(halves), _mm256_extracti128_si256(halves, 1));
        _mm_storeu_si128((__m128i *)(out + at), whole);
    }
    return k;
}
#else
#define HAS_AVX2 0
#define first_terms(x, y, w, n, out) 0
#endif

static inline void multiply(
    const int16_t *x, const int16_t *y, const int16_t *w, ptrdiff_t n, int32_t *out
) {
    ptrdiff_t done = 0;
    if (HAS_AVX2)
        done = first_terms(x, y, w, n, out);
    else
        for (int at = 0; at < 8; at++) out[at] = 0;
    if (done < n) add_terms(x, y, w, done, n, out);
}
