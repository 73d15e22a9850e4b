#include "sampling/switch_input.hpp"

namespace joybridge {

SwitchInput::SwitchInput(SignalId id, const Port& port, Polarity polarity)
    : id_(id), debounce_(port.sampling.debounce), glitch_(port.sampling.glitch),
      closed_level_(polarity == Polarity::active_high ? Level::high : Level::low) {}

bool SwitchInput::report(bool closed, Instant now, SampleSink& sink) {
    const bool changed = closed != closed_;
    if (!changed && now < reread_at_)
        return false;
    if (!sink.push({closed ? Sample::Kind::closed : Sample::Kind::open, now, id_}))
        return false;
    closed_ = closed;
    constexpr Duration closed_period = 80ms;
    reread_at_ = changed ? now + debounce_ : closed ? now + closed_period : never;
    return true;
}

bool read_steadily(const SwitchInput& contact, Line& line, Clock& clock) {
    if (contact.closed_at(line.read()) == contact.closed())
        return contact.closed();
    clock.spin_until(clock.now() + contact.glitch());
    return contact.closed_at(line.read());
}

bool wait_until_high(Line& line, Clock& clock, Instant deadline) {
    // The time is taken first, so that being pre-empted cannot pass for a line that stays low.
    for (bool late = false; !late;) {
        late = clock.now() > deadline;
        if (line.read() != Level::low)
            return true;
    }
    return false;
}

bool report_chatter(SwitchInput& contact, Instant now, SampleSink& sink) {
    contact.report(false, now, sink);
    return sink.push({Sample::Kind::chattering, now, contact.id()});
}

} // namespace joybridge
