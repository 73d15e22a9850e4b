#pragma once

#include "base/error.hpp"

namespace joybridge {

/// A refusal that knows its line but not yet its file.
class ConfigError : public Error {
public:
    ConfigError(int line, const std::string& cause, const std::string& remedy)
        : Error(cause, remedy), line_(line) {}

    [[nodiscard]] int line() const { return line_; }

    /// Text that was made from flags has no name, and its line numbers would mean nothing.
    [[nodiscard]] UsageError in_file(const std::string& name) const {
        return {name.empty() ? cause() : name + ":" + std::to_string(line_) + ": " + cause(), remedy()};
    }

private:
    int line_;
};

} // namespace joybridge
