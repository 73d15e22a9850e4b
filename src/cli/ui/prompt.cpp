#include "cli/ui/prompt.hpp"

#include "base/error.hpp"
#include "base/signals.hpp"

#include <fmt/core.h>
#include <poll.h>

#include <algorithm>

namespace joybridge::cli {
namespace {

/// Unbuffered, so that poll() still sees the lines that follow.
std::optional<std::string> read_line() {
    std::fflush(stdout);
    std::string line;
    for (char c = 0; read(STDIN_FILENO, &c, 1) == 1; line += c)
        if (c == '\n')
            return std::string(trim(line));
    return line.empty() ? std::nullopt : std::optional(std::string(trim(line)));
}

std::string read_answer() {
    const auto line = read_line();
    if (!line)
        throw Error("the input ended before the last question, and nothing was changed",
                    "Run it in a terminal, or see --help.");
    return *line;
}

} // namespace

void say(std::string_view text) {
    fmt::print("{}\n", join(wrap(text, 79), "\n"));
    std::fflush(stdout);
}

std::string ask(const std::string& question, const std::string& usual) {
    fmt::print("{}{} ", question, usual.empty() ? "" : " [" + usual + "]");
    const std::string answer = read_answer();
    return answer.empty() ? usual : answer;
}

std::string ask_choice(const std::string& question, const Names& choices, const std::string& usual) {
    while (true) {
        std::string answer = fold(ask(question, usual));
        if (std::ranges::count(choices, answer) != 0)
            return answer;
        if (const auto number = to_integer(answer); number && *number >= 1 && *number <= std::ssize(choices))
            return choices[static_cast<std::size_t>(*number - 1)];
        say(suggest(answer, choices));
    }
}

bool ask_yes(const std::string& question, bool usual) {
    while (true) {
        const std::string answer = fold(ask(question + (usual ? " [Y/n]" : " [y/N]"), ""));
        if (answer.empty())
            return usual;
        if (answer == "y" || answer == "yes" || answer == "n" || answer == "no")
            return answer[0] == 'y';
    }
}

bool wait_for_enter(const std::function<bool()>& done, std::optional<Duration> patience) {
    std::fflush(stdout);
    Signals signals;
    std::array<pollfd, 2> fds{{{STDIN_FILENO, POLLIN, 0}, {signals.fd(), POLLIN, 0}}};
    Instant give_up = never;
    while (!done()) {
        if (std::chrono::steady_clock::now() > give_up)
            return false;
        if (poll(fds.data(), fds.size(), 20) <= 0)
            continue;
        if (signals.take())
            throw Error("interrupted, and nothing was changed", "");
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
