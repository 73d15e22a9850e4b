#pragma once

#include "base/prompter.hpp"
#include "gpio/line.hpp"
#include "model/any_line.hpp"
#include "service/runtime/hardware.hpp"

#include <map>
#include <set>

namespace joybridge {

/// Hears a switch to ground on any of some lines of the header and of port expanders. It drives none.
class SwitchListener {
public:
    /// It first watches the lines for a while, and leaves out any that is low or blinks. The expanders must be
    /// known to be MCP23017s, because their lines are made inputs. Throws Error.
    SwitchListener(Hardware& hardware, const Config& config, const std::set<AnyLine>& lines);

    /// A line counts when it is the only one low, twice running. It is not listened to again.
    std::optional<AnyLine> hear();

    [[nodiscard]] const std::set<AnyLine>& left_out() const { return left_out_; }

private:
    std::vector<AnyLine> low_lines();

    std::unique_ptr<Chip> chip_;
    std::unique_ptr<I2cBus> bus_;
    std::map<Gpio, std::unique_ptr<Line>> header_;
    std::set<int> expanders_;
    std::set<AnyLine> wanted_;
    std::set<AnyLine> left_out_;
    std::vector<AnyLine> low_;
};

/// All sixteen lines of each of these expanders.
std::set<AnyLine> lines_of_expanders(const std::set<int>& addresses);

/// Asks whether it may look at the addresses 0x20 to 0x27, by reading only. Returns those that answer, and that the
/// config does not have.
std::set<int> offer_to_find_expanders(Prompter& owner, Hardware& hardware, const Config& config);

} // namespace joybridge
