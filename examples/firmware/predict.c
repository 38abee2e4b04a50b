/* Scoring and completion alone: after each key, the three best words and their spellings. */
#include <stdio.h>
#include <string.h>

#include "parts.h"

static void show(const tebak_lm *lm, const tebak_lm_state *state, const char *typed, size_t len,
                 meter *meter) {
    tebak_candidate best[SHOWN];
    size_t count, text_len;
    TRY(meter, tebak_lm_predict(lm, state, typed, len, best, SHOWN, &count));
    printf("%.*s:", (int)len, typed);
    for (size_t i = 0; i < count; i++) {
        char text[TEBAK_WORD_SIZE];
        TRY(meter, tebak_lm_word_text(lm, best[i].word, text, sizeof text, &text_len));
        printf(" %s %d", text, (int)(1000 * best[i].log10_prob));
    }
    puts("");
}

void complete(tebak_lm *lm, figures *figures) {
    meter *meter = &figures->meter;
    TRY(meter, tebak_lm_open(lm, english, english_len));
    meter->instructions = 0;
    uint32_t keys = 0;
    for (const char *const *sentence = SENTENCES; *sentence; sentence++) {
        tebak_lm_state state;
        MEASURE(meter, tebak_lm_begin(lm, &state));
        for (const char *word = *sentence; *word; word += *word == ' ') {
            const size_t len = strcspn(word, " ");
            for (size_t typed = 0; typed <= len; typed++, keys++) show(lm, &state, word, typed, meter);
            float log10_prob;
            MEASURE(meter, log10_prob = tebak_lm_score(lm, &state, tebak_lm_word_id(lm, word, len)));
            printf("score %d\n", (int)(1000 * log10_prob));
            word += len;
        }
    }
    figures->instructions = meter->instructions / keys;
}
