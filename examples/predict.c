/* Prints three suggestions.
 *
 *   cargo staticlib
 *   cc examples/predict.c -Iinclude target/capi/libtebak.a -o predict
 *   ./predict models/en.tbk "thank you "
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tebak.h"

/* A phone would map the file, and firmware would link the output of `tebak export --format c`. */
static void *read_file(const char *path, size_t *len) {
    FILE *file = fopen(path, "rb");
    if (!file) return NULL;
    long size = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    void *bytes = size < 0 ? NULL : malloc((size_t)size + 1);
    rewind(file);
    if (bytes) *len = fread(bytes, 1, (size_t)size, file);
    fclose(file);
    return bytes;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fprintf(stderr, "usage: %s MODEL TEXT\n", argv[0]);
        return 2;
    }
    size_t blob_len = 0;
    void *blob = read_file(argv[1], &blob_len);
    if (!blob) {
        perror(argv[1]);
        return 1;
    }

    tebak_lm lm;
    tebak_suggestion suggestions[3];
    size_t count = 0;
    tebak_status status = tebak_lm_open(&lm, blob, blob_len);
    if (status == TEBAK_OK) {
        status = tebak_lm_suggest(&lm, argv[2], strlen(argv[2]), suggestions, 3, &count);
    }
    if (status != TEBAK_OK) fprintf(stderr, "%s\n", tebak_status_message(status));
    for (size_t i = 0; i < count; i++) {
        printf("%s%c", suggestions[i].text, i + 1 < count ? '\t' : '\n');
    }

    free(blob);
    return status == TEBAK_OK ? 0 : 1;
}
