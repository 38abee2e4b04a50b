// The time of a key, with three suggestions: Tebak with correction and learning, and Presage.
#include <presage.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <iterator>
#include <numeric>
#include <random>
#include <string>
#include <vector>

#include "tebak.h"

namespace {

// Presage types one line in this many, in turns with Tebak, or it would take minutes.
constexpr size_t kPresageStep = 12;
// With this deviation, in keys, 8.5% of letters land on another key.
constexpr double kDeviation = 0.264;

using Times = std::vector<double>;

template <typename Work>
void Time(Times &times, Work work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    const auto end = std::chrono::steady_clock::now();
    times.push_back(std::chrono::duration<double, std::micro>(end - start).count());
}

double Mean(const Times &times) {
    return std::accumulate(times.begin(), times.end(), 0.0) / times.size();
}

// Each letter becomes that of the QWERTY key nearest to a scattered tap.
std::string Mistype(std::string line, std::mt19937 &random) {
    static const std::string rows[] = {"qwertyuiop", "asdfghjkl", "zxcvbnm"};
    const auto indent = [](int row) { return (10.0 - rows[row].size()) / 2; };
    std::normal_distribution<double> scatter(0, kDeviation);
    for (char &letter : line) {
        for (int row = 0; row < 3; row++) {
            const size_t column = rows[row].find(letter);
            if (column == std::string::npos) continue;
            const double x = indent(row) + column + scatter(random);
            const int hit = std::clamp<long>(std::lround(row + scatter(random)), 0, 2);
            letter = rows[hit][std::clamp<long>(std::lround(x - indent(hit)), 0, rows[hit].size() - 1)];
            break;
        }
    }
    return line;
}

class Tebak {
  public:
    explicit Tebak(const tebak_lm *lm) : memory_(64 << 10) {
        if (tebak_keyboard_open(&keyboard_, &lm, 1, memory_.data(), memory_.size())) std::abort();
    }

    // Earlier words stand as they were meant, and the last as it was typed.
    void Type(const std::string &meant, const std::string &typed) {
        for (size_t end = 0, word = 0; end <= meant.size(); end++) {
            if (end > 0 && meant[end - 1] == ' ') word = end;
            const std::string text = meant.substr(0, word) + typed.substr(word, end - word);
            Time(times, [&] {
                tebak_suggestion strip[3];
                size_t count;
                if (end > 0 && word == end) tebak_keyboard_learn(&keyboard_, text.data(), end);
                if (tebak_keyboard_suggest(&keyboard_, text.data(), end, nullptr, 0, strip, 3, &count)) {
                    std::abort();
                }
            });
        }
    }

    Times times;

  private:
    std::vector<char> memory_;
    tebak_keyboard keyboard_;
};

class Peer : PresageCallback {
  public:
    explicit Peer(const char *learns) : presage_(this) {
        presage_.config("Presage.Selector.SUGGESTIONS", "3");
        presage_.config("Presage.ContextTracker.ONLINE_LEARNING", learns);
    }

    void Type(const std::string &line) {
        for (size_t end = 0; end <= line.size(); end++) {
            text_ = line.substr(0, end);
            Time(times, [&] { presage_.predict(); });
        }
    }

    Times times;

  private:
    std::string get_past_stream() const override { return text_; }
    std::string get_future_stream() const override { return ""; }

    std::string text_;
    Presage presage_;
};

}  // namespace

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    std::ifstream model(argv[1], std::ios::binary), text(argv[2]);
    const std::string blob(std::istreambuf_iterator<char>(model), {});
    tebak_lm lm;
    if (tebak_lm_open(&lm, blob.data(), blob.size())) return 1;

    Tebak clean(&lm), mistyped(&lm);
    Peer learning("yes"), fixed("no");
    std::mt19937 random(1);
    size_t number = 0;
    for (std::string line; std::getline(text, line);) {
        if (std::any_of(line.begin(), line.end(), [](char byte) { return byte & 0x80; })) continue;
        clean.Type(line, line);
        mistyped.Type(line, Mistype(line, random));
        if (number++ % kPresageStep == 0) {
            learning.Type(line);
            fixed.Type(line);
        }
    }

    std::printf("Presage, mean of %zu keys: %.0f us as installed, %.0f us without learning\n",
                learning.times.size(), Mean(learning.times), Mean(fixed.times));
    for (auto [name, times] : {std::pair{"clean", clean.times}, {"mistyped", mistyped.times}}) {
        std::sort(times.begin(), times.end());
        const double slow = times[times.size() * 99 / 100];
        std::printf("Tebak, %zu %s keys: mean %.0f us, 99th percentile %.0f us: %.1f and %.1f times as fast\n",
                    times.size(), name, Mean(times), slow, Mean(learning.times) / slow,
                    Mean(fixed.times) / slow);
    }
}
