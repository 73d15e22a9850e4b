#include "simulator/chips.hpp"

#include <array>
#include <map>

namespace joybridge {
namespace {

/// A Mega Drive pad. Its step counts the edges of select, and starts again when that has been left alone.
class MultiplexerPad final : public Chips {
public:
    bool wire(const Names& command, Instant /*now*/) override {
        if (command.at(0) == "press")
            pressed_ = std::stoul(command.at(1));
        if (command[0] != "pad")
            return command[0] == "press";
        buttons_ = std::stoi(command.at(1));
        select_ = std::stoul(command.at(2));
        for (std::size_t i = 0; i < outputs_.size(); ++i)
            outputs_.at(i) = std::stoul(command.at(3 + i));
        pressed_ = step_ = 0;
        return true;
    }

    bool see(std::size_t line, bool high, Instant now) override {
        if (buttons_ == 0 || line != select_ || high == (step_ % 2 == 0))
            return false;
        time_out(now);
        step_ = (step_ + 1) % (buttons_ == 6 ? 8 : 2);
        if (high)
            times_out_ = now + 1500us;
        return true;
    }

    Instant drive(Nets& low, Nets& high, Instant now) override {
        // Each letter is a bit of `pressed_`, or a fixed level.
        constexpr std::string_view bits = "udlrBCASZYXM";
        constexpr std::array<std::string_view, 8> steps{"udlrBC", "ud00AS", "udlrBC", "ud00AS",
                                                        "udlrBC", "0000AS", "ZYXM11", "1111AS"};
        time_out(now);
        for (std::size_t i = 0; buttons_ > 0 && i < outputs_.size(); ++i) {
            const char source = steps.at(step_).at(i);
            (source == '0' || (source != '1' && pressed_[bits.find(source)]) ? low : high).set(outputs_.at(i));
        }
        return step_ > 1 ? times_out_ : never;
    }

private:
    void time_out(Instant now) { step_ %= now >= times_out_ ? 2 : 8; }

    int buttons_ = 0;
    std::size_t select_ = 0;
    std::array<std::size_t, 6> outputs_{};
    std::bitset<12> pressed_;
    std::size_t step_ = 0;
    Instant times_out_;
};

/// NES, SNES and CD32 pads. Each loads while its latch is high, and shifts as its clock rises.
class ShiftRegisterPads final : public Chips {
public:
    bool wire(const Names& command, Instant /*now*/) override {
        // The bits up to which the register is high when nothing is pressed.
        const std::map<std::string, int> lengths{{"none", -1}, {"unpowered", 0}, {"nes", 8},
                                                 {"cd32", 8},  {"snes", 16},     {"copy", 32}};
        if (command.at(0) == "hold")
            pads_[command.at(1)].pressed = std::stoul(command.at(2));
        if (command[0] != "shift")
            return command[0] == "hold";
        pads_[command.at(1)] = {lengths.at(command.at(2)), command[2] == "cd32", std::stoul(command.at(3)),
                                std::stoul(command.at(4)), std::stoul(command.at(5))};
        return true;
    }

    bool see(std::size_t line, bool high, Instant /*now*/) override {
        lows_[line] = !high;
        bool matters = false;
        for (auto& [id, pad] : pads_) {
            matters |= line == pad.latch || line == pad.clock;
            if (line == pad.clock && high)
                pad.bit = std::min(pad.bit + 1, 31);
        }
        return matters;
    }

    Instant drive(Nets& low, Nets& high, Instant /*now*/) override {
        for (auto& [id, pad] : pads_) {
            if (pad.length < 0)
                continue;
            if (!lows_[pad.latch]) {
                pad.loaded = pad.pressed;
                pad.bit = 0;
                if (pad.red_on_clock && pad.pressed[1])
                    low.set(pad.clock);
            }
            (pad.bit >= pad.length || pad.loaded[static_cast<std::size_t>(pad.bit)] ? low : high).set(pad.data);
        }
        return never;
    }

private:
    struct Pad {
        int length = -1;
        bool red_on_clock = false;
        std::size_t latch = 0;
        std::size_t clock = 0;
        std::size_t data = 0;
        std::bitset<32> pressed;
        std::bitset<32> loaded;
        int bit = 31; ///< It comes up empty.
    };

    std::map<std::string, Pad> pads_;
    Nets lows_ = Nets().set();
};

} // namespace

std::unique_ptr<Chips> make_multiplexer_pad() { return std::make_unique<MultiplexerPad>(); }
std::unique_ptr<Chips> make_shift_register_pads() { return std::make_unique<ShiftRegisterPads>(); }

} // namespace joybridge
