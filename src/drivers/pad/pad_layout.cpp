#include "drivers/pad/pad_layout.hpp"

#include <algorithm>

namespace joybridge {

PadLayout::PadLayout(const Port& port, const LineOf& line_of)
    : taps_at_(port.controller().driver_as<PadDriver>()->protocol().steps.size()) {
    const PadProtocol& protocol = port.controller().driver_as<PadDriver>()->protocol();
    const auto tap_of = [&](std::size_t step, const char* line) {
        const Wire& wire = *port.find(line);
        return add_tap(step, line_of(wire), wire.polarity);
    };
    Taps controls;
    for (const PadProtocol::ControlLine& control : protocol.controls) {
        const std::size_t tap = tap_of(control.step, control.line);
        controls_.push_back({port.controller().find(control.signal), tap});
        controls.set(tap);
        directions_[tap] = controls_.back().signal->role == Role::direction;
    }
    for (const PadProtocol::Variant& known : protocol.variants) {
        Variant variant{known.buttons, known.steps, known.marks_prove_the_read, known.out_of_step,
                        known.out_of_step ? Taps() : controls & taps_before(known.steps)};
        for (const PadProtocol::Mark& mark : known.marks) {
            const std::size_t tap = tap_of(mark.step, mark.line);
            variant.marks.set(tap);
            variant.active_marks[tap] = mark.low;
        }
        variants_.push_back(variant);
    }
    variants_.emplace_back();
}

std::size_t PadLayout::add_tap(std::size_t step, Line& line, Polarity polarity) {
    auto tap = std::ranges::find_if(taps_, [&](const Tap& one) { return one.step == step && one.line == &line; });
    if (tap == taps_.end())
        tap = taps_.insert(tap, {step, &line, polarity == Polarity::active_high ? Level::high : Level::low});
    const auto index = static_cast<std::size_t>(tap - taps_.begin());
    taps_at_.at(step).set(index);
    return index;
}

PadLayout::Taps PadLayout::taps_before(std::size_t step) const {
    Taps taps;
    for (std::size_t earlier = 0; earlier < step; ++earlier)
        taps |= taps_at(earlier);
    return taps;
}

bool PadLayout::fits(const Variant& variant, Taps active, Taps taken) const {
    // No thumb can press all four directions, but a pad whose supply pin is loose reads so.
    return (variant.out_of_step || (active & directions_) != directions_) &&
           ((active ^ variant.active_marks) & variant.marks & taken).none();
}

PadLayout::Reading PadLayout::identify(Taps active, std::size_t steps) const {
    const Taps taken = taps_before(steps);
    for (const Variant& variant : variants_)
        if (variant.steps <= steps && (variant.marks & ~taken).none() && fits(variant, active, taken))
            return {&variant, active & variant.controls};
    return nothing();
}

PadLayout::Reading PadLayout::update(const Reading& last, Taps active, std::size_t steps) const {
    const Taps taken = taps_before(steps);
    for (const Variant* variant = last.variant; variant != nothing().variant; ++variant)
        if (fits(*variant, active, taken))
            return {variant, (active | (last.closed & ~taken)) & variant->controls};
    return nothing();
}

} // namespace joybridge
