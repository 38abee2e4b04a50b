// Timing on a noisy machine: the contenders take turns, so that it slows them alike.
#pragma once

#include <sys/mman.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <functional>
#include <stdexcept>
#include <vector>

#include "tebak.h"

// Does some work, and says how many queries or steps that was.
using Job = std::function<size_t()>;

// The median nanoseconds a query of each job. Each timed pass follows an untimed one.
inline std::vector<double> race(const std::vector<Job> &jobs, int rounds) {
    std::vector<std::vector<double>> times(jobs.size());
    for (int round = 0; round < rounds; round++) {
        for (size_t job = 0; job < jobs.size(); job++) {
            jobs[job]();
            auto start = std::chrono::steady_clock::now();
            size_t queries = jobs[job]();
            std::chrono::duration<double, std::nano> took = std::chrono::steady_clock::now() - start;
            times[job].push_back(took.count() / queries);
        }
    }
    std::vector<double> medians;
    for (auto &rounds_of_job : times) {
        std::sort(rounds_of_job.begin(), rounds_of_job.end());
        medians.push_back(rounds_of_job[rounds_of_job.size() / 2]);
    }
    return medians;
}

// Keeps the compiler from dropping the work that gave `result`.
inline void keep(double result) { [[maybe_unused]] volatile double sink = result; }

// A blob at whatever address the heap gives.
inline std::vector<char> read_file(const char *path) {
    std::vector<char> bytes(std::filesystem::file_size(path));
    std::ifstream(path, std::ios::binary).read(bytes.data(), bytes.size());
    return bytes;
}

// A copy in memory of the kind that KenLM asks Linux for. It is never freed.
inline const char *on_huge_pages(const std::vector<char> &bytes) {
    constexpr size_t kPage = 2 << 20;
    const size_t len = (bytes.size() / kPage + 1) * kPage;
    char *copy = static_cast<char *>(std::aligned_alloc(kPage, len));
    madvise(copy, len, MADV_HUGEPAGE);
    std::copy(bytes.begin(), bytes.end(), copy);
    return copy;
}

inline void check(tebak_status status) {
    if (status != TEBAK_OK) throw std::runtime_error(tebak_status_message(status));
}
