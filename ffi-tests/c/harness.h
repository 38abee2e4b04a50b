/* The harness calls every function of tebak.h. It is C99, and C++ too. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tebak.h"

/* Each returns the number of its checks that failed. */
int check_lm(const void *blob, size_t blob_len);
int check_keyboard(const void *blob, size_t blob_len);
int check_editing(const void *blob, size_t blob_len);
int check_tagger(const void *blob, size_t blob_len);
int check_hmm(const void *urns, size_t urns_len, const void *posture, size_t posture_len);

#ifdef HARNESS_CHECKS
static int failures;

#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)
#define TEXT(literal) literal, sizeof literal - 1

static void check(int holds, const char *condition, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: %s\n", file, line, condition);
        failures++;
    }
}
#endif
