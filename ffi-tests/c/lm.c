/* N-gram models, on lm.arpa. The expected scores are sums of that file's numbers, which are exact
 * in binary. */
#define HARNESS_CHECKS
#include "harness.h"

static void check_library(void) {
    CHECK(strchr(tebak_version(), '.') != NULL);
    CHECK(tebak_format_version() == 1);
    CHECK(strcmp(tebak_status_message(TEBAK_ERROR_TRUNCATED), "the model is cut short") == 0);
    CHECK(strcmp(tebak_status_message(-7), "unknown status") == 0);
    for (tebak_status status = TEBAK_OK; status <= TEBAK_ERROR_OBSERVATIONS; status++) {
        CHECK(strcmp(tebak_status_message(status), "unknown status") != 0);
    }
}

static void check_opening(const void *blob, size_t blob_len) {
    tebak_lm lm;
    unsigned char *memory = (unsigned char *)malloc(blob_len + 1), *unaligned = memory + 1;
    memcpy(unaligned, blob, blob_len);
    CHECK(tebak_lm_open(&lm, unaligned, blob_len) == TEBAK_OK);
    CHECK(tebak_verify(unaligned, blob_len) == TEBAK_OK);
    CHECK(tebak_lm_order(&lm) == 3 && tebak_lm_word_count(&lm) == 8);

    unaligned[blob_len - 1] ^= 1;
    CHECK(tebak_verify(unaligned, blob_len) == TEBAK_ERROR_CHECKSUM);
    unaligned[12] = 99;
    CHECK(tebak_lm_open(&lm, unaligned, blob_len) == TEBAK_ERROR_UNSUPPORTED);
    CHECK(tebak_lm_open(&lm, blob, blob_len - 1) == TEBAK_ERROR_TRUNCATED);
    CHECK(tebak_lm_open(&lm, TEXT("some text")) == TEBAK_ERROR_NOT_A_BLOB);
    CHECK(tebak_lm_open(&lm, blob, (size_t)-1) == TEBAK_ERROR_RANGE);

    /* A failure closes the model that was there. */
    double log10_prob;
    CHECK(tebak_lm_score_text(&lm, TEXT("kopi"), &log10_prob) == TEBAK_ERROR_NOT_OPEN);
    CHECK(tebak_lm_word_id(&lm, TEXT("kopi")) == UINT32_MAX);
    free(memory);
}

static void check_words(const tebak_lm *lm) {
    CHECK(tebak_lm_word_id(lm, TEXT("</s>")) == TEBAK_WORD_END);
    CHECK(tebak_lm_word_id(lm, TEXT("Kopi")) == TEBAK_WORD_UNKNOWN);
    CHECK(tebak_lm_word_id(lm, TEXT("\xff")) == TEBAK_WORD_UNKNOWN);

    char text[TEBAK_WORD_SIZE] = "?";
    size_t len;
    uint32_t kopi = tebak_lm_word_id(lm, "kopi susu", 4);
    CHECK(tebak_lm_word_text(lm, kopi, text, 4, &len) == TEBAK_ERROR_BUFFER);
    CHECK(len == 4 && text[0] == '?');
    CHECK(tebak_lm_word_text(lm, kopi, text, 5, &len) == TEBAK_OK && strcmp(text, "kopi") == 0);
    CHECK(tebak_lm_word_text(lm, 8, text, sizeof text, &len) == TEBAK_ERROR_RANGE && len == 0);
}

static void check_scores(const tebak_lm *lm) {
    tebak_lm_state state, copy;
    tebak_lm_begin(lm, &state);
    CHECK(tebak_lm_score(lm, &state, tebak_lm_word_id(lm, TEXT("kopi"))) == -0.125f);
    copy = state;
    CHECK(isnan(tebak_lm_score(lm, &state, 8)) && memcmp(&state, &copy, sizeof state) == 0);
    CHECK(tebak_lm_score(lm, &state, tebak_lm_word_id(lm, TEXT("susu"))) == -0.0625f);
    CHECK(tebak_lm_score(lm, &state, TEBAK_WORD_END) == -0.125f - 0.25f);
    CHECK(tebak_lm_score(lm, &copy, TEBAK_WORD_UNKNOWN) == -1 - 0.25f - 3);
    memset(&state, 0, sizeof state);
    CHECK(tebak_lm_score(lm, &state, tebak_lm_word_id(lm, TEXT("kopi"))) == -1);

    double log10_prob;
    CHECK(tebak_lm_score_text(lm, TEXT("kopi susu"), &log10_prob) == TEBAK_OK);
    CHECK(log10_prob == -0.125 - 0.0625 - 0.375);
}

/* More states than one batch holds, which go through every id and one that is out of range. */
static void check_batches(const tebak_lm *lm) {
    enum { COUNT = 81 };
    static tebak_lm_state states[COUNT], expected[COUNT];
    uint32_t words[COUNT];
    float log10_probs[COUNT];
    for (size_t i = 0; i < COUNT; i++) tebak_lm_begin(lm, &states[i]);
    memcpy(expected, states, sizeof states);
    for (size_t step = 0; step < 2; step++) {
        for (size_t i = 0; i < COUNT; i++) words[i] = (uint32_t)(step ? i % 9 : i / 9 % 8);
        tebak_status status = tebak_lm_score_batch(lm, states, words, COUNT, log10_probs);
        CHECK(status == (step ? TEBAK_ERROR_RANGE : TEBAK_OK));
        for (size_t i = 0; i < COUNT; i++) {
            float single = tebak_lm_score(lm, &expected[i], words[i]);
            CHECK(words[i] == 8 ? isnan(log10_probs[i]) : log10_probs[i] == single);
        }
        CHECK(memcmp(states, expected, sizeof states) == 0);
    }
    CHECK(tebak_lm_score_batch(lm, NULL, NULL, 0, NULL) == TEBAK_OK);
}

static void check_tokens(const tebak_lm *lm) {
    const float scores[] = {-0.125f, -0.0625f, -0.125f - 3, -0.25f};
    const size_t starts[] = {0, 6, 11, 15}, lens[] = {4, 4, 4, 0}, ngram_lens[] = {2, 3, 1, 1};
    tebak_scored_token out[4];
    size_t count;
    CHECK(tebak_lm_score_tokens(lm, TEXT("kopi  susu gula"), out, 4, &count) == TEBAK_OK && count == 4);
    for (size_t i = 0; i < 4; i++) {
        CHECK(out[i].start == starts[i] && out[i].len == lens[i] && out[i].is_unknown == (i == 2));
        CHECK(out[i].log10_prob == scores[i] && out[i].ngram_len == ngram_lens[i]);
    }
    CHECK(out[0].word == tebak_lm_word_id(lm, TEXT("kopi")) && out[3].word == TEBAK_WORD_END);
    CHECK(tebak_lm_score_tokens(lm, TEXT("teh teh"), out, 1, &count) == TEBAK_ERROR_BUFFER);
    CHECK(count == 3 && out[0].len == 3 && out[1].len == 4);
    CHECK(tebak_lm_score_tokens(lm, NULL, 0, out, 4, &count) == TEBAK_OK && count == 1);
    CHECK(tebak_lm_score_tokens(lm, TEXT("\xc3"), out, 4, &count) == TEBAK_ERROR_UTF8 && count == 0);
}

static void check_predictions(const tebak_lm *lm) {
    tebak_lm_state state;
    tebak_lm_begin(lm, &state);
    tebak_lm_score(lm, &state, tebak_lm_word_id(lm, TEXT("kopi")));

    /* `teh` is listed after `kopi`, below what backing off would give it. */
    const char *words[] = {"susu", "kopi", "Über", "uber", "teh"};
    const float scores[] = {-0.0625f, -2.25f, -3.75f, -4, -5};
    tebak_candidate out[9];
    size_t count;
    CHECK(tebak_lm_predict(lm, &state, NULL, 0, out, 9, &count) == TEBAK_OK && count == 5);
    for (size_t i = 0; i < 5; i++) {
        CHECK(out[i].word == tebak_lm_word_id(lm, words[i], strlen(words[i])));
        CHECK(out[i].log10_prob == scores[i]);
    }
    CHECK(tebak_lm_predict(lm, &state, TEXT("UB"), out, 9, &count) == TEBAK_OK && count == 2);
    CHECK(tebak_lm_predict(lm, &state, TEXT("<"), out, 9, &count) == TEBAK_OK && count == 0);
    CHECK(tebak_lm_predict(lm, &state, TEXT(""), NULL, 0, &count) == TEBAK_OK && count == 0);
    CHECK(tebak_lm_predict(lm, &state, TEXT("\xc3"), out, 9, &count) == TEBAK_ERROR_UTF8);

    /* A state that was never begun gives nonsense, and no more than that. */
    memset(&state, 0xff, sizeof state);
    CHECK(tebak_lm_predict(lm, &state, TEXT(""), out, 9, &count) == TEBAK_OK);
    CHECK(!isnan(tebak_lm_score(lm, &state, 3)));

    tebak_suggestion shown[2];
    CHECK(tebak_lm_suggest(lm, TEXT("kopi Su"), shown, 2, &count) == TEBAK_OK && count == 1);
    CHECK(strcmp(shown[0].text, "Susu") == 0 && shown[0].text_len == 4);
    CHECK(shown[0].replace_from == 5 && shown[0].log10_prob == -0.0625f);
    CHECK(shown[0].word == tebak_lm_word_id(lm, TEXT("susu")));
}

static void check_null_pointers(const tebak_lm *lm, const void *blob, size_t blob_len) {
    tebak_lm other;
    tebak_lm_state state, before;
    tebak_candidate out;
    tebak_suggestion shown;
    size_t count = 1;
    double log10_prob;
    float score;
    const uint32_t word = 3;
    tebak_scored_token token;
    char text[TEBAK_WORD_SIZE];

    tebak_lm_begin(lm, &state);
    before = state;
    tebak_lm_begin(NULL, &state);
    tebak_lm_begin(lm, NULL);
    CHECK(memcmp(&state, &before, sizeof state) == 0);
    CHECK(tebak_lm_order(NULL) == 0 && tebak_lm_word_count(NULL) == 0);
    CHECK(tebak_lm_word_id(NULL, TEXT("a")) == UINT32_MAX);
    CHECK(tebak_lm_word_id(lm, NULL, 1) == UINT32_MAX);
    CHECK(isnan(tebak_lm_score(NULL, &state, 3)) && isnan(tebak_lm_score(lm, NULL, 3)));

    const tebak_status statuses[] = {
        tebak_verify(NULL, blob_len),
        tebak_lm_open(NULL, blob, blob_len),
        tebak_lm_open(&other, NULL, blob_len),
        tebak_lm_word_text(NULL, 3, text, sizeof text, &count),
        tebak_lm_word_text(lm, 3, NULL, sizeof text, &count),
        tebak_lm_word_text(lm, 3, text, sizeof text, NULL),
        tebak_lm_score_text(NULL, TEXT("a"), &log10_prob),
        tebak_lm_score_text(lm, NULL, 1, &log10_prob),
        tebak_lm_score_text(lm, TEXT("a"), NULL),
        tebak_lm_score_batch(NULL, &state, &word, 1, &score),
        tebak_lm_score_batch(lm, NULL, &word, 1, &score),
        tebak_lm_score_batch(lm, &state, NULL, 1, &score),
        tebak_lm_score_batch(lm, &state, &word, 1, NULL),
        tebak_lm_score_tokens(NULL, TEXT("a"), &token, 1, &count),
        tebak_lm_score_tokens(lm, NULL, 1, &token, 1, &count),
        tebak_lm_score_tokens(lm, TEXT("a"), NULL, 1, &count),
        tebak_lm_score_tokens(lm, TEXT("a"), &token, 1, NULL),
        tebak_lm_predict(NULL, &state, TEXT(""), &out, 1, &count),
        tebak_lm_predict(lm, NULL, TEXT(""), &out, 1, &count),
        tebak_lm_predict(lm, &state, NULL, 1, &out, 1, &count),
        tebak_lm_predict(lm, &state, TEXT(""), NULL, 1, &count),
        tebak_lm_predict(lm, &state, TEXT(""), &out, 1, NULL),
        tebak_lm_suggest(NULL, TEXT(""), &shown, 1, &count),
        tebak_lm_suggest(lm, NULL, 1, &shown, 1, &count),
        tebak_lm_suggest(lm, TEXT(""), NULL, 1, &count),
        tebak_lm_suggest(lm, TEXT(""), &shown, 1, NULL),
    };
    for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++) {
        CHECK(statuses[i] == TEBAK_ERROR_NULL);
    }
    CHECK(count == 0);
}

int check_lm(const void *blob, size_t blob_len) {
    tebak_lm lm;
    failures = 0;
    /* `tebak inspect` and the manual give these sizes. */
    CHECK(sizeof lm == 344 * sizeof(size_t) && sizeof(tebak_lm_state) == 64);
    CHECK(tebak_lm_open(&lm, blob, blob_len) == TEBAK_OK);
    check_library();
    check_opening(blob, blob_len);
    check_words(&lm);
    check_scores(&lm);
    check_batches(&lm);
    check_tokens(&lm);
    check_predictions(&lm);
    check_null_pointers(&lm, blob, blob_len);
    return failures;
}
