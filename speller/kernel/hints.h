/* Hints to a compiler that takes them. */
#pragma once
#include <stdint.h>
#include <string.h>

#ifdef __GNUC__
#define UNROLLED _Pragma("GCC unroll 16")
#define PREFETCH(at) __builtin_prefetch(at)
#else
#define UNROLLED
#define PREFETCH(at)
#endif
