/* Runs the harness on a model that is linked in, as firmware has it. */
#include "model.c"

int harness_run(const void *blob, size_t blob_len);

int main(void) { return harness_run(tebak_model, tebak_model_len) != 0; }
