import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import tebak.Keyboard;

/** Its arguments are the English model, and one that has seen "nice job 👍" and "𐐨𐐩𐐪". */
final class KeyboardTest {
    private KeyboardTest() {}

    static ByteBuffer map(String path) throws IOException {
        try (FileChannel file = FileChannel.open(Path.of(path))) {
            return file.map(FileChannel.MapMode.READ_ONLY, 0, file.size());
        }
    }

    static void expect(Object expected, Object found) {
        if (!expected.equals(found)) throw new AssertionError("expected " + expected + ", found " + found);
    }

    static void refuses(Runnable call) {
        try {
            call.run();
        } catch (IllegalArgumentException expected) {
            return;
        }
        throw new AssertionError("it was accepted");
    }

    /** What an editor holds once the first suggestion is taken. */
    static String take(Keyboard keyboard, String before, int... taps) {
        short[] points = new short[taps.length];
        for (int i = 0; i < taps.length; i++) points[i] = (short) taps[i];
        Keyboard.Suggestion first = keyboard.suggest(before, points, 3).get(0);
        return before.substring(0, before.length() - first.replaces) + first.text;
    }

    static void checkSwipes(Keyboard keyboard) {
        Keyboard.Suggestion first = keyboard.swipe("😀 Thank", new int[] {540, 60, 0, 840, 40, 0, 660, 55, 0}, false, 3).get(0);
        expect(List.of("you", 0, Keyboard.Kind.SWIPE, true), List.of(first.text, first.replaces, first.kind, first.needsSpace));
        expect(Keyboard.Kind.LETTER, keyboard.swipe("", new int[] {540, 60, 0}, false, 3).get(0).kind);
        expect(true, keyboard.swipe("", new int[] {65536 + 540, 60, 0}, true, 3).isEmpty());
        refuses(() -> keyboard.swipe("", new int[2], false, 3));
    }

    static void checkText(Keyboard keyboard) {
        Keyboard.Suggestion first = keyboard.suggestWithin("😀 a letter f", "rm my mother", 3).get(0);
        expect(List.of("from", 1, 2), List.of(first.text, first.replaces, first.replacesAfter));
        expect(List.of(true, false), List.of(keyboard.accepts("weird"), keyboard.accepts("wierd")));
        Keyboard.Span second = keyboard.misspellings("😀 teh café is wierd").get(1);
        expect(List.of(15, 20), List.of(second.start, second.end));
        Keyboard.NextLetter next = keyboard.nextLetters("thank yo").get(0);
        expect(true, next.codePoint == 'u' && next.probability > 0.9 && next.probability <= 1);
        expect(List.of(Keyboard.Shift.ON, Keyboard.Shift.OFF), List.of(keyboard.shift("Hi. "), keyboard.shift("Hi, ")));
        expect(false, keyboard.suggest("I want pizza", 3).stream().anyMatch(own -> own.kind == Keyboard.Kind.EMOJI));
        keyboard.setOffersEmoji(true);
        expect("🍕", keyboard.suggest("I want pizza", 3).get(2).text);
    }

    static void checkDictionary(Keyboard keyboard) {
        keyboard.add("on my way 🚲", "omw");
        keyboard.importDictionary("\tZorblat\ten\n");
        refuses(() -> keyboard.importDictionary("fine\nnot\0fine"));
        expect("I am on my way 🚲", take(keyboard, "I am omw"));
        expect("# Gboard Dictionary version:1\n\tZorblat\ten\nomw\ton my way 🚲\t\n", keyboard.exportDictionary());
        expect(List.of(true, false), List.of(keyboard.remove("on my way 🚲"), keyboard.remove("fine")));
        expect(List.of(1, "Zorblat"), List.of(keyboard.dictionary().size(), keyboard.dictionary().get(0).text));
        keyboard.learn("Zorblat knows");
        Keyboard.LearntEntry pair = keyboard.learnt().get(0), word = keyboard.learnt().get(2);
        expect(List.of("zorblat", "knows", 1f), List.of(pair.after, pair.word, pair.uses));
        expect(List.of("Zorblat", true, Keyboard.Standing.PINNED), List.of(word.word, word.after == null, word.standing));
    }

    public static void main(String[] args) throws IOException {
        Keyboard keyboard = new Keyboard(4096, map(args[0]));
        System.gc();
        Keyboard.Suggestion first = keyboard.suggest("thank yuo", 3).get(0);
        expect(List.of("you", 3, Keyboard.Kind.CORRECTION, true), List.of(first.text, first.replaces, first.kind, first.isSafe));
        keyboard.setAutocorrect(Keyboard.Autocorrect.OFF);
        expect(false, keyboard.suggest("thank yuo", 3).get(0).isSafe);
        keyboard.setAutocorrect(Keyboard.Autocorrect.STRONG);
        expect(true, keyboard.suggest("thank yuo", 3).get(0).isSafe);
        keyboard.setAutocorrect(Keyboard.Autocorrect.NORMAL);
        keyboard.setNamedLayout("phone");
        expect("a very good", take(keyboard, "a very 4663"));
        refuses(() -> keyboard.setNamedLayout("klingon"));
        keyboard.setLayoutOfModel();
        expect(true, keyboard.suggest("a very 4663", 3).isEmpty());
        keyboard.learn("so", new short[] {200, 150, 850, 50});
        final int withTaps = keyboard.save().length;
        keyboard.clear();
        keyboard.learn("so");
        expect(true, keyboard.save().length < withTaps);
        keyboard.clear();
        expect(List.of(0, 16), List.of(keyboard.suggest("a", -1).size(), keyboard.suggest("a", 99).size()));
        expect("😀 é\0 thank you", take(keyboard, "😀 é\0 thank yuo"));
        expect("\uDE00 thank you", take(keyboard, "\uDE00 thank yuo"));
        expect("I know 👨‍👩‍👧 the way", keyboard.correct("I knwo 👨‍👩‍👧 teh way"));

        Keyboard other = new Keyboard(0, map(args[1]));
        expect("nice job 👍", take(other, "nice job "));
        expect("so 𐐨𐐩𐐪", take(other, "so 𐐨𐐩"));

        expect("a big hit", take(keyboard, "a big hkt", 770, 105, 450, 50));
        keyboard.setLayout(new int[] {'k', 0, 0, 'a', 9, 0}, 9, 9);
        expect("a red hat", take(keyboard, "a red hkt"));
        keyboard.setLayout(Keyboard.Layout.PHONE_PAD);
        expect("a very good", take(keyboard, "a very 4663"));
        keyboard.setLayout(Keyboard.Layout.QWERTY);

        keyboard.undoCorrection("ask Zoëblat");
        keyboard.block("you");
        keyboard.setLearns(false);
        keyboard.undoCorrection("ask Zoësecret");
        byte[] save = keyboard.save();
        keyboard.clear();
        expect("thank you", take(keyboard, "thank "));
        refuses(() -> keyboard.load(Arrays.copyOf(save, save.length - 1)));
        keyboard.load(save);
        expect(List.of("ask Zoëblat", false), List.of(take(keyboard, "ask Zoëb"), take(keyboard, "thank ").endsWith("you")));
        expect(false, keyboard.suggest("ask Zoës", 16).stream().anyMatch(shown -> shown.text.equals("Zoësecret")));

        checkSwipes(new Keyboard(0, map(args[0])));
        checkText(new Keyboard(0, map(args[0])));
        checkDictionary(new Keyboard(2048, map(args[0])));

        refuses(() -> keyboard.block("two words"));
        refuses(() -> keyboard.setLayout(new int[4], 9, 9));
        refuses(() -> new Keyboard(0));
        refuses(() -> new Keyboard(0, ByteBuffer.allocate(64)));
        refuses(() -> new Keyboard(0, ByteBuffer.allocateDirect(64)));
        System.out.println("The Java binding works.");
    }
}
