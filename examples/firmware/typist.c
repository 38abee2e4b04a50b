/* A simulated typist, who misses about one letter in twelve. */
#include <string.h>

#include "parts.h"

/* Roughly normal, with a deviation of 26 hundredths of a key. */
static int scatter(void) {
    static uint32_t bits = 1;
    int sum = 0;
    for (int i = 0; i < 8; i++) {
        bits = bits * 1664525u + 1013904223u;
        sum += (int)(bits >> 27);
    }
    return sum - 124;
}

static int clamp(int value, int most) { return value < 0 ? 0 : value > most ? most : value; }

char tap_at(char meant, tebak_tap *tap) {
    static const char *const ROWS[] = {"qwertyuiop", "asdfghjkl", "zxcvbnm"};
    static const int INDENTS[] = {0, 50, 150};
    tap->x = tap->y = TEBAK_NO_TAP;
    for (int row = 0; row < 3; row++) {
        const char *key = strchr(ROWS[row], meant);
        if (!key) continue;
        tap->x = (int16_t)(INDENTS[row] + 100 * (key - ROWS[row]) + 50 + scatter());
        tap->y = (int16_t)(100 * row + 50 + scatter());
        const int hit = clamp(tap->y / 100, 2);
        return ROWS[hit][clamp((tap->x - INDENTS[hit]) / 100, (int)strlen(ROWS[hit]) - 1)];
    }
    return meant;
}
