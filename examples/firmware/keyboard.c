/* The keyboard: a strip after each key, with correction and learning. */
#include <stdio.h>
#include <string.h>

#include "parts.h"

/* The 99th percentile of up to 100 times this many keys. */
enum { SLOWEST = 32 };

static tebak_keyboard keyboard;
static tebak_suggestion strip[SHOWN];

static uint32_t keys, slowest[SLOWEST];

static void count_key(uint32_t instructions) {
    keys++;
    for (int i = 0; i < SLOWEST; i++) {
        if (instructions <= slowest[i]) continue;
        const uint32_t faster = slowest[i];
        slowest[i] = instructions;
        instructions = faster;
    }
}

/* The typist mends each word before the space, which learns it. */
static void type_line(const char *meant, int has_taps, meter *meter) {
    char text[MAX_LINE];
    tebak_tap taps[MAX_LINE];
    size_t len = 0, count;
    for (; meant[len]; len++) {
        text[len] = tap_at(meant[len], &taps[len]);
        meter->instructions = 0;
        if (meant[len] == ' ') {
            memcpy(text, meant, len);
            TRY(meter, tebak_keyboard_learn_with_taps(&keyboard, text, len, taps, has_taps ? len : 0));
        }
        const size_t tap_count = has_taps ? len + 1 : 0;
        TRY(meter, tebak_keyboard_suggest(&keyboard, text, len + 1, taps, tap_count, strip, SHOWN, &count));
        count_key(meter->instructions);
        printf("%.*s:", (int)len + 1, text);
        for (size_t i = 0; i < count; i++) printf(" %s%s", strip[i].text, strip[i].is_safe ? "!" : "");
        puts("");
    }
    TRY(meter, tebak_keyboard_learn(&keyboard, meant, len));
}

/* The calls that a settings screen makes. */
static void look_after(meter *meter) {
    TRY(meter, tebak_keyboard_undo_correction(&keyboard, "see yuo", 7));
    TRY(meter, tebak_keyboard_forget(&keyboard, "the", 3));
    TRY(meter, tebak_keyboard_block(&keyboard, "rain", 4));
    TRY(meter, tebak_keyboard_unblock(&keyboard, "rain", 4));
    tebak_learnt_entry entry;
    size_t place = 0, save_len, newest;
    do {
        TRY(meter, tebak_keyboard_next_learnt(&keyboard, &place, &entry));
        if (entry.standing == TEBAK_LEARNT_NEW) printf("new: %.*s\n", (int)entry.word_len, entry.word);
    } while (entry.word);

    /* Firmware would write the save to flash. An empty one is small enough to copy here. */
    const void *save;
    unsigned char copy[96];
    TRY(meter, tebak_keyboard_clear(&keyboard));
    TRY(meter, tebak_keyboard_save(&keyboard, &save, &save_len));
    require(save_len <= sizeof copy ? TEBAK_OK : TEBAK_ERROR_BUFFER);
    memcpy(copy, save, save_len);
    TRY(meter, tebak_newest_save(NULL, 0, copy, save_len, &newest));
    TRY(meter, tebak_keyboard_load(&keyboard, copy, save_len));
    printf("place %d has the save\n", (int)newest);
}

void type(tebak_lm *lm, figures *figures) {
    /* Static in real firmware. Here the other parts need the room. */
    unsigned char memory[2048];
    meter *meter = &figures->meter;
    const tebak_lm *models[] = {lm};
    TRY(meter, tebak_lm_open(lm, english, english_len));
    TRY(meter, tebak_keyboard_open(&keyboard, models, 1, memory, sizeof memory));
    const tebak_keyboard_options options = {.size = sizeof options, .search_steps = SEARCH_STEPS};
    TRY(meter, tebak_keyboard_configure(&keyboard, &options));
    for (int has_taps = 0; has_taps < 2; has_taps++) {
        for (const char *const *line = SENTENCES; *line; line++) type_line(*line, has_taps, meter);
    }
    look_after(meter);
    require(keys / 100 < SLOWEST ? TEBAK_OK : TEBAK_ERROR_RANGE);
    figures->instructions = slowest[keys / 100];
    figures->static_bytes = sizeof *lm + sizeof keyboard + sizeof memory + sizeof strip;
}
