#include "base/prompter.hpp"

#include <algorithm>

namespace joybridge {
namespace {

constexpr std::size_t line_width = 79;

bool is_yes_or_no(const std::string& answer) {
    return answer == "y" || answer == "yes" || answer == "n" || answer == "no";
}

} // namespace

std::string Prompter::read_answer() {
    const auto line = read_line();
    if (!line)
        throw Interrupted("the input ended before the last question, and nothing was changed",
                          "Run it in a terminal, or see --help.");
    return *line;
}

void Prompter::say(std::string_view text) { show(join(wrap(text, line_width), "\n") + "\n"); }

void Prompter::warn(const Error& error) { say(printable("Warning: " + error.cause() + ". " + error.remedy())); }

std::string Prompter::ask(const std::string& question, const std::string& usual) {
    // The last line leaves room for a short answer.
    Strings lines = wrap(question + (usual.empty() ? "" : " [" + usual + "]"), line_width - 6);
    const std::string last = lines.back();
    lines.pop_back();
    show(join(lines, "\n"));
    begin_line(last + " ");
    const std::string answer = read_answer();
    return answer.empty() ? usual : answer;
}

std::string Prompter::ask_choice(const std::string& question, const Strings& choices, const std::string& usual) {
    while (true) {
        std::string answer = normalize(ask(question, usual));
        if (std::ranges::count(choices, answer) != 0)
            return answer;
        if (const auto number = to_integer(answer); number && *number >= 1 && *number <= std::ssize(choices))
            return choices[static_cast<std::size_t>(*number - 1)];
        say(suggest(answer, choices));
    }
}

std::string Prompter::ask_port(const std::string& question, const Strings& ports) {
    while (true) {
        const std::string answer = ask(question + " (" + join(ports) + ")", ports.size() == 1 ? ports[0] : "");
        if (const auto found = std::ranges::find(ports, normalize(answer), normalize); found != ports.end())
            return *found;
        if (const auto number = to_integer(answer); number && *number >= 1 && *number <= std::ssize(ports))
            return ports[static_cast<std::size_t>(*number - 1)];
        say(suggest(answer, ports));
    }
}

std::string Prompter::ask_name(const std::string& question, const std::string& usual) {
    while (true) {
        std::string answer = ask(question, usual);
        if (answer == usual || !is_yes_or_no(normalize(answer)))
            return answer;
        say(usual.empty() ? "This question asks for a name."
                          : "This question asks for a name. Press Enter to keep " + usual + ".");
    }
}

bool Prompter::ask_yes(const std::string& question, bool usual) {
    while (true) {
        const std::string answer = normalize(ask(question + (usual ? " [Y/n]" : " [y/N]"), ""));
        if (answer.empty())
            return usual;
        if (is_yes_or_no(answer))
            return answer[0] == 'y';
    }
}

} // namespace joybridge
