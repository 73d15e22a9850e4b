#include "cli/ui/live_view.hpp"

#include "base/signal_fd.hpp"
#include "cli/ui/port_text.hpp"

#include <fmt/core.h>
#include <poll.h>

#include <clocale>

#define NCURSES_NOMACROS
#include <curses.h>

namespace joybridge::cli {
namespace {

constexpr int frame_ms = 33;

void close_screen(SCREEN* screen) {
    endwin();
    delscreen(screen);
}

using Screen = Handle<SCREEN, close_screen>;

/// False when a signal has come, or nobody reads the output any more.
bool wait_for_frame(const SignalFd& signals, int input_fd) {
    std::array<pollfd, 3> fds{{{signals.fd(), POLLIN, 0}, {STDOUT_FILENO, 0, 0}, {input_fd, POLLIN, 0}}};
    poll(fds.data(), fds.size(), frame_ms);
    return fds[0].revents == 0 && fds[1].revents == 0;
}

/// The stick's mark and the pressed buttons stand out.
void draw_line(int row, const std::string& line, attr_t highlight) {
    move(row, 0);
    bool in_button = false;
    std::string_view rest = line;
    for (int index = 0; !rest.empty() && getcurx(stdscr) < COLS - 1; ++index) {
        const std::size_t length = std::max<std::size_t>(utf8_length(rest), 1);
        const bool in_panel = line.starts_with('|');
        in_button |= in_panel && rest.starts_with('[') && line[static_cast<std::size_t>(index) - 1] == ' ';
        const bool is_mark = in_panel && index < 12 && rest.starts_with('O');
        attrset(static_cast<int>(in_button || is_mark ? highlight : A_NORMAL));
        addnstr(rest.data(), static_cast<int>(length));
        in_button &= !rest.starts_with(']');
        rest.remove_prefix(length);
    }
}

attr_t choose_highlight() {
    const char* no_color = std::getenv("NO_COLOR");
    if ((no_color != nullptr && *no_color != '\0') || !has_colors())
        return A_BOLD;
    start_color();
    use_default_colors();
    init_pair(1, COLOR_GREEN, -1);
    return A_BOLD | static_cast<attr_t>(COLOR_PAIR(1));
}

void draw_frames(const StatusSource& source, const SignalFd& signals) {
    cbreak();
    noecho();
    curs_set(0);
    keypad(stdscr, true);
    nodelay(stdscr, true);
    const attr_t highlight = choose_highlight();
    int top = 0;
    do {
        // Reading keys is also what makes ncurses take up a new size.
        for (int key = getch(); key != ERR; key = getch()) {
            if (key == 'q' || key == 'Q')
                return;
            top += (key == KEY_DOWN ? 1 : 0) - (key == KEY_UP ? 1 : 0);
        }
        const std::optional<Status> status = source();
        if (!status)
            return;
        const auto width = static_cast<std::size_t>(std::max(COLS - 1, 1));
        const auto footer = [&](const char* keys) { return wrap(keys + service_summary(*status), width); };
        const char* with_arrows = "q quits, arrows scroll. ";
        const int rows = std::max(LINES - static_cast<int>(footer(with_arrows).size()), LINES / 2);
        const Strings lines = draw_ports(status->ports, rows, COLS);
        const int hidden = std::max(0, static_cast<int>(lines.size()) - rows);
        top = std::clamp(top, 0, hidden);
        erase();
        for (int row = 0; row < rows && row + top < static_cast<int>(lines.size()); ++row)
            draw_line(row, lines[static_cast<std::size_t>(row) + static_cast<std::size_t>(top)], highlight);
        int row = rows;
        for (const std::string& line : footer(hidden > 0 ? with_arrows : "q quits. "))
            if (row < LINES)
                draw_line(row++, line, highlight);
        refresh();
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
#ifdef JOYBRIDGE_PORTABLE
    // This locale is built in. The system's own were made for another C library.
    std::setlocale(LC_CTYPE, "C.UTF-8");
#else
    std::setlocale(LC_CTYPE, "");
#endif
    const char* term = std::getenv("TERM");
    const bool can_draw = isatty(STDOUT_FILENO) != 0 && term != nullptr && std::string_view(term) != "dumb";
    if (const Screen screen{can_draw ? newterm(nullptr, stdout, stdin) : nullptr})
        draw_frames(source, signals);
    else
        print_changes(source, signals);
}

} // namespace joybridge::cli
