/* The C of recurrence.py, which documents each function. */
#pragma once
#include <stdint.h>
#include <string.h>

#define BLOCK 32
#define REACH 512
#define ONE 4096
#define CLIP(value, low, high) ((value) < (low) ? (low) : (value) > (high) ? (high) : (value))

static inline void copy_bytes(
    const uint8_t *source, size_t start, int count, uint8_t *out, size_t place
) {
    memcpy(out + place, source + start, count);
}

static inline void narrow(const int16_t *__restrict values, int count, uint8_t *__restrict out) {
    for (int k = 0; k < count; k++) out[k] = (uint8_t)values[k];
}

static inline void weigh_portably(
    const uint8_t *inputs, const int8_t *weights, const int32_t *bias, const int32_t *scale,
    int width, int units, int low, int high, int16_t *out
) {
    for (int first = 0; first < units; first += BLOCK) {
        int32_t parts[4 * BLOCK] = {0};
        for (int k = 0; k < width; k += 4, weights += 4 * BLOCK)
            for (int at = 0; at < 4 * BLOCK; at += 4)
                for (int j = 0; j < 4; j++) parts[at + j] += (int16_t)(inputs[k + j] * weights[at + j]);
        for (int unit = first, at = 0; at < 4 * BLOCK; unit++, at += 4) {
            int64_t sum = parts[at] + parts[at + 1] + parts[at + 2] + parts[at + 3] + bias[unit];
            out[unit] = (int16_t)CLIP(sum * scale[unit] >> 20, low, high);
        }
    }
}

static inline void remember_portably(
    const int16_t *gates, const int32_t *table, int units, int32_t *cells, uint8_t *state
) {
    for (int k = 0; k < units; k++) {
        int32_t opened = table[gates[k]] + ONE, held = table[gates[units + k]] + ONE;
        int32_t news = table[gates[2 * units + k]], shown = table[gates[3 * units + k]] + ONE;
        int32_t kept = (held * cells[k] + opened * news + ONE) >> 13;
        cells[k] = kept = CLIP(kept, -32 * ONE, 32 * ONE);
        int32_t squashed = table[CLIP(kept >> 5, -REACH, REACH - 1)];
        state[k] = (uint8_t)((((shown * squashed >> 9) * 127 + (1 << 15)) >> 16) + 128);
    }
}

#if defined(__x86_64__) && defined(__GNUC__) && !defined(SPELLER_PORTABLE)
#include <immintrin.h>
#define VECTOR(at) _mm256_loadu_si256((const __m256i *)(at))
#define EIGHT(value) _mm256_set1_epi32(value)
#define CLIP_EIGHT(values, low, high) \
    _mm256_min_epi32(_mm256_max_epi32(values, EIGHT(low)), EIGHT(high))

__attribute__((target("avx2"))) static inline void weigh_with_avx2(
    const uint8_t *inputs, const int8_t *weights, const int32_t *bias, const int32_t *scale,
    int width, int units, int low, int high, int16_t *out
) {
    for (int first = 0; first < units; first += BLOCK) {
        __m256i sums[4];
#pragma GCC unroll 4
        for (int part = 0; part < 4; part++) sums[part] = VECTOR(bias + first + 8 * part);
        for (int k = 0; k < width; k += 4, weights += 4 * BLOCK) {
            int32_t four;
            memcpy(&four, inputs + k, 4);
#pragma GCC unroll 4
            for (int part = 0; part < 4; part++) {
                __m256i pairs = _mm256_maddubs_epi16(EIGHT(four), VECTOR(weights + 32 * part));
                sums[part] =
                    _mm256_add_epi32(sums[part], _mm256_madd_epi16(pairs, _mm256_set1_epi16(1)));
            }
        }
#pragma GCC unroll 4
        for (int part = 0; part < 4; part++) {
            /* Products have 64 bits, so even and odd units are scaled apart. */
            __m256i scales = VECTOR(scale + first + 8 * part);
            __m256i even = _mm256_mul_epi32(sums[part], scales);
            __m256i odd =
                _mm256_mul_epi32(_mm256_srli_epi64(sums[part], 32), _mm256_srli_epi64(scales, 32));
            __m256i values =
                _mm256_blend_epi32(_mm256_srli_epi64(even, 20), _mm256_slli_epi64(odd, 12), 0xAA);
            values = CLIP_EIGHT(values, low, high);
            _mm_storeu_si128(
                (__m128i *)(out + first + 8 * part),
                _mm_packs_epi32(_mm256_castsi256_si128(values), _mm256_extracti128_si256(values, 1))
            );
        }
    }
}

__attribute__((target("avx2"))) static inline void remember_with_avx2(
    const int16_t *gates, const int32_t *table, int units, int32_t *cells, uint8_t *state
) {
    for (int k = 0; k < units; k += 8) {
        __m256i values[4];
#pragma GCC unroll 4
        for (int gate = 0; gate < 4; gate++) {
            const int16_t *at = gates + gate * units + k;
            values[gate] = _mm256_setr_epi32(
                table[at[0]], table[at[1]], table[at[2]], table[at[3]],
                table[at[4]], table[at[5]], table[at[6]], table[at[7]]
            );
        }
        __m256i one = EIGHT(ONE);
        __m256i kept = _mm256_add_epi32(
            _mm256_mullo_epi32(_mm256_add_epi32(values[1], one), VECTOR(cells + k)),
            _mm256_mullo_epi32(_mm256_add_epi32(values[0], one), values[2])
        );
        kept = CLIP_EIGHT(_mm256_srai_epi32(_mm256_add_epi32(kept, one), 13), -32 * ONE, 32 * ONE);
        _mm256_storeu_si256((__m256i *)(cells + k), kept);
        __m256i squashed = _mm256_i32gather_epi32(
            table, CLIP_EIGHT(_mm256_srai_epi32(kept, 5), -REACH, REACH - 1), 4
        );
        __m256i shown = _mm256_mullo_epi32(_mm256_add_epi32(values[3], one), squashed);
        shown = _mm256_mullo_epi32(_mm256_srai_epi32(shown, 9), EIGHT(127));
        shown = _mm256_srai_epi32(_mm256_add_epi32(shown, EIGHT((1 << 15) + (128 << 16))), 16);
        __m128i words =
            _mm_packs_epi32(_mm256_castsi256_si128(shown), _mm256_extracti128_si256(shown, 1));
        _mm_storel_epi64((__m128i *)(state + k), _mm_packus_epi16(words, words));
    }
}
#define BEST(name) (__builtin_cpu_supports("avx2") ? name##_with_avx2 : name##_portably)
#else
#define BEST(name) name##_portably
#endif

#define weigh BEST(weigh)
#define remember(gates, tanh, units, cells, states, place) \
    BEST(remember)(gates, (tanh) + REACH, units, cells, (states) + (place))
