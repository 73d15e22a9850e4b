#include "support/scripted_owner.hpp"

namespace joybridge::test {

void ScriptedOwner::begin(const Dialogue& dialogue) {
    const std::scoped_lock lock(mutex_);
    turns_.assign(dialogue.begin(), dialogue.end());
    transcript_.clear();
    services_log_.clear();
    read_until_ = 0;
    answers_given_ = 0;
}

void ScriptedOwner::end() {
    hardware_.clock().sleep_until(hands_free_at_);
    if (!turns_.empty())
        give_up();
}

std::string ScriptedOwner::transcript() const {
    const std::scoped_lock lock(mutex_);
    return services_log_ + transcript_;
}

void ScriptedOwner::show(std::string_view lines) {
    const std::scoped_lock lock(mutex_);
    // The service logs at any moment, and must not cut a question in two.
    std::string& text = std::this_thread::get_id() == thread_ ? transcript_ : services_log_;
    for (const std::string& word : words(lines))
        text += word + " ";
}

void ScriptedOwner::give_up() const {
    throw std::logic_error("the script waits for \"" + (turns_.empty() ? "the end" : turns_.front().prompt) +
                           "\" after: " + transcript());
}

std::optional<std::string> ScriptedOwner::take_turn() {
    if (hardware_.clock().now() < hands_free_at_)
        return std::nullopt;
    if (turns_.empty())
        return then_presses_enter ? std::optional("") : std::nullopt;
    if (transcript_.find(turns_.front().prompt, read_until_) == std::string::npos)
        return std::nullopt;
    read_until_ = transcript_.size();
    const Turn turn = turns_.front();
    turns_.pop_front();
    if (turn.typed == Turn::ctrl_c)
        throw Interrupted("interrupted, and nothing was changed");

    if (turn.action)
        turn.action();
    Duration delay = 0ns;
    for (const std::string& move : turn.moves) {
        for (const std::string& command : split(move, ';'))
            hardware_.wire(command, delay);
        delay += turn.each;
    }
    hands_free_at_ = hardware_.clock().now() + delay;
    return turn.moves.empty() ? std::optional(turn.typed) : std::nullopt;
}

bool ScriptedOwner::wait_for_enter(const std::function<bool()>& done, std::optional<Duration> /*patience*/) {
    for (Duration waited = 0ns; !done(); waited += look_period) {
        if (take_turn())
            return false;
        if (waited > 10s)
            give_up();
        hardware_.clock().sleep_for(look_period);
    }
    return true;
}

std::optional<std::string> ScriptedOwner::read_line() {
    ++answers_given_;
    while (true) {
        hardware_.clock().sleep_until(hands_free_at_);
        const std::size_t turns_left = turns_.size();
        if (auto typed = take_turn())
            return typed;
        if (turns_.size() == turns_left)
            give_up();
    }
}

} // namespace joybridge::test
