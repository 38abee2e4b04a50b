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
        expect("a big hat", take(keyboard, "a big hkt"));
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

        refuses(() -> keyboard.block("two words"));
        refuses(() -> keyboard.setLayout(new int[4], 9, 9));
        refuses(() -> new Keyboard(0));
        refuses(() -> new Keyboard(0, ByteBuffer.allocate(64)));
        refuses(() -> new Keyboard(0, ByteBuffer.allocateDirect(64)));
        System.out.println("The Java binding works.");
    }
}
