/* The bundled Indonesian tagger. */
#define HARNESS_CHECKS
#include "harness.h"

static const char STORY[] = "Budi menendang bolanya. Ya";
static unsigned char memory[2048];

static int is_tagged(const tebak_tagger *tagger, tebak_tagged word, const char *expected) {
    char name[TEBAK_WORD_SIZE];
    size_t len;
    return tebak_tagger_tag_name(tagger, word.tag, name, sizeof name, &len) == TEBAK_OK &&
           strcmp(name, expected) == 0;
}

int check_tagger(const void *blob, size_t blob_len) {
    tebak_tagger tagger;
    tebak_span words[8];
    tebak_tagged out[8];
    size_t count, consumed;
    failures = 0;
    CHECK(sizeof tagger == 160 * sizeof(size_t));
    CHECK(tebak_tagger_open(&tagger, blob, blob_len) == TEBAK_OK);
    CHECK(tebak_tagger_tag_count(&tagger) >= 16 && tebak_tagger_tag_count(NULL) == 0);

    CHECK(tebak_tagger_split(&tagger, TEXT(STORY), words, 2, &count, &consumed) == TEBAK_OK);
    CHECK(count == 2 && consumed == 15);
    CHECK(tebak_tagger_split(&tagger, TEXT(" "), words, 2, &count, &consumed) == TEBAK_OK);
    CHECK(count == 0 && consumed == 1);
    CHECK(tebak_tagger_split(&tagger, TEXT(STORY), words, 8, &count, &consumed) == TEBAK_OK);
    CHECK(count == 5 && consumed == 23 && words[3].start == 19 && words[3].len == 3);

    for (uint32_t flags = 0; flags <= TEBAK_TAG_PROBABILITIES; flags++) {
        size_t size = tebak_tagger_scratch_size(&tagger, 5, flags);
        CHECK(tebak_tagger_tag(&tagger, TEXT(STORY), words, 5, flags, memory + 1, size, out) == TEBAK_OK);
        CHECK(is_tagged(&tagger, out[1], "VB") && is_tagged(&tagger, out[2], "NN"));
        CHECK(flags ? out[1].probability > 0.9f : out[1].probability == 0);
        CHECK(tebak_tagger_tag(&tagger, TEXT(STORY), words, 5, flags, memory, size - 1, out) ==
              TEBAK_ERROR_BUFFER);
    }

#define TAG(tagger, text, words, flags, out) \
    tebak_tagger_tag(tagger, text, 4, words, 1, flags, memory, sizeof memory, out)
    CHECK(TAG(&tagger, STORY, words + 1, 0, out) == TEBAK_ERROR_RANGE);
    CHECK(TAG(&tagger, STORY, words, 2, out) == TEBAK_ERROR_RANGE);
    CHECK(TAG(&tagger, "Bud\xff", words, 0, out) == TEBAK_ERROR_UTF8);
    CHECK(TAG(NULL, STORY, words, 0, out) == TEBAK_ERROR_NULL);
    CHECK(TAG(&tagger, NULL, words, 0, out) == TEBAK_ERROR_NULL);
    CHECK(TAG(&tagger, STORY, NULL, 0, out) == TEBAK_ERROR_NULL);
    CHECK(TAG(&tagger, STORY, words, 0, NULL) == TEBAK_ERROR_NULL);
    return failures;
}
