#pragma once

#include <cerrno>
#include <stdexcept>
#include <string>
#include <system_error>

namespace joybridge {

/// Something the user has to know about, with what they can do about it. Exit status 1.
class Error : public std::runtime_error {
public:
    Error(const std::string& cause, const std::string& remedy)
        : std::runtime_error(remedy.empty() ? cause : cause + "\n  " + remedy), cause_(cause), remedy_(remedy) {}

    [[nodiscard]] const std::string& cause() const { return cause_; }
    [[nodiscard]] const std::string& remedy() const { return remedy_; }

private:
    std::string cause_;
    std::string remedy_;
};

/// A mistake in the config, on the command line or in another file that the user named. Exit status 2.
class UsageError : public Error {
public:
    using Error::Error;
};

/// The user pressed Ctrl-C or ended the input, or the command was sent another signal that ends it.
class Interrupted : public Error {
public:
    explicit Interrupted(const std::string& cause = "interrupted", const std::string& remedy = "")
        : Error(cause, remedy) {}
};

inline std::string errno_text(int code = errno) { return std::generic_category().message(code); }

} // namespace joybridge
