#pragma once

#include "base/files.hpp"
#include "base/system.hpp"
#include "config/read/reader.hpp"
#include "output/device.hpp"
#include "support/catch.hpp"

#include <ctime>
#include <filesystem>
#include <thread>

namespace joybridge::test {

inline bool has(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

inline std::string read_all(const std::string& path) { return read_file(path, std::size_t{1} << 26); }

/// Each has an Atari port called a, and a comment. They are written in the ways that TOML and joybridge allow.
inline const Strings odd_configs{
    std::string("# mine\n[Port.A]\nType = 'atari'\n[port.b]\ntype = 'nes'\npins = { latch = 4, clock = 5, data = 6 "
                "}\n[Port.c]\ntype = 'apple2'\n"),
    std::string("[port.a] # mine\ntype = 'atari'\n[port.a.Profile.x]\nhat = false\n[port.b]\ntype = "
                "'apple2'\n[port.a.PINS]\nup = 4"),
    std::string("# mine\nport.a.type = 'atari'\nport.b.type = 'apple2'\nport.a.pins.up = 4\nchip = "
                "''\n[port.a.profile.x.remap]\nup = 'a'\n"),
    std::string(
        "port = { a = { type = 'atari', profile = { x = { hat = false } } }, b = { type = 'apple2' } } # mine\n"),
    "[port]\n# mine\na = { type = 'atari' }\n\"b c\".type = 'apple2'\n",
    std::string("[ port . 'a' ]\ntype = \"\"\"\natari\n\"\"\" # mine\nprofile.x.hat = false\n\"pins\".'up' = "
                "4\n[port.\"b.#]\"]\ntype = 'apple2'\n"),
    "\u00A0[port.a]\u00A0# mine\ntype\u00A0=\u00A0'atari'\n[port.a.profile]\nx = { hat = FALSE }\n"};

/// The one port of a config whose keys are `keys`.
inline Port port_with(const std::string& keys) {
    return parse_config("[port.p]\n" + keys, "test.toml").ports.at(0);
}

/// The message with which `work` is refused, or an empty string.
template <typename Work> std::string refusal_of(Work work) {
    try {
        work();
        return "";
    } catch (const UsageError& error) {
        return error.what();
    }
}

/// Waits for another thread.
template <typename Condition> bool comes_true(Condition condition) {
    for (int tries = 0; tries < 6000; ++tries) {
        if (condition())
            return true;
        std::this_thread::sleep_for(5ms);
    }
    return false;
}

/// Of all threads together, in seconds. It is for comparing two amounts of work, and not for a limit of its own.
template <typename Work> double processor_time_of(Work work) {
    const std::clock_t start = std::clock();
    work();
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

class TemporaryFolder : public NonCopyable {
public:
    TemporaryFolder() { REQUIRE(mkdtemp(path_.data()) != nullptr); }
    ~TemporaryFolder() override {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }
    [[nodiscard]] const std::string& path() const { return path_; }

private:
    std::string path_ = std::filesystem::temp_directory_path() / "joybridge-XXXXXX";
};

/// While this lives, joybridge takes itself to be on another system.
class PretendedSystem : public NonCopyable {
public:
    explicit PretendedSystem(const OperatingSystem& system) : real_(std::exchange(this_system(), system)) {}
    ~PretendedSystem() override { std::swap(this_system(), real_); }

private:
    OperatingSystem real_;
};

} // namespace joybridge::test
