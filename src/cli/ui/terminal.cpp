#include "cli/ui/terminal.hpp"

#include "base/error.hpp"
#include "base/signal_fd.hpp"
#include "cli/ui/screen.hpp"

#include <fmt/core.h>
#include <poll.h>

#include <algorithm>

namespace joybridge::cli {
namespace {

int screen_rows() { return std::max(Screen::size().rows, 5); }

/// A trial holds Ctrl-C back while it has the pins, so every question must look for that by itself.
bool read_byte(char& byte) {
    SignalFd signals;
    std::array<pollfd, 2> fds{{{STDIN_FILENO, POLLIN, 0}, {signals.fd(), POLLIN, 0}}};
    while (poll(fds.data(), fds.size(), -1) < 0 && errno == EINTR) {
    }
    if (signals.take()) {
        fmt::print("\n");
        std::fflush(stdout);
        throw Interrupted("interrupted, and nothing was changed");
    }
    return read(STDIN_FILENO, &byte, 1) == 1;
}

} // namespace

void Terminal::mark_read() {
    if (unread_lines_)
        unread_lines_ = 0;
}

bool Terminal::has_a_reader() const { return isatty(STDOUT_FILENO) != 0; }

/// Unbuffered, so that poll() still sees the lines that follow.
std::optional<std::string> Terminal::read_line() {
    std::fflush(stdout);
    mark_read();
    std::string line;
    for (char c = 0; read_byte(c); line += c)
        if (c == '\n')
            return std::string(trim(line));
    return line.empty() ? std::nullopt : std::optional(std::string(trim(line)));
}

void Terminal::pause_before_scrolling() {
    if (isatty(STDIN_FILENO) != 0 && isatty(STDOUT_FILENO) != 0)
        unread_lines_ = 0;
}

void Terminal::show(std::string_view lines) {
    for (const std::string& line : split(lines, '\n')) {
        // Two rows are kept for a question, or for the shell's prompt.
        if (unread_lines_ && *unread_lines_ >= screen_rows() - 2) {
            fmt::print("-- Press Enter to see more --");
            read_answer();
            // Go back up, and erase that request.
            fmt::print("\x1b[A\x1b[2K");
        }
        fmt::print("{}\n", line);
        if (unread_lines_)
            ++*unread_lines_;
    }
    std::fflush(stdout);
}

void Terminal::begin_line(std::string_view text) {
    fmt::print("{}", text);
    std::fflush(stdout);
}

bool Terminal::wait_for_enter(const std::function<bool()>& done, std::optional<Duration> patience) {
    std::fflush(stdout);
    mark_read();
    SignalFd signals;
    std::array<pollfd, 2> fds{{{STDIN_FILENO, POLLIN, 0}, {signals.fd(), POLLIN, 0}}};
    Instant give_up = never;
    while (!done()) {
        if (std::chrono::steady_clock::now() > give_up)
            return false;
        if (poll(fds.data(), fds.size(), look_period / 1ms) <= 0)
            continue;
        if (signals.take())
            throw Interrupted("interrupted, and nothing was changed");
        if (!patience)
            read_answer();
        if (!patience || read_line())
            return false;
        fds[0].fd = -1;
        give_up = std::chrono::steady_clock::now() + *patience;
    }
    return true;
}

} // namespace joybridge::cli
