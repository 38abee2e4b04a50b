/* Damaged blobs, buffers with no room to spare, and threads that share one model. Each buffer is a
 * block of the heap, so that AddressSanitizer sees any byte beyond it. */
#define HARNESS_CHECKS
#include <pthread.h>

#include "harness.h"
#include "models.c"

enum { THREADS = 4 };

static void *exactly(size_t len) { return len ? malloc(len) : NULL; }

static void *copy_of(const void *bytes, size_t len) { return len ? memcpy(malloc(len), bytes, len) : NULL; }

/* Gives a sum of the answers. */
static double ask_lm(const tebak_lm *model, const char *text, size_t len) {
    double sum = 0;
    tebak_keyboard keyboard;
    void *memory = exactly(2048);
    char *before = copy_of(text, len), *out = exactly(len);
    tebak_suggestion *strip = exactly(2 * sizeof *strip);
    tebak_candidate *best = exactly(2 * sizeof *best);
    tebak_lm_state state = {{0}};
    size_t count, out_len;
    tebak_lm_score_text(model, before, len, &sum);
    tebak_lm_begin(model, &state);
    tebak_lm_score(model, &state, tebak_lm_word_id(model, before, len));
    tebak_scored_token *tokens = exactly(2 * sizeof *tokens);
    if (tebak_lm_score_tokens(model, before, len, tokens, 2, &count) == TEBAK_ERROR_BUFFER) {
        tebak_lm_score_batch(model, &state, &tokens[1].word, 1, &tokens[0].log10_prob);
    }
    free(tokens);
    tebak_lm_predict(model, &state, before, len / 4, best, 2, &count);
    if (count) tebak_lm_word_text(model, best[0].word, out, len, &out_len);
    tebak_lm_suggest(model, before, len, strip, 2, &count);
    tebak_keyboard_open(&keyboard, &model, 1, memory, 2048);
    tebak_keyboard_learn(&keyboard, before, len);
    tebak_keyboard_correct(&keyboard, before, len, NULL, 0, out, len, &out_len);
    tebak_keyboard_suggest(&keyboard, before, len, NULL, 0, strip, 2, &count);
    if (count) sum += strip[0].log10_prob;
    const tebak_point points[] = {{800, 150, 0}, {950, 50, 250}, {750, 50, 420}};
    void *scratch = exactly(TEBAK_MIN_SWIPE_SCRATCH_SIZE);
    tebak_next_letter *letters = exactly(2 * sizeof *letters);
    tebak_span *words = exactly(sizeof *words);
    tebak_dictionary_import(&keyboard, before, len, &count);
    tebak_dictionary_export(&keyboard, out, len, &out_len);
    tebak_keyboard_swipe(&keyboard, before, len, points, 3, 0, scratch, TEBAK_MIN_SWIPE_SCRATCH_SIZE, strip, 2, &count);
    tebak_keyboard_suggest_within(&keyboard, before, len, len / 2, NULL, 0, strip, 2, &count, &out_len);
    tebak_keyboard_next_letters(&keyboard, before, len, letters, 2, &count);
    tebak_keyboard_misspellings(&keyboard, before, len, words, 1, &count);
    free(scratch), free(letters), free(words);
    free(memory), free(before), free(out), free(strip), free(best);
    return sum;
}

static void ask_hmm(const tebak_hmm *hmm, size_t missing) {
    const uint32_t symbols[3] = {0, 2, 1};
    const float vectors[6] = {0.5f, 1.7f, 0.7f, 1, 1e30f, 0};
    const tebak_observations seen = {TEBAK_VECTORS, vectors, 3};
    const size_t needed = tebak_hmm_scratch_size(hmm, 3), size = needed > missing ? needed - missing : 1;
    void *scratch = exactly(size);
    uint32_t *path = exactly(3 * sizeof *path);
    double ln_prob;
    tebak_hmm_forward(hmm, symbols, 3, scratch, size, &ln_prob);
    tebak_hmm_viterbi(hmm, symbols, 3, scratch, size, path, &ln_prob);
    if (tebak_hmm_dimensions(hmm) <= 2) tebak_hmm_likelihood(hmm, &seen, scratch, size, &ln_prob);
    free(scratch), free(path);
}

static void ask_tagger(const tebak_tagger *tagger, const char *text, size_t len) {
    const size_t size = tebak_tagger_scratch_size(tagger, 4, TEBAK_TAG_PROBABILITIES);
    void *scratch = exactly(size);
    tebak_span words[4];
    tebak_tagged tags[4];
    size_t count, consumed;
    tebak_tagger_split(tagger, text, len, words, 4, &count, &consumed);
    tebak_tagger_tag(tagger, text, len, words, count, TEBAK_TAG_PROBABILITIES, scratch, size, tags);
    free(scratch);
}

/* Every kind of call, on whatever kind the blob turns out to be. */
static void ask(const void *blob, size_t len, const char *text, size_t text_len) {
    tebak_lm model;
    tebak_hmm hmm;
    tebak_tagger tagger;
    tebak_lm_open(&model, blob, len), tebak_hmm_open(&hmm, blob, len), tebak_tagger_open(&tagger, blob, len);
    ask_lm(&model, text, text_len);
    ask_hmm(&hmm, text_len % 2 * text_len);
    ask_tagger(&tagger, text, text_len);
}

/* Cut short at most places, its text is not UTF-8. */
static const char TYPED[] = "kopu \xC3\xA9 \xF0\x9F\x98\x80 su";

static void damage(const unsigned char *whole, size_t len) {
    const size_t step = len / 2000 * 50 + 1;
    unsigned char *block = malloc(len + 1), *blob = memcpy(block + 1, whole, len);
    for (size_t at = 0; at < len; at += step) {
        blob[at] ^= 1 << at % 8;
        if (step == 1) CHECK(tebak_verify(blob, len) != TEBAK_OK);
        ask(blob, len, TEXT(TYPED));
        blob[at] = whole[at];
        ask(blob, len, TYPED, at % sizeof TYPED);
        void *cut = copy_of(whole, at);
        CHECK(tebak_verify(cut, at) != TEBAK_OK);
        ask(cut, at, TEXT(TYPED));
        free(cut);
    }
    free(block);
}

static tebak_lm shared;

static void *ask_often(void *sum) {
    for (int round = 0; round < 200; round++) *(double *)sum += ask_lm(&shared, TEXT(TYPED));
    return NULL;
}

int main(void) {
    damage(lm, lm_len), damage(urns, urns_len), damage(posture, posture_len), damage(id_pos, id_pos_len);

    pthread_t threads[THREADS];
    double alone = 0, sums[THREADS] = {0};
    CHECK(tebak_lm_open(&shared, lm, lm_len) == TEBAK_OK);
    for (int i = 0; i < THREADS; i++) CHECK(pthread_create(&threads[i], NULL, ask_often, &sums[i]) == 0);
    ask_often(&alone);
    for (int i = 0; i < THREADS; i++) CHECK(pthread_join(threads[i], NULL) == 0 && sums[i] == alone && alone < 0);
    return failures != 0;
}
