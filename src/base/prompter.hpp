#pragma once

#include "base/handles.hpp"
#include "base/text.hpp"
#include "base/units.hpp"

#include <functional>

namespace joybridge {

/// A dialogue with the owner. The commands hold it on a terminal, and the tests hold it from a script. Each
/// question throws Interrupted if the input ends.
class Prompter : public NonCopyable {
public:
    static constexpr Duration look_period = 20ms;

    /// Whether a person reads the output. Otherwise it goes to a script or a file.
    [[nodiscard]] virtual bool has_a_reader() const = 0;
    /// From now on, wait for Enter before unread text would scroll off the screen.
    virtual void pause_before_scrolling() = 0;
    /// Prints lines as they are.
    virtual void show(std::string_view lines) = 0;
    /// Prints the start of a line. An answer or a verdict follows on the same line.
    virtual void begin_line(std::string_view text) = 0;
    /// Calls `done` in each `look_period` until it returns true or Enter is pressed, and returns whether it
    /// returned true. With `patience`, an input that has ended counts as Enter after that long. Throws Interrupted.
    virtual bool wait_for_enter(const std::function<bool()>& done, std::optional<Duration> patience) = 0;

    /// Prints a paragraph, wrapped.
    void say(std::string_view text);
    /// The same for something that went wrong, but does not end the command.
    void warn(const Error& error);
    /// An empty answer gives `usual`.
    std::string ask(const std::string& question, const std::string& usual);
    /// Asks until the answer is one of the choices, or its number.
    std::string ask_choice(const std::string& question, const Strings& choices, const std::string& usual);
    /// Asks until the answer is one of these names, in any letter case, or its number. Returns it as it is in the
    /// list.
    std::string ask_port(const std::string& question, const Strings& ports);
    /// Takes "y" and "n" for a slip, and asks again.
    std::string ask_name(const std::string& question, const std::string& usual);
    bool ask_yes(const std::string& question, bool usual);

protected:
    /// Returns the next line, trimmed, or nothing if the input has ended.
    virtual std::optional<std::string> read_line() = 0;
    /// The same, but it throws Interrupted if the input has ended.
    std::string read_answer();
};

} // namespace joybridge
