/* Swipes, the user's dictionary and the other questions about a text, on the model of lm.arpa. */
#define HARNESS_CHECKS
#include "harness.h"

static tebak_suggestion shown[3];
static size_t count;

static int leads(const char *expected) { return count > 0 && strcmp(shown[0].text, expected) == 0; }

static void check_swipes(const tebak_keyboard *keyboard) {
    static unsigned char scratch[TEBAK_SWIPE_SCRATCH_SIZE + 1];
    /* From `k` to `o`, `p` and back to `i`. */
    const tebak_point points[] = {{800, 150, 0}, {850, 50, 120}, {950, 50, 250}, {750, 50, 420}};
#define SWIPE(text, point_count, finger, size) \
    tebak_keyboard_swipe(keyboard, TEXT(text), points, point_count, finger, scratch + 1, size, shown, 3, &count)

    CHECK(SWIPE("teh", 4, TEBAK_FINGER_LIFTED, TEBAK_SWIPE_SCRATCH_SIZE) == TEBAK_OK && leads("kopi"));
    CHECK(shown[0].kind == TEBAK_SWIPE && shown[0].needs_space && shown[0].replace_from == 3);
    CHECK(SWIPE("teh ", 2, TEBAK_FINGER_MOVING, TEBAK_MIN_SWIPE_SCRATCH_SIZE) == TEBAK_OK && leads("kopi"));
    CHECK(!shown[0].needs_space && !shown[0].is_safe);
    CHECK(SWIPE("teh ", 1, TEBAK_FINGER_LIFTED, TEBAK_SWIPE_SCRATCH_SIZE) == TEBAK_OK && leads("k"));
    CHECK(count > 1 && shown[0].kind == TEBAK_LETTER && strcmp(shown[1].text, "kopi") == 0);
    CHECK(SWIPE("", 0, TEBAK_FINGER_LIFTED, TEBAK_SWIPE_SCRATCH_SIZE) == TEBAK_OK && count == 0);
    CHECK(SWIPE("", 4, TEBAK_FINGER_LIFTED, TEBAK_MIN_SWIPE_SCRATCH_SIZE - 1) == TEBAK_ERROR_BUFFER);
    CHECK(SWIPE("", 4, 2, TEBAK_SWIPE_SCRATCH_SIZE) == TEBAK_ERROR_RANGE);
    CHECK(SWIPE("\xFF", 4, TEBAK_FINGER_LIFTED, TEBAK_SWIPE_SCRATCH_SIZE) == TEBAK_ERROR_UTF8);
    CHECK(tebak_keyboard_swipe(keyboard, NULL, 0, NULL, 4, 0, scratch, sizeof scratch, shown, 3, &count) ==
          TEBAK_ERROR_NULL);
}

static void check_text(const tebak_keyboard *keyboard) {
    tebak_span words[2];
    tebak_next_letter letters[2];
    uint32_t shift;
    uint8_t is_right;
    size_t end;
#define WITHIN(text, cursor) \
    tebak_keyboard_suggest_within(keyboard, TEXT(text), cursor, NULL, 0, shown, 3, &count, &end)

    CHECK(WITHIN("teh kpoi susu", 6) == TEBAK_OK && leads("kopi") && !shown[0].is_safe);
    CHECK(shown[0].replace_from == 4 && end == 8);
    CHECK(WITHIN("teh", 4) == TEBAK_ERROR_RANGE && WITHIN("\xC3\xBC", 1) == TEBAK_ERROR_RANGE && count == 0);

    CHECK(tebak_keyboard_accepts(keyboard, TEXT("susu"), &is_right) == TEBAK_OK && is_right);
    CHECK(tebak_keyboard_accepts(keyboard, TEXT("ssuu"), &is_right) == TEBAK_OK && !is_right);
    CHECK(tebak_keyboard_misspellings(keyboard, TEXT("kpoi teh ssuu tehh"), words, 2, &count) == TEBAK_OK);
    CHECK(count == 2 && words[0].start == 0 && words[1].start == 9 && words[1].len == 4);

    CHECK(tebak_keyboard_next_letters(keyboard, TEXT("kopi su"), letters, 2, &count) == TEBAK_OK && count == 2);
    CHECK(letters[0].letter == 's' && letters[0].probability > 0.99 && letters[1].probability > 0);
    CHECK(tebak_keyboard_shift(keyboard, TEXT("teh KO"), &shift) == TEBAK_OK && shift == TEBAK_SHIFT_LOCKED);
    CHECK(tebak_keyboard_shift(keyboard, TEXT("teh"), NULL) == TEBAK_ERROR_NULL);
}

static void check_dictionary(tebak_keyboard *keyboard) {
    static const char EXPORTED[] = "# Gboard Dictionary version:1\n\tZorblat\tid\nks\tkopi susu\t\n";
    tebak_dictionary_entry entry;
    size_t place = 0, line, len;
    char text[sizeof EXPORTED];

    CHECK(tebak_dictionary_add(keyboard, TEXT("kopi susu"), TEXT("ks")) == TEBAK_OK);
    CHECK(tebak_dictionary_add(keyboard, TEXT("a\tb"), NULL, 0) == TEBAK_ERROR_RANGE);
    CHECK(tebak_dictionary_import(keyboard, TEXT("fine\n\x01"), &line) == TEBAK_ERROR_RANGE && line == 2);
    CHECK(tebak_dictionary_import(keyboard, TEXT("\tZorblat\tid\r\n"), &line) == TEBAK_OK && line == 0);
    CHECK(tebak_keyboard_suggest(keyboard, TEXT("teh ks"), NULL, 0, shown, 3, &count) == TEBAK_OK);
    CHECK(leads("kopi susu") && shown[0].is_safe);

    CHECK(tebak_dictionary_export(keyboard, text, sizeof text - 1, &len) == TEBAK_ERROR_BUFFER && len == sizeof text - 1);
    CHECK(tebak_dictionary_export(keyboard, text, sizeof text, &len) == TEBAK_OK && strcmp(text, EXPORTED) == 0);
    CHECK(tebak_dictionary_next(keyboard, &place, &entry) == TEBAK_OK && entry.text_len == 7);
    CHECK(entry.shortcut_len == 0 && entry.language_len == 2 && memcmp(entry.text, "Zorblat", 7) == 0);
    CHECK(tebak_dictionary_remove(keyboard, entry.text, entry.text_len) == TEBAK_OK);
    CHECK(tebak_dictionary_remove(keyboard, TEXT("Zorblat")) == TEBAK_ERROR_RANGE);
    place = 0;
    CHECK(tebak_dictionary_next(keyboard, &place, &entry) == TEBAK_OK && entry.shortcut_len == 2);
    CHECK(tebak_dictionary_next(keyboard, &place, &entry) == TEBAK_OK && !entry.text);
}

static void check_emoji(tebak_keyboard *keyboard) {
    tebak_keyboard_options options;
    memset(&options, 0, sizeof options);
    options.size = sizeof options;
    for (options.offer_emoji = 0; options.offer_emoji < 2; options.offer_emoji++) {
        CHECK(tebak_keyboard_configure(keyboard, &options) == TEBAK_OK);
        CHECK(tebak_keyboard_suggest(keyboard, TEXT("kopi "), NULL, 0, shown, 3, &count) == TEBAK_OK && count == 3);
        CHECK((shown[2].kind == TEBAK_EMOJI) == options.offer_emoji && leads("susu"));
    }
    CHECK(strcmp(shown[2].text, "\xE2\x98\x95") == 0 && shown[2].replace_from == 5);
}

int check_editing(const void *blob, size_t blob_len) {
    static unsigned char memory[2048];
    tebak_lm lm;
    const tebak_lm *models[] = {&lm};
    tebak_keyboard keyboard;
    failures = 0;
    CHECK(tebak_lm_open(&lm, blob, blob_len) == TEBAK_OK);
    CHECK(tebak_keyboard_open(&keyboard, models, 1, NULL, 0) == TEBAK_OK);
    CHECK(tebak_dictionary_add(&keyboard, TEXT("teh"), NULL, 0) == TEBAK_ERROR_BUFFER);
    check_swipes(&keyboard);
    check_text(&keyboard);
    check_emoji(&keyboard);
    CHECK(tebak_keyboard_open(&keyboard, models, 1, memory, sizeof memory) == TEBAK_OK);
    check_dictionary(&keyboard);
    return failures;
}
