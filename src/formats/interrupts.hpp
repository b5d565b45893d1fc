#pragma once

#include <array>
#include <csignal>

namespace glyphspline {

/// The signals that ask a program to end.
inline constexpr std::array interrupts{SIGINT, SIGTERM, SIGHUP};

/// Holds back interrupts while a temporary file has a name.
class HeldInterrupts {
public:
    HeldInterrupts() {
        sigset_t held;
        sigemptyset(&held);
        for (const int signal : interrupts) sigaddset(&held, signal);
        pthread_sigmask(SIG_BLOCK, &held, &before_);
    }
    HeldInterrupts(const HeldInterrupts&) = delete;
    HeldInterrupts& operator=(const HeldInterrupts&) = delete;
    ~HeldInterrupts() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

private:
    sigset_t before_{};
};

}  // namespace glyphspline
