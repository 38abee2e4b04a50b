#include "loop.h"

#include <math.h>

/* GCC 12 unrolls a loop of 16 before it can vectorise it, and does badly from there. */
#if defined TUNED && STATES == 16
#define ROLLED _Pragma("GCC unroll 1")
#else
#define ROLLED
#endif

double loop_forward(const tables *model, const uint32_t *symbols) {
    float weights[STATES], next[STATES];
    double ln_prob = 0;
    for (int to = 0; to < STATES; to++) next[to] = model->start[to];
    for (size_t step = 0; step < STEPS; step++) {
        float total = 0;
        for (int to = 0; to < STATES; to++) weights[to] = next[to] * model->emissions[symbols[step]][to];
        for (int to = 0; to < STATES; to++) total += weights[to];
        for (int to = 0; to < STATES; to++) next[to] = 0;
        for (int from = 0; from < STATES; from++) {
            ROLLED for (int to = 0; to < STATES; to++) next[to] += weights[from] * model->transitions[from][to];
        }
        const float scale = 1 / total;
        for (int to = 0; to < STATES; to++) next[to] *= scale;
        ln_prob += logf(total);
    }
    return ln_prob;
}

static uint32_t best_of(const float *scores) {
    uint32_t best = 0;
    for (uint32_t state = 1; state < STATES; state++) best = scores[state] > scores[best] ? state : best;
    return best;
}

double loop_viterbi_pointers(const tables *model, const uint32_t *symbols, uint32_t *path) {
    static int32_t pointers[STEPS][STATES];
    float scores[STATES];
    for (int to = 0; to < STATES; to++) scores[to] = model->start[to] + model->emissions[symbols[0]][to];
    for (size_t step = 1; step < STEPS; step++) {
        float next[STATES];
        int32_t origins[STATES];
        for (int to = 0; to < STATES; to++) next[to] = -INFINITY, origins[to] = 0;
        for (int from = 0; from < STATES; from++) {
            ROLLED for (int to = 0; to < STATES; to++) {
                const float score = scores[from] + model->transitions[from][to];
                origins[to] = score > next[to] ? from : origins[to];
                next[to] = score > next[to] ? score : next[to];
            }
        }
        for (int to = 0; to < STATES; to++) {
            scores[to] = next[to] + model->emissions[symbols[step]][to];
            pointers[step][to] = origins[to];
        }
    }
    path[STEPS - 1] = best_of(scores);
    for (size_t step = STEPS - 1; step > 0; step--) path[step - 1] = (uint32_t)pointers[step][path[step]];
    return scores[path[STEPS - 1]];
}

double loop_viterbi_maxima(const tables *model, const uint32_t *symbols, uint32_t *path) {
    static float scores[STEPS][STATES] __attribute__((aligned(64)));
    for (int to = 0; to < STATES; to++) scores[0][to] = model->start[to] + model->emissions[symbols[0]][to];
    for (size_t step = 1; step < STEPS; step++) {
        float next[STATES];
        for (int to = 0; to < STATES; to++) next[to] = -INFINITY;
        for (int from = 0; from < STATES; from++) {
            ROLLED for (int to = 0; to < STATES; to++) {
                const float score = scores[step - 1][from] + model->transitions[from][to];
                next[to] = score > next[to] ? score : next[to];
            }
        }
        for (int to = 0; to < STATES; to++) scores[step][to] = next[to] + model->emissions[symbols[step]][to];
    }
    path[STEPS - 1] = best_of(scores[STEPS - 1]);
    for (size_t step = STEPS - 1; step > 0; step--) {
        float best = -INFINITY;
        uint32_t origin = 0;
        for (uint32_t from = 0; from < STATES; from++) {
            const float score = scores[step - 1][from] + model->transitions[from][path[step]];
            origin = score > best ? from : origin;
            best = score > best ? score : best;
        }
        path[step - 1] = origin;
    }
    return scores[STEPS - 1][path[STEPS - 1]];
}
