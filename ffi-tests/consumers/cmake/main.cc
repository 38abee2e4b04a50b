// Calls every method of tebak.hpp. Its argument is the folder of the bundled models.
#undef NDEBUG
#include <cassert>
#include <fstream>
#include <iterator>
#include <string>
#include <tebak.hpp>

extern "C" bool neighbour_catches_a_panic();

static std::string read(const std::string &path) {
    std::ifstream file(path, std::ios::binary);
    return {std::istreambuf_iterator<char>(file), {}};
}

int main(int, char **argv) {
    assert(neighbour_catches_a_panic());
    const std::string english = read(argv[1] + std::string("/en.tbk"));
    tebak::LanguageModel lm;
    assert(lm.suggest("a").status == TEBAK_ERROR_NOT_OPEN);
    assert(lm.open(english.data(), english.size()) == TEBAK_OK && tebak_lm_order(lm) == 3);
    assert(tebak::text(lm.suggest<1>("I live in lon")[0]) == "London");

    tebak_lm_state state = lm.begin();
    assert(lm.score(state, lm.word_id("thank")) < 0 && lm.word_id({}) == TEBAK_WORD_UNKNOWN);
    const auto tokens = lm.score_tokens("Thank you");
    assert(tokens.size() == 3 && tokens[2].word == TEBAK_WORD_END && lm.score_tokens<2>("Thank you").empty());
    tebak_lm_state batch = lm.begin();
    float log10_prob;
    assert(lm.score_batch(&batch, &tokens[0].word, 1, &log10_prob) == TEBAK_OK && log10_prob == tokens[0].log10_prob);
    const auto best = lm.predict<5>(state);
    char buffer[TEBAK_WORD_SIZE];
    assert(best.size() == 5 && best.end() - best.begin() == 5 && lm.word_text(best[0].word, buffer) == "you");

    tebak::Keyboard keyboard;
    char memory[2048];
    assert(keyboard.open({lm}, memory, sizeof memory) == TEBAK_OK && keyboard.suggest("thank yuo")[0].is_safe);
    assert(!keyboard.undo_correction("thank yuo") && !keyboard.suggest("thank yuo")[0].is_safe);
    const std::string save(keyboard.save());
    assert(!keyboard.forget("yuo") && !keyboard.learn("thank you") && keyboard.suggest("thank yuo")[0].is_safe);
    assert(keyboard.load(save) == TEBAK_OK && !keyboard.suggest("thank yuo")[0].is_safe);
    assert(!keyboard.block("you") && tebak::text(keyboard.suggest("thank ")[0]) != "you" && !keyboard.unblock("you"));
    static char scratch[TEBAK_SWIPE_SCRATCH_SIZE];
    const tebak_point points[] = {{540, 60, 0}, {840, 40, 0}, {660, 55, 0}};
    assert(tebak::text(keyboard.swipe("Thank", points, 3, scratch, sizeof scratch)[0]) == "you");
    const auto within = keyboard.suggest_within("a letter frm my mother", 10);
    assert(tebak::text(within[0]) == "from" && within.replace_to == 12);
    assert(keyboard.accepts("weird") && !keyboard.accepts("wierd") && keyboard.misspellings("so wierd")[0].start == 3);
    assert(keyboard.next_letters("thank yo")[0].letter == 'u' && keyboard.shift("Hi. ") == TEBAK_SHIFT_ON);
    assert(!keyboard.add("on my way", "omw") && !keyboard.import_dictionary("Zorblat") && !keyboard.remove("zorblat"));
    std::string listed;
    keyboard.for_each_in_dictionary([&](auto text, auto shortcut) { listed.append(shortcut).append(text); });
    std::size_t len = 0;
    assert(listed == "omwon my way" && !keyboard.export_dictionary(buffer, sizeof buffer, len) && len == 45);
    tebak_keyboard_options options{};
    options.no_correction = 1;
    assert(keyboard.configure(options) == TEBAK_OK && keyboard.suggest("knwo").empty());

    const std::string tags = read(argv[1] + std::string("/id-pos.tbk"));
    tebak::Tagger tagger;
    assert(tagger.open(tags.data(), tags.size()) == TEBAK_OK && tebak_tagger_tag_count(tagger) > 9);
    assert(tebak::Hmm().open(tags.data(), tags.size()) == TEBAK_ERROR_WRONG_KIND);
}
