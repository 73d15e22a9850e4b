#include "drivers/analog/analog_decoder.hpp"

namespace joybridge {

namespace {

AxisStatus axis_status(const Port& port, std::size_t slot, const AxisDecoder& axis) {
    return {.name = axis::names.at(slot),
            .health = axis.health(),
            .kind = port.use_of_axis(slot),
            .has_centre = port.has_centre(slot),
            .raw = axis.raw(),
            .filtered = axis.filter().value(),
            .step = axis.step(),
            .noise = axis.filter().noise(),
            .dirty = axis.dirty(),
            .hum_hertz = axis.hum().hertz(),
            .hum_percent = 100 * axis.hum().size(),
            .rate_hertz = axis.rate_hz(),
            .samples = axis.samples(),
            .rejected = axis.rejected(),
            .calibration = axis.calibration()};
}

} // namespace

AnalogDecoder::AnalogDecoder(const Port& port, const AnalogDriver::Table& table,
                             std::span<const AxisCalibration> known)
    : table_(table), packed_(port.sampling.debounce) {
    for (std::size_t slot = 0; slot < axis::count; ++slot)
        if (port.find(Role::axis, slot) != nullptr)
            axes_.at(slot).emplace(port, table.packing, slot, known[slot]);
}

void AnalogDecoder::feed(const Port& port, const Sample& sample, SwitchBank& /*switches*/) {
    const Signal& signal = port.controller().signals.at(sample.input.signal);
    if (signal.role == Role::axis) {
        if (auto& axis = axes_.at(signal.slot))
            axis->feed(sample, likely_high(port));
    } else if (sample.forces_release()) {
        packed_.release(signal.slot);
    } else if (table_.packing == AnalogDriver::Packing::ch_chords && signal.role == Role::button &&
               !signal.derived && sample.is_level()) {
        packed_.read(signal.slot, sample.kind == Sample::Kind::closed, sample.time);
    }
}

/// A throttle's pot is usually like the stick's. With no stick to go by, this assumes a threshold of 1.45 V.
Micros AnalogDecoder::likely_high(const Port& port) const {
    if (const auto& x = axes_[axis::x]; x && x->calibration().centre > 0us)
        return 1.75 * x->calibration().centre;
    return Micros(0.58 * table_.pots.kilohms * port.wiring.capacitor_nf);
}

void AnalogDecoder::update(const Port& port, ControllerState& state) {
    state.located = knows_state();
    const Micros high = likely_high(port);
    std::array<std::optional<double>, axis::count> places;
    for (std::size_t slot = 0; slot < axis::count; ++slot)
        if (auto& axis = axes_.at(slot); axis && !axis->ladder()) {
            axis->watch_for_rest(high);
            const bool reversed = table_.pots.reversed && !port.output.axes.at(slot).is_single_pedal();
            places.at(slot) = (reversed ? -1 : 1) * axis->position(high);
        }
    state.place_axes(port, places);
    unpack(port.controller(), state);
}

std::size_t AnalogDecoder::ladder_level(std::size_t slot) const { return axes_.at(slot)->ladder()->level(); }

void AnalogDecoder::unpack(const ControllerType& controller, ControllerState& state) const {
    if (table_.packing == AnalogDriver::Packing::ch_chords) {
        const PackedButtons::Meaning meaning = packed_.meaning();
        state.buttons.reset();
        if (meaning.button && controller.find(Role::button, *meaning.button) != nullptr)
            state.buttons.set(*meaning.button);
        std::copy_n(meaning.hats.begin(), controller.hats, state.hats.begin());
    } else if (table_.packing == AnalogDriver::Packing::resistor_hat) {
        state.hats[0] = std::array{hat_up, hat_right, hat_down, hat_left, HatSwitch{}}.at(ladder_level(axis::y2));
    } else if (table_.packing == AnalogDriver::Packing::resistor_buttons) {
        // x2 carries buttons 5 and 7, and y2 carries buttons 6 and 8.
        for (std::size_t i = 0; i < 2; ++i) {
            state.buttons[4 + i] = ladder_level(axis::x2 + i) == 0;
            state.buttons[6 + i] =
                ladder_level(axis::x2 + i) == 2 && controller.find(Role::button, 6 + i) != nullptr;
        }
    }
}

bool AnalogDecoder::recentre(const Port& port) {
    bool any = false;
    for (auto& axis : axes_)
        any |= axis && axis->recentre(likely_high(port));
    return any;
}

void AnalogDecoder::assume_warm() {
    for (auto& axis : axes_)
        if (axis)
            axis->assume_warm();
}

void AnalogDecoder::inherit(const DriverDecoder& old, Inheritance what) {
    for (std::size_t slot = 0; slot < axis::count; ++slot) {
        std::optional<AxisDecoder>& ours = axes_.at(slot);
        const AxisDecoder* theirs = static_cast<const AnalogDecoder&>(old).axis(slot);
        if (!ours || ours->use() != theirs->use())
            continue;
        // A new ladder would take a hat that is being held for one at rest.
        if (what == Inheritance::everything || (ours->ladder() && ours->calibration() == theirs->calibration()))
            ours = *theirs;
    }
}

void AnalogDecoder::serialize(Serializer& serializer) {
    serializer(packed_);
    for (auto& axis : axes_)
        if (axis)
            serializer(*axis);
}

bool AnalogDecoder::knows_state() const {
    // A line so noisy that no two readings agree must not silence the rest of the stick.
    constexpr std::uint64_t patience = 8;
    return std::ranges::none_of(axes_, [](const auto& axis) {
        return axis && axis->health() == AxisDecoder::Health::waiting &&
               axis->samples() + axis->rejected() < patience;
    });
}

bool AnalogDecoder::connected() const {
    return std::ranges::none_of(axes_, [](const auto& axis) { return axis.has_value(); }) ||
           std::ranges::any_of(axes_, [](const auto& axis) { return axis && axis->usable(); });
}

Calibration AnalogDecoder::calibration() const {
    Calibration known;
    for (std::size_t slot = 0; slot < axis::count; ++slot)
        if (const auto& axis = axes_.at(slot))
            known.at(slot) = axis->calibration();
    return known;
}

const AxisDecoder* AnalogDecoder::axis(std::size_t slot) const {
    const auto& axis = axes_.at(slot);
    return axis ? &*axis : nullptr;
}

void AnalogDecoder::describe(const Port& port, PortStatus& status) const {
    status.capacitor_nf = port.wiring.capacitor_nf;
    for (std::size_t slot = 0; slot < axis::count; ++slot)
        if (const auto& axis = axes_.at(slot))
            status.analog.push_back(axis_status(port, slot, *axis));
}

} // namespace joybridge
