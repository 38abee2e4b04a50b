/* The keyboard, on the model of lm.arpa. */
#define HARNESS_CHECKS
#include "harness.h"

static tebak_suggestion shown[3];
static size_t count;

static int leads(const tebak_keyboard *keyboard, const char *text, const char *expected) {
    tebak_status status =
        tebak_keyboard_suggest(keyboard, text, strlen(text), NULL, 0, shown, 3, &count);
    return status == TEBAK_OK && count > 0 && strcmp(shown[0].text, expected) == 0;
}

static tebak_keyboard_options defaults(void) {
    tebak_keyboard_options options;
    memset(&options, 0, sizeof options);
    options.size = sizeof options;
    return options;
}

static void check_correction(tebak_keyboard *keyboard) {
    static const tebak_key keys[] = {{'t', 10, 5}, {'k', 30, 5}, {'z', 30, 5}};
    /* Nearly on the `s`. */
    const tebak_tap taps[] = {{198, 150}, {TEBAK_NO_TAP, TEBAK_NO_TAP}, {200, 150}, {650, 50}};
    tebak_keyboard_options options = defaults();
    char text[16];
    size_t len;
    float untapped;

    CHECK(leads(keyboard, "kopi ", "susu") && shown[0].kind == TEBAK_PREDICTION);
    CHECK(leads(keyboard, "kopi su", "susu") && shown[0].kind == TEBAK_COMPLETION);
    CHECK(leads(keyboard, "kopi ausu", "susu") && shown[0].kind == TEBAK_CORRECTION);
    CHECK(shown[0].is_safe && shown[0].replace_from == 5 && shown[0].model == 0);
    untapped = shown[0].log10_prob;
    CHECK(tebak_keyboard_suggest(keyboard, TEXT("kopi ausu"), taps, 4, shown, 3, &count) == TEBAK_OK);
    CHECK(count > 0 && shown[0].log10_prob > untapped);

    CHECK(tebak_keyboard_correct(keyboard, TEXT("Kpoi  ssuu!"), NULL, 0, text, 12, &len) == TEBAK_OK);
    CHECK(strcmp(text, "Kopi  susu!") == 0 && len == 11);
    CHECK(tebak_keyboard_correct(keyboard, TEXT("Kpoi  ssuu!"), NULL, 0, text, 11, &len) ==
          TEBAK_ERROR_BUFFER);
    CHECK(text[0] == 0 && len == 11);

    options.layout = TEBAK_LAYOUT_PHONE_PAD;
    CHECK(tebak_keyboard_configure(keyboard, &options) == TEBAK_OK && leads(keyboard, "5674", "kopi"));
    options.keys = keys;
    options.key_count = 3;
    CHECK(tebak_keyboard_configure(keyboard, &options) == TEBAK_ERROR_RANGE);
    options.key_width = options.key_height = 20;
    CHECK(tebak_keyboard_configure(keyboard, &options) == TEBAK_OK && leads(keyboard, "z", "kopi"));
    options = defaults();
    options.no_correction = 1;
    CHECK(tebak_keyboard_configure(keyboard, &options) == TEBAK_OK);
    CHECK(!leads(keyboard, "kopi ausu", "susu") && count == 0);
    options.size--;
    CHECK(tebak_keyboard_configure(keyboard, &options) == TEBAK_ERROR_RANGE);
}

static void check_strengths_and_layouts(tebak_keyboard *keyboard, const tebak_lm *lm) {
    tebak_keyboard_options options = defaults();
    options.autocorrect = TEBAK_AUTOCORRECT_OFF;
    CHECK(tebak_keyboard_configure(keyboard, &options) == TEBAK_OK);
    CHECK(leads(keyboard, "kopi ausu", "susu") && !shown[0].is_safe);
    options.autocorrect = TEBAK_AUTOCORRECT_STRONG + 1;
    CHECK(tebak_keyboard_configure(keyboard, &options) == TEBAK_ERROR_RANGE);
    options.autocorrect = TEBAK_AUTOCORRECT_STRONG;

    CHECK(tebak_layout_named(TEXT("russian"), &options) == TEBAK_OK);
    CHECK(options.key_count == 31 && options.keys[0].letter == 0x439 && options.key_width == 100);
    CHECK(tebak_layout_named(TEXT("klingon"), &options) == TEBAK_ERROR_RANGE && options.key_count == 31);
    CHECK(tebak_layout_named(TEXT("greek"), NULL) == TEBAK_ERROR_NULL);
    CHECK(tebak_layout_of_model(NULL, &options) == TEBAK_ERROR_NULL);
    CHECK(tebak_layout_of_model(lm, &options) == TEBAK_OK && options.keys[0].letter == 'q');
    CHECK(tebak_keyboard_configure(keyboard, &options) == TEBAK_OK);
    CHECK(leads(keyboard, "kopi ausu", "susu") && shown[0].is_safe);
}

/* A user who always taps to the left of a key more likely meant `s` by a tap on the `a`. */
static void check_learnt_taps(tebak_keyboard *keyboard) {
    const tebak_tap taps[] = {{130, 150}, {610, 50}, {160, 150}, {610, 50}};
    float stranger;
    CHECK(tebak_keyboard_suggest(keyboard, TEXT("ausu"), taps, 4, shown, 3, &count) == TEBAK_OK);
    stranger = shown[0].log10_prob;
    for (int i = 0; i < 30; i++) CHECK(tebak_keyboard_learn_with_taps(keyboard, TEXT("susu"), taps, 4) == TEBAK_OK);
    CHECK(tebak_keyboard_forget(keyboard, TEXT("susu")) == TEBAK_OK);
    CHECK(tebak_keyboard_suggest(keyboard, TEXT("ausu"), taps, 4, shown, 3, &count) == TEBAK_OK);
    CHECK(count > 0 && shown[0].log10_prob > stranger);
    CHECK(tebak_keyboard_learn_with_taps(keyboard, TEXT("susu"), NULL, 4) == TEBAK_ERROR_NULL);
}

static void check_learning(tebak_keyboard *keyboard) {
    static unsigned char stored[2048];
    tebak_keyboard_options options = defaults();
    tebak_learnt_entry entry;
    const void *save;
    size_t len, place = 0, newest = 0;

    options.uses_to_learn = 1;
    CHECK(tebak_keyboard_configure(keyboard, &options) == TEBAK_OK);
    CHECK(tebak_keyboard_learn(keyboard, TEXT("4 kopi")) == TEBAK_OK);
    CHECK(tebak_keyboard_learn(keyboard, TEXT("kopi Gayo ")) == TEBAK_OK && leads(keyboard, "ga", "Gayo"));
    CHECK(tebak_keyboard_next_learnt(keyboard, &place, &entry) == TEBAK_OK);
    CHECK(entry.after_len == 4 && memcmp(entry.after, "kopi", 4) == 0 && entry.uses == 1.0f);
    CHECK(tebak_keyboard_next_learnt(keyboard, &place, &entry) == TEBAK_OK && entry.after == NULL);
    CHECK(entry.word_len == 4 && memcmp(entry.word, "Gayo", 4) == 0 && entry.standing == TEBAK_LEARNT_NEW);
    CHECK(tebak_keyboard_next_learnt(keyboard, &place, &entry) == TEBAK_OK && entry.standing == TEBAK_LEARNT_KNOWN);
    CHECK(tebak_keyboard_next_learnt(keyboard, &place, &entry) == TEBAK_OK && entry.word == NULL);

    CHECK(tebak_keyboard_save(keyboard, &save, &len) == TEBAK_OK && tebak_verify(save, len) == TEBAK_OK);
    memcpy(stored, save, len);
    CHECK(tebak_keyboard_forget(keyboard, TEXT("gayo")) == TEBAK_OK && !leads(keyboard, "ga", "Gayo"));
    CHECK(tebak_keyboard_load(keyboard, stored, len - 1) == TEBAK_ERROR_TRUNCATED);
    CHECK(tebak_newest_save(NULL, 0, stored, sizeof stored, &newest) == TEBAK_OK && newest == 1);
    CHECK(tebak_newest_save(NULL, 0, stored, len - 1, &newest) == TEBAK_ERROR_RANGE);
    CHECK(tebak_keyboard_load(keyboard, stored, sizeof stored) == TEBAK_OK && leads(keyboard, "ga", "Gayo"));

    CHECK(tebak_keyboard_block(keyboard, TEXT("SUSU")) == TEBAK_OK && !leads(keyboard, "su", "susu"));
    CHECK(tebak_keyboard_block(keyboard, TEXT("two words")) == TEBAK_ERROR_RANGE);
    CHECK(tebak_keyboard_unblock(keyboard, TEXT("susu")) == TEBAK_OK && leads(keyboard, "su", "susu"));
    CHECK(tebak_keyboard_undo_correction(keyboard, TEXT("kopi ausu")) == TEBAK_OK);
    CHECK(leads(keyboard, "kopi ausu", "ausu") && !shown[1].is_safe);
    CHECK(tebak_keyboard_clear(keyboard) == TEBAK_OK && leads(keyboard, "kopi ausu", "susu"));
}

static void check_null_pointers(tebak_keyboard *keyboard, const tebak_lm *const *models) {
    const tebak_lm *missing = NULL;
    tebak_keyboard other;
    tebak_keyboard_options options = defaults();
    tebak_learnt_entry entry;
    const void *save;
    size_t place = 0;
    char text[4];
    const tebak_status statuses[] = {
        tebak_keyboard_open(NULL, models, 1, NULL, 0),
        tebak_keyboard_open(&other, NULL, 1, NULL, 0),
        tebak_keyboard_open(&other, &missing, 1, NULL, 0),
        tebak_keyboard_open(&other, models, 1, NULL, 2048),
        tebak_keyboard_configure(NULL, &options),
        tebak_keyboard_configure(keyboard, NULL),
        tebak_keyboard_suggest(NULL, TEXT(""), NULL, 0, shown, 1, &count),
        tebak_keyboard_suggest(keyboard, NULL, 1, NULL, 0, shown, 1, &count),
        tebak_keyboard_suggest(keyboard, TEXT(""), NULL, 1, shown, 1, &count),
        tebak_keyboard_suggest(keyboard, TEXT(""), NULL, 0, NULL, 1, &count),
        tebak_keyboard_suggest(keyboard, TEXT(""), NULL, 0, shown, 1, NULL),
        tebak_keyboard_correct(NULL, TEXT(""), NULL, 0, text, 4, &count),
        tebak_keyboard_correct(keyboard, TEXT(""), NULL, 0, NULL, 4, &count),
        tebak_keyboard_correct(keyboard, TEXT(""), NULL, 0, text, 4, NULL),
        tebak_keyboard_learn(NULL, TEXT("")),
        tebak_keyboard_block(keyboard, NULL, 1),
        tebak_keyboard_clear(NULL),
        tebak_keyboard_next_learnt(keyboard, NULL, &entry),
        tebak_keyboard_next_learnt(keyboard, &place, NULL),
        tebak_keyboard_save(keyboard, NULL, &count),
        tebak_keyboard_save(keyboard, &save, NULL),
        tebak_keyboard_load(keyboard, NULL, 0),
        tebak_newest_save(NULL, 0, NULL, 0, NULL),
    };
    for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++) {
        CHECK(statuses[i] == TEBAK_ERROR_NULL);
    }
    CHECK(tebak_keyboard_learn(&other, TEXT("kopi")) == TEBAK_ERROR_NOT_OPEN);
}

int check_keyboard(const void *blob, size_t blob_len) {
    static unsigned char memory[2049];
    tebak_lm lm;
    const tebak_lm *models[] = {&lm, &lm, &lm, &lm, &lm};
    tebak_keyboard keyboard;
    failures = 0;
    CHECK(tebak_lm_open(&lm, blob, blob_len) == TEBAK_OK);
    CHECK(tebak_keyboard_open(&keyboard, models, 0, NULL, 0) == TEBAK_ERROR_RANGE);
    CHECK(tebak_keyboard_open(&keyboard, models, 5, NULL, 0) == TEBAK_ERROR_RANGE);
    CHECK(tebak_keyboard_open(&keyboard, models, 1, memory, 2047) == TEBAK_ERROR_BUFFER);
    CHECK(tebak_keyboard_open(&keyboard, models, 2, NULL, 0) == TEBAK_OK);
    CHECK(tebak_keyboard_block(&keyboard, TEXT("teh")) == TEBAK_ERROR_BUFFER);
    CHECK(tebak_keyboard_learn(&keyboard, TEXT("\xFF")) == TEBAK_ERROR_UTF8);
    check_correction(&keyboard);
    check_strengths_and_layouts(&keyboard, &lm);
    CHECK(tebak_keyboard_open(&keyboard, models, 1, memory, 2048) == TEBAK_OK);
    check_learnt_taps(&keyboard);
    CHECK(tebak_keyboard_open(&keyboard, models, 1, memory + 1, 2048) == TEBAK_OK);
    check_learning(&keyboard);
    check_null_pointers(&keyboard, models);
    return failures;
}
