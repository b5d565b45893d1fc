#include "trials.hpp"

#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstring>
#include <ctime>
#include <memory>
#include <system_error>

#include "glyphspline/error.hpp"
#include "promises/promises.hpp"

namespace glyphspline::sweep {
namespace {

[[noreturn]] void fail(const char* call) {
    throw std::system_error(errno, std::generic_category(), call);
}

/// Values that this process shares with its children.
template <class T>
std::shared_ptr<T[]> shared_with_children(std::size_t count) {
    const std::size_t bytes = std::max<std::size_t>(count, 1) * sizeof(T);
    void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) fail("mmap");
    std::uninitialized_value_construct_n(static_cast<T*>(memory), count);
    return {static_cast<T*>(memory), [bytes](T* values) { munmap(values, bytes); }};
}

/// SIGPROF ends the process when it has used this much more processor time.
void allow(double seconds) {
    const auto microseconds = std::max(1LL, std::llround(seconds * 1e6));
    const itimerval timer{.it_value = {.tv_sec = microseconds / 1'000'000, .tv_usec = microseconds % 1'000'000}};
    setitimer(ITIMER_PROF, &timer, nullptr);
}

double processor_seconds() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return double(now.tv_sec) + 1e-9 * double(now.tv_nsec);
}

test::Faults fit_and_judge(const Font& font, const FitOptions& options, Trial& trial) {
    try {
        const double em = font.info().units_per_em;
        const Glyph source = font.glyph(trial.id);
        for (const Contour& contour : source.contours) trial.segments += to_beziers(contour).size();
        const double start = processor_seconds();
        const Glyph fitted = fit(source, em, options);
        trial.seconds = processor_seconds() - start;
        trial.control_points = control_point_count(fitted);
        constexpr double finest = 5e-5;  // A twentieth of the tolerance.
        const test::Faults faults = test::bound_faults(source, fitted, em, options, finest);
        return faults.empty() ? test::shape_faults(source, fitted, em, options) : faults;
    } catch (const Error& error) {
        return {fmt::format("refused: {}", error.what())};
    }
}

std::string cause_of_end(int status, double patience) {
    if (!WIFSIGNALED(status)) return fmt::format("crash: exit status {}", WEXITSTATUS(status));
    if (WTERMSIG(status) == SIGPROF) return fmt::format("hang: not done after {} s", patience);
    return fmt::format("crash: {}", strsignal(WTERMSIG(status)));
}

}  // namespace

std::vector<Trial> try_glyphs(const Font& font, const std::vector<std::uint32_t>& ids, const FitOptions& options,
                              const Bench& bench) {
    struct Worker {
        pid_t process = 0;
        Trial* trial = nullptr;
    };
    const auto trials = shared_with_children<Trial>(ids.size());
    const auto workers = shared_with_children<Worker>(bench.workers);
    const auto taken = shared_with_children<std::atomic<std::size_t>>(1);
    const auto blame = [&](Trial& trial, const std::string& fault) {
        trial.faulty = true;
        bench.report(trial.id, fault);
    };
    const auto work = [&](Worker& worker) noexcept {
        for (std::size_t i = taken[0]++; i < ids.size(); i = taken[0]++) {
            Trial& trial = trials[std::ptrdiff_t(i)] = {.id = ids[i]};
            worker.trial = &trial;
            allow(bench.patience);
            for (const std::string& fault : fit_and_judge(font, options, trial)) blame(trial, fault);
        }
        _exit(0);
    };
    const auto start = [&](Worker& worker) {
        worker.trial = nullptr;
        const pid_t process = fork();
        if (process < 0) fail("fork");
        if (process == 0) work(worker);
        worker.process = process;
    };

    const std::span crew(workers.get(), bench.workers);
    std::ranges::for_each(crew, start);
    for (std::size_t busy = crew.size(); busy > 0;) {
        int status = 0;
        const pid_t ended = wait(&status);
        if (ended < 0) fail("wait");
        const auto worker = std::ranges::find(crew, ended, &Worker::process);
        if (worker == crew.end()) continue;
        if (status == 0) {
            --busy;
            continue;
        }
        if (worker->trial) blame(*worker->trial, cause_of_end(status, bench.patience));
        start(*worker);
    }
    return {trials.get(), trials.get() + ids.size()};
}

}  // namespace glyphspline::sweep
