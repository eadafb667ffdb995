/* Which vector instructions may be used. The processor is asked at run time, so one build serves all.

   MOST_BITS caps their width, so that tests reach the narrower code too. */
#pragma once
#include "hints.h"

#ifndef MOST_BITS
#define MOST_BITS 512
#endif
#if defined(__x86_64__) && (__GNUC__ >= 9 || __clang_major__ >= 9) && !defined(_MSC_VER)
#define SPELLER_VECTORS MOST_BITS
#else
#define SPELLER_VECTORS 0
#endif

#if SPELLER_VECTORS
#include <immintrin.h>
#define WITH_AVX2 __attribute__((target("avx2"))) static inline
#define WITH_AVX512 __attribute__((target("avx512f,avx512bw,avx512vnni"))) static inline
#define INLINED __attribute__((always_inline))
#define HAS_AVX2 __builtin_cpu_supports("avx2")
#define HAS_AVX512 (SPELLER_VECTORS >= 512 && __builtin_cpu_supports("avx512vnni"))
#define LOAD_256(at) _mm256_loadu_si256((const __m256i *)(at))
#define LOAD_512(at) _mm512_loadu_si512(at)
/* Of words ("wssd") or of bytes ("busd"). With the intrinsics, GCC copies every sum at every step. */
#define ADD_PRODUCTS(kind, sums, a, b) __asm__("vpdp" kind " %2, %1, %0" : "+v"(sums) : "v"(a), "v"(b))
#endif

#define CLIP(value, low, high) ((value) < (low) ? (low) : (value) > (high) ? (high) : (value))
