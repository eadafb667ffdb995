/* The C of descent.py, which documents it. */
#pragma once
#include <stdint.h>
#include <string.h>

#define LANES 16

static inline uint32_t child(const int32_t *nodes, size_t node, const float *row) {
    float threshold;
    memcpy(&threshold, nodes + 2 * node, sizeof threshold);
    uint32_t link = nodes[2 * node + 1];
    return (link >> 9) + (link & (row[link >> 1 & 0xFF] > threshold));
}

static inline int64_t sum_of_leaves(
    const int32_t *nodes, const int32_t *roots, int first, int end, int depth, const float *row
) {
    int64_t sum = 0;
    /* Trees are walked in step and without branches, so that their reads of memory overlap. */
    for (; first < end; first += LANES) {
        uint32_t at[LANES];
        int lanes = end - first < LANES ? end - first : LANES;
        for (int lane = 0; lane < LANES; lane++) at[lane] = roots[first + (lane < lanes ? lane : 0)];
        for (int level = 0; level < depth; level++)
#pragma GCC unroll 16
            for (int lane = 0; lane < LANES; lane++) at[lane] = child(nodes, at[lane], row);
        for (int lane = 0; lane < lanes; lane++) sum += nodes[2 * (size_t)at[lane]];
    }
    return sum;
}
