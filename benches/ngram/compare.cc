// Times Tebak's C API beside KenLM, on the files that `run` leaves in the working folder.
//
// Words are scored from their spellings, and then from ids that were looked up beforehand.

#include <array>
#include <cmath>
#include <cstdio>
#include <sstream>
#include <string>
#include <string_view>

#include "../race.h"
#include "lm/model.hh"

namespace {

constexpr int kRounds = 15;
constexpr size_t kScannedContexts = 100;
constexpr size_t kBatch = 64;

using Sentences = std::vector<std::vector<std::string>>;
using Top3 = std::array<float, 3>;

Sentences read_sentences(const char *path) {
    Sentences sentences;
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);) {
        std::istringstream words(line);
        auto &sentence = sentences.emplace_back();
        for (std::string word; words >> word;) sentence.push_back(word);
        sentence.push_back("</s>");
    }
    return sentences;
}

class Tebak {
public:
    using State = tebak_lm_state;

    explicit Tebak(const char *path) : blob_(read_file(path)) {
        check(tebak_lm_open(&lm_, blob_.data(), blob_.size()));
    }
    void move_to_huge_pages() { check(tebak_lm_open(&lm_, on_huge_pages(blob_), blob_.size())); }
    uint32_t id(std::string_view word) const {
        return tebak_lm_word_id(&lm_, word.data(), word.size());
    }
    State begin() const {
        State state;
        tebak_lm_begin(&lm_, &state);
        return state;
    }
    float score(State &state, uint32_t word) const { return tebak_lm_score(&lm_, &state, word); }
    void score_batch(State *states, const uint32_t *words, float *log10_probs) const {
        check(tebak_lm_score_batch(&lm_, states, words, kBatch, log10_probs));
    }
    Top3 top3(const State &state) const {
        tebak_candidate best[3] = {};
        size_t count;
        tebak_lm_predict(&lm_, &state, "", 0, best, 3, &count);
        return {best[0].log10_prob, best[1].log10_prob, best[2].log10_prob};
    }

private:
    std::vector<char> blob_;
    tebak_lm lm_;
};

template <class Model>
class KenLM {
public:
    using State = lm::ngram::State;

    explicit KenLM(const char *path) : model_(path, in_memory()) {}
    uint32_t id(std::string_view word) const {
        return model_.GetVocabulary().Index(StringPiece(word.data(), word.size()));
    }
    State begin() const { return model_.BeginSentenceState(); }
    float score(State &state, uint32_t word) const {
        State next;
        float log10_prob = model_.FullScore(state, word, next).prob;
        state = next;
        return log10_prob;
    }
    void score_batch(State *states, const uint32_t *words, float *log10_probs) const {
        for (size_t lane = 0; lane < kBatch; lane++) log10_probs[lane] = score(states[lane], words[lane]);
    }
    // KenLM has no such query, so this scores every word but the markers.
    Top3 top3(const State &state) const {
        const auto &words = model_.GetVocabulary();
        Top3 best = {-INFINITY, -INFINITY, -INFINITY};
        State next;
        for (lm::WordIndex word = 1; word < words.Bound(); word++) {
            float log10_prob = model_.FullScore(state, word, next).prob;
            if (log10_prob > best[2] && word != words.BeginSentence() && word != words.EndSentence()) {
                best[2] = log10_prob;
                std::sort(best.begin(), best.end(), std::greater<>());
            }
        }
        return best;
    }

private:
    static lm::ngram::Config in_memory() {
        lm::ngram::Config config;
        config.load_method = util::READ;
        return config;
    }
    Model model_;
};

// One engine's view of the test text.
template <class Engine>
struct Contender {
    Engine engine;
    size_t bytes;
    std::vector<std::vector<uint32_t>> sentences;
    // The text as kBatch hypotheses that grow side by side: a word of each, then the next of each.
    std::vector<uint32_t> steps;
    // The state before each token but `</s>`.
    std::vector<typename Engine::State> contexts;
    std::vector<double> scores;
    size_t tokens = 0;

    Contender(const char *path, const Sentences &text)
        : engine(path), bytes(std::filesystem::file_size(path)) {
        for (const auto &words : text) {
            auto &ids = sentences.emplace_back();
            auto state = engine.begin();
            double total = 0;
            for (const auto &word : words) {
                ids.push_back(engine.id(word));
                if (ids.size() < words.size()) contexts.push_back(state);
                total += engine.score(state, ids.back());
            }
            scores.push_back(total);
            tokens += ids.size();
        }
        std::vector<uint32_t> all;
        for (const auto &ids : sentences) all.insert(all.end(), ids.begin(), ids.end());
        const size_t length = tokens / kBatch;
        for (size_t step = 0; step < length; step++) {
            for (size_t lane = 0; lane < kBatch; lane++) steps.push_back(all[lane * length + step]);
        }
    }

    double perplexity() const {
        double total = 0;
        for (double score : scores) total += score;
        return std::pow(10, -total / tokens);
    }

    // These return how many queries they made.
    size_t score_spellings(const Sentences &text) const {
        const auto begin = engine.begin();
        float total = 0;
        for (const auto &words : text) {
            auto state = begin;
            for (const auto &word : words) total += engine.score(state, engine.id(word));
        }
        keep(total);
        return tokens;
    }

    size_t score_batches() const {
        const auto begin = engine.begin();
        const uint32_t end = engine.id("</s>");
        std::vector<typename Engine::State> states(kBatch, begin);
        float total = 0, log10_probs[kBatch];
        for (size_t at = 0; at < steps.size(); at += kBatch) {
            engine.score_batch(states.data(), &steps[at], log10_probs);
            for (size_t lane = 0; lane < kBatch; lane++) {
                total += log10_probs[lane];
                if (steps[at + lane] == end) states[lane] = begin;
            }
        }
        keep(total);
        return steps.size();
    }

    size_t score_all() const {
        const auto begin = engine.begin();
        float total = 0;
        for (const auto &ids : sentences) {
            auto state = begin;
            for (uint32_t id : ids) total += engine.score(state, id);
        }
        keep(total);
        return tokens;
    }

    size_t predict_every(size_t stride) const {
        size_t queries = 0;
        for (size_t at = 0; at < contexts.size(); at += stride, queries++) {
            keep(engine.top3(contexts[at])[2]);
        }
        return queries;
    }
};

}  // namespace

int main() {
    const Sentences text = read_sentences("test.txt");
    const Contender<Tebak> tebak("default.tbk", text), fast("fast.tbk", text), exact("exact.tbk", text);
    Contender<Tebak> huge("default.tbk", text), huge_fast("fast.tbk", text);
    huge.engine.move_to_huge_pages();
    huge_fast.engine.move_to_huge_pages();
    if (fast.scores != tebak.scores) throw std::runtime_error("the index changes a score");
    const Contender<KenLM<lm::ngram::QuantArrayTrieModel>> trie("kenlm.trie", text);
    const Contender<KenLM<lm::ngram::ProbingModel>> probing("kenlm.probing", text);
    const size_t stride = std::max<size_t>(1, tebak.contexts.size() / kScannedContexts);

    double sentence_gap = 0, top3_gap = 0;
    for (size_t at = 0; at < text.size(); at++) {
        sentence_gap = std::max(sentence_gap, std::abs(exact.scores[at] - probing.scores[at]));
    }
    size_t close_thirds = 0;
    for (size_t at = 0; at < exact.contexts.size(); at++) {
        const Top3 best = exact.engine.top3(exact.contexts[at]);
        close_thirds += std::abs(tebak.engine.top3(tebak.contexts[at])[2] - best[2]) <= 0.1;
        if (at % stride != 0) continue;
        const Top3 scanned = probing.engine.top3(probing.contexts[at]);
        for (size_t place = 0; place < 3; place++) {
            top3_gap = std::max<double>(top3_gap, std::abs(best[place] - scanned[place]));
        }
    }

    const auto spelt = race({[&] { return tebak.score_spellings(text); },
                             [&] { return trie.score_spellings(text); },
                             [&] { return probing.score_spellings(text); },
                             [&] { return fast.score_spellings(text); }}, kRounds);
    const auto batched = race({[&] { return tebak.score_batches(); },
                               [&] { return trie.score_batches(); },
                               [&] { return probing.score_batches(); },
                               [&] { return fast.score_batches(); }}, kRounds);
    const auto scoring = race({[&] { return tebak.score_all(); },
                               [&] { return trie.score_all(); },
                               [&] { return probing.score_all(); },
                               [&] { return fast.score_all(); },
                               [&] { return huge.score_all(); },
                               [&] { return huge_fast.score_all(); }}, kRounds);
    const auto top3 = race({[&] { return tebak.predict_every(1); },
                            [&] { return trie.predict_every(stride); },
                            [&] { return probing.predict_every(stride); },
                            [&] { return fast.predict_every(1); }}, kRounds);

    std::printf("\nFrom C, in ns  %12s %11s %11s %11s %11s %11s\n", "bytes", "perplexity", "a spelling",
                "an id", "in a batch", "a top 3");
    auto row = [&](const char *name, const auto &contender, size_t job) {
        std::printf("%-14s %12zu %11.4f %11.1f %11.1f %11.1f %11.0f\n", name, contender.bytes,
                    contender.perplexity(), spelt[job], scoring[job], batched[job], top3[job]);
    };
    row("Tebak", tebak, 0);
    row("Tebak --fast", fast, 3);
    row("KenLM trie", trie, 1);
    row("KenLM probing", probing, 2);

    std::printf("\nbytes: %.3f of the trie; with --fast, %.3f of the probing table\n",
                double(tebak.bytes) / trie.bytes, double(fast.bytes) / probing.bytes);
    auto ratios = [](const char *name, const auto &times, size_t usual, size_t indexed) {
        std::printf("%s: %.2f times as fast as the trie; with --fast, %.2f times the probing table\n",
                    name, times[1] / times[usual], times[2] / times[indexed]);
    };
    ratios("a word from its spelling", spelt, 0, 3);
    ratios("ids, 64 states a batch", batched, 0, 3);
    ratios("ids, one at a time", scoring, 0, 3);
    ratios("ids, on huge pages", scoring, 4, 5);
    std::printf("top 3: %.0f times as fast as scanning the trie, %.0f times the probing table\n",
                top3[1] / top3[0], top3[2] / top3[0]);
    std::printf("--bits 32: perplexity %.4f; at most %.6f from KenLM on a sentence, %.6f on a top 3\n",
                exact.perplexity(), sentence_gap, top3_gap);
    std::printf("default bits: perplexity moves %+.3f%%; third best within 0.1 in %.2f%% of contexts\n",
                100 * (tebak.perplexity() / exact.perplexity() - 1),
                100.0 * close_thirds / exact.contexts.size());
}
