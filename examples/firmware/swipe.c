/* Decodes a swipe. */
#include <stdio.h>

#include "parts.h"

/* A made-up trace of `station` on TEBAK_LAYOUT_QWERTY, which slows at its keys and misses them a little. */
static const tebak_point POINTS[] = {
    {215, 165, 0},   {240, 150, 50},  {320, 110, 85},  {400, 75, 120},  {435, 62, 165},  {430, 66, 215},
    {360, 90, 255},  {240, 125, 290}, {150, 150, 330}, {118, 160, 380}, {125, 158, 430}, {220, 125, 470},
    {350, 85, 505},  {440, 66, 550},  {475, 62, 595},  {590, 58, 635},  {700, 60, 675},  {765, 62, 725},
    {825, 66, 780},  {838, 74, 835},  {810, 130, 875}, {755, 205, 915}, {715, 255, 965}, {708, 262, 1010},
};

void swipe(tebak_lm *lm, figures *figures) {
    static unsigned char scratch[TEBAK_SWIPE_SCRATCH_SIZE];
    static const char BEFORE[] = "I will call you when I get to the";
    meter *meter = &figures->meter;
    const tebak_lm *models[] = {lm};
    tebak_keyboard keyboard;
    tebak_suggestion strip[SHOWN];
    size_t count;
    TRY(meter, tebak_lm_open(lm, english, english_len));
    TRY(meter, tebak_keyboard_open(&keyboard, models, 1, NULL, 0));
    meter->instructions = 0;
    TRY(meter, tebak_keyboard_swipe(&keyboard, BEFORE, sizeof BEFORE - 1, POINTS, sizeof POINTS / sizeof *POINTS,
                                    TEBAK_FINGER_LIFTED, scratch, sizeof scratch, strip, SHOWN, &count));
    require(count > 0 ? TEBAK_OK : TEBAK_ERROR_RANGE);
    printf("swiped:");
    for (size_t i = 0; i < count; i++) printf(" %s", strip[i].text);
    puts("");
    figures->instructions = meter->instructions;
    figures->static_bytes = sizeof *lm + sizeof keyboard + sizeof scratch + sizeof strip;
}
