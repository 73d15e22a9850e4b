#include "cli/ui/live_view.hpp"

#include "base/signal_fd.hpp"
#include "cli/ui/port_text.hpp"
#include "cli/ui/screen.hpp"

#include <fmt/core.h>
#include <poll.h>

#include <algorithm>
#include <map>

namespace joybridge::cli {
namespace {

constexpr int frame_ms = 33;

/// False when a signal has come, or nobody reads the output any more.
bool wait_for_frame(const SignalFd& signals, int input_fd) {
    std::array<pollfd, 3> fds{{{signals.fd(), POLLIN, 0}, {STDOUT_FILENO, 0, 0}, {input_fd, POLLIN, 0}}};
    poll(fds.data(), fds.size(), frame_ms);
    return fds[0].revents == 0 && fds[1].revents == 0;
}

/// Cuts a line to the width, and makes the stick's mark and the pressed buttons stand out.
std::string highlighted(const std::string& line, int width) {
    const bool in_panel = line.starts_with('|');
    std::string result;
    bool in_button = false;
    std::string_view rest = line;
    for (int column = 0; !rest.empty() && column < width; ++column) {
        const std::string_view character = rest.substr(0, std::max<std::size_t>(utf8_length(rest), 1));
        in_button |= in_panel && character == "[" && result.ends_with(' ');
        const bool is_mark = in_panel && column < 12 && character == "O";
        result += in_button || is_mark ? Screen::highlighted(character) : std::string(character);
        in_button &= character != "]";
        rest.remove_prefix(character.size());
    }
    return result;
}

void draw_frames(const StatusSource& source, const SignalFd& signals) {
    Screen screen;
    int top = 0;
    do {
        for (const Screen::Key key : screen.take_keys()) {
            if (key == Screen::Key::quit)
                return;
            top += key == Screen::Key::down ? 1 : -1;
        }
        const std::optional<Status> status = source();
        if (!status)
            return;
        const int height = Screen::size().rows;
        const int columns = Screen::size().columns;
        const int width = std::max(columns - 1, 1);
        const auto footer = [&](const char* keys) {
            return wrap(keys + service_summary(*status), static_cast<std::size_t>(width));
        };
        const char* with_arrows = "q quits, arrows scroll. ";
        const int rows = std::max(height - static_cast<int>(footer(with_arrows).size()), height / 2);
        Strings lines = draw_ports(status->ports, rows, columns);
        const int hidden = std::max(0, static_cast<int>(lines.size()) - rows);
        top = std::clamp(top, 0, hidden);

        lines.erase(lines.begin(), lines.begin() + top);
        lines.resize(static_cast<std::size_t>(rows));
        std::ranges::copy(footer(hidden > 0 ? with_arrows : "q quits. "), std::back_inserter(lines));
        lines.resize(static_cast<std::size_t>(height));
        for (std::string& line : lines)
            line = highlighted(line, width);
        screen.draw(lines);
    } while (wait_for_frame(signals, isatty(STDIN_FILENO) != 0 ? STDIN_FILENO : -1));
}

void print_changes(const StatusSource& source, const SignalFd& signals) {
    std::map<std::string, std::string> shown;
    do {
        const std::optional<Status> status = source();
        if (!status)
            return;
        for (const PortStatus& port : status->ports)
            if (const std::string line = port_line(port); std::exchange(shown[port.name], line) != line)
                fmt::print("{}: {}\n", port.name, line);
        std::fflush(stdout);
    } while (wait_for_frame(signals, -1));
}

} // namespace

bool has_terminal() { return isatty(STDOUT_FILENO) != 0 && isatty(STDIN_FILENO) != 0; }

void show_live(const StatusSource& source) {
    const SignalFd signals;
    const char* term = std::getenv("TERM");
    if (isatty(STDOUT_FILENO) != 0 && term != nullptr && std::string_view(term) != "dumb")
        draw_frames(source, signals);
    else
        print_changes(source, signals);
}

} // namespace joybridge::cli
