#pragma once

#include "base/files.hpp"
#include "base/system.hpp"
#include "config/read/reader.hpp"
#include "output/device.hpp"
#include "support/catch.hpp"

#include <filesystem>
#include <thread>

namespace joybridge::test {

inline bool has(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

inline std::string read_all(const std::string& path) { return read_file(path, std::size_t{1} << 26); }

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
