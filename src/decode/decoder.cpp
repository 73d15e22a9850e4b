#include "decode/decoder.hpp"

#include <cmath>

namespace joybridge {
namespace {

// An analog stick points a way from half its travel, and stops a little sooner so that noise cannot flicker it.
constexpr double points_from = 0.5;
constexpr double points_until = 0.42;

double past_deadzone(double position, double deadzone) {
    return std::copysign(std::max(0.0, std::abs(position) - deadzone) / (1 - deadzone), position);
}

} // namespace

Decoder::Decoder(Port port, const Calibration& known)
    : port_(std::move(port)), switches_(port_.stick->signals.size(), {Debouncer(port_.debounce), {}}),
      packed_(port_.debounce) {
    for (std::size_t slot = 0; slot < axis::count; ++slot)
        if (port_.find(Role::axis, slot) != nullptr)
            axes_.at(slot).emplace(port_, slot, known.at(slot));
}

void Decoder::feed(const Sample& sample) {
    using Kind = Sample::Kind;
    const Signal& signal = port_.stick->signals.at(sample.input.signal);
    if (signal.role == Role::axis) {
        if (auto& axis = axes_.at(signal.slot))
            axis->feed(sample);
    } else if (sample.kind == Kind::open || sample.kind == Kind::closed) {
        switches_[sample.input.signal].debouncer.read(sample.kind == Kind::closed, sample.time);
        if (signal.role == Role::phase)
            spinner_.read(signal.slot, switch_closed(sample.input.signal));
        if (port_.stick->packing == Packing::ch_chords && signal.role == Role::button && !signal.derived)
            packed_.read(signal.slot, sample.kind == Kind::closed, sample.time);
    } else if (sample.kind == Kind::chattering) {
        switches_[sample.input.signal].chattered_at = sample.time;
    } else if (sample.kind == Kind::disturbed) {
        ++link_.rejected;
    } else if (sample.kind == Kind::pad) {
        link_.buttons = sample.value;
    } else if (port_.stick->packets != nullptr) {
        feed_link(sample);
    }
}

void Decoder::feed_link(const Sample& sample) {
    using Kind = Sample::Kind;
    const Stick& stick = *port_.stick;
    const PacketLayout* found =
        sample.kind == Kind::packet ? &stick.packets->layouts.at(static_cast<std::size_t>(sample.value)) : nullptr;
    if (std::exchange(link_.found, found) != found)
        std::ranges::fill(switches_, Switch{Debouncer(port_.debounce), {}});
    if (found == nullptr) {
        link_.state = sample.kind == Kind::too_slow  ? Link::State::too_slow
                      : sample.kind == Kind::garbled ? Link::State::garbled
                                                     : Link::State::silent;
        return;
    }
    ++link_.packets;
    link_.bits = sample.bits;
    link_.state = stick.plays(*found) ? Link::State::ok : Link::State::other_stick;
    for (const PacketLayout::Control& control : found->controls)
        if (link_.state == Link::State::ok && control.role != Role::axis)
            switches_[stick.index_of(*stick.find(control.role, control.slot))].debouncer.read(
                (control.field.cut(sample.bits) != 0) == found->pressed_is_high, sample.time);
}

void Decoder::cut_packet() {
    std::array<double, axis::count> places{};
    state_.hats = {};
    if (link_.state == Link::State::ok) {
        // A pad's ways stand in for the axes that it lacks.
        places = {1.0 * state_.way(axis::x), 1.0 * state_.way(axis::y)};
        for (const PacketLayout::Control& control : link_.found->controls)
            if (control.role == Role::axis)
                places.at(control.slot) = 2.0 * control.field.cut(link_.bits) / control.field.most() - 1;
        constexpr std::array<Hat, 9> hats{
            {{}, hat_up, {1, -1}, hat_right, {1, 1}, hat_down, {-1, 1}, hat_left, {-1, -1}}};
        if (const auto& hat = link_.found->hat; hat && hat->cut(link_.bits) < hats.size())
            state_.hats[0] = hats.at(hat->cut(link_.bits));
    }
    for (std::size_t slot = 0; slot < axis::count; ++slot)
        place_axis(slot, places.at(slot));
}

void Decoder::update() {
    for (const Signal& signal : port_.stick->signals) {
        const bool pressed = switches_[port_.stick->index_of(signal)].debouncer.pressed();
        if (signal.role == Role::direction)
            state_.directions[signal.slot] = pressed;
        else if (signal.role == Role::button)
            state_.buttons[signal.slot] = pressed;
    }
    if (port_.stick->analog()) {
        state_.located = knows_state();
        update_axes();
    } else if (!port_.stick->has_axes()) {
        for (const std::size_t slot : {axis::x, axis::y})
            state_.axes.at(slot) = state_.position.at(slot) = state_.way(slot);
    } else if (port_.stick->packets != nullptr) {
        cut_packet();
    }
    unpack();
}

void Decoder::update_axes() {
    // A throttle's pot is usually like the stick's. With no stick to go by, assume a threshold of 1.45 V.
    Micros likely_high(0.58 * port_.stick->pot_kilohms * port_.capacitor_nf);
    if (const auto& x = axes_[axis::x]; x && x->calibration().centre > 0us)
        likely_high = 1.75 * x->calibration().centre;

    for (std::size_t slot = 0; slot < axis::count; ++slot)
        if (const auto& axis = axes_.at(slot); axis && !axis->ladder())
            place_axis(slot, (port_.stick->reversed ? -1 : 1) * axis->position(likely_high));
}

void Decoder::place_axis(std::size_t slot, double position) {
    const AxisOptions& options = port_.axes.at(slot);
    state_.position.at(slot) = position;
    const double sent = options.invert ? -position : position;
    state_.axes.at(slot) = past_deadzone(sent, options.deadzone);
    if (slot <= axis::y) {
        update_direction(slot == axis::x ? direction::left : direction::up, -sent);
        update_direction(slot == axis::x ? direction::right : direction::down, sent);
    }
}

void Decoder::update_direction(std::size_t slot, double position) {
    state_.directions[slot] = position >= (state_.directions[slot] ? points_until : points_from);
}

void Decoder::unpack() {
    switch (port_.stick->packing) {
    case Packing::none:
        break;
    case Packing::opposites:
        for (const std::size_t way : {direction::up, direction::left}) {
            const bool both = state_.directions[way] && state_.directions[way + 1];
            state_.buttons[3 + way / 2] = both;
            if (both)
                state_.directions.reset(way).reset(way + 1);
        }
        break;
    case Packing::gray_code:
        state_.turn = (port_.axes[axis::x].invert ? -1 : 1) * spinner_.advance();
        place_axis(axis::x, spinner_.position());
        break;
    case Packing::ch_chords: {
        const PackedButtons::Meaning meaning = packed_.meaning();
        state_.buttons.reset();
        if (meaning.button && port_.stick->find(Role::button, *meaning.button) != nullptr)
            state_.buttons.set(*meaning.button);
        std::copy_n(meaning.hats.begin(), port_.stick->hats, state_.hats.begin());
        break;
    }
    case Packing::resistor_hat:
        state_.hats[0] =
            std::array{hat_up, hat_right, hat_down, hat_left, Hat{}}.at(axes_[axis::y2]->ladder()->level());
        break;
    case Packing::resistor_buttons:
        // x2 carries buttons 5 and 7, and y2 buttons 6 and 8.
        for (std::size_t i = 0; i < 2; ++i) {
            const std::size_t level = axes_.at(axis::x2 + i)->ladder()->level();
            state_.buttons[4 + i] = level == 0;
            state_.buttons[6 + i] = level == 2 && port_.stick->find(Role::button, 6 + i) != nullptr;
        }
        break;
    }
}

bool Decoder::recentre() {
    bool any = false;
    for (auto& axis : axes_)
        any |= axis && axis->recentre();
    return any;
}

void Decoder::assume_warm() {
    for (auto& axis : axes_)
        if (axis)
            axis->assume_warm();
}

bool Decoder::knows_state() const {
    if (port_.stick->packets != nullptr)
        return link_.state != Link::State::waiting;
    // A line so noisy that no two readings agree must not silence the rest of the stick.
    constexpr std::uint64_t patience = 8;
    return std::ranges::none_of(axes_, [](const auto& axis) {
        return axis && axis->health() == AxisDecoder::Health::waiting &&
               axis->samples() + axis->rejected() < patience;
    });
}

bool Decoder::connected() const {
    if (port_.stick->pad)
        return link_.buttons > 0;
    if (port_.stick->packets != nullptr)
        return link_.state == Link::State::ok;
    // Open switches look just like no stick at all.
    return std::ranges::none_of(axes_, [](const auto& axis) { return axis.has_value(); }) ||
           std::ranges::any_of(axes_, [](const auto& axis) { return axis && axis->usable(); });
}

Calibration Decoder::calibration() const {
    Calibration known;
    for (std::size_t slot = 0; slot < axis::count; ++slot)
        if (const auto& axis = axes_.at(slot))
            known.at(slot) = axis->calibration();
    return known;
}

} // namespace joybridge
