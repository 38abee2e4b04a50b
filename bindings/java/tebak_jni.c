/* The native methods of tebak.Keyboard. Its state lies in a direct buffer that Java owns. */
#include <jni.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tebak.h"

#define METHOD(type, name, ...) \
    JNIEXPORT type JNICALL Java_tebak_Keyboard_##name(JNIEnv *env, jclass class, __VA_ARGS__)

enum { MAX_KEYS = 256, MAX_TAPS = 128, MAX_LETTERS = 128, FIELDS = 6, ALIGNMENT = 16 };
enum { PLACE, WORD_LEN, IS_PAIR, STANDING, USES, ENTRY_FIELDS };
enum { LEARN, UNDO, FORGET, BLOCK, UNBLOCK, LOAD, CLEAR, IMPORT, NAMED_LAYOUT, MODEL_LAYOUT };
enum { LAYOUT, CORRECTS, LEARNS, ALLOWS_OFFENSIVE, USES_TO_LEARN, AUTOCORRECT, OFFERS_EMOJI };

typedef struct {
    tebak_keyboard keyboard;
    tebak_keyboard_options options;
    tebak_lm models[TEBAK_MAX_MODELS];
    tebak_key keys[MAX_KEYS];
    unsigned char scratch[TEBAK_SWIPE_SCRATCH_SIZE];
    unsigned char learnt[];
} state;

static state *state_in(JNIEnv *env, jclass class, jobject buffer) {
    (void)class;
    char *start = (*env)->GetDirectBufferAddress(env, buffer);
    return (state *)(start + -(uintptr_t)start % ALIGNMENT);
}

static void throw_new(JNIEnv *env, const char *name, const char *message) {
    const jclass exception = (*env)->FindClass(env, name);
    if (exception) (*env)->ThrowNew(env, exception, message);
}

/* Throws unless the status is TEBAK_OK, and says whether it is. */
static int passes(JNIEnv *env, tebak_status status) {
    if (status != TEBAK_OK) throw_new(env, "java/lang/IllegalArgumentException", tebak_status_message(status));
    return status == TEBAK_OK;
}

/* Null once it has thrown. */
static void *allocate(JNIEnv *env, size_t count, size_t size) {
    void *memory = calloc(count + 1, size);
    if (!memory) throw_new(env, "java/lang/OutOfMemoryError", "Tebak");
    return memory;
}

/* The bytes of an array, which are null if an exception is pending. */
typedef struct {
    jbyteArray array;
    const char *bytes;
    size_t len;
} text;

static text borrow(JNIEnv *env, jbyteArray array) {
    if ((*env)->ExceptionCheck(env)) return (text){array, NULL, 0};
    const size_t len = (size_t)(*env)->GetArrayLength(env, array);
    return (text){array, (const char *)(*env)->GetByteArrayElements(env, array, NULL), len};
}

static void give_back(JNIEnv *env, text own) {
    if (own.bytes) (*env)->ReleaseByteArrayElements(env, own.array, (jbyte *)own.bytes, JNI_ABORT);
}

static jbyteArray to_java(JNIEnv *env, const void *bytes, size_t len) {
    const jbyteArray array = (*env)->NewByteArray(env, (jsize)len);
    if (array) (*env)->SetByteArrayRegion(env, array, 0, (jsize)len, bytes);
    return array;
}

/* Only the taps of the last few words count. */
static size_t last_taps(JNIEnv *env, jshortArray points, jint point_count, tebak_tap taps[MAX_TAPS]) {
    const jsize count = point_count < MAX_TAPS ? point_count : MAX_TAPS;
    (*env)->GetShortArrayRegion(env, points, 2 * (point_count - count), 2 * count, (jshort *)taps);
    return (size_t)count;
}

JNIEXPORT jint JNICALL Java_tebak_Keyboard_stateSize(JNIEnv *env, jclass class) {
    (void)env, (void)class;
    return sizeof(state) + ALIGNMENT;
}

METHOD(void, open, jobject buffer, jobjectArray blobs, jint learnt_len) {
    state *state = state_in(env, class, buffer);
    const tebak_lm *models[TEBAK_MAX_MODELS] = {0};
    const jsize count = (*env)->GetArrayLength(env, blobs);
    if (!passes(env, count <= TEBAK_MAX_MODELS ? TEBAK_OK : TEBAK_ERROR_RANGE)) return;
    for (jsize i = 0; i < count; i++) {
        const jobject blob = (*env)->GetObjectArrayElement(env, blobs, i);
        const void *bytes = (*env)->GetDirectBufferAddress(env, blob);
        const size_t len = (size_t)(*env)->GetDirectBufferCapacity(env, blob);
        if (!passes(env, tebak_lm_open(&state->models[i], bytes, len))) return;
        models[i] = &state->models[i];
    }
    state->options.size = sizeof state->options;
    passes(env, tebak_keyboard_open(&state->keyboard, models, (size_t)count, state->learnt, (size_t)learnt_len));
}

/* As many suggestions as `fields` has room for. */
static size_t capacity_of(JNIEnv *env, jintArray fields) { return (size_t)(*env)->GetArrayLength(env, fields) / FIELDS; }

static jint write_strip(JNIEnv *env, const tebak_suggestion *strip, size_t count, size_t replace_to, jbyteArray words,
                        jintArray fields) {
    for (jsize i = 0; i < (jsize)count && !(*env)->ExceptionCheck(env); i++) {
        const tebak_suggestion *own = &strip[i];
        const jint numbers[FIELDS] = {
            (jint)own->text_len, (jint)own->replace_from, (jint)replace_to, own->kind, own->is_safe, own->needs_space,
        };
        (*env)->SetByteArrayRegion(env, words, i * TEBAK_WORD_SIZE, numbers[0], (const jbyte *)own->text);
        (*env)->SetIntArrayRegion(env, fields, i * FIELDS, FIELDS, numbers);
    }
    return (jint)count;
}

METHOD(jint, suggest, jobject buffer, jbyteArray array, jint cursor, jshortArray points, jint point_count,
       jbyteArray words, jintArray fields) {
    const state *state = state_in(env, class, buffer);
    tebak_tap taps[MAX_TAPS];
    const size_t tap_count = last_taps(env, points, point_count, taps);
    const text own = borrow(env, array);
    if (!own.bytes) return 0;
    tebak_suggestion strip[TEBAK_MAX_SUGGESTIONS];
    size_t count, end;
    const tebak_status status = tebak_keyboard_suggest_within(&state->keyboard, own.bytes, own.len, (size_t)cursor, taps,
                                                              tap_count, strip, capacity_of(env, fields), &count, &end);
    give_back(env, own);
    return passes(env, status) ? write_strip(env, strip, count, end, words, fields) : 0;
}

static int16_t clamped(jint place) { return (int16_t)(place < INT16_MIN ? INT16_MIN : place > INT16_MAX ? INT16_MAX : place); }

METHOD(jint, swipe, jobject buffer, jbyteArray array, jintArray triples, jboolean is_moving, jbyteArray words,
       jintArray fields) {
    state *state = state_in(env, class, buffer);
    const size_t point_count = (size_t)(*env)->GetArrayLength(env, triples) / 3;
    tebak_point *points = allocate(env, point_count, sizeof *points);
    jint *numbers = points ? (*env)->GetIntArrayElements(env, triples, NULL) : NULL;
    for (size_t i = 0; numbers && i < point_count; i++) {
        points[i] = (tebak_point){clamped(numbers[3 * i]), clamped(numbers[3 * i + 1]), (uint32_t)numbers[3 * i + 2]};
    }
    if (numbers) (*env)->ReleaseIntArrayElements(env, triples, numbers, JNI_ABORT);

    tebak_suggestion strip[TEBAK_MAX_SUGGESTIONS];
    size_t count = 0;
    const text own = borrow(env, array);
    if (own.bytes) {
        passes(env, tebak_keyboard_swipe(&state->keyboard, own.bytes, own.len, points, point_count,
                                         is_moving ? TEBAK_FINGER_MOVING : TEBAK_FINGER_LIFTED, state->scratch,
                                         sizeof state->scratch, strip, capacity_of(env, fields), &count));
    }
    give_back(env, own);
    free(points);
    return write_strip(env, strip, count, own.len, words, fields);
}

/* The offsets of each word's start and end. */
METHOD(jintArray, misspellings, jobject buffer, jbyteArray array) {
    const state *state = state_in(env, class, buffer);
    const text own = borrow(env, array);
    /* A word and what parts it from the next take two bytes at least. */
    const size_t most = own.len / 2 + 1;
    tebak_span *words = own.bytes ? allocate(env, most, sizeof *words) : NULL;
    size_t count;
    const int is_found =
        words && passes(env, tebak_keyboard_misspellings(&state->keyboard, own.bytes, own.len, words, most, &count));
    give_back(env, own);
    const jintArray offsets = is_found ? (*env)->NewIntArray(env, 2 * (jsize)count) : NULL;
    for (jsize i = 0; offsets && i < (jsize)count; i++) {
        const jint pair[2] = {(jint)words[i].start, (jint)(words[i].start + words[i].len)};
        (*env)->SetIntArrayRegion(env, offsets, 2 * i, 2, pair);
    }
    free(words);
    return offsets;
}

/* Each pair is a code point and the bits of a float. */
METHOD(jint, nextLetters, jobject buffer, jbyteArray array, jintArray pairs) {
    const state *state = state_in(env, class, buffer);
    const text own = borrow(env, array);
    if (!own.bytes) return 0;
    tebak_next_letter letters[MAX_LETTERS];
    size_t count;
    const tebak_status status = tebak_keyboard_next_letters(&state->keyboard, own.bytes, own.len, letters, MAX_LETTERS, &count);
    give_back(env, own);
    if (passes(env, status)) (*env)->SetIntArrayRegion(env, pairs, 0, 2 * (jsize)count, (const jint *)letters);
    return (jint)count;
}

METHOD(jint, shift, jobject buffer, jbyteArray array) {
    const state *state = state_in(env, class, buffer);
    const text own = borrow(env, array);
    uint32_t shift = TEBAK_SHIFT_OFF;
    if (own.bytes) passes(env, tebak_keyboard_shift(&state->keyboard, own.bytes, own.len, &shift));
    give_back(env, own);
    return (jint)shift;
}

METHOD(void, learn, jobject buffer, jbyteArray array, jshortArray points, jint point_count) {
    tebak_keyboard *keyboard = &state_in(env, class, buffer)->keyboard;
    tebak_tap taps[MAX_TAPS];
    const size_t tap_count = last_taps(env, points, point_count, taps);
    const text own = borrow(env, array);
    if (own.bytes) passes(env, tebak_keyboard_learn_with_taps(keyboard, own.bytes, own.len, taps, tap_count));
    give_back(env, own);
}

METHOD(jbyteArray, correct, jobject buffer, jbyteArray array) {
    const state *state = state_in(env, class, buffer);
    const text own = borrow(env, array);
    if (!own.bytes) return NULL;
    /* If this guess is too small, the first call gives the length. */
    size_t out_len = own.len + own.len / 4 + TEBAK_WORD_SIZE;
    char *out = NULL;
    tebak_status status;
    do {
        free(out);
        out = malloc(out_len + 1);
        status = tebak_keyboard_correct(&state->keyboard, own.bytes, own.len, NULL, 0, out, out_len + 1, &out_len);
    } while (status == TEBAK_ERROR_BUFFER);
    give_back(env, own);
    const jbyteArray result = passes(env, status) ? to_java(env, out, out_len) : NULL;
    free(out);
    return result;
}

METHOD(void, change, jobject buffer, jint how, jbyteArray array) {
    static tebak_status (*const WITH_TEXT[])(tebak_keyboard *, const char *, size_t) = {
        [LEARN] = tebak_keyboard_learn, [UNDO] = tebak_keyboard_undo_correction, [FORGET] = tebak_keyboard_forget,
        [BLOCK] = tebak_keyboard_block, [UNBLOCK] = tebak_keyboard_unblock,
    };
    state *state = state_in(env, class, buffer);
    tebak_keyboard *keyboard = &state->keyboard;
    const text own = borrow(env, array);
    if (!own.bytes) return;
    tebak_status status;
    size_t bad_line = 0;
    switch (how) {
        case CLEAR: status = tebak_keyboard_clear(keyboard); break;
        case LOAD: status = tebak_keyboard_load(keyboard, own.bytes, own.len); break;
        case IMPORT: status = tebak_dictionary_import(keyboard, own.bytes, own.len, &bad_line); break;
        case NAMED_LAYOUT: status = tebak_layout_named(own.bytes, own.len, &state->options); break;
        case MODEL_LAYOUT: status = tebak_layout_of_model(&state->models[0], &state->options); break;
        default: status = WITH_TEXT[how](keyboard, own.bytes, own.len);
    }
    if (how >= NAMED_LAYOUT && status == TEBAK_OK) status = tebak_keyboard_configure(keyboard, &state->options);
    give_back(env, own);
    if (bad_line > 0) {
        char message[64];
        snprintf(message, sizeof message, "line %lu is no entry of a dictionary", (unsigned long)bad_line);
        throw_new(env, "java/lang/IllegalArgumentException", message);
    } else {
        passes(env, status);
    }
}

/* The word and then the one before it; null after the last entry. */
METHOD(jbyteArray, nextLearnt, jobject buffer, jintArray array) {
    const state *state = state_in(env, class, buffer);
    jint fields[ENTRY_FIELDS];
    (*env)->GetIntArrayRegion(env, array, 0, ENTRY_FIELDS, fields);
    size_t place = (size_t)fields[PLACE];
    tebak_learnt_entry entry;
    if (!passes(env, tebak_keyboard_next_learnt(&state->keyboard, &place, &entry)) || !entry.word) return NULL;
    fields[PLACE] = (jint)place, fields[WORD_LEN] = (jint)entry.word_len;
    fields[IS_PAIR] = entry.after != NULL, fields[STANDING] = (jint)entry.standing;
    memcpy(&fields[USES], &entry.uses, sizeof entry.uses);
    (*env)->SetIntArrayRegion(env, array, 0, ENTRY_FIELDS, fields);

    const jbyteArray words = (*env)->NewByteArray(env, (jsize)(entry.word_len + entry.after_len));
    if (words) (*env)->SetByteArrayRegion(env, words, 0, fields[WORD_LEN], (const jbyte *)entry.word);
    if (words && entry.after) {
        (*env)->SetByteArrayRegion(env, words, fields[WORD_LEN], (jsize)entry.after_len, (const jbyte *)entry.after);
    }
    return words;
}

METHOD(void, add, jobject buffer, jbyteArray text_array, jbyteArray shortcut_array) {
    tebak_keyboard *keyboard = &state_in(env, class, buffer)->keyboard;
    const text own = borrow(env, text_array), shortcut = borrow(env, shortcut_array);
    if (shortcut.bytes) passes(env, tebak_dictionary_add(keyboard, own.bytes, own.len, shortcut.bytes, shortcut.len));
    give_back(env, own), give_back(env, shortcut);
}

METHOD(jboolean, remove, jobject buffer, jbyteArray array) {
    tebak_keyboard *keyboard = &state_in(env, class, buffer)->keyboard;
    const text own = borrow(env, array);
    const int was_there = own.bytes && tebak_dictionary_remove(keyboard, own.bytes, own.len) == TEBAK_OK;
    give_back(env, own);
    return (jboolean)was_there;
}

METHOD(jbyteArray, exportDictionary, jobject buffer) {
    const tebak_keyboard *keyboard = &state_in(env, class, buffer)->keyboard;
    size_t len;
    tebak_dictionary_export(keyboard, NULL, 0, &len);
    char *out = allocate(env, len, 1);
    const int is_written = out && passes(env, tebak_dictionary_export(keyboard, out, len + 1, &len));
    const jbyteArray result = is_written ? to_java(env, out, len) : NULL;
    free(out);
    return result;
}

METHOD(jbyteArray, save, jobject buffer) {
    const void *save;
    size_t len;
    const tebak_status status = tebak_keyboard_save(&state_in(env, class, buffer)->keyboard, &save, &len);
    return passes(env, status) ? to_java(env, save, len) : NULL;
}

METHOD(void, set, jobject buffer, jint setting, jint value) {
    state *state = state_in(env, class, buffer);
    static const uint8_t STRENGTHS[] = {TEBAK_AUTOCORRECT_OFF, TEBAK_AUTOCORRECT_MILD, TEBAK_AUTOCORRECT_NORMAL,
                                        TEBAK_AUTOCORRECT_STRONG};
    tebak_keyboard_options *options = &state->options;
    switch (setting) {
        case AUTOCORRECT: options->autocorrect = STRENGTHS[value]; break;
        case LAYOUT: options->layout = (uint8_t)value, options->key_count = 0; break;
        case CORRECTS: options->no_correction = !value; break;
        case LEARNS: options->no_learning = !value; break;
        case ALLOWS_OFFENSIVE: options->allow_offensive = (uint8_t)value; break;
        case OFFERS_EMOJI: options->offer_emoji = (uint8_t)value; break;
        case USES_TO_LEARN: options->uses_to_learn = (uint8_t)value; break;
    }
    passes(env, tebak_keyboard_configure(&state->keyboard, options));
}

METHOD(void, setKeys, jobject buffer, jintArray keys, jint len, jint width, jint height) {
    const int fits = len > 0 && len <= 3 * MAX_KEYS && len % 3 == 0 && width > 0 && width <= UINT16_MAX &&
                     height > 0 && height <= UINT16_MAX;
    if (!passes(env, fits ? TEBAK_OK : TEBAK_ERROR_RANGE)) return;
    state *state = state_in(env, class, buffer);
    jint numbers[MAX_KEYS][3];
    (*env)->GetIntArrayRegion(env, keys, 0, len, (jint *)numbers);
    for (jint i = 0; i < len / 3; i++) {
        state->keys[i] = (tebak_key){(uint32_t)numbers[i][0], (int16_t)numbers[i][1], (int16_t)numbers[i][2]};
    }
    tebak_keyboard_options *options = &state->options;
    options->keys = state->keys, options->key_count = (size_t)len / 3;
    options->key_width = (uint16_t)width, options->key_height = (uint16_t)height;
    passes(env, tebak_keyboard_configure(&state->keyboard, options));
}
