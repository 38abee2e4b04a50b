/* Hidden Markov models. The figures for the urns are those of the textbook case R W B B. */
#define HARNESS_CHECKS
#include "harness.h"

#define NEAR(found, expected) ((found) - (expected) < 1e-5 && (expected) - (found) < 1e-5)
/* At an odd address. */
#define SCRATCH memory + 1, sizeof memory - 1

static unsigned char memory[4096];
static const uint32_t RWBB[] = {0, 1, 2, 2};
static const tebak_observations SEEN = {TEBAK_SYMBOLS, RWBB, 4};
static const double LN_LIKELIHOOD = -4.5900845, LN_BEST = -6.2838296;

static void check_names(const tebak_hmm *hmm) {
    char name[TEBAK_WORD_SIZE];
    size_t len;
    CHECK(sizeof *hmm == 96 * sizeof(size_t));
    CHECK(tebak_hmm_state_count(hmm) == 2 && tebak_hmm_symbol_count(hmm) == 3);
    CHECK(tebak_hmm_state_id(hmm, TEXT("S2")) == 1 && tebak_hmm_symbol_id(hmm, TEXT("B")) == 2);
    CHECK(tebak_hmm_symbol_id(hmm, TEXT("G")) == UINT32_MAX);
    CHECK(tebak_hmm_state_name(hmm, 1, name, sizeof name, &len) == TEBAK_OK && !strcmp(name, "S2"));
    CHECK(tebak_hmm_symbol_name(hmm, 1, name, sizeof name, &len) == TEBAK_OK && !strcmp(name, "W"));
    CHECK(tebak_hmm_state_name(hmm, 2, name, sizeof name, &len) == TEBAK_ERROR_RANGE);
}

static void check_forward_and_viterbi(const tebak_hmm *hmm) {
    double ln_prob;
    uint32_t path[4] = {9, 9, 9, 9};
    size_t sizes[] = {tebak_hmm_scratch_size(hmm, 4),
                      tebak_hmm_task_scratch_size(hmm, TEBAK_TASK_SMALL_VITERBI, 4, 0)};
    CHECK(sizes[1] < sizes[0]);
    for (int form = 0; form < 2; form++) {
        CHECK(tebak_hmm_viterbi(hmm, RWBB, 4, memory + 1, sizes[form], path, &ln_prob) == TEBAK_OK);
        CHECK(NEAR(ln_prob, LN_BEST) && path[0] + path[1] + path[2] + path[3] == 0);
    }
    CHECK(tebak_hmm_viterbi(hmm, RWBB, 4, memory, sizes[1] - 1, path, &ln_prob) == TEBAK_ERROR_BUFFER);

    size_t one_step = tebak_hmm_scratch_size(hmm, 1);
    CHECK(tebak_hmm_forward(hmm, RWBB, 4, memory + 1, one_step, &ln_prob) == TEBAK_OK);
    CHECK(NEAR(ln_prob, LN_LIKELIHOOD));
    CHECK(tebak_hmm_forward(hmm, NULL, 0, SCRATCH, &ln_prob) == TEBAK_OK && ln_prob == 0);
    const uint32_t beyond = 3;
    CHECK(tebak_hmm_forward(hmm, &beyond, 1, SCRATCH, &ln_prob) == TEBAK_ERROR_RANGE);
    CHECK(tebak_hmm_scratch_size(hmm, SIZE_MAX / 2) == SIZE_MAX);
    CHECK(tebak_hmm_task_scratch_size(hmm, 99, 1, 1) == 0);
}

static void check_whole_sequences(const tebak_hmm *hmm) {
    double ln_prob, ln_probs[2], ln_rest[8];
    float posteriors[8];
    uint32_t paths[8];
    size_t count;
    CHECK(tebak_hmm_best_paths(hmm, &SEEN, SCRATCH, paths, ln_probs, 2, &count) == TEBAK_OK);
    CHECK(count == 2 && NEAR(ln_probs[1], -6.5351440) && paths[5] == 0 && paths[6] == 1);
    CHECK(tebak_hmm_backward(hmm, &SEEN, SCRATCH, ln_rest, &ln_prob) == TEBAK_OK);
    CHECK(NEAR(ln_rest[4], -1.2039728) && ln_rest[7] == 0);
    CHECK(tebak_hmm_posteriors(hmm, &SEEN, SCRATCH, posteriors, &ln_prob) == TEBAK_OK);
    CHECK(NEAR(posteriors[2], 0.595745) && NEAR(ln_prob, LN_LIKELIHOOD));
    CHECK(tebak_hmm_posterior_path(hmm, &SEEN, SCRATCH, paths, &ln_prob) == TEBAK_OK);
    CHECK(paths[1] == 0 && paths[2] == 1);

    /* The caller's own scores allow S2, then S1, and then nothing. */
    const float scores[] = {-INFINITY, 1, 2, -INFINITY, -INFINITY, -INFINITY, NAN, 0};
    tebak_observations own = {TEBAK_SCORES, scores, 2};
    CHECK(tebak_hmm_best_path(hmm, &own, SCRATCH, paths, &ln_prob) == TEBAK_OK);
    CHECK(paths[0] == 1 && paths[1] == 0 && NEAR(ln_prob, 3 - 2.8134107));
    CHECK(tebak_hmm_sample_paths(hmm, &own, 7, 2, SCRATCH, paths, &ln_prob) == TEBAK_OK);
    CHECK(paths[2] == 1 && paths[3] == 0);
    own.steps = 3;
    CHECK(tebak_hmm_likelihood(hmm, &own, SCRATCH, &ln_prob) == TEBAK_ERROR_IMPOSSIBLE);
    CHECK(ln_prob == -INFINITY);
    own.steps = 4;
    CHECK(tebak_hmm_likelihood(hmm, &own, SCRATCH, &ln_prob) == TEBAK_ERROR_OBSERVATIONS);
    own.steps = SIZE_MAX;
    CHECK(tebak_hmm_likelihood(hmm, &own, SCRATCH, &ln_prob) == TEBAK_ERROR_RANGE);
}

static void check_streams(const tebak_hmm *hmm) {
    const float nothing[] = {-INFINITY, -INFINITY};
    const tebak_observations impossible = {TEBAK_SCORES, nothing, 1}, rwb = {TEBAK_SYMBOLS, RWBB, 3};
    const tebak_observations blue = {TEBAK_SYMBOLS, RWBB + 3, 1};
    tebak_hmm_filter filter;
    float probs[3];
    double ln_prob;
    CHECK(tebak_hmm_filter_start(hmm, SCRATCH, &filter) == TEBAK_OK);
    CHECK(tebak_hmm_filter_next_symbols(&filter, probs, 3) == TEBAK_OK && NEAR(probs[0], 0.32));
    CHECK(tebak_hmm_filter_push(&filter, &rwb) == TEBAK_OK);
    CHECK(tebak_hmm_filter_push(&filter, &impossible) == TEBAK_ERROR_IMPOSSIBLE);
    CHECK(tebak_hmm_filter_steps(&filter) == 3);
    CHECK(tebak_hmm_filter_states(&filter, probs, 1) == TEBAK_ERROR_BUFFER);
    CHECK(tebak_hmm_filter_states(&filter, probs, 2) == TEBAK_OK && NEAR(probs[0], 0.478723));
    CHECK(tebak_hmm_filter_push(&filter, &blue) == TEBAK_OK);
    CHECK(NEAR(tebak_hmm_filter_ln_prob(&filter), LN_LIKELIHOOD));
    CHECK(tebak_hmm_filter_finish(&filter, &ln_prob) == TEBAK_OK && NEAR(ln_prob, LN_LIKELIHOOD));

    tebak_hmm_decoder decoder;
    uint32_t state, tail[2];
    size_t count;
    CHECK(tebak_hmm_decoder_start(hmm, 2, SCRATCH, &decoder) == TEBAK_OK);
    for (size_t step = 0; step < 4; step++) {
        const tebak_observations one = {TEBAK_SYMBOLS, RWBB + step, 1};
        CHECK(tebak_hmm_decoder_push(&decoder, &impossible, &state) == TEBAK_ERROR_IMPOSSIBLE);
        CHECK(tebak_hmm_decoder_steps(&decoder) == step);
        CHECK(tebak_hmm_decoder_push(&decoder, &one, &state) == TEBAK_OK);
        CHECK(state == (step < 2 ? UINT32_MAX : 0));
    }
    CHECK(tebak_hmm_decoder_push(&decoder, &rwb, &state) == TEBAK_ERROR_OBSERVATIONS);
    CHECK(tebak_hmm_decoder_finish(&decoder, tail, 2, &count) == TEBAK_OK);
    CHECK(count == 2 && tail[0] == 0 && tail[1] == 0);
    CHECK(tebak_hmm_decoder_start(hmm, SIZE_MAX, SCRATCH, &decoder) == TEBAK_ERROR_BUFFER);
    CHECK(tebak_hmm_decoder_finish(&decoder, tail, 2, &count) == TEBAK_ERROR_NOT_OPEN);
}

static void check_sampling_and_choosing(const tebak_hmm hmms[2]) {
    const tebak_hmm *urns = &hmms[0], *posture = &hmms[1];
    uint32_t path[50], symbols[2][50];
    float vectors[100];
    size_t steps, best;
    double ln_prob;
    for (int draw = 0; draw < 2; draw++) {
        CHECK(tebak_hmm_sample_symbols(urns, 7, path, symbols[draw], 50, &steps) == TEBAK_OK);
    }
    CHECK(steps == 50 && memcmp(symbols[0], symbols[1], sizeof symbols[0]) == 0);
    CHECK(tebak_hmm_sample_vectors(urns, 7, path, vectors, 50, &steps) == TEBAK_ERROR_OBSERVATIONS);
    CHECK(tebak_hmm_dimensions(posture) == 2);
    CHECK(tebak_hmm_sample_vectors(posture, 7, path, vectors, 50, &steps) == TEBAK_OK);

    const float far_off[] = {40, 40};
    const tebak_observations boxes[] = {{TEBAK_VECTORS, far_off, 1}, {TEBAK_VECTORS, vectors, 50}};
    CHECK(tebak_hmm_likeliest_sequence(posture, boxes, 2, SCRATCH, &best, &ln_prob) == TEBAK_OK);
    CHECK(best == 1);
    CHECK(tebak_hmm_likeliest_model(hmms, 1, &SEEN, SCRATCH, &best, &ln_prob) == TEBAK_OK);
    CHECK(best == 0 && NEAR(ln_prob, LN_LIKELIHOOD));
    CHECK(tebak_hmm_likeliest_model(hmms, 2, &SEEN, SCRATCH, &best, &ln_prob) ==
          TEBAK_ERROR_OBSERVATIONS);
}

static void check_null_pointers(const tebak_hmm *hmm) {
    double ln_prob;
    uint32_t path[4];
    size_t count;
    CHECK(tebak_hmm_scratch_size(NULL, 1) == 0 && tebak_hmm_state_count(NULL) == 0);
    CHECK(tebak_hmm_state_id(hmm, NULL, 2) == UINT32_MAX && isnan(tebak_hmm_filter_ln_prob(NULL)));
    const tebak_status statuses[] = {
        tebak_hmm_open(NULL, memory, 1),
        tebak_hmm_forward(NULL, RWBB, 4, SCRATCH, &ln_prob),
        tebak_hmm_forward(hmm, NULL, 4, SCRATCH, &ln_prob),
        tebak_hmm_forward(hmm, RWBB, 4, NULL, 4096, &ln_prob),
        tebak_hmm_forward(hmm, RWBB, 4, SCRATCH, NULL),
        tebak_hmm_viterbi(hmm, RWBB, 4, SCRATCH, NULL, &ln_prob),
        tebak_hmm_likelihood(hmm, NULL, SCRATCH, &ln_prob),
        tebak_hmm_best_paths(hmm, &SEEN, SCRATCH, path, NULL, 1, &count),
        tebak_hmm_backward(hmm, &SEEN, SCRATCH, NULL, &ln_prob),
        tebak_hmm_posteriors(hmm, &SEEN, SCRATCH, NULL, &ln_prob),
        tebak_hmm_sample_symbols(hmm, 0, path, NULL, 4, &count),
        tebak_hmm_likeliest_model(NULL, 1, &SEEN, SCRATCH, &count, &ln_prob),
        tebak_hmm_likeliest_sequence(hmm, NULL, 1, SCRATCH, &count, &ln_prob),
        tebak_hmm_filter_start(hmm, SCRATCH, NULL),
        tebak_hmm_filter_push(NULL, &SEEN),
        tebak_hmm_decoder_push(NULL, &SEEN, path),
    };
    for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++) {
        CHECK(statuses[i] == TEBAK_ERROR_NULL);
    }
}

int check_hmm(const void *urns, size_t urns_len, const void *posture, size_t posture_len) {
    tebak_hmm hmms[2];
    tebak_lm lm;
    failures = 0;
    CHECK(tebak_lm_open(&lm, urns, urns_len) == TEBAK_ERROR_WRONG_KIND);
    CHECK(tebak_hmm_open(&hmms[0], urns, urns_len) == TEBAK_OK);
    CHECK(tebak_hmm_open(&hmms[1], posture, posture_len) == TEBAK_OK);
    check_names(hmms);
    check_forward_and_viterbi(hmms);
    check_whole_sequences(hmms);
    check_streams(hmms);
    check_sampling_and_choosing(hmms);
    check_null_pointers(hmms);
    return failures;
}
