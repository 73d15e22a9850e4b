#pragma once

#include "model/controller_state.hpp"

#include <array>
#include <bitset>
#include <optional>

namespace joybridge {

/// The four button lines of a CH stick, which together name one control.
///
/// The lines do not change at the same moment, and the codes in between name other controls. So unlike a
/// plain switch, a code counts only after it has held for the quiet time.
class PackedButtons {
public:
    /// Where a code has two meanings, a stick has the control for only one.
    struct Meaning {
        std::optional<std::size_t> button;
        std::array<HatSwitch, 2> hats{};
    };

    explicit PackedButtons(Duration quiet_time) : quiet_time_(quiet_time) {}

    void read(std::size_t line, bool closed, Instant time) {
        if (time - last_change_ >= quiet_time_)
            held_ = lines_;
        if (lines_[line] != closed)
            last_change_ = time;
        lines_[line] = closed;
    }

    /// One line cannot be read, so the code means nothing until it has held again.
    void release(std::size_t line) {
        lines_[line % lines_.size()] = false;
        held_.reset();
    }

    [[nodiscard]] Meaning meaning() const {
        // Line 1 is the lowest bit.
        switch (held_.to_ulong()) {
        // clang-format off
        case 0b0001: return {.button = 0};
        case 0b0010: return {.button = 1};
        case 0b0100: return {.button = 2};
        case 0b1000: return {.button = 3};
        case 0b0101: return {.button = 4};
        case 0b1001: return {.button = 5};
        case 0b1111: return {.hats = {hat_up, {}}};
        case 0b1011: return {.hats = {hat_right, {}}};
        case 0b0111: return {.hats = {hat_down, {}}};
        case 0b0011: return {.hats = {hat_left, {}}};
        case 0b1110: return {.button = 6, .hats = {HatSwitch{}, hat_up}};
        case 0b1010: return {.button = 7, .hats = {HatSwitch{}, hat_right}};
        case 0b0110: return {.button = 8, .hats = {HatSwitch{}, hat_down}};
        case 0b1100: return {.button = 9, .hats = {HatSwitch{}, hat_left}};
        default:     return {};
            // clang-format on
        }
    }
    void serialize(Serializer& serializer) { serializer(lines_, held_, last_change_); }

private:
    Duration quiet_time_;
    std::bitset<4> lines_;
    std::bitset<4> held_;
    Instant last_change_;
};

} // namespace joybridge
