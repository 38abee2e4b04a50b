/* Follows a person's posture from the width and height of a noisy bounding box, a frame at a time,
 * in static memory. The model forbids going from standing to lying without a crouch. */
#include <stdio.h>

#include "tebak.h"

extern const unsigned char posture_model[];
extern const size_t posture_model_len;

enum { POSTURES = 3, FRAMES = 720, SHOWN = 72, LAG = 6 };

static const char LETTERS[POSTURES] = {'|', 'c', '_'};
static const float BOXES[POSTURES][2] = {{0.5f, 1.7f}, {0.7f, 1.0f}, {1.7f, 0.4f}};

/* Stands, crouches, lies down and crouches again, over and over. */
static int true_posture(int frame) {
    int phase = frame % 60;
    return phase < 22 ? 0 : phase < 32 || phase >= 52 ? 1 : 2;
}

/* Roughly normal, with a deviation of 0.4 metres. */
static float noise(void) {
    static uint32_t bits = 1;
    float sum = 0;
    for (int i = 0; i < 12; i++) {
        bits = bits * 1664525u + 1013904223u;
        sum += (float)(bits >> 8) / (1 << 24);
    }
    return (sum - 6) * 0.4f;
}

static int greatest(const float scores[POSTURES]) {
    int best = 0;
    for (int posture = 1; posture < POSTURES; posture++) {
        if (scores[posture] > scores[best]) best = posture;
    }
    return best;
}

static int nearest_box(const float box[2]) {
    float nearness[POSTURES];
    for (int posture = 0; posture < POSTURES; posture++) {
        float wider = box[0] - BOXES[posture][0], higher = box[1] - BOXES[posture][1];
        nearness[posture] = -wider * wider - higher * higher;
    }
    return greatest(nearness);
}

static void show(const char *name, const uint32_t *postures) {
    int right = 0;
    for (int frame = 0; frame < FRAMES; frame++) {
        if (frame < SHOWN) putchar(LETTERS[postures[frame]]);
        right += (int)postures[frame] == true_posture(frame);
    }
    printf(" %3.0f%% %s\n", 100.0 * right / FRAMES, name);
}

#define TRY(call)                                                          \
    do {                                                                   \
        tebak_status status = call;                                        \
        if (status != TEBAK_OK) {                                          \
            fprintf(stderr, "%s: %s\n", #call, tebak_status_message(status)); \
            return 1;                                                      \
        }                                                                  \
    } while (0)

int main(void) {
    static unsigned char filter_scratch[384], decoder_scratch[384];
    static uint32_t truth[FRAMES], alone[FRAMES], filtered[FRAMES], decoded[FRAMES];
    tebak_hmm hmm;
    tebak_hmm_filter filter;
    tebak_hmm_decoder decoder;
    TRY(tebak_hmm_open(&hmm, posture_model, posture_model_len));
    TRY(tebak_hmm_filter_start(&hmm, filter_scratch, sizeof filter_scratch, &filter));
    TRY(tebak_hmm_decoder_start(&hmm, LAG, decoder_scratch, sizeof decoder_scratch, &decoder));

    for (int frame = 0; frame < FRAMES; frame++) {
        truth[frame] = (uint32_t)true_posture(frame);
        float box[2], probs[POSTURES];
        for (int side = 0; side < 2; side++) box[side] = BOXES[truth[frame]][side] + noise();
        alone[frame] = (uint32_t)nearest_box(box);

        const tebak_observations seen = {TEBAK_VECTORS, box, 1};
        TRY(tebak_hmm_filter_push(&filter, &seen));
        TRY(tebak_hmm_filter_states(&filter, probs, POSTURES));
        filtered[frame] = (uint32_t)greatest(probs);

        uint32_t decided;
        TRY(tebak_hmm_decoder_push(&decoder, &seen, &decided));
        if (decided != UINT32_MAX) decoded[frame - LAG] = decided;
    }
    size_t count;
    TRY(tebak_hmm_decoder_finish(&decoder, decoded + FRAMES - LAG, LAG, &count));

    printf("| standing, c crouching, _ lying: the first %d of %d simulated frames\n", SHOWN, FRAMES);
    show("the truth", truth);
    show("each frame alone", alone);
    show("filter, at once", filtered);
    show("Viterbi, 6 frames later", decoded);
    return 0;
}
