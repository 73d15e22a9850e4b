#pragma once

#include "config/plan.hpp"
#include "control/client.hpp"
#include "gpio/line.hpp"
#include "service/context.hpp"

namespace joybridge {

/// The service takes its lines back when this connection closes. There is none if it is not running. Throws Error.
std::optional<ControlClient> borrow_lines(const Context& context);

/// Hears a switch to ground on any of some lines, and drives none.
class Listener {
public:
    /// Lines that are low already are left out. Throws Error.
    Listener(Chip& chip, Clock& clock, const std::vector<Gpio>& gpios);

    /// A line counts when it is the only one low, twice running. It is not listened to again.
    std::optional<Gpio> hear();
    [[nodiscard]] const std::vector<Gpio>& left_out() const { return left_out_; }

private:
    std::vector<Gpio> low_lines();

    std::map<Gpio, std::unique_ptr<Line>> lines_;
    std::vector<Gpio> left_out_;
    std::vector<Gpio> low_;
};

/// How long a control is waited for once the input has ended.
inline constexpr Duration control_patience = 15s;

/// Asks for each switch in turn and sees which pin it pulls low. Throws Error.
std::vector<Wire> learn_wires(const Context& context, const Stick& stick, const Plan& plan);

} // namespace joybridge
