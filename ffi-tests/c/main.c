/* Runs the harness on models that are linked in, as firmware has them. */
#include "harness.h"
#include "models.c"

int main(void) {
    int failures = check_lm(lm, lm_len) + check_hmm(urns, urns_len, posture, posture_len);
    failures += check_keyboard(lm, lm_len) + check_editing(lm, lm_len);
    return failures + check_tagger(id_pos, id_pos_len) != 0;
}
