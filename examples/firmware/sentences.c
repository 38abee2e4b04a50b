/* Corrects whole sentences. */
#include <stdio.h>

#include "parts.h"

void correct(tebak_lm *lm, figures *figures) {
    meter *meter = &figures->meter;
    const tebak_lm *models[] = {lm};
    tebak_keyboard keyboard;
    TRY(meter, tebak_lm_open(lm, english, english_len));
    TRY(meter, tebak_keyboard_open(&keyboard, models, 1, NULL, 0));
    uint32_t words = 0;
    for (const char *const *line = SENTENCES; *line; line++, words++) {
        char typed[MAX_LINE], out[MAX_LINE];
        tebak_tap taps[MAX_LINE];
        size_t len = 0, out_len;
        for (; (*line)[len]; len++) {
            typed[len] = tap_at((*line)[len], &taps[len]);
            words += typed[len] == ' ';
        }
        TRY(meter, tebak_keyboard_correct(&keyboard, typed, len, taps, len, out, sizeof out, &out_len));
        puts(out);
    }
    figures->instructions = meter->instructions / words;
    figures->static_bytes = sizeof *lm + sizeof keyboard;
}
