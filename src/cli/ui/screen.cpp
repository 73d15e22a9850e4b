#include "cli/ui/screen.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>

#include <array>
#include <cstdlib>

namespace joybridge::cli {
namespace {

// The second screen, with no cursor and no wrapping of long lines.
constexpr const char* take_screen = "\x1b[?1049h\x1b[?25l\x1b[?7l";
constexpr const char* give_screen_back = "\r\n\x1b[?7h\x1b[?25h\x1b[?1049l";

void write_now(const std::string& text) {
    std::fputs(text.c_str(), stdout);
    std::fflush(stdout);
}

} // namespace

Screen::Screen() {
    if (termios keyboard{}; tcgetattr(STDIN_FILENO, &keyboard) == 0) {
        keyboard_before_ = keyboard;
        keyboard.c_lflag &= ~static_cast<tcflag_t>(ICANON | ECHO);
        keyboard.c_cc[VMIN] = keyboard.c_cc[VTIME] = 0;
        // Ctrl-Z would leave the shell on our screen.
        keyboard.c_cc[VSUSP] = _POSIX_VDISABLE;
        tcsetattr(STDIN_FILENO, TCSANOW, &keyboard);
    }
    write_now(take_screen);
}

Screen::~Screen() {
    write_now(give_screen_back);
    if (keyboard_before_)
        tcsetattr(STDIN_FILENO, TCSANOW, &*keyboard_before_);
}

Screen::Size Screen::size() {
    winsize window{};
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) != 0 || window.ws_row == 0 || window.ws_col == 0)
        return {24, 80};
    return {window.ws_row, window.ws_col};
}

std::string Screen::highlighted(std::string_view text) {
    const char* no_color = std::getenv("NO_COLOR");
    return fmt::format("\x1b[{}m{}\x1b[m", no_color != nullptr && *no_color != '\0' ? "1" : "1;32", text);
}

std::vector<Screen::Key> Screen::take_keys() const {
    std::array<char, 256> block{};
    const ssize_t got = keyboard_before_ ? read(STDIN_FILENO, block.data(), block.size()) : 0;
    std::vector<Key> keys;
    for (std::string_view rest(block.data(), got > 0 ? static_cast<std::size_t>(got) : 0); !rest.empty();) {
        // An arrow key sends ESC, then [ or O, and then a letter.
        const bool is_a_sequence = rest.size() >= 3 && rest[0] == '\x1b';
        if (is_a_sequence && (rest[2] == 'A' || rest[2] == 'B'))
            keys.push_back(rest[2] == 'A' ? Key::up : Key::down);
        else if (rest[0] == 'q' || rest[0] == 'Q')
            keys.push_back(Key::quit);
        rest.remove_prefix(is_a_sequence ? 3 : 1);
    }
    return keys;
}

void Screen::draw(const Strings& lines) {
    if (std::exchange(shown_, lines) == lines)
        return;
    std::string frame;
    for (std::size_t row = 0; row < lines.size(); ++row)
        frame += fmt::format("\x1b[{};1H{}\x1b[K", row + 1, lines[row]);
    write_now(frame);
}

} // namespace joybridge::cli
