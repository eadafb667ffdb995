/* The C of recurrence.py, which documents each function. */
#pragma once
#include "vectors.h"

#define BLOCK 32
#define REACH 512
#define ONE 4096

#define WEIGH_PARAMETERS                                                                    \
    const uint8_t *inputs, const int8_t *weights, const int32_t *bias, const int32_t *scale, \
    int width, int units, int low, int high, int16_t *out
#define WEIGH_ARGUMENTS inputs, weights, bias, scale, width, units, low, high, out

static inline void copy_bytes(
    const uint8_t *source, size_t start, int count, uint8_t *out, size_t place
) {
    memcpy(out + place, source + start, count);
}

static inline void narrow(const int16_t *__restrict values, int count, uint8_t *__restrict out) {
    for (int k = 0; k < count; k++) out[k] = (uint8_t)values[k];
}

static inline void weigh_portably(WEIGH_PARAMETERS) {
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
    const int16_t *gates, const int16_t *table, int units, int32_t *cells, uint8_t *state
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

#if SPELLER_VECTORS
#define EIGHT(value) _mm256_set1_epi32(value)
#define EIGHT_FROM(t, at) \
    _mm256_setr_epi32(t[at[0]], t[at[1]], t[at[2]], t[at[3]], t[at[4]], t[at[5]], t[at[6]], t[at[7]])
#define CLIP_EIGHT(values, low, high) \
    _mm256_min_epi32(_mm256_max_epi32(values, EIGHT(low)), EIGHT(high))

WITH_AVX2 void weigh_with_avx2(WEIGH_PARAMETERS) {
    for (int first = 0; first < units; first += BLOCK) {
        __m256i sums[4];
        UNROLLED for (int part = 0; part < 4; part++) sums[part] = LOAD_256(bias + first + 8 * part);
        for (int k = 0; k < width; k += 4, weights += 4 * BLOCK) {
            int32_t four;
            memcpy(&four, inputs + k, 4);
            UNROLLED for (int part = 0; part < 4; part++) {
                __m256i pairs = _mm256_maddubs_epi16(EIGHT(four), LOAD_256(weights + 32 * part));
                sums[part] =
                    _mm256_add_epi32(sums[part], _mm256_madd_epi16(pairs, _mm256_set1_epi16(1)));
            }
        }
        UNROLLED for (int part = 0; part < 4; part++) {
            /* Products have 64 bits, so even and odd units are scaled apart. */
            __m256i scales = LOAD_256(scale + first + 8 * part);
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

WITH_AVX2 void remember_with_avx2(
    const int16_t *gates, const int16_t *table, int units, int32_t *cells, uint8_t *state
) {
    for (int k = 0; k < units; k += 8) {
        __m256i values[4];
        UNROLLED for (int gate = 0; gate < 4; gate++) {
            const int16_t *at = gates + gate * units + k;
            values[gate] = EIGHT_FROM(table, at);
        }
        __m256i one = EIGHT(ONE);
        __m256i kept = _mm256_add_epi32(
            _mm256_mullo_epi32(_mm256_add_epi32(values[1], one), LOAD_256(cells + k)),
            _mm256_mullo_epi32(_mm256_add_epi32(values[0], one), values[2])
        );
        kept = CLIP_EIGHT(_mm256_srai_epi32(_mm256_add_epi32(kept, one), 13), -32 * ONE, 32 * ONE);
        _mm256_storeu_si256((__m256i *)(cells + k), kept);
        int32_t at[8];
        _mm256_storeu_si256((__m256i *)at, CLIP_EIGHT(_mm256_srai_epi32(kept, 5), -REACH, REACH - 1));
        __m256i squashed = EIGHT_FROM(table, at);
        __m256i shown = _mm256_mullo_epi32(_mm256_add_epi32(values[3], one), squashed);
        shown = _mm256_mullo_epi32(_mm256_srai_epi32(shown, 9), EIGHT(127));
        shown = _mm256_srai_epi32(_mm256_add_epi32(shown, EIGHT((1 << 15) + (128 << 16))), 16);
        __m128i words =
            _mm_packs_epi32(_mm256_castsi256_si128(shown), _mm256_extracti128_si256(shown, 1));
        _mm_storel_epi64((__m128i *)(state + k), _mm_packus_epi16(words, words));
    }
}

#define SIXTEEN(value) _mm512_set1_epi32(value)
#define STORE_SIXTEEN(at, values) _mm256_storeu_si256((__m256i *)(at), _mm512_cvtepi32_epi16(values))
#define CLIP_SIXTEEN(values, low, high) \
    _mm512_min_epi32(_mm512_max_epi32(values, SIXTEEN(low)), SIXTEEN(high))

/* `blocks` blocks from the unit `first`, for `rows` rows. Many sums keep the multipliers busy. */
INLINED WITH_AVX512 void weigh_tile(WEIGH_PARAMETERS, int first, int blocks, int rows) {
    __m512i sums[16], fours[4];
    int parts = 2 * blocks;
    weights += (size_t)first * width;
    UNROLLED for (int at = 0; at < rows * parts; at++)
        sums[at] = LOAD_512(bias + first + 16 * (at % parts));
    for (int k = 0; k < width; k += 4, weights += 4 * BLOCK) {
        UNROLLED for (int row = 0; row < rows; row++) {
            int32_t four;
            memcpy(&four, inputs + row * width + k, 4);
            fours[row] = SIXTEEN(four);
        }
        UNROLLED for (int part = 0; part < parts; part++) {
            __m512i factors = LOAD_512(weights + part / 2 * BLOCK * width + part % 2 * 64);
            UNROLLED for (int row = 0; row < rows; row++)
                ADD_PRODUCTS("busd", sums[row * parts + part], fours[row], factors);
        }
    }
    UNROLLED for (int at = 0; at < rows * parts; at++) {
        int unit = first + 16 * (at % parts);
        __m512i scales = LOAD_512(scale + unit), even = _mm512_mul_epi32(sums[at], scales);
        __m512i odd =
            _mm512_mul_epi32(_mm512_srli_epi64(sums[at], 32), _mm512_srli_epi64(scales, 32));
        __m512i values = _mm512_mask_blend_epi32(
            0xAAAA, _mm512_srli_epi64(even, 20), _mm512_slli_epi64(odd, 12)
        );
        STORE_SIXTEEN(out + at / parts * units + unit, CLIP_SIXTEEN(values, low, high));
    }
}

/* The units fill pairs of blocks. */
WITH_AVX512 void weigh_with_avx512(WEIGH_PARAMETERS, int count, int turn) {
    int blocks = count == 1 && units % (4 * BLOCK) == 0 ? 4 : 2;
    for (int done = 0; done < units; done += blocks * BLOCK) {
        int first = turn % 2 ? units - blocks * BLOCK - done : done;
        if (blocks == 4) weigh_tile(WEIGH_ARGUMENTS, first, 4, 1);
        else if (count == 1) weigh_tile(WEIGH_ARGUMENTS, first, 2, 1);
        else if (count == 2) weigh_tile(WEIGH_ARGUMENTS, first, 2, 2);
        else weigh_tile(WEIGH_ARGUMENTS, first, 2, 4);
    }
}

/* Look up four vectors of 32 places. Permuting the table's sixteen pieces is quicker than gathering. */
INLINED WITH_AVX512 void look_up(const int16_t *table, __m512i *places) {
    __m512i pieces[4], found[4];
    UNROLLED for (int at = 0; at < 4; at++) found[at] = pieces[at] = _mm512_srai_epi16(places[at], 6);
    for (int piece = -REACH / 64; piece < REACH / 64; piece++) {
        __m512i low = LOAD_512(table + 64 * piece), high = LOAD_512(table + 64 * piece + 32);
        UNROLLED for (int at = 0; at < 4; at++) found[at] = _mm512_mask_mov_epi16(
            found[at],
            _mm512_cmpeq_epi16_mask(pieces[at], _mm512_set1_epi16(piece)),
            _mm512_permutex2var_epi16(low, places[at], high)
        );
    }
    UNROLLED for (int at = 0; at < 4; at++) places[at] = found[at];
}

#define WIDENED(at) _mm512_cvtepi16_epi32(LOAD_256(at))

WITH_AVX512 void remember_with_avx512(
    const int16_t *gates, const int16_t *table, int units, int32_t *cells, uint8_t *state
) {
    for (int first = 0; first < units; first += 128) {
        union { __m512i vectors[4]; int16_t values[128]; } gate[4], squashed;
        for (int g = 0; g < 4; g++) {
            memcpy(&gate[g], gates + g * units + first, sizeof gate[g]);
            look_up(table, gate[g].vectors);
        }
        __m512i one = SIXTEEN(ONE);
        for (int k = 0; k < 128; k += 16) {
            __m512i opened = _mm512_add_epi32(WIDENED(gate[0].values + k), one);
            __m512i held = _mm512_add_epi32(WIDENED(gate[1].values + k), one);
            __m512i kept = _mm512_add_epi32(
                _mm512_mullo_epi32(held, LOAD_512(cells + first + k)),
                _mm512_mullo_epi32(opened, WIDENED(gate[2].values + k))
            );
            kept = _mm512_srai_epi32(_mm512_add_epi32(kept, one), 13);
            kept = CLIP_SIXTEEN(kept, -32 * ONE, 32 * ONE);
            _mm512_storeu_si512(cells + first + k, kept);
            __m512i places = CLIP_SIXTEEN(_mm512_srai_epi32(kept, 5), -REACH, REACH - 1);
            STORE_SIXTEEN(squashed.values + k, places);
        }
        look_up(table, squashed.vectors);
        for (int k = 0; k < 128; k += 16) {
            __m512i shown = _mm512_add_epi32(WIDENED(gate[3].values + k), one);
            shown = _mm512_srai_epi32(_mm512_mullo_epi32(shown, WIDENED(squashed.values + k)), 9);
            shown = _mm512_mullo_epi32(shown, SIXTEEN(127));
            shown = _mm512_srai_epi32(_mm512_add_epi32(shown, SIXTEEN((1 << 15) + (128 << 16))), 16);
            _mm_storeu_si128((__m128i *)(state + first + k), _mm512_cvtepi32_epi8(shown));
        }
    }
}
#endif

static inline void weigh(
    const uint8_t *inputs, int count, const int8_t *weights, const int32_t *bias,
    const int32_t *scale, int width, int units, int low, int high, int16_t *out, int turn
) {
#if SPELLER_VECTORS
    if (units % (2 * BLOCK) == 0 && HAS_AVX512) weigh_with_avx512(WEIGH_ARGUMENTS, count, turn);
    else if (HAS_AVX2) for (; count--; inputs += width, out += units) weigh_with_avx2(WEIGH_ARGUMENTS);
    else
#endif
        for (; count--; inputs += width, out += units) weigh_portably(WEIGH_ARGUMENTS);
}

static inline void remember(
    const int16_t *gates, int row, const int16_t *tanh, int units, int32_t *cells,
    uint8_t *states, size_t place
) {
    const int16_t *table = tanh + REACH;
    gates += 4 * units * row, states += place;
#if SPELLER_VECTORS
    if (units % 128 == 0 && HAS_AVX512) remember_with_avx512(gates, table, units, cells, states);
    else if (HAS_AVX2) remember_with_avx2(gates, table, units, cells, states);
    else
#endif
        remember_portably(gates, table, units, cells, states);
}
