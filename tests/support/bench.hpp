#pragma once

#include "base/json.hpp"
#include "model/config.hpp"
#include "output/device.hpp"

namespace joybridge::test {

struct Report {
    std::string port;
    std::vector<Event> events;
    bool is_a_new_device = false;
};

/// A board with joybridge on it: either simulated on a virtual clock, or the real binary on the kernel rig.
class Bench : public NonCopyable {
public:
    using Script = std::multimap<Duration, std::string>;

    /// Carries out board commands at once, before anything else.
    virtual void prepare(const Strings& commands) = 0;
    virtual void start(const Config& config) = 0;
    virtual void reload(const Config& config) = 0;
    /// `config` is what that leads to.
    virtual void switch_profile(const std::string& port, const std::string& profile, const Config& config) = 0;

    /// Carries out board commands at their times from now, and returns the reports of that long.
    virtual std::vector<Report> run(const Script& script, Duration length) = 0;
    /// The "ports" of `status --json`.
    virtual Json ports() = 0;
    /// Stops joybridge, and checks that the board came to no harm and that no line is left driven.
    virtual void finish() = 0;
};

/// It writes every event that a game would see, with its time, into `log`. With `restarts_recording`, it starts a
/// new recording at random moments. Without, it records nothing.
std::unique_ptr<Bench> make_virtual_bench(std::string& log, bool restarts_recording);
std::unique_ptr<Bench> make_kernel_bench(const std::string& binary);

} // namespace joybridge::test
