/* The parts of the program. Each prints its answers. */
#ifndef PARTS_H
#define PARTS_H

#include "board.h"

enum { SHOWN = 3, MAX_LINE = 96 };

extern const unsigned char english[], posture[];
extern const size_t english_len, posture_len;
/* The last is null. */
extern const char *const SENTENCES[];

/* The letter that a tap at `meant` hits on TEBAK_LAYOUT_QWERTY. */
char tap_at(char meant, tebak_tap *tap);

typedef struct {
    meter meter;
    uint32_t instructions;
    uint32_t static_bytes;
} figures;

/* It gives the mean for a key. */
void complete(tebak_lm *lm, figures *figures);
/* It gives the 99th percentile for a key. */
void type(tebak_lm *lm, figures *figures);
/* It gives the mean for a word. */
void correct(tebak_lm *lm, figures *figures);
/* It gives the instructions of one swipe. */
void swipe(tebak_lm *lm, figures *figures);
/* It gives the mean for a step. */
void decode(figures *figures);

#endif
