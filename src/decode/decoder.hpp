#pragma once

#include "decode/axis_decoder.hpp"
#include "decode/debouncer.hpp"
#include "decode/packed_buttons.hpp"
#include "decode/spinner.hpp"

namespace joybridge {

struct StickState {
    /// From -1 (left or up) to 1, as the stick stands.
    std::array<double, axis::count> position{};
    /// The same after inverting and the dead zone.
    std::array<double, axis::count> axes{};
    /// A switch stick's own switches, or the way an analog stick points.
    std::bitset<direction::count> directions;
    std::array<Hat, 2> hats{};
    std::bitset<max_buttons> buttons;
    /// A spinner's steps since the last state, after inverting.
    int turn = 0;
    /// False for an analog stick's first few samples, when only its buttons are known.
    bool located = true;

    /// -1, 0 or 1 on x or y. Opposite directions cancel.
    [[nodiscard]] int way(std::size_t slot) const {
        const bool across = slot == axis::x;
        return (directions[across ? direction::right : direction::down] ? 1 : 0) -
               (directions[across ? direction::left : direction::up] ? 1 : 0);
    }
};

/// What is known of a stick that has chips, and answers.
struct Link {
    enum class State { waiting, ok, silent, too_slow, garbled, other_stick };

    int buttons = 0; ///< Of the pad that answers, or 0.
    std::uint64_t rejected = 0;

    State state = State::waiting; ///< This and the rest are for packets.
    const PacketLayout* found = nullptr;
    PacketBits bits = 0;
    std::uint64_t packets = 0;
};

/// Turns one port's samples into its stick's state. It has no I/O and no clock: the same samples give the same
/// states.
class Decoder {
public:
    Decoder(Port port, const Calibration& known);

    void feed(const Sample& sample);
    /// Works the state out again, after the samples that were seen together.
    void update();
    /// Returns whether any axis took a new centre.
    bool recentre();
    /// For a decoder that takes over from another: a stick that is off centre is being held, and has not drifted.
    void assume_warm();

    [[nodiscard]] const Port& port() const { return port_; }
    [[nodiscard]] const StickState& state() const { return state_; }
    /// False until every axis has been found, or found missing.
    [[nodiscard]] bool knows_state() const;
    [[nodiscard]] bool connected() const;
    [[nodiscard]] Calibration calibration() const;
    [[nodiscard]] const std::optional<AxisDecoder>& axis(std::size_t slot) const { return axes_.at(slot); }

    [[nodiscard]] const Link& link() const { return link_; }
    /// Whether the signal with this index is closed, after debouncing.
    [[nodiscard]] bool switch_closed(std::size_t signal) const { return switches_.at(signal).debouncer.pressed(); }
    /// When the signal with this index was last found chattering.
    [[nodiscard]] std::optional<Instant> chattered_at(std::size_t signal) const {
        return switches_.at(signal).chattered_at;
    }

private:
    struct Switch {
        Debouncer debouncer;
        std::optional<Instant> chattered_at;
    };

    void feed_link(const Sample& sample);
    void cut_packet();
    void update_axes();
    void place_axis(std::size_t slot, double position);
    void update_direction(std::size_t slot, double position);
    void unpack();

    Port port_;
    std::vector<Switch> switches_; ///< By signal.
    std::array<std::optional<AxisDecoder>, axis::count> axes_;
    PackedButtons packed_;
    Spinner spinner_;
    Link link_;
    StickState state_;
};

} // namespace joybridge
