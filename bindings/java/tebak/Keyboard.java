package tebak;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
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

    /** How a suggestion relates to what was typed. A LETTER is a swipe that never left its key. */
    public enum Kind { PREDICTION, COMPLETION, CORRECTION, EMOJI, SWIPE, LETTER }

    /** What the Shift key should be: off, on for one letter, or on within a word in capitals. */
    public enum Shift { OFF, ON, LOCKED }

    /** What was learnt of a word: a model has it, it needs more uses, it is new, blocked, or added. */
    public enum Standing { KNOWN, PENDING, NEW, BLOCKED, PINNED }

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
        /** How many after it, where the cursor is within a word. */
        public final int replacesAfter;
        /** How it relates to them. */
        public final Kind kind;
        /** Whether a space should apply it. Only the first of a strip can be safe. */
        public final boolean isSafe;
        /** Whether to commit a space before it, as before a swiped word that follows another. */
        public final boolean needsSpace;

        private Suggestion(String text, int replaces, int replacesAfter, int[] fields, int at) {
            this.text = text;
            this.replaces = replaces;
            this.replacesAfter = replacesAfter;
            kind = Kind.values()[fields[at + KIND]];
            isSafe = fields[at + IS_SAFE] != 0;
            needsSpace = fields[at + NEEDS_SPACE] != 0;
        }
    }

    /** A word or a pair of words that was learnt. */
    public static final class LearntEntry {
        /** The word. */
        public final String word;
        /** In a pair, the word before it, which is empty for the start of a sentence. Otherwise null. */
        public final String after;
        /** The uses, less what has faded. */
        public final float uses;
        /** What the keyboard makes of it. */
        public final Standing standing;

        private LearntEntry(String word, String after, float uses, Standing standing) {
            this.word = word;
            this.after = after;
            this.uses = uses;
            this.standing = standing;
        }
    }

    /** An entry of the user's dictionary. */
    public static final class DictionaryEntry {
        /** The word or the phrase. */
        public final String text;
        /** What stands for it; empty for none. */
        public final String shortcut;

        private DictionaryEntry(String text, String shortcut) {
            this.text = text;
            this.shortcut = shortcut;
        }
    }

    /** A word of a text. */
    public static final class Span {
        /** The index of its first char. */
        public final int start;
        /** The index after its last. */
        public final int end;

        private Span(int start, int end) {
            this.start = start;
            this.end = end;
        }
    }

    /** A letter that may be typed next. */
    public static final class NextLetter {
        /** That of a small letter. A space stands for the end of the word. */
        public final int codePoint;
        /** Those of all letters add up to 1. */
        public final float probability;

        private NextLetter(int codePoint, float probability) {
            this.codePoint = codePoint;
            this.probability = probability;
        }
    }

    // These agree with tebak_jni.c.
    private static final int MAX_SUGGESTIONS = 16, MAX_LETTERS = 128, WORD_SIZE = 256;
    private static final int TEXT_LEN = 0, FROM = 1, TO = 2, KIND = 3, IS_SAFE = 4, NEEDS_SPACE = 5, FIELDS = 6;
    private static final int WORD_LEN = 1, IS_PAIR = 2, STANDING = 3, USES = 4, ENTRY_FIELDS = 5;
    private static final int LEARN = 0, UNDO = 1, FORGET = 2, BLOCK = 3, UNBLOCK = 4, LOAD = 5, CLEAR = 6;
    private static final int IMPORT = 7, NAMED_LAYOUT = 8, MODEL_LAYOUT = 9;
    private static final int LAYOUT = 0, CORRECTS = 1, LEARNS = 2, ALLOWS_OFFENSIVE = 3, USES_TO_LEARN = 4;
    private static final int AUTOCORRECT = 5, OFFERS_EMOJI = 6;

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
    public List<Suggestion> suggest(CharSequence before, short[] taps, int count) {
        return suggestWithin(before, "", taps, count);
    }

    /** The strip for a cursor with text after it. It replaces all of the word that the cursor touches. */
    public List<Suggestion> suggestWithin(CharSequence before, CharSequence after, int count) {
        return suggestWithin(before, after, new short[0], count);
    }

    /** The same with the taps of the text before the cursor, as for suggest. */
    public synchronized List<Suggestion> suggestWithin(
            CharSequence before, CharSequence after, short[] taps, int count) {
        Strip strip = new Strip(utf8(before), utf8(after), count);
        return strip.read(suggest(state, strip.text, strip.cursor, taps, taps.length / 2, strip.words, strip.fields));
    }

    /**
     * The words that a swipe may stand for, best first.
     *
     * @param points x, y and milliseconds for each, in the units of the layout. Without a clock, all
     *     times are 0
     * @param isMoving whether the finger is still down, so that the word may go on
     */
    public synchronized List<Suggestion> swipe(CharSequence before, int[] points, boolean isMoving, int count) {
        if (points.length % 3 != 0) throw new IllegalArgumentException("a point is x, y and a time");
        Strip strip = new Strip(utf8(before), new byte[0], count);
        return strip.read(swipe(state, strip.text, points, isMoving, strip.words, strip.fields));
    }

    /** Whether a word is spelt right. */
    public boolean accepts(CharSequence word) { return misspellings(word).isEmpty(); }

    /** The words of a text that are not. For one's corrections, call suggestWithin at its start. */
    public synchronized List<Span> misspellings(CharSequence text) {
        byte[] bytes = utf8(text);
        int[] offsets = misspellings(state, bytes);
        List<Span> words = new ArrayList<>();
        for (int i = 0, counted = 0, end = 0; i < offsets.length; counted = offsets[i + 1], i += 2) {
            int start = end + chars(bytes, counted, offsets[i]);
            end = start + chars(bytes, offsets[i], offsets[i + 1]);
            words.add(new Span(start, end));
        }
        return words;
    }

    /** The letters that may follow the text, likeliest first. */
    public synchronized List<NextLetter> nextLetters(CharSequence before) {
        int[] pairs = new int[2 * MAX_LETTERS];
        List<NextLetter> letters = new ArrayList<>();
        for (int i = 0, count = nextLetters(state, utf8(before), pairs); i < count; i++) {
            letters.add(new NextLetter(pairs[2 * i], Float.intBitsToFloat(pairs[2 * i + 1])));
        }
        return letters;
    }

    /** What Shift should be after the text, by the rule that cases the suggestions. */
    public synchronized Shift shift(CharSequence before) { return Shift.values()[shift(state, utf8(before))]; }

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

    /** The pairs and then the words that were learnt. */
    public synchronized List<LearntEntry> learnt() {
        List<LearntEntry> entries = new ArrayList<>();
        int[] fields = new int[ENTRY_FIELDS];
        for (byte[] words; (words = nextLearnt(state, fields)) != null; ) {
            int len = fields[WORD_LEN];
            String after = fields[IS_PAIR] == 0 ? null : new String(words, len, words.length - len, UTF_8);
            entries.add(new LearntEntry(new String(words, 0, len, UTF_8), after,
                    Float.intBitsToFloat(fields[USES]), Standing.values()[fields[STANDING]]));
        }
        return entries;
    }

    /** Adds a word or a phrase to the user's dictionary, where it never fades. The shortcut may be empty. */
    public synchronized void add(CharSequence text, CharSequence shortcut) { add(state, utf8(text), utf8(shortcut)); }

    /** Takes a word or a phrase out of the dictionary, and says whether it was there. */
    public synchronized boolean remove(CharSequence text) { return remove(state, utf8(text)); }

    /** The entries of the dictionary, in the order of their shortcuts. */
    public List<DictionaryEntry> dictionary() {
        List<DictionaryEntry> entries = new ArrayList<>();
        for (String line : exportDictionary().split("\n")) {
            String[] cells = line.split("\t");
            if (cells.length > 1) entries.add(new DictionaryEntry(cells[1], cells[0].trim()));
        }
        return entries;
    }

    /** Adds all entries of a dictionary as Gboard exports it, or else throws and adds none. */
    public void importDictionary(CharSequence text) { change(IMPORT, utf8(text)); }

    /** The dictionary in that form. */
    public synchronized String exportDictionary() { return new String(exportDictionary(state), UTF_8); }

    /** Drops all that was learnt, blocks and the dictionary too. */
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

    /** Whether emoji for the last word end the strip, in up to a third of its places; not by default. */
    public void setOffersEmoji(boolean offers) { set(OFFERS_EMOJI, offers ? 1 : 0); }

    /** The uses after which a new word is offered: 1 to 127, and 2 by default. */
    public void setUsesToLearn(int uses) { set(USES_TO_LEARN, Math.max(1, Math.min(uses, 127))); }

    // JNI's own strings are not UTF-8, so text crosses as bytes. Half an emoji becomes a `?`.
    private static byte[] utf8(CharSequence text) { return text.toString().getBytes(UTF_8); }

    private static int chars(byte[] text, int from, int to) { return new String(text, from, to - from, UTF_8).length(); }

    /** A text, and the arrays that a native call fills with its suggestions. */
    private static final class Strip {
        final byte[] text, words;
        final int[] fields;
        final int cursor;

        Strip(byte[] before, byte[] after, int count) {
            int capacity = Math.max(0, Math.min(count, MAX_SUGGESTIONS));
            cursor = before.length;
            text = Arrays.copyOf(before, cursor + after.length);
            System.arraycopy(after, 0, text, cursor, after.length);
            words = new byte[capacity * WORD_SIZE];
            fields = new int[capacity * FIELDS];
        }

        List<Suggestion> read(int found) {
            List<Suggestion> strip = new ArrayList<>(found);
            for (int i = 0, at = 0; i < found; i++, at += FIELDS) {
                String word = new String(words, i * WORD_SIZE, fields[at + TEXT_LEN], UTF_8);
                int before = chars(text, fields[at + FROM], cursor), after = chars(text, cursor, fields[at + TO]);
                strip.add(new Suggestion(word, before, after, fields, at));
            }
            return strip;
        }
    }

    private synchronized void change(int how, byte[] bytes) { change(state, how, bytes); }

    private synchronized void set(int setting, int value) { set(state, setting, value); }

    private static native int stateSize();
    private static native void open(ByteBuffer state, ByteBuffer[] models, int learntBytes);
    private static native int suggest(
            ByteBuffer state, byte[] text, int cursor, short[] taps, int tapCount, byte[] words, int[] fields);
    private static native int swipe(
            ByteBuffer state, byte[] text, int[] points, boolean isMoving, byte[] words, int[] fields);
    private static native int[] misspellings(ByteBuffer state, byte[] text);
    private static native int nextLetters(ByteBuffer state, byte[] text, int[] pairs);
    private static native int shift(ByteBuffer state, byte[] text);
    private static native byte[] nextLearnt(ByteBuffer state, int[] fields);
    private static native void add(ByteBuffer state, byte[] text, byte[] shortcut);
    private static native boolean remove(ByteBuffer state, byte[] text);
    private static native byte[] exportDictionary(ByteBuffer state);
    private static native void learn(ByteBuffer state, byte[] text, short[] taps, int tapCount);
    private static native byte[] correct(ByteBuffer state, byte[] text);
    private static native void change(ByteBuffer state, int how, byte[] bytes);
    private static native byte[] save(ByteBuffer state);
    private static native void set(ByteBuffer state, int setting, int value);
    private static native void setKeys(ByteBuffer state, int[] keys, int length, int width, int height);
}
