/* Forward and Viterbi as plain loops, for a number of STATES that is fixed at compile time. */
#pragma once

#include <stddef.h>
#include <stdint.h>

enum { SYMBOLS = 1000, STEPS = 2000 };

/* Probabilities for forward, and their logarithms for Viterbi. */
typedef struct {
    float transitions[STATES][STATES], emissions[SYMBOLS][STATES], start[STATES];
} __attribute__((aligned(64))) tables;

double loop_forward(const tables *model, const uint32_t *symbols);
/* Two ways to the same path. Which is faster depends on the size and the compiler. */
double loop_viterbi_pointers(const tables *model, const uint32_t *symbols, uint32_t *path);
double loop_viterbi_maxima(const tables *model, const uint32_t *symbols, uint32_t *path);
