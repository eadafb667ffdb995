/* The C of descent.py, which documents it. */
#pragma once
#include "hints.h"

#define LANES 16
#define LEAF 0x70000000

static inline size_t child(const int32_t *nodes, size_t node, const float *row) {
    float threshold;
    memcpy(&threshold, nodes + 2 * node, sizeof threshold);
    size_t link = (uint32_t)nodes[2 * node + 1];
    return (link >> 8) + (row[link & 0xFF] > threshold);
}

static inline int64_t sum_of_leaves(
    const int32_t *nodes, const int32_t *roots, int first, int end, int depth, const float *row
) {
    int64_t sum = 0;
    /* Trees are walked in step and without branches, so that their reads of memory overlap. */
    for (; first < end; first += LANES) {
        size_t at[LANES];
        UNROLLED for (int lane = 0; lane < LANES; lane++)
            at[lane] = roots[first + lane < end ? first + lane : first];
        for (int level = 0; level < depth; level++)
            UNROLLED for (int lane = 0; lane < LANES; lane++) at[lane] = child(nodes, at[lane], row);
        UNROLLED for (int lane = 0; lane < LANES; lane++)
            sum += first + lane < end ? (int64_t)nodes[2 * at[lane]] - LEAF : 0;
    }
    return sum;
}
