/* All that tebak.h has promised, as assertions for a C11 compiler to hold it to.
 *
 * Programs in the field depend on every line: add to them, but never change or remove one.
 * ffi-tests/tests/abi.rs runs this, and fails if the header has a name that is not here.
 * A pair of numbers is in bytes, with 32-bit and with 64-bit pointers. The fields `opaque` and
 * `reserved` are no part of the promise; the room that they take is.
 */
#include "tebak.h"

#define BYTES(narrow, wide) (sizeof(void *) == 4 ? (narrow) : (wide))
#define POINTS_TO(pointer, type) _Generic(pointer, __typeof__(type) *: 1, default: 0)

#define CONSTANT(name, value) _Static_assert((name) == (value), #name " has changed")
#define ALIAS(name, type) _Static_assert(POINTS_TO((name *)0, type), #name " has changed")
#define FUNCTION(name, type) _Static_assert(POINTS_TO(&name, type), #name " has changed")
#define STRUCT(name, narrow, wide, aligned_as)                                                 \
    _Static_assert(POINTS_TO((name *)0, struct name) && sizeof(name) == BYTES(narrow, wide) && \
                       _Alignof(name) == _Alignof(aligned_as),                                 \
                   #name " has changed")
#define FIELD(name, field, type, narrow, wide)                       \
    _Static_assert(POINTS_TO(&((name *)0)->field, type) &&           \
                       offsetof(name, field) == BYTES(narrow, wide), \
                   #name "." #field " has changed")

CONSTANT(TEBAK_SYMBOLS, 1);
CONSTANT(TEBAK_VECTORS, 2);
CONSTANT(TEBAK_SCORES, 3);
CONSTANT(TEBAK_MAX_MODELS, 4);
CONSTANT(TEBAK_MAX_SUGGESTIONS, 16);
CONSTANT(TEBAK_NO_TAP, -32768);
CONSTANT(TEBAK_LAYOUT_QWERTY, 0);
CONSTANT(TEBAK_LAYOUT_QWERTZ, 1);
CONSTANT(TEBAK_LAYOUT_AZERTY, 2);
CONSTANT(TEBAK_LAYOUT_PHONE_PAD, 3);
CONSTANT(TEBAK_LEARNT_KNOWN, 0);
CONSTANT(TEBAK_LEARNT_PENDING, 1);
CONSTANT(TEBAK_LEARNT_NEW, 2);
CONSTANT(TEBAK_LEARNT_BLOCKED, 3);
CONSTANT(TEBAK_WORD_UNKNOWN, 0);
CONSTANT(TEBAK_WORD_BEGIN, 1);
CONSTANT(TEBAK_WORD_END, 2);
CONSTANT(TEBAK_WORD_SIZE, 256);
CONSTANT(TEBAK_PREDICTION, 0);
CONSTANT(TEBAK_COMPLETION, 1);
CONSTANT(TEBAK_CORRECTION, 2);
CONSTANT(TEBAK_TAG_PROBABILITIES, 1);
CONSTANT(TEBAK_TASK_FORWARD, 0);
CONSTANT(TEBAK_TASK_VITERBI, 1);
CONSTANT(TEBAK_TASK_SMALL_VITERBI, 2);
CONSTANT(TEBAK_TASK_DECODER, 3);
CONSTANT(TEBAK_TASK_POSTERIORS, 4);
CONSTANT(TEBAK_TASK_BEST_PATHS, 5);
CONSTANT(TEBAK_OK, 0);
CONSTANT(TEBAK_ERROR_NULL, 1);
CONSTANT(TEBAK_ERROR_NOT_A_BLOB, 2);
CONSTANT(TEBAK_ERROR_TRUNCATED, 3);
CONSTANT(TEBAK_ERROR_UNSUPPORTED, 4);
CONSTANT(TEBAK_ERROR_WRONG_KIND, 5);
CONSTANT(TEBAK_ERROR_MALFORMED, 6);
CONSTANT(TEBAK_ERROR_CHECKSUM, 7);
CONSTANT(TEBAK_ERROR_NOT_OPEN, 8);
CONSTANT(TEBAK_ERROR_UTF8, 9);
CONSTANT(TEBAK_ERROR_RANGE, 10);
CONSTANT(TEBAK_ERROR_BUFFER, 11);
CONSTANT(TEBAK_ERROR_IMPOSSIBLE, 12);
CONSTANT(TEBAK_ERROR_OBSERVATIONS, 13);

ALIAS(tebak_status, int32_t);
ALIAS(tebak_task, uint32_t);

STRUCT(tebak_hmm, 384, 768, size_t);
STRUCT(tebak_observations, 12, 24, size_t);
FIELD(tebak_observations, kind, uint32_t, 0, 0);
FIELD(tebak_observations, values, const void *, 4, 8);
FIELD(tebak_observations, steps, size_t, 8, 16);
STRUCT(tebak_hmm_filter, 520, 1032, uint64_t);
STRUCT(tebak_hmm_decoder, 512, 1024, size_t);
STRUCT(tebak_keyboard, 128, 256, size_t);
STRUCT(tebak_lm, 1376, 2752, size_t);
STRUCT(tebak_key, 8, 8, uint32_t);
FIELD(tebak_key, letter, uint32_t, 0, 0);
FIELD(tebak_key, x, int16_t, 4, 4);
FIELD(tebak_key, y, int16_t, 6, 6);
STRUCT(tebak_keyboard_options, 28, 40, size_t);
FIELD(tebak_keyboard_options, size, size_t, 0, 0);
FIELD(tebak_keyboard_options, keys, const tebak_key *, 4, 8);
FIELD(tebak_keyboard_options, key_count, size_t, 8, 16);
FIELD(tebak_keyboard_options, key_width, uint16_t, 12, 24);
FIELD(tebak_keyboard_options, key_height, uint16_t, 14, 26);
FIELD(tebak_keyboard_options, search_steps, uint16_t, 16, 28);
FIELD(tebak_keyboard_options, layout, uint8_t, 18, 30);
FIELD(tebak_keyboard_options, uses_to_learn, uint8_t, 19, 31);
FIELD(tebak_keyboard_options, no_correction, uint8_t, 20, 32);
FIELD(tebak_keyboard_options, no_learning, uint8_t, 21, 33);
FIELD(tebak_keyboard_options, allow_offensive, uint8_t, 22, 34);
STRUCT(tebak_tap, 4, 4, int16_t);
FIELD(tebak_tap, x, int16_t, 0, 0);
FIELD(tebak_tap, y, int16_t, 2, 2);
STRUCT(tebak_suggestion, 280, 288, size_t);
FIELD(tebak_suggestion, word, uint32_t, 0, 0);
FIELD(tebak_suggestion, log10_prob, float, 4, 4);
FIELD(tebak_suggestion, replace_from, size_t, 8, 8);
FIELD(tebak_suggestion, text_len, size_t, 12, 16);
FIELD(tebak_suggestion, kind, uint8_t, 16, 24);
FIELD(tebak_suggestion, is_safe, uint8_t, 17, 25);
FIELD(tebak_suggestion, model, uint8_t, 18, 26);
FIELD(tebak_suggestion, text, char[256], 24, 32);
STRUCT(tebak_learnt_entry, 24, 40, size_t);
FIELD(tebak_learnt_entry, word, const char *, 0, 0);
FIELD(tebak_learnt_entry, word_len, size_t, 4, 8);
FIELD(tebak_learnt_entry, after, const char *, 8, 16);
FIELD(tebak_learnt_entry, after_len, size_t, 12, 24);
FIELD(tebak_learnt_entry, uses, float, 16, 32);
FIELD(tebak_learnt_entry, standing, uint32_t, 20, 36);
STRUCT(tebak_lm_state, 64, 64, uint32_t);
STRUCT(tebak_candidate, 8, 8, uint32_t);
FIELD(tebak_candidate, word, uint32_t, 0, 0);
FIELD(tebak_candidate, log10_prob, float, 4, 4);
STRUCT(tebak_tagger, 640, 1280, size_t);
STRUCT(tebak_span, 8, 16, size_t);
FIELD(tebak_span, start, size_t, 0, 0);
FIELD(tebak_span, len, size_t, 4, 8);
STRUCT(tebak_tagged, 8, 8, uint32_t);
FIELD(tebak_tagged, tag, uint32_t, 0, 0);
FIELD(tebak_tagged, probability, float, 4, 4);

FUNCTION(tebak_version, const char *(void));
FUNCTION(tebak_format_version, uint32_t(void));
FUNCTION(tebak_verify, tebak_status(const void *, size_t));
FUNCTION(tebak_hmm_likeliest_model, tebak_status(const tebak_hmm *, size_t,
         const tebak_observations *, void *, size_t, size_t *, double *));
FUNCTION(tebak_hmm_likeliest_sequence, tebak_status(const tebak_hmm *, const tebak_observations *,
         size_t, void *, size_t, size_t *, double *));
FUNCTION(tebak_hmm_open, tebak_status(tebak_hmm *, const void *, size_t));
FUNCTION(tebak_hmm_state_count, size_t(const tebak_hmm *));
FUNCTION(tebak_hmm_symbol_count, size_t(const tebak_hmm *));
FUNCTION(tebak_hmm_dimensions, size_t(const tebak_hmm *));
FUNCTION(tebak_hmm_state_id, uint32_t(const tebak_hmm *, const char *, size_t));
FUNCTION(tebak_hmm_symbol_id, uint32_t(const tebak_hmm *, const char *, size_t));
FUNCTION(tebak_hmm_state_name, tebak_status(const tebak_hmm *, uint32_t, char *, size_t, size_t *));
FUNCTION(tebak_hmm_symbol_name, tebak_status(const tebak_hmm *, uint32_t, char *, size_t,
         size_t *));
FUNCTION(tebak_hmm_scratch_size, size_t(const tebak_hmm *, size_t));
FUNCTION(tebak_hmm_task_scratch_size, size_t(const tebak_hmm *, tebak_task, size_t, size_t));
FUNCTION(tebak_hmm_sample_symbols, tebak_status(const tebak_hmm *, uint64_t, uint32_t *, uint32_t *,
         size_t, size_t *));
FUNCTION(tebak_hmm_sample_vectors, tebak_status(const tebak_hmm *, uint64_t, uint32_t *, float *,
         size_t, size_t *));
FUNCTION(tebak_hmm_sample_paths, tebak_status(const tebak_hmm *, const tebak_observations *,
         uint64_t, size_t, void *, size_t, uint32_t *, double *));
FUNCTION(tebak_hmm_forward, tebak_status(const tebak_hmm *, const uint32_t *, size_t, void *,
         size_t, double *));
FUNCTION(tebak_hmm_viterbi, tebak_status(const tebak_hmm *, const uint32_t *, size_t, void *,
         size_t, uint32_t *, double *));
FUNCTION(tebak_hmm_likelihood, tebak_status(const tebak_hmm *, const tebak_observations *, void *,
         size_t, double *));
FUNCTION(tebak_hmm_best_path, tebak_status(const tebak_hmm *, const tebak_observations *, void *,
         size_t, uint32_t *, double *));
FUNCTION(tebak_hmm_best_paths, tebak_status(const tebak_hmm *, const tebak_observations *, void *,
         size_t, uint32_t *, double *, size_t, size_t *));
FUNCTION(tebak_hmm_backward, tebak_status(const tebak_hmm *, const tebak_observations *, void *,
         size_t, double *, double *));
FUNCTION(tebak_hmm_posteriors, tebak_status(const tebak_hmm *, const tebak_observations *, void *,
         size_t, float *, double *));
FUNCTION(tebak_hmm_posterior_path, tebak_status(const tebak_hmm *, const tebak_observations *,
         void *, size_t, uint32_t *, double *));
FUNCTION(tebak_hmm_filter_start, tebak_status(const tebak_hmm *, void *, size_t,
         tebak_hmm_filter *));
FUNCTION(tebak_hmm_filter_push, tebak_status(tebak_hmm_filter *, const tebak_observations *));
FUNCTION(tebak_hmm_filter_steps, size_t(const tebak_hmm_filter *));
FUNCTION(tebak_hmm_filter_ln_prob, double(const tebak_hmm_filter *));
FUNCTION(tebak_hmm_filter_finish, tebak_status(const tebak_hmm_filter *, double *));
FUNCTION(tebak_hmm_filter_states, tebak_status(const tebak_hmm_filter *, float *, size_t));
FUNCTION(tebak_hmm_filter_next_symbols, tebak_status(tebak_hmm_filter *, float *, size_t));
FUNCTION(tebak_hmm_decoder_start, tebak_status(const tebak_hmm *, size_t, void *, size_t,
         tebak_hmm_decoder *));
FUNCTION(tebak_hmm_decoder_push, tebak_status(tebak_hmm_decoder *, const tebak_observations *,
         uint32_t *));
FUNCTION(tebak_hmm_decoder_steps, size_t(const tebak_hmm_decoder *));
FUNCTION(tebak_hmm_decoder_finish, tebak_status(const tebak_hmm_decoder *, uint32_t *, size_t,
         size_t *));
FUNCTION(tebak_keyboard_open, tebak_status(tebak_keyboard *, const tebak_lm *const *, size_t,
         void *, size_t));
FUNCTION(tebak_keyboard_configure, tebak_status(tebak_keyboard *, const tebak_keyboard_options *));
FUNCTION(tebak_keyboard_suggest, tebak_status(const tebak_keyboard *, const char *, size_t,
         const tebak_tap *, size_t, tebak_suggestion *, size_t, size_t *));
FUNCTION(tebak_keyboard_correct, tebak_status(const tebak_keyboard *, const char *, size_t,
         const tebak_tap *, size_t, char *, size_t, size_t *));
FUNCTION(tebak_keyboard_learn, tebak_status(tebak_keyboard *, const char *, size_t));
FUNCTION(tebak_keyboard_undo_correction, tebak_status(tebak_keyboard *, const char *, size_t));
FUNCTION(tebak_keyboard_forget, tebak_status(tebak_keyboard *, const char *, size_t));
FUNCTION(tebak_keyboard_block, tebak_status(tebak_keyboard *, const char *, size_t));
FUNCTION(tebak_keyboard_unblock, tebak_status(tebak_keyboard *, const char *, size_t));
FUNCTION(tebak_keyboard_clear, tebak_status(tebak_keyboard *));
FUNCTION(tebak_keyboard_next_learnt, tebak_status(const tebak_keyboard *, size_t *,
         tebak_learnt_entry *));
FUNCTION(tebak_keyboard_save, tebak_status(tebak_keyboard *, const void **, size_t *));
FUNCTION(tebak_keyboard_load, tebak_status(tebak_keyboard *, const void *, size_t));
FUNCTION(tebak_newest_save, tebak_status(const void *, size_t, const void *, size_t, size_t *));
FUNCTION(tebak_lm_open, tebak_status(tebak_lm *, const void *, size_t));
FUNCTION(tebak_lm_order, size_t(const tebak_lm *));
FUNCTION(tebak_lm_word_count, size_t(const tebak_lm *));
FUNCTION(tebak_lm_word_id, uint32_t(const tebak_lm *, const char *, size_t));
FUNCTION(tebak_lm_word_text, tebak_status(const tebak_lm *, uint32_t, char *, size_t, size_t *));
FUNCTION(tebak_lm_begin, void(const tebak_lm *, tebak_lm_state *));
FUNCTION(tebak_lm_score, float(const tebak_lm *, tebak_lm_state *, uint32_t));
FUNCTION(tebak_lm_score_text, tebak_status(const tebak_lm *, const char *, size_t, double *));
FUNCTION(tebak_lm_predict, tebak_status(const tebak_lm *, const tebak_lm_state *, const char *,
         size_t, tebak_candidate *, size_t, size_t *));
FUNCTION(tebak_status_message, const char *(tebak_status));
FUNCTION(tebak_lm_suggest, tebak_status(const tebak_lm *, const char *, size_t, tebak_suggestion *,
         size_t, size_t *));
FUNCTION(tebak_tagger_open, tebak_status(tebak_tagger *, const void *, size_t));
FUNCTION(tebak_tagger_tag_count, size_t(const tebak_tagger *));
FUNCTION(tebak_tagger_tag_name, tebak_status(const tebak_tagger *, uint32_t, char *, size_t,
         size_t *));
FUNCTION(tebak_tagger_split, tebak_status(const tebak_tagger *, const char *, size_t, tebak_span *,
         size_t, size_t *, size_t *));
FUNCTION(tebak_tagger_scratch_size, size_t(const tebak_tagger *, size_t, uint32_t));
FUNCTION(tebak_tagger_tag, tebak_status(const tebak_tagger *, const char *, size_t,
         const tebak_span *, size_t, uint32_t, void *, size_t, tebak_tagged *));

STRUCT(tebak_scored_token, 24, 32, size_t);
FIELD(tebak_scored_token, start, size_t, 0, 0);
FIELD(tebak_scored_token, len, size_t, 4, 8);
FIELD(tebak_scored_token, word, uint32_t, 8, 16);
FIELD(tebak_scored_token, log10_prob, float, 12, 20);
FIELD(tebak_scored_token, ngram_len, uint8_t, 16, 24);
FIELD(tebak_scored_token, is_unknown, uint8_t, 17, 25);
FUNCTION(tebak_lm_score_batch, tebak_status(const tebak_lm *, tebak_lm_state *, const uint32_t *,
         size_t, float *));
FUNCTION(tebak_lm_score_tokens, tebak_status(const tebak_lm *, const char *, size_t,
         tebak_scored_token *, size_t, size_t *));

CONSTANT(TEBAK_AUTOCORRECT_NORMAL, 0);
CONSTANT(TEBAK_AUTOCORRECT_OFF, 1);
CONSTANT(TEBAK_AUTOCORRECT_MILD, 2);
CONSTANT(TEBAK_AUTOCORRECT_STRONG, 3);
FIELD(tebak_keyboard_options, autocorrect, uint8_t, 23, 35);
FUNCTION(tebak_layout_named, tebak_status(const char *, size_t, tebak_keyboard_options *));
FUNCTION(tebak_layout_of_model, tebak_status(const tebak_lm *, tebak_keyboard_options *));
FUNCTION(tebak_keyboard_learn_with_taps, tebak_status(tebak_keyboard *, const char *, size_t,
         const tebak_tap *, size_t));

CONSTANT(TEBAK_EMOJI, 3);
CONSTANT(TEBAK_SWIPE, 4);
CONSTANT(TEBAK_LETTER, 5);
CONSTANT(TEBAK_LEARNT_PINNED, 4);
CONSTANT(TEBAK_SWIPE_SCRATCH_SIZE, 32768);
CONSTANT(TEBAK_MIN_SWIPE_SCRATCH_SIZE, 10240);
CONSTANT(TEBAK_FINGER_LIFTED, 0);
CONSTANT(TEBAK_FINGER_MOVING, 1);
CONSTANT(TEBAK_SHIFT_OFF, 0);
CONSTANT(TEBAK_SHIFT_ON, 1);
CONSTANT(TEBAK_SHIFT_LOCKED, 2);
FIELD(tebak_keyboard_options, offer_emoji, uint8_t, 24, 36);
FIELD(tebak_suggestion, needs_space, uint8_t, 19, 27);
STRUCT(tebak_point, 8, 8, uint32_t);
FIELD(tebak_point, x, int16_t, 0, 0);
FIELD(tebak_point, y, int16_t, 2, 2);
FIELD(tebak_point, ms, uint32_t, 4, 4);
STRUCT(tebak_next_letter, 8, 8, uint32_t);
FIELD(tebak_next_letter, letter, uint32_t, 0, 0);
FIELD(tebak_next_letter, probability, float, 4, 4);
STRUCT(tebak_dictionary_entry, 24, 48, size_t);
FIELD(tebak_dictionary_entry, text, const char *, 0, 0);
FIELD(tebak_dictionary_entry, text_len, size_t, 4, 8);
FIELD(tebak_dictionary_entry, shortcut, const char *, 8, 16);
FIELD(tebak_dictionary_entry, shortcut_len, size_t, 12, 24);
FIELD(tebak_dictionary_entry, language, const char *, 16, 32);
FIELD(tebak_dictionary_entry, language_len, size_t, 20, 40);
FUNCTION(tebak_keyboard_swipe, tebak_status(const tebak_keyboard *, const char *, size_t,
         const tebak_point *, size_t, uint32_t, void *, size_t, tebak_suggestion *, size_t, size_t *));
FUNCTION(tebak_keyboard_suggest_within, tebak_status(const tebak_keyboard *, const char *, size_t,
         size_t, const tebak_tap *, size_t, tebak_suggestion *, size_t, size_t *, size_t *));
FUNCTION(tebak_keyboard_accepts, tebak_status(const tebak_keyboard *, const char *, size_t,
         uint8_t *));
FUNCTION(tebak_keyboard_misspellings, tebak_status(const tebak_keyboard *, const char *, size_t,
         tebak_span *, size_t, size_t *));
FUNCTION(tebak_keyboard_next_letters, tebak_status(const tebak_keyboard *, const char *, size_t,
         tebak_next_letter *, size_t, size_t *));
FUNCTION(tebak_keyboard_shift, tebak_status(const tebak_keyboard *, const char *, size_t,
         uint32_t *));
FUNCTION(tebak_dictionary_add, tebak_status(tebak_keyboard *, const char *, size_t, const char *,
         size_t));
FUNCTION(tebak_dictionary_remove, tebak_status(tebak_keyboard *, const char *, size_t));
FUNCTION(tebak_dictionary_next, tebak_status(const tebak_keyboard *, size_t *,
         tebak_dictionary_entry *));
FUNCTION(tebak_dictionary_import, tebak_status(tebak_keyboard *, const char *, size_t, size_t *));
FUNCTION(tebak_dictionary_export, tebak_status(const tebak_keyboard *, char *, size_t, size_t *));
