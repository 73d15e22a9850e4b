#include "output/event_encoder.hpp"

#include <cmath>

namespace joybridge {
namespace {

constexpr double counts_a_second_per_speed = 10;

double source_value(const Binding& binding, const ControllerState& state, const std::vector<ChordTimer>& chords) {
    const std::size_t slot = binding.slot;
    switch (binding.source) {
    case Binding::Source::axis:
        return state.axes.at(slot);
    case Binding::Source::pedal_on_stick:
        return (state.axes.at(slot) + 1) / 2;
    case Binding::Source::lower_half:
        return 2 * std::max(-state.axes.at(slot), 0.0) - 1;
    case Binding::Source::upper_half:
        return 2 * std::max(state.axes.at(slot), 0.0) - 1;
    case Binding::Source::turn:
        return state.turns.at(slot);
    case Binding::Source::lean:
        return state.lean(slot);
    case Binding::Source::hat:
        return slot % 2 == 0 ? state.hats.at(slot / 2).x : state.hats.at(slot / 2).y;
    case Binding::Source::direction: {
        const int lean = state.lean(axis::of_direction(slot));
        return lean == (slot == direction::up || slot == direction::left ? -1 : 1) ? 1 : 0;
    }
    case Binding::Source::chord:
        return chords.at(slot).sounding() ? 1 : 0;
    case Binding::Source::button:
        break;
    }
    return state.buttons[slot] ? 1 : 0;
}

/// Takes a value from -1 to 1 onto an axis.
int scaled_to(AxisRange range, double value) {
    if (range.minimum == 0)
        return static_cast<int>(std::lround((value + 1) / 2 * range.maximum));
    return static_cast<int>(std::lround(value * (value < 0 ? -range.minimum : range.maximum)));
}

} // namespace

EventEncoder::EventEncoder(const Port& port)
    : layout_(layout_of(port)), mouse_speed_(port.output.mouse_speed),
      chords_(port.output.chords.begin(), port.output.chords.end()), remapper_(port) {
    auto codes = layout_.identity.codes;
    if (layout_.keys)
        codes.insert(layout_.keys->codes.begin(), layout_.keys->codes.end());
    for (const auto& [type, code] : codes)
        shown_.push_back({type, code, layout_.identity.resting_value(type, code)});
    // A copy of a vector keeps its size, but not the room that was only reserved.
    changes_.resize(shown_.size());
}

void EventEncoder::assume_shown(std::span<const Event> events) {
    for (Event& shown : shown_)
        for (const Event& known : events)
            if (known.type == shown.type && known.code == shown.code)
                shown = known;
}

void EventEncoder::take_over(const EventEncoder& old, bool same_devices) {
    for (std::size_t place = 0; place < std::min(chords_.size(), old.chords_.size()); ++place)
        chords_[place].take_over(old.chords_[place], same_devices);
    for (const ChordTimer& theirs : old.chords_)
        if (theirs.has_sounded())
            for (ChordTimer& ours : chords_)
                ours.take_over(theirs, same_devices);
    remapper_.take_over(old.remapper_);
}

void EventEncoder::serialize(Serializer& serializer) {
    serializer(mouse_remainder_, mouse_moving_, remapper_);
    for (ChordTimer& chord : chords_)
        serializer(chord);
}

/// Two controls may have the same code, which then shows the one that is further from its rest.
double EventEncoder::value_of(const Event& code, const ControllerState& state) const {
    const double rest = layout_.identity.pedals.contains(code.code) && code.type == EV_ABS ? -1 : 0;
    double furthest = rest;
    for (const Binding& binding : layout_.bindings) {
        if (binding.type != code.type || binding.code != code.code)
            continue;
        const double value = source_value(binding, state, chords_);
        const bool is_a_switch =
            binding.source == Binding::Source::button || binding.source == Binding::Source::chord;
        if ((!is_a_switch || value != 0) && std::abs(value - rest) > std::abs(furthest - rest))
            furthest = value;
    }
    return furthest;
}

bool EventEncoder::comes_from(const Event& code, Binding::Source source) const {
    return std::ranges::any_of(layout_.bindings, [&](const Binding& binding) {
        return binding.source == source && binding.type == code.type && binding.code == code.code;
    });
}

int EventEncoder::move_by(std::size_t slot, double counts) {
    double whole = 0;
    mouse_remainder_.at(slot) = std::modf(mouse_remainder_.at(slot) + counts, &whole);
    return static_cast<int>(whole);
}

int EventEncoder::move_mouse(std::size_t slot, double deflection, bool tick) {
    mouse_moving_ |= deflection != 0;
    if (deflection == 0)
        mouse_remainder_.at(slot) = 0;
    if (!tick)
        return 0;
    return move_by(slot,
                   deflection * mouse_speed_.at(slot) * counts_a_second_per_speed * Seconds(mouse_period).count());
}

Instant EventEncoder::due() const {
    Instant next = remapper_.due();
    for (const ChordTimer& chord : chords_)
        next = std::min(next, chord.due());
    return next;
}

std::span<const Event> EventEncoder::encode(const ControllerState& worked, Instant now, bool tick) {
    Remapper::Directions from_chords;
    ControllerState shown_to_games = worked;
    for (std::size_t place = 0; place < chords_.size(); ++place) {
        ChordTimer& chord = chords_[place];
        if (chord.update(worked, now) && chord.switches_profiles())
            profile_chord_ = place;
        shown_to_games.buttons &= ~chord.hidden_buttons();
        if (const auto side = chord.direction())
            from_chords.set(*side);
    }
    const ControllerState state = remapper_.apply(shown_to_games, from_chords, now);

    changes_.clear();
    mouse_moving_ = false;
    for (Event& shown : shown_) {
        if (!state.located && !comes_from(shown, Binding::Source::button))
            continue;
        const double value = value_of(shown, state);
        if (shown.type == EV_REL) {
            const int counts = comes_from(shown, Binding::Source::turn)
                                   ? move_by(shown.code, value * mouse_speed_.at(shown.code))
                                   : move_mouse(shown.code, value, tick);
            if (counts != 0)
                changes_.push_back({EV_REL, shown.code, counts});
            continue;
        }
        const int scaled = shown.type == EV_ABS ? scaled_to(layout_.identity.range_of(shown.code), value)
                                                : static_cast<int>(value);
        if (std::exchange(shown.value, scaled) != scaled)
            changes_.push_back(shown);
    }
    return changes_;
}

} // namespace joybridge
