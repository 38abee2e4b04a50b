/* Types sentences and decodes a stream, with the models in flash. The last line has the figures. */
#include <stdio.h>
#include <stdlib.h>

#include "parts.h"

const char *const SENTENCES[] = {
    "thank you very much for your help",
    "I will call you when I get to the station",
    "do you want to have dinner with us tomorrow",
    "the meeting was moved to three in the afternoon",
    "my brother bought a bicycle last weekend",
    "please remember to water the plants",
    "I don't know what happened to the kitchen window",
    "we are going to London with Zorblat in September",
    "it has been raining since early this morning",
    "could you send me the address of that restaurant",
    "she said the children were already asleep",
    "the temperature in the greenhouse is too high",
    "let me know if anything changes",
    "Zorblat is waiting for you downstairs",
    "I think that was the best movie of the year",
    "how long does it take to walk to the library",
    "unfortunately the battery needs to be replaced",
    "they should have told us about the problem",
    "happy birthday and see you soon",
    "what time does the last train leave",
    "I am sorry that I missed your message",
    "the government announced another investigation",
    "give my regards to Zorblat and the family",
    "there is some coffee left if you want it",
    "we need milk and bread and a dozen eggs",
    "that sounds like a really good idea to me",
    "he forgot his umbrella at the office again",
    "is there anything else that I can do for you",
    NULL,
};

void require(tebak_status status) {
    if (status == TEBAK_OK) return;
    printf("error: %s\n", tebak_status_message(status));
    exit(1);
}

int main(void) {
    static tebak_lm lm;
    static figures predict, keyboard, sentences, hmm;
    complete(&lm, &predict);
    type(&lm, &keyboard);
    correct(&lm, &sentences);
    decode(&hmm);
#ifdef SWIPE_CODE_BYTES
    static figures swiped;
    swipe(&lm, &swiped);
#endif

    const struct {
        const char *name;
        unsigned long value;
    } report[] = {
        {"predict_code_bytes", PREDICT_CODE_BYTES},
        {"predict_stack_bytes", predict.meter.stack_bytes},
        {"predict_instructions_per_key", predict.instructions},
        {"keyboard_code_bytes", KEYBOARD_CODE_BYTES},
        {"keyboard_ram_bytes", keyboard.static_bytes + keyboard.meter.stack_bytes},
        {"keyboard_stack_bytes", keyboard.meter.stack_bytes},
        {"keyboard_instructions_per_key_p99", keyboard.instructions},
        {"sentences_code_bytes", SENTENCES_CODE_BYTES},
        {"sentences_ram_bytes", sentences.static_bytes + sentences.meter.stack_bytes},
        {"sentences_instructions_per_word", sentences.instructions},
        {"hmm_code_bytes", HMM_CODE_BYTES},
        {"hmm_ram_bytes", hmm.static_bytes + hmm.meter.stack_bytes},
        {"hmm_instructions_per_step", hmm.instructions},
#ifdef SWIPE_CODE_BYTES
        {"swipe_code_bytes", SWIPE_CODE_BYTES},
        {"swipe_ram_bytes", swiped.static_bytes + swiped.meter.stack_bytes},
        {"swipe_instructions", swiped.instructions},
#endif
    };
    for (size_t i = 0; i < sizeof report / sizeof *report; i++) {
        printf("%s\"%s\": %lu", i ? ", " : "{", report[i].name, report[i].value);
    }
    puts("}");
    return 0;
}
