#include "workshop.hpp"
#include "base/person.hpp"

#include <fmt/format.h>

namespace joybridge::test {

std::string pot(int line, double kilohms, double nanofarads) {
    return fmt::format("pot {} {:.0f} {:.0f}", line, 2200 + 1000 * kilohms, 1000 * nanofarads);
}

std::string no_pot(int line) { return fmt::format("pot {} 0 10000", line); }

std::string both_pots(double kilohms) { return pot(20, kilohms) + ";" + pot(21, kilohms); }

Turn working(const std::string& prompt, const Names& moves, Duration each) { return {prompt, "", moves, each}; }

Dialogue pressing(const Names& prompts, const std::vector<int>& contacts) {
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

Dialogue calibrating(const Names& sweep) { return {{"rests at its centre"}, working("to every end", sweep), {""}}; }

Workshop::Workshop(const std::string& config) {
    // Whoever runs the tests is not the simulated owner.
    unsetenv("SUDO_USER");
    write_config(config);
    make_folders(person_at_the_terminal().value().home);
    for (const int line : {17, 18, 27, 22, 23, 24, 25, 16, 26})
        hardware.wire(fmt::format("switch {0} {0} gnd", line));
    move(both_pots(50), 0ms);
}

Workshop::~Workshop() {
    stop_service();
    CHECK(hardware.board.board().shorts() == 0);
    CHECK(hardware.board.board().lines_held_low() == 0);
}

void Workshop::start_service() {
    service_.emplace(paths, load_config(paths.config), hardware, true);
    service_thread_ = std::jthread([this] {
        Signals signals;
        service_->run(signals);
    });
    move("", 300ms);
}

void Workshop::stop_service() {
    if (!service_)
        return;
    service_->stop();
    service_thread_.join();
    service_.reset();
}

std::string Workshop::run(const std::function<void(const Context&)>& command, const Dialogue& dialogue) {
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

std::string Workshop::setup(const SetupOptions& options, const Dialogue& dialogue) {
    return run([&](const Context& context) { run_setup(context, options); }, dialogue);
}

void Workshop::move(const std::string& commands, Duration wait) {
    for (const std::string& command : split(commands, ';'))
        hardware.wire(command);
    hardware.clock().sleep_for(wait);
}

PortStatus Workshop::status(const std::string& port) const {
    const Status all = client().status();
    REQUIRE(all.find(port) != nullptr);
    return *all.find(port);
}

} // namespace joybridge::test
