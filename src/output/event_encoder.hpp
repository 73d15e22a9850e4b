#pragma once

#include "output/chord_timer.hpp"
#include "output/device_layout.hpp"
#include "output/remapper.hpp"

#include <span>

namespace joybridge {

/// Turns a stick's states into the events that take its device from each to the next. It does not allocate.
class EventEncoder {
public:
    static constexpr Duration mouse_period = 4ms;

    explicit EventEncoder(const Port& port);

    /// For a device that is not new: takes these to be the values that it shows already.
    void assume_shown(std::span<const Event> events);
    /// Carries on from the encoder of the port's last settings, so that a held chord is not sent twice.
    void take_over(const EventEncoder& old, bool same_devices);
    void serialize(Serializer& serializer);

    /// A chord that is waiting starts its wait again at the next call of encode().
    void restart_chords(bool is_steering) {
        for (ChordTimer& chord : chords_)
            chord.restart(is_steering);
    }

    /// The events are valid until the next call. A `tick` moves a mouse on by one period.
    std::span<const Event> encode(const ControllerState& worked, Instant now, bool tick);

    /// The place of a chord that has asked for a profile, and that nobody has dealt with yet.
    [[nodiscard]] std::optional<std::size_t> profile_chord() const { return profile_chord_; }
    void forget_profile_chord() { profile_chord_.reset(); }

    [[nodiscard]] const DeviceLayout& layout() const { return layout_; }
    /// When encode() has something to send even if the stick stays as it is: a chord, or a shot of autofire.
    [[nodiscard]] Instant due() const;
    /// Every code of the port's devices, with its present value. Keys come first.
    [[nodiscard]] const std::vector<Event>& shown() const { return shown_; }
    [[nodiscard]] bool mouse_moving() const { return mouse_moving_; }

private:
    [[nodiscard]] double value_of(const Event& code, const ControllerState& state) const;
    [[nodiscard]] bool comes_from(const Event& code, Binding::Source source) const;
    int move_by(std::size_t slot, double counts);
    int move_mouse(std::size_t slot, double deflection, bool tick);

    DeviceLayout layout_;
    std::array<double, 2> mouse_speed_;
    std::vector<ChordTimer> chords_;
    Remapper remapper_;
    std::vector<Event> shown_;
    std::vector<Event> changes_;
    std::array<double, 2> mouse_remainder_{};
    bool mouse_moving_ = false;
    std::optional<std::size_t> profile_chord_;
};

} // namespace joybridge
