#pragma once

#include "base/prompter.hpp"
#include "support/simulated_hardware.hpp"

#include <deque>
#include <thread>

namespace joybridge::test {

/// What the owner does once `prompt` has been shown. With no moves, that is to type a line and press Enter.
struct Turn {
    static constexpr const char* ctrl_c = "\x03";

    std::string prompt;
    std::string typed;
    Strings moves;                ///< Board commands. One entry may join several with `;`.
    Duration each = 150ms;        ///< From one move to the next.
    std::function<void()> action; ///< Something else that happens first.
};

using Dialogue = std::vector<Turn>;

inline Dialogue operator+(Dialogue first, const Dialogue& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

/// Answers a command's questions and works the stick, in the order of a script. A question that the script does
/// not expect ends the command with an error that shows the dialogue so far.
class ScriptedOwner final : public Prompter {
public:
    explicit ScriptedOwner(VirtualHardware& hardware) : hardware_(hardware) {}

    void begin(const Dialogue& dialogue);
    /// Lets the last moves finish. Throws if turns are left over.
    void end();
    /// Everything since begin(), with single spaces in place of line breaks.
    [[nodiscard]] std::string transcript() const;

    [[nodiscard]] bool has_a_reader() const override { return false; }
    void pause_before_scrolling() override {}
    void show(std::string_view lines) override;
    void begin_line(std::string_view text) override { show(text); }
    bool wait_for_enter(const std::function<bool()>& done, std::optional<Duration> patience) override;

    /// How many questions have been answered since begin().
    [[nodiscard]] int answers_given() const { return answers_given_; }

    /// Once the script is over, press Enter at every question.
    bool then_presses_enter = false;

private:
    std::optional<std::string> read_line() override;
    /// Takes the next turn if it has come, and returns what was typed in it.
    std::optional<std::string> take_turn();
    [[noreturn]] void give_up() const;

    VirtualHardware& hardware_;
    std::deque<Turn> turns_;
    Instant hands_free_at_;
    mutable std::mutex mutex_; ///< A service's log is shown too.
    std::string transcript_;
    std::string services_log_;
    std::thread::id thread_ = std::this_thread::get_id();
    std::size_t read_until_ = 0;
    int answers_given_ = 0;
};

} // namespace joybridge::test
