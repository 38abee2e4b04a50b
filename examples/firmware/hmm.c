/* Decodes a posture from a stream of noisy bounding boxes, six frames behind. */
#include <stdio.h>

#include "parts.h"

enum { FRAMES = 240, LAG = 6 };

void decode(figures *figures) {
    static const float BOXES[4][2] = {{0.5f, 1.7f}, {0.7f, 1.0f}, {1.7f, 0.4f}, {0.7f, 1.0f}};
    unsigned char scratch[384];
    tebak_hmm hmm;
    tebak_hmm_decoder decoder;
    meter *meter = &figures->meter;
    TRY(meter, tebak_hmm_open(&hmm, posture, posture_len));
    TRY(meter, tebak_hmm_decoder_start(&hmm, LAG, scratch, sizeof scratch, &decoder));
    meter->instructions = 0;
    for (int frame = 0; frame < FRAMES; frame++) {
        const float *truth = BOXES[frame / 15 % 4];
        const float box[2] = {truth[0] + (float)(frame * 7 % 11 - 5) / 8,
                              truth[1] + (float)(frame * 5 % 13 - 6) / 8};
        const tebak_observations seen = {TEBAK_VECTORS, box, 1};
        uint32_t decided;
        TRY(meter, tebak_hmm_decoder_push(&decoder, &seen, &decided));
        if (decided != UINT32_MAX) putchar("|c_"[decided]);
    }
    puts("");
    figures->instructions = meter->instructions / FRAMES;
    figures->static_bytes = sizeof hmm + sizeof decoder + sizeof scratch;
}
