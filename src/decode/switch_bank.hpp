#pragma once

#include "decode/debouncer.hpp"
#include "model/controller_state.hpp"
#include "model/sample.hpp"
#include <algorithm>

namespace joybridge {

/// The debounced switches of one port, by their signals' places in the stick's table.
class SwitchBank {
public:
    explicit SwitchBank(Duration debounce) { switches_.fill({Debouncer(debounce), {}}); }

    /// Ignores a sample that is not about a switch.
    void feed(const Sample& sample) {
        Switch& one = switches_.at(sample.input.signal);
        if (sample.is_level()) {
            one.debouncer.read(sample.kind == Sample::Kind::closed, sample.time);
            one.fault = ExpanderFault::none;
        } else if (sample.kind == Sample::Kind::chattering) {
            one.chattered_at = sample.time;
        } else if (sample.kind == Sample::Kind::timed_out) {
            one.debouncer.force(false);
        } else if (sample.kind == Sample::Kind::cut_off) {
            one.debouncer.force(false);
            one.fault = static_cast<ExpanderFault>(sample.value);
        }
    }

    /// For a line that must not be debounced.
    void force(std::size_t signal, bool is_closed) { switches_.at(signal).debouncer.force(is_closed); }

    void read(std::size_t signal, bool is_closed, Instant time) {
        switches_.at(signal).debouncer.read(is_closed, time);
    }

    /// Sets the state's directions and buttons from the switches of the same names.
    void show(const ControllerType& controller, ControllerState& state) const {
        for (const Signal& signal : controller.signals)
            if (signal.role == Role::direction)
                state.directions[signal.slot] = closed(controller.index_of(signal));
            else if (signal.role == Role::button)
                state.buttons[signal.slot] = closed(controller.index_of(signal));
    }

    [[nodiscard]] bool closed(std::size_t signal) const { return switches_.at(signal).debouncer.pressed(); }
    /// When the signal's line was last found chattering.
    [[nodiscard]] std::optional<Instant> chattered_at(std::size_t signal) const {
        return switches_.at(signal).chattered_at;
    }
    /// Why the signal's port expander cannot be read, if it is on one.
    [[nodiscard]] ExpanderFault fault(std::size_t signal) const { return switches_.at(signal).fault; }

    [[nodiscard]] bool has_a_fault() const {
        return std::ranges::any_of(switches_, [](const Switch& one) { return one.fault != ExpanderFault::none; });
    }

    void serialize(Serializer& serializer) { serializer(switches_); }

private:
    struct Switch {
        Debouncer debouncer;
        std::optional<Instant> chattered_at;
        ExpanderFault fault = ExpanderFault::none;

        void serialize(Serializer& serializer) { serializer(debouncer, chattered_at, fault); }
    };

    std::array<Switch, max_signals> switches_;
};

} // namespace joybridge
