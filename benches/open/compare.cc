// Times tebak_lm_open on each model that is named, mapped from its file.

#include <fcntl.h>

#include <cstdio>

#include "../race.h"

int main(int argc, char **argv) {
    constexpr size_t kOpenings = 10000;
    std::vector<Job> jobs;
    for (int at = 1; at < argc; at++) {
        const size_t len = std::filesystem::file_size(argv[at]);
        const void *blob = mmap(nullptr, len, PROT_READ, MAP_PRIVATE, open(argv[at], O_RDONLY), 0);
        if (blob == MAP_FAILED) return std::perror(argv[at]), 1;
        jobs.push_back([=] {
            tebak_lm lm;
            for (size_t done = 0; done < kOpenings; done++) check(tebak_lm_open(&lm, blob, len));
            return kOpenings;
        });
    }
    const auto ns = race(jobs, 21);
    for (int at = 1; at < argc; at++) {
        std::printf("%12ju bytes open in %.0f ns\n", std::filesystem::file_size(argv[at]), ns[at - 1]);
    }
}
