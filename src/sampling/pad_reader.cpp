#include "sampling/pad_reader.hpp"

namespace joybridge {
namespace {

// The pad's counter starts again by itself after 1.1 to 1.8 ms without an edge.
constexpr Duration longest_sequence = 1100us;
constexpr Duration counter_reset = 2ms;
constexpr Duration read_period = 4ms;

struct Place {
    const char* signal;
    std::size_t step;
    std::size_t pin;
};
constexpr std::array<Place, 12> places{{{"up", 0, 0},
                                        {"down", 0, 1},
                                        {"left", 0, 2},
                                        {"right", 0, 3},
                                        {"fire", 0, 4},
                                        {"fire2", 0, 5},
                                        {"a", 1, 4},
                                        {"start", 1, 5},
                                        {"z", 6, 0},
                                        {"y", 6, 1},
                                        {"x", 6, 2},
                                        {"mode", 6, 3}}};

} // namespace

PadReader::PadReader(Clock& clock, std::size_t port_index, const Port& port, const std::array<Line*, 6>& lines,
                     Line& select)
    : clock_(clock), lines_(lines),
      select_(select), id_{port_index, port.stick->index_of(*port.stick->find(Role::select))}, settle_(port.settle),
      next_read_(clock.now() + counter_reset) {
    for (const Place& place : places)
        contacts_.emplace_back(InputId{port_index, port.stick->index_of(*port.stick->find(place.signal))}, port,
                               Polarity::active_low);
    for (std::size_t pin = 0; pin < lines.size(); ++pin)
        inverted_[pin] =
            std::ranges::find(port.wires, port.stick->find(places.at(pin).signal), &Wire::signal)->polarity ==
            Polarity::active_high;
}

std::optional<PadReader::Steps> PadReader::read_steps() {
    constexpr std::array<std::size_t, 8> pins_that_matter{6, 6, 0, 0, 0, 4, 4, 4};
    const Instant deadline = clock_.now() + longest_sequence;
    Steps steps;
    for (std::size_t step = 0; step < steps.size(); ++step) {
        if (step % 2 == 1) {
            select_.hold_low();
        } else if (step > 0) {
            select_.release();
            wait_until_high(select_, clock_, std::min(deadline, clock_.now() + 4 * settle_));
        }
        clock_.spin_until(clock_.now() + (step > 0 ? settle_ : 0ns));
        for (std::size_t pin = 0; pin < pins_that_matter.at(step); ++pin)
            steps.at(step)[pin] = lines_.at(pin)->read() == (inverted_[pin] ? Level::high : Level::low);
    }
    const bool in_time = clock_.now() <= deadline;
    select_.release();
    return in_time ? std::optional(steps) : std::nullopt;
}

bool PadReader::step(SampleSink& sink) {
    const Instant start = clock_.now();
    if (start < next_read_)
        return false;
    const std::optional<Steps> steps = read_steps();
    next_read_ = std::max(start + read_period, clock_.now() + counter_reset);
    if (!steps)
        return sink.push({Sample::Kind::disturbed, clock_.now(), id_});

    const bool is_pad = (*steps)[1][2] && (*steps)[1][3];
    const bool has_six = (*steps)[5].count() == 4 && (*steps)[7].none();
    Sample::Kind pad = Sample::Kind::no_pad;
    if (is_pad)
        pad = has_six ? Sample::Kind::pad6 : Sample::Kind::pad3;

    // The pad cannot be read twice within a glitch time, so a change has to show in two sequences running.
    if (std::exchange(last_steps_, *steps) != *steps)
        next_read_ = clock_.now() + counter_reset;
    else
        return report(*steps, pad, sink);
    return false;
}

bool PadReader::report(const Steps& steps, Sample::Kind pad, SampleSink& sink) {
    const Instant now = clock_.now();
    bool sent = std::exchange(pad_, pad) != pad && sink.push({pad, now, id_});
    for (std::size_t i = 0; i < places.size(); ++i) {
        const Place& place = places.at(i);
        const bool exists =
            place.step == 0 || pad == Sample::Kind::pad6 || (place.step == 1 && pad == Sample::Kind::pad3);
        sent |= contacts_[i].report(exists && steps.at(place.step)[place.pin], now, sink);
    }
    return sent;
}

} // namespace joybridge
