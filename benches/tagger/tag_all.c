/* Tags many sentences in one call from Python, as a C program would. */
#include "tebak.h"

tebak_status tag_all(const tebak_tagger *tagger, const char *text, size_t text_len,
                     const tebak_span *words, const size_t *lengths, size_t sentences,
                     tebak_tagged *out) {
    static unsigned char scratch[1 << 16];
    tebak_status status = TEBAK_OK;
    for (size_t i = 0; i < sentences && status == TEBAK_OK; i++) {
        status = tebak_tagger_tag(tagger, text, text_len, words, lengths[i], 0, scratch,
                                  sizeof scratch, out);
        words += lengths[i];
        out += lengths[i];
    }
    return status;
}
