// Tebak for C++17: the calls of tebak.h as methods, with std::string_view for text.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// Nothing here allocates or throws. Each class converts to a pointer to its C struct, so every other
// function of tebak.h takes it too.
#ifndef TEBAK_HPP
#define TEBAK_HPP

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string_view>

#include "tebak.h"

namespace tebak {

// Up to N results, or none and the reason.
template <typename T, std::size_t N>
struct [[nodiscard]] List {
    tebak_status status = TEBAK_OK;
    std::size_t count = 0;
    T items[N];

    const T *begin() const { return items; }
    const T *end() const { return items + count; }
    std::size_t size() const { return count; }
    bool empty() const { return count == 0; }
    const T &operator[](std::size_t at) const { return items[at]; }
};

// A strip for a cursor within the text. Each suggestion replaces the bytes up to `replace_to`.
template <std::size_t N>
struct [[nodiscard]] StripWithin : List<tebak_suggestion, N> {
    std::size_t replace_to = 0;
};

inline std::string_view text(const tebak_suggestion &suggestion) {
    return {suggestion.text, suggestion.text_len};
}

namespace detail {

// It is neither copied nor moved, since others may point to it.
template <typename Struct>
class Handle {
  public:
    Handle() = default;
    Handle(const Handle &) = delete;
    Handle &operator=(const Handle &) = delete;

    operator Struct *() { return &handle_; }
    operator const Struct *() const { return &handle_; }

  private:
    Struct handle_{};
};

}  // namespace detail

// Each model borrows its blob, which must outlive it.
class LanguageModel : public detail::Handle<tebak_lm> {
  public:
    [[nodiscard]] tebak_status open(const void *blob, std::size_t len) { return tebak_lm_open(*this, blob, len); }

    std::uint32_t word_id(std::string_view word) const {
        return word.empty() ? TEBAK_WORD_UNKNOWN : tebak_lm_word_id(*this, word.data(), word.size());
    }

    // The text lies in `buffer`, and is empty for an id out of range.
    std::string_view word_text(std::uint32_t word, char (&buffer)[TEBAK_WORD_SIZE]) const {
        std::size_t len = 0;
        tebak_lm_word_text(*this, word, buffer, sizeof buffer, &len);
        return {buffer, len};
    }

    tebak_lm_state begin() const {
        tebak_lm_state state{};
        tebak_lm_begin(*this, &state);
        return state;
    }

    float score(tebak_lm_state &state, std::uint32_t word) const { return tebak_lm_score(*this, &state, word); }

    [[nodiscard]] tebak_status score_batch(tebak_lm_state *states, const std::uint32_t *words, std::size_t count,
                                           float *log10_probs) const {
        return tebak_lm_score_batch(*this, states, words, count, log10_probs);
    }

    // With more than N tokens, the status is TEBAK_ERROR_BUFFER.
    template <std::size_t N = 64>
    List<tebak_scored_token, N> score_tokens(std::string_view text) const {
        List<tebak_scored_token, N> tokens;
        tokens.status = tebak_lm_score_tokens(*this, text.data(), text.size(), tokens.items, N, &tokens.count);
        if (tokens.status != TEBAK_OK) tokens.count = 0;
        return tokens;
    }

    template <std::size_t N = 3>
    List<tebak_candidate, N> predict(const tebak_lm_state &state, std::string_view prefix = {}) const {
        List<tebak_candidate, N> best;
        best.status = tebak_lm_predict(*this, &state, prefix.data(), prefix.size(), best.items, N, &best.count);
        return best;
    }

    template <std::size_t N = 3>
    List<tebak_suggestion, N> suggest(std::string_view before) const {
        List<tebak_suggestion, N> best;
        best.status = tebak_lm_suggest(*this, before.data(), before.size(), best.items, N, &best.count);
        return best;
    }
};

class Keyboard : public detail::Handle<tebak_keyboard> {
  public:
    [[nodiscard]] tebak_status open(std::initializer_list<const tebak_lm *> models, void *memory = nullptr,
                                    std::size_t memory_len = 0) {
        return tebak_keyboard_open(*this, models.begin(), models.size(), memory, memory_len);
    }

    // The size is filled in here. A built-in layout may be given by its name, such as "russian".
    tebak_status configure_with_layout(tebak_keyboard_options options, std::string_view layout) {
        options.size = sizeof options;
        const tebak_status status = tebak_layout_named(layout.data(), layout.size(), &options);
        return status == TEBAK_OK ? configure(options) : status;
    }
    tebak_status configure(tebak_keyboard_options options) {
        options.size = sizeof options;
        return tebak_keyboard_configure(*this, &options);
    }

    template <std::size_t N = 3>
    List<tebak_suggestion, N> suggest(std::string_view before, const tebak_tap *taps = nullptr,
                                      std::size_t tap_count = 0) const {
        List<tebak_suggestion, N> strip;
        strip.status = tebak_keyboard_suggest(*this, before.data(), before.size(), taps, tap_count,
                                              strip.items, N, &strip.count);
        return strip;
    }

    template <std::size_t N = 3>
    StripWithin<N> suggest_within(std::string_view text, std::size_t cursor, const tebak_tap *taps = nullptr,
                                  std::size_t tap_count = 0) const {
        StripWithin<N> strip;
        strip.status = tebak_keyboard_suggest_within(*this, text.data(), text.size(), cursor, taps, tap_count,
                                                     strip.items, N, &strip.count, &strip.replace_to);
        return strip;
    }

    // Give it TEBAK_SWIPE_SCRATCH_SIZE bytes of scratch memory.
    template <std::size_t N = 3>
    List<tebak_suggestion, N> swipe(std::string_view before, const tebak_point *points, std::size_t point_count,
                                    void *scratch, std::size_t scratch_len,
                                    std::uint32_t finger = TEBAK_FINGER_LIFTED) const {
        List<tebak_suggestion, N> strip;
        strip.status = tebak_keyboard_swipe(*this, before.data(), before.size(), points, point_count, finger,
                                            scratch, scratch_len, strip.items, N, &strip.count);
        return strip;
    }

    // False also if the call fails.
    bool accepts(std::string_view word) const {
        std::uint8_t is_right = 0;
        tebak_keyboard_accepts(*this, word.data(), word.size(), &is_right);
        return is_right != 0;
    }

    // The first N.
    template <std::size_t N = 64>
    List<tebak_span, N> misspellings(std::string_view text) const {
        List<tebak_span, N> words;
        words.status = tebak_keyboard_misspellings(*this, text.data(), text.size(), words.items, N, &words.count);
        return words;
    }

    template <std::size_t N = 64>
    List<tebak_next_letter, N> next_letters(std::string_view before) const {
        List<tebak_next_letter, N> best;
        best.status = tebak_keyboard_next_letters(*this, before.data(), before.size(), best.items, N, &best.count);
        return best;
    }

    // A TEBAK_SHIFT_*, which is off if the call fails.
    std::uint32_t shift(std::string_view before) const {
        std::uint32_t state = TEBAK_SHIFT_OFF;
        tebak_keyboard_shift(*this, before.data(), before.size(), &state);
        return state;
    }

    tebak_status add(std::string_view text, std::string_view shortcut = {}) {
        return tebak_dictionary_add(*this, text.data(), text.size(), shortcut.data(), shortcut.size());
    }
    tebak_status remove(std::string_view text) { return tebak_dictionary_remove(*this, text.data(), text.size()); }

    // Calls `visit` with the text and the shortcut of each entry. It must not change the keyboard.
    template <typename Visit>
    void for_each_in_dictionary(Visit visit) const {
        tebak_dictionary_entry entry;
        for (std::size_t place = 0; tebak_dictionary_next(*this, &place, &entry) == TEBAK_OK && entry.text;) {
            visit(std::string_view(entry.text, entry.text_len), std::string_view(entry.shortcut, entry.shortcut_len));
        }
    }

    [[nodiscard]] tebak_status import_dictionary(std::string_view text, std::size_t *bad_line = nullptr) {
        std::size_t unused;
        return tebak_dictionary_import(*this, text.data(), text.size(), bad_line ? bad_line : &unused);
    }

    // With too little room, `len` is still the length, to which the NUL adds one.
    [[nodiscard]] tebak_status export_dictionary(char *out, std::size_t capacity, std::size_t &len) const {
        return tebak_dictionary_export(*this, out, capacity, &len);
    }

    tebak_status learn(std::string_view text) { return tebak_keyboard_learn(*this, text.data(), text.size()); }
    tebak_status learn_with_taps(std::string_view text, const tebak_tap *taps, std::size_t tap_count) {
        return tebak_keyboard_learn_with_taps(*this, text.data(), text.size(), taps, tap_count);
    }
    tebak_status undo_correction(std::string_view text) {
        return tebak_keyboard_undo_correction(*this, text.data(), text.size());
    }
    tebak_status forget(std::string_view word) { return tebak_keyboard_forget(*this, word.data(), word.size()); }
    tebak_status block(std::string_view word) { return tebak_keyboard_block(*this, word.data(), word.size()); }
    tebak_status unblock(std::string_view word) { return tebak_keyboard_unblock(*this, word.data(), word.size()); }

    // The bytes last until the keyboard changes. A keyboard without memory has none.
    std::string_view save() {
        const void *bytes = nullptr;
        std::size_t len = 0;
        tebak_keyboard_save(*this, &bytes, &len);
        return {static_cast<const char *>(bytes), len};
    }

    [[nodiscard]] tebak_status load(std::string_view save) {
        return tebak_keyboard_load(*this, save.data(), save.size());
    }
};

class Hmm : public detail::Handle<tebak_hmm> {
  public:
    [[nodiscard]] tebak_status open(const void *blob, std::size_t len) { return tebak_hmm_open(*this, blob, len); }
};

class Tagger : public detail::Handle<tebak_tagger> {
  public:
    [[nodiscard]] tebak_status open(const void *blob, std::size_t len) { return tebak_tagger_open(*this, blob, len); }
};

}  // namespace tebak

#endif  // TEBAK_HPP
