// Times Tebak's C API beside the loops of loop.c, on a random dense model.
// Without an argument it prints the model as JSON; with the blob of that, it prints a row of times.

#include <cmath>
#include <cstdio>
#include <numeric>
#include <random>
#include <tuple>

#include "../race.h"
extern "C" {
#include "loop.h"
}

namespace {

constexpr size_t kSequences = 10;
constexpr int kRounds = 21;
constexpr double kTolerance = 1e-5;
#ifdef FLAT
// The loops' Viterbi adds up a whole sequence in a float, and drifts further on this model.
constexpr double kViterbiTolerance = 1e-4;
#else
constexpr double kViterbiTolerance = kTolerance;
#endif

using Rows = std::vector<std::vector<double>>;

// Each row is drawn evenly from all distributions.
Rows distributions(std::mt19937 &random, size_t count, size_t len) {
    Rows rows(count, std::vector<double>(len));
    for (auto &row : rows) {
        for (double &weight : row) weight = std::exponential_distribution<>()(random);
        const double total = std::accumulate(row.begin(), row.end(), 0.0);
        for (double &weight : row) weight /= total;
    }
    return rows;
}

struct Parameters {
    std::mt19937 random{STATES};
    Rows start = distributions(random, 1, STATES), transitions = distributions(random, STATES, STATES),
         emissions = distributions(random, STATES, SYMBOLS);

#ifdef FLAT
    // No observation favours a state, so Viterbi can pass over hardly any.
    Parameters() { emissions = Rows(STATES, emissions[0]); }
#endif

    template <class Form>
    void fill(tables &model, Form form) const {
        for (int state = 0; state < STATES; state++) {
            model.start[state] = form(start[0][state]);
            for (int to = 0; to < STATES; to++) model.transitions[state][to] = form(transitions[state][to]);
            for (int at = 0; at < SYMBOLS; at++) model.emissions[at][state] = form(emissions[state][at]);
        }
    }

    void print() const {
        auto list = [](const char *before, size_t len, auto print_item) {
            std::printf("%s[", before);
            for (size_t at = 0; at < len; at++) std::fputs(at ? "," : "", stdout), print_item(at);
            std::printf("]");
        };
        auto name = [](size_t at) { std::printf("\"%zu\"", at); };
        auto row = [&](const char *before, const std::vector<double> &numbers) {
            list(before, numbers.size(), [&](size_t at) { std::printf("%.17g", numbers[at]); });
        };
        list("{\"states\":", STATES, name);
        list(",\"symbols\":", SYMBOLS, name);
        row(",\"start\":", start[0]);
        list(",\"transitions\":", STATES, [&](size_t at) { row("", transitions[at]); });
        list(",\"emissions\":", STATES, [&](size_t at) { row("", emissions[at]); });
        std::printf("}\n");
    }
};

tables plain, logs;

}  // namespace

int main(int argc, char **argv) {
    Parameters parameters;
    if (argc < 2) return parameters.print(), 0;
    parameters.fill(plain, [](double probability) { return probability; });
    parameters.fill(logs, [](double probability) { return std::log(probability); });
    std::vector<uint32_t> symbols(kSequences * STEPS), path(STEPS);
    for (uint32_t &symbol : symbols) symbol = parameters.random() % SYMBOLS;

    const auto blob = read_file(argv[1]);
    tebak_hmm hmm;
    check(tebak_hmm_open(&hmm, blob.data(), blob.size()));
    std::vector<char> scratch(tebak_hmm_scratch_size(&hmm, STEPS));

    const std::function<double(const uint32_t *)> ways[] = {
        [&](auto sequence) {
            double ln_prob;
            check(tebak_hmm_forward(&hmm, sequence, STEPS, scratch.data(), tebak_hmm_scratch_size(&hmm, 1), &ln_prob));
            return ln_prob;
        },
        [&](auto sequence) { return loop_forward(&plain, sequence); },
        [&](auto sequence) {
            double ln_prob;
            check(tebak_hmm_viterbi(&hmm, sequence, STEPS, scratch.data(), scratch.size(), path.data(), &ln_prob));
            return ln_prob;
        },
        [&](auto sequence) { return loop_viterbi_pointers(&logs, sequence, path.data()); },
        [&](auto sequence) { return loop_viterbi_maxima(&logs, sequence, path.data()); },
    };
    for (auto [ours, theirs, tolerance] :
         {std::tuple{0, 1, kTolerance}, {2, 3, kViterbiTolerance}, {2, 4, kViterbiTolerance}}) {
        if (!(std::abs(ways[ours](symbols.data()) / ways[theirs](symbols.data()) - 1) < tolerance)) {
            throw std::runtime_error("the likelihoods differ");
        }
    }
    std::vector<Job> jobs;
    for (const auto &way : ways) {
        jobs.push_back([&] {
            for (size_t at = 0; at < symbols.size(); at += STEPS) keep(way(&symbols[at]));
            return symbols.size();
        });
    }
    const auto ns = race(jobs, kRounds);
    const double viterbi = std::min(ns[3], ns[4]);
    std::printf("%6d %10.1f / %6.1f = %4.2f %10.1f / %6.1f = %4.2f\n", STATES, ns[0], ns[1], ns[1] / ns[0],
                ns[2], viterbi, viterbi / ns[2]);
}
