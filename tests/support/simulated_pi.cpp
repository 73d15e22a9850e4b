#include "support/simulated_pi.hpp"
#include "base/user.hpp"

#include <fmt/format.h>

namespace joybridge::test {

std::string pot(int line, double kilohms, double nanofarads) {
    return fmt::format("pot {} {:.0f} {:.0f}", line, 2200 + 1000 * kilohms, 1000 * nanofarads);
}

std::string no_pot(int line) { return fmt::format("pot {} 0 10000", line); }

std::string both_pots(double kilohms) { return pot(20, kilohms) + ";" + pot(21, kilohms); }

Turn working(const std::string& prompt, const Strings& moves, Duration each) { return {prompt, "", moves, each}; }

Dialogue pressing(const Strings& prompts, const std::vector<int>& contacts) {
    Dialogue turns;
    for (const std::string& prompt : prompts) {
        const std::string contact = std::to_string(contacts.at(turns.size()));
        turns.push_back(working(prompt, {"close " + contact, "open " + contact}));
    }
    return turns;
}

Turn swinging(const std::string& prompt, int line, double kilohms, double rest) {
    return working(prompt, {pot(line, kilohms), pot(line, rest)});
}

Dialogue calibrating(const Strings& sweep) {
    return {{"rests at its centre"}, working("to every end", sweep), {""}};
}

SimulatedPi::SimulatedPi(const std::string& config) {
    // Whoever runs the tests is not the simulated owner.
    unsetenv("SUDO_USER");
    write_config(config);
    make_folders(invoking_user().value().home);
    for (const int line : {17, 18, 27, 22, 23, 24, 25, 16, 26})
        hardware.wire(fmt::format("switch {0} {0} gnd", line));
    move(both_pots(50), 0ms);
}

SimulatedPi::~SimulatedPi() {
    stop_service();
    CHECK(hardware.board.board().shorts() == 0);
    CHECK(hardware.board.board().lines_held_low() == 0);
}

void SimulatedPi::start_service() {
    service_.emplace(paths, load_config(paths.config), hardware, true);
    service_thread_ = std::jthread([this] {
        SignalFd signals;
        service_->run(signals);
    });
    move("", 300ms);
}

void SimulatedPi::stop_service() {
    if (!service_)
        return;
    service_->stop();
    service_thread_.join();
    service_.reset();
}

std::string SimulatedPi::run(const std::function<void(const CommandContext&)>& command, const Dialogue& dialogue) {
    owner.begin(dialogue);
    try {
        command({paths, hardware, owner});
    } catch (const Error& error) {
        owner.show(std::string("FAILED: ") + error.what());
    }
    owner.end();
    move("", 300ms);
    std::string transcript = owner.transcript();
    UNSCOPED_INFO(transcript);
    return transcript;
}

std::string SimulatedPi::setup(const SetupOptions& options, const Dialogue& dialogue) {
    return run([&](const CommandContext& context) { run_setup(context, options); }, dialogue);
}

void SimulatedPi::move(const std::string& commands, Duration wait) {
    for (const std::string& command : split(commands, ';'))
        hardware.wire(command);
    hardware.clock().sleep_for(wait);
}

PortStatus SimulatedPi::status(const std::string& port) const {
    const Status all = client().status();
    REQUIRE(all.find(port) != nullptr);
    return *all.find(port);
}

} // namespace joybridge::test
