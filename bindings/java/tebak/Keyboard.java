package tebak;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Prediction, correction and learning for an input method. All its memory belongs to the garbage
 * collector, so there is nothing to close, and threads may share it. What the library refuses is an
 * {@link IllegalArgumentException}.
 */
public final class Keyboard {
    static {
        System.loadLibrary("tebak_jni");
    }

    /** How a suggestion relates to what was typed. */
    public enum Kind { PREDICTION, COMPLETION, CORRECTION }

    /** The layouts that are built in. Their keys are 100 by 100. */
    public enum Layout { QWERTY, QWERTZ, AZERTY, PHONE_PAD }

    /** How readily a suggestion is safe: never, or at odds of ten to one, evens, or one to ten. */
    public enum Autocorrect { OFF, MILD, NORMAL, STRONG }

    /** A text to offer. */
    public static final class Suggestion {
        /** What to commit. */
        public final String text;
        /** How many chars before the cursor to delete first, as deleteSurroundingText counts them. */
        public final int replaces;
        /** How it relates to them. */
        public final Kind kind;
        /** Whether a space should apply it. Only the first of a strip can be safe. */
        public final boolean isSafe;

        private Suggestion(String text, int replaces, Kind kind, boolean isSafe) {
            this.text = text;
            this.replaces = replaces;
            this.kind = kind;
            this.isSafe = isSafe;
        }
    }

    // These agree with tebak_jni.c.
    private static final int MAX_SUGGESTIONS = 16, WORD_SIZE = 256, FIELDS = 4;
    private static final int LEARN = 0, UNDO = 1, FORGET = 2, BLOCK = 3, UNBLOCK = 4, LOAD = 5, CLEAR = 6;
    private static final int NAMED_LAYOUT = 7, MODEL_LAYOUT = 8;
    private static final int LAYOUT = 0, CORRECTS = 1, LEARNS = 2, ALLOWS_OFFENSIVE = 3, USES_TO_LEARN = 4;
    private static final int AUTOCORRECT = 5;

    // The state points into the models, which this keeps alive.
    private final ByteBuffer[] models;
    private final ByteBuffer state;

    /**
     * Opens a keyboard.
     *
     * @param learntBytes the room for what is learnt: 2,048 or more, or 0
     * @param models one to four direct buffers, such as mapped files, each from its position to its
     *     limit. They are not copied, and must not change
     */
    public Keyboard(int learntBytes, ByteBuffer... models) {
        if (learntBytes < 0) throw new IllegalArgumentException("learntBytes is negative");
        this.models = new ByteBuffer[models.length];
        for (int i = 0; i < models.length; i++) {
            if (!models[i].isDirect()) throw new IllegalArgumentException("a model needs a direct buffer");
            this.models[i] = models[i].slice();
        }
        state = ByteBuffer.allocateDirect(Math.addExact(stateSize(), learntBytes));
        open(state, this.models, learntBytes);
    }

    /** The strip for the text before the cursor, best first. It has at most 16. */
    public List<Suggestion> suggest(CharSequence before, int count) {
        return suggest(before, new short[0], count);
    }

    /** The same with taps, as x, y, x, y. The last belongs to the last code point, and so on back. */
    public synchronized List<Suggestion> suggest(CharSequence before, short[] taps, int count) {
        int capacity = Math.max(0, Math.min(count, MAX_SUGGESTIONS));
        byte[] text = utf8(before), words = new byte[capacity * WORD_SIZE];
        int[] fields = new int[capacity * FIELDS];
        int found = suggest(state, text, taps, taps.length / 2, capacity, words, fields);
        List<Suggestion> strip = new ArrayList<>(found);
        for (int i = 0; i < found; i++) {
            int at = i * FIELDS, from = fields[at + 1];
            String word = new String(words, i * WORD_SIZE, fields[at], UTF_8);
            int replaces = new String(text, from, text.length - from, UTF_8).length();
            strip.add(new Suggestion(word, replaces, Kind.values()[fields[at + 2]], fields[at + 3] != 0));
        }
        return strip;
    }

    /** Corrects whole sentences. */
    public synchronized String correct(CharSequence text) {
        return new String(correct(state, utf8(text)), UTF_8);
    }

    /** Learns the last word of the text, once the user has finished it or taken a suggestion. */
    public void learn(CharSequence text) { change(LEARN, utf8(text)); }

    /** The same, and learns where the user's taps fall round the keys. They are as for suggest. */
    public synchronized void learn(CharSequence text, short[] taps) {
        learn(state, utf8(text), taps, taps.length / 2);
    }

    /** Teaches the last word of the text, which the user has put back after a correction. */
    public void undoCorrection(CharSequence text) { change(UNDO, utf8(text)); }

    /** Drops what was learnt of a word. */
    public void forget(CharSequence word) { change(FORGET, utf8(word)); }

    /** Never offers a word again. */
    public void block(CharSequence word) { change(BLOCK, utf8(word)); }

    /** Lifts a block. */
    public void unblock(CharSequence word) { change(UNBLOCK, utf8(word)); }

    /** Drops all that was learnt, blocks too. */
    public void clear() { change(CLEAR, new byte[0]); }

    /** What was learnt. Store it by renaming a new file, as AtomicFile does. */
    public synchronized byte[] save() { return save(state); }

    /** Replaces what was learnt. A save that is cut short or damaged changes nothing, and throws. */
    public void load(byte[] save) { change(LOAD, save); }

    /** QWERTY is the default. */
    public void setLayout(Layout layout) { set(LAYOUT, layout.ordinal()); }

    /** Sets a built-in layout by its name, such as "russian", or by a language's tag, such as "fi". */
    public void setNamedLayout(CharSequence name) { change(NAMED_LAYOUT, utf8(name)); }

    /** Sets the built-in layout that suits the first model's words. */
    public void setLayoutOfModel() { change(MODEL_LAYOUT, new byte[0]); }

    /**
     * Sets a layout of up to 256 letters.
     *
     * @param keys for each, its code point and the x and y of its key's centre, in the units of the taps
     * @param width the usual distance between neighbours in a row
     * @param height that between rows
     */
    public synchronized void setLayout(int[] keys, int width, int height) {
        setKeys(state, keys, keys.length, width, height);
    }

    /** Whether the strip has corrections, as it has by default. */
    public void setCorrects(boolean corrects) { set(CORRECTS, corrects ? 1 : 0); }

    /** NORMAL is the default. */
    public void setAutocorrect(Autocorrect strength) { set(AUTOCORRECT, strength.ordinal()); }

    /** Turn it off for passwords, and for IME_FLAG_NO_PERSONALIZED_LEARNING. */
    public void setLearns(boolean learns) { set(LEARNS, learns ? 1 : 0); }

    /** Whether offensive words are offered; not by default. */
    public void setAllowsOffensive(boolean allows) { set(ALLOWS_OFFENSIVE, allows ? 1 : 0); }

    /** The uses after which a new word is offered: 1 to 127, and 2 by default. */
    public void setUsesToLearn(int uses) { set(USES_TO_LEARN, Math.max(1, Math.min(uses, 127))); }

    // JNI's own strings are not UTF-8, so text crosses as bytes. Half an emoji becomes a `?`.
    private static byte[] utf8(CharSequence text) { return text.toString().getBytes(UTF_8); }

    private synchronized void change(int how, byte[] bytes) { change(state, how, bytes, bytes.length); }

    private synchronized void set(int setting, int value) { set(state, setting, value); }

    private static native int stateSize();
    private static native void open(ByteBuffer state, ByteBuffer[] models, int learntBytes);
    private static native int suggest(
            ByteBuffer state, byte[] text, short[] taps, int tapCount, int capacity, byte[] words, int[] fields);
    private static native void learn(ByteBuffer state, byte[] text, short[] taps, int tapCount);
    private static native byte[] correct(ByteBuffer state, byte[] text);
    private static native void change(ByteBuffer state, int how, byte[] bytes, int length);
    private static native byte[] save(ByteBuffer state);
    private static native void set(ByteBuffer state, int setting, int value);
    private static native void setKeys(ByteBuffer state, int[] keys, int length, int width, int height);
}
