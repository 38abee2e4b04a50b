/* The native methods of tebak.Keyboard. Its state lies in a direct buffer that Java owns. */
#include <jni.h>
#include <stdlib.h>

#include "tebak.h"

#define METHOD(type, name, ...) \
    JNIEXPORT type JNICALL Java_tebak_Keyboard_##name(JNIEnv *env, jclass class, __VA_ARGS__)

enum { MAX_KEYS = 256, MAX_TAPS = 128, FIELDS = 4, ALIGNMENT = 16 };
enum { LEARN, UNDO, FORGET, BLOCK, UNBLOCK, LOAD, CLEAR, NAMED_LAYOUT, MODEL_LAYOUT };
enum { LAYOUT, CORRECTS, LEARNS, ALLOWS_OFFENSIVE, USES_TO_LEARN, AUTOCORRECT };

typedef struct {
    tebak_keyboard keyboard;
    tebak_keyboard_options options;
    tebak_lm models[TEBAK_MAX_MODELS];
    tebak_key keys[MAX_KEYS];
    unsigned char learnt[];
} state;

static state *state_in(JNIEnv *env, jclass class, jobject buffer) {
    (void)class;
    char *start = (*env)->GetDirectBufferAddress(env, buffer);
    return (state *)(start + -(uintptr_t)start % ALIGNMENT);
}

/* Throws unless the status is TEBAK_OK, and says whether it is. */
static int passes(JNIEnv *env, tebak_status status) {
    if (status == TEBAK_OK) return 1;
    const jclass exception = (*env)->FindClass(env, "java/lang/IllegalArgumentException");
    if (exception) (*env)->ThrowNew(env, exception, tebak_status_message(status));
    return 0;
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

METHOD(jint, suggest, jobject buffer, jbyteArray text, jshortArray points, jint point_count, jint capacity,
       jbyteArray words, jintArray fields) {
    const state *state = state_in(env, class, buffer);
    tebak_tap taps[MAX_TAPS];
    const size_t tap_count = last_taps(env, points, point_count, taps);
    if ((*env)->ExceptionCheck(env)) return 0;

    const size_t len = (size_t)(*env)->GetArrayLength(env, text);
    jbyte *bytes = (*env)->GetByteArrayElements(env, text, NULL);
    if (!bytes) return 0;
    tebak_suggestion strip[TEBAK_MAX_SUGGESTIONS];
    size_t count;
    const tebak_status status = tebak_keyboard_suggest(&state->keyboard, (const char *)bytes, len, taps,
                                                       tap_count, strip, (size_t)capacity, &count);
    (*env)->ReleaseByteArrayElements(env, text, bytes, JNI_ABORT);
    if (!passes(env, status)) return 0;
    for (jsize i = 0; i < (jsize)count && !(*env)->ExceptionCheck(env); i++) {
        const tebak_suggestion *own = &strip[i];
        const jint numbers[FIELDS] = {(jint)own->text_len, (jint)own->replace_from, own->kind, own->is_safe};
        (*env)->SetByteArrayRegion(env, words, i * TEBAK_WORD_SIZE, numbers[0], (const jbyte *)own->text);
        (*env)->SetIntArrayRegion(env, fields, i * FIELDS, FIELDS, numbers);
    }
    return (jint)count;
}

METHOD(void, learn, jobject buffer, jbyteArray text, jshortArray points, jint point_count) {
    tebak_keyboard *keyboard = &state_in(env, class, buffer)->keyboard;
    tebak_tap taps[MAX_TAPS];
    const size_t tap_count = last_taps(env, points, point_count, taps);
    if ((*env)->ExceptionCheck(env)) return;

    const size_t len = (size_t)(*env)->GetArrayLength(env, text);
    jbyte *bytes = (*env)->GetByteArrayElements(env, text, NULL);
    if (!bytes) return;
    const tebak_status status = tebak_keyboard_learn_with_taps(keyboard, (const char *)bytes, len, taps, tap_count);
    (*env)->ReleaseByteArrayElements(env, text, bytes, JNI_ABORT);
    passes(env, status);
}

METHOD(jbyteArray, correct, jobject buffer, jbyteArray text) {
    const state *state = state_in(env, class, buffer);
    const size_t len = (size_t)(*env)->GetArrayLength(env, text);
    jbyte *bytes = (*env)->GetByteArrayElements(env, text, NULL);
    if (!bytes) return NULL;
    /* If this guess is too small, the first call gives the length. */
    size_t out_len = len + len / 4 + TEBAK_WORD_SIZE;
    char *out = NULL;
    tebak_status status;
    do {
        free(out);
        out = malloc(out_len + 1);
        status = tebak_keyboard_correct(&state->keyboard, (const char *)bytes, len, NULL, 0, out, out_len + 1, &out_len);
    } while (status == TEBAK_ERROR_BUFFER);
    (*env)->ReleaseByteArrayElements(env, text, bytes, JNI_ABORT);
    const jbyteArray result = passes(env, status) ? to_java(env, out, out_len) : NULL;
    free(out);
    return result;
}

METHOD(void, change, jobject buffer, jint how, jbyteArray array, jint len) {
    static tebak_status (*const WITH_TEXT[])(tebak_keyboard *, const char *, size_t) = {
        [LEARN] = tebak_keyboard_learn, [UNDO] = tebak_keyboard_undo_correction, [FORGET] = tebak_keyboard_forget,
        [BLOCK] = tebak_keyboard_block, [UNBLOCK] = tebak_keyboard_unblock,
    };
    state *state = state_in(env, class, buffer);
    tebak_keyboard *keyboard = &state->keyboard;
    jbyte *bytes = (*env)->GetByteArrayElements(env, array, NULL);
    if (!bytes) return;
    tebak_status status;
    switch (how) {
        case CLEAR: status = tebak_keyboard_clear(keyboard); break;
        case LOAD: status = tebak_keyboard_load(keyboard, bytes, (size_t)len); break;
        case NAMED_LAYOUT: status = tebak_layout_named((const char *)bytes, (size_t)len, &state->options); break;
        case MODEL_LAYOUT: status = tebak_layout_of_model(&state->models[0], &state->options); break;
        default: status = WITH_TEXT[how](keyboard, (const char *)bytes, (size_t)len);
    }
    if (how >= NAMED_LAYOUT && status == TEBAK_OK) status = tebak_keyboard_configure(keyboard, &state->options);
    (*env)->ReleaseByteArrayElements(env, array, bytes, JNI_ABORT);
    passes(env, status);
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
