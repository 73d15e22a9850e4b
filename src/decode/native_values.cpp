#include "decode/native_values.hpp"

#include <cmath>

namespace joybridge {
namespace {

using Values = std::vector<NativeValue>;

struct Bits {
    int up, down, left, right, fire;
};

int bits_of(const ControllerState& state, const Bits& bits) {
    const auto bit = [](bool set, int place) { return set ? 1 << place : 0; };
    return bit(state.directions[direction::up], bits.up) | bit(state.directions[direction::down], bits.down) |
           bit(state.directions[direction::left], bits.left) | bit(state.directions[direction::right], bits.right) |
           bit(state.buttons[0], bits.fire);
}

int buttons_of(const ControllerState& state, unsigned long mask) {
    return static_cast<int>(state.buttons.to_ulong() & mask);
}

/// From 0 to `steps` - 1, with the centre at `steps` / 2.
int scaled(double position, int steps) {
    return std::min(static_cast<int>(std::lround((position + 1) / 2 * steps)), steps - 1);
}

Values ts2068_values(const ControllerState& state) {
    const int active = bits_of(state, {.up = 0, .down = 1, .left = 2, .right = 3, .fire = 7});
    const auto weight = [](int lean, int negative, int positive) {
        return (lean < 0 ? negative : 0) + (lean > 0 ? positive : 0);
    };
    return {{"stick", {weight(state.lean(axis::y), 1, 2) + weight(state.lean(axis::x), 4, 8)}},
            {"button", {buttons_of(state, 1)}},
            {"register14", {~active & 0xFF}}};
}

Values ti99_values(const ControllerState& state) {
    return {{"cru", {~bits_of(state, {.up = 7, .down = 6, .left = 4, .right = 5, .fire = 3}) & 0xF8}},
            {"joyst_x", {4 * state.lean(axis::x)}},
            {"joyst_y", {-4 * state.lean(axis::y)}}};
}

Values ti99_analog_values(const Decoder& decoder, const PortStatus& status) {
    const ControllerState& state = decoder.state();
    const auto speed = [&](std::size_t slot) {
        return scaled(std::copysign(state.axes.at(slot), state.position.at(slot)), 256) - 128;
    };
    const auto time = [&](std::size_t slot) {
        return status.timed(axis::names.at(slot)) != nullptr
                   ? static_cast<int>(std::lround(status.timed(axis::names.at(slot))->raw.count()))
                   : 0;
    };
    return {{"jpos", {scaled(state.position[axis::y], 192) + 1, scaled(state.position[axis::x], 256) + 1}, true},
            {"jspeed", {speed(axis::y), speed(axis::x)}, true},
            {"jtime", {time(axis::y), time(axis::x)}, true},
            {"jfire", {buttons_of(state, 7)}}};
}

Values apple2_values(const Decoder& decoder, const PortStatus& status) {
    const ControllerState& state = decoder.state();
    NativeValue pdl{"pdl", {}, true};
    for (std::size_t slot = 0; slot < axis::count; ++slot)
        if (status.timed(axis::names.at(slot)) != nullptr)
            pdl.numbers.push_back(scaled(state.position.at(slot), 256));
    // The routine's limits, $20 and $60, are on a count that runs at half the speed of PDL's.
    const int x = scaled(state.position[axis::x], 256) / 2;
    const int y = scaled(state.position[axis::y], 256) / 2;
    const int ways = (y < 0x20 ? 1 : 0) | (x >= 0x60 ? 2 : 0) | (y >= 0x60 ? 4 : 0) | (x < 0x20 ? 8 : 0);
    return {pdl, {"mask", {ways | buttons_of(state, 3) << 4}}};
}

/// The card shows the button lines themselves, even where they make a chord.
Values pc_values(const Decoder& decoder) {
    int active = 0;
    const ControllerType& controller = decoder.port().controller();
    for (const Signal& signal : controller.signals)
        if (signal.role == Role::button && !signal.derived &&
            decoder.switches().closed(controller.index_of(signal)))
            active |= (controller.player == 1 ? 0x10 : 0x40) << signal.slot;
    return {{"port201", {~active & 0xF0}}};
}

} // namespace

const char* machine_name(OriginalComputer machine) {
    return std::array{"its own machine", "a Timex 2068", "a Memotech MTX", "a TI-99/4A", "a TI-99/4A",
                      "an Apple II",     "a PC"}
        .at(static_cast<std::size_t>(machine));
}

Values native_values(const Decoder& decoder, const PortStatus& status) {
    switch (decoder.port().controller().machine) {
    case OriginalComputer::ts2068:
        return ts2068_values(decoder.state());
    case OriginalComputer::mtx:
        return {{"keys", {bits_of(decoder.state(), {.up = 2, .down = 3, .left = 0, .right = 1, .fire = 4})}}};
    case OriginalComputer::ti99:
        return ti99_values(decoder.state());
    case OriginalComputer::ti99_analog:
        return ti99_analog_values(decoder, status);
    case OriginalComputer::apple2:
        return apple2_values(decoder, status);
    case OriginalComputer::pc:
        return decoder.port().controller().has_pots() ? pc_values(decoder) : Values();
    case OriginalComputer::none:
        break;
    }
    return {};
}

} // namespace joybridge
