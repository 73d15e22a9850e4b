#pragma once

#include "gpio/i2c.hpp"
#include "sampling/idle_timer.hpp"
#include "sampling/switch_input.hpp"

#include <map>

namespace joybridge {

/// Reads the switches on a config's MCP23017 port expanders. A transfer on the bus can take a second to fail, so
/// this runs on a thread of its own. Each chip is in one of three states:
///
///     unprepared   Its registers are about to be set: every line an input, with its pull-up on.
///     ready        It is read every 2 ms, or every 20 ms when none of its switches has been touched for 45 s.
///     faulted      The decoder has been told why, and has released the chip's controls. Setting the registers
///                  is tried again after 2 ms, and then less and less often, down to four times a second.
///
///     unprepared, faulted -> ready   Its registers have been set.
///     ready -> unprepared            Its pull-ups are found to be off. It has lost its power for a moment.
///     ready -> faulted               That happens three times in a row.
///     any -> faulted                 A transfer to it fails. If the whole bus is stuck, that goes for every chip.
///
/// With its pull-ups off, a chip's open lines read at random. So they are checked before each press is believed.
class ExpanderPoller {
public:
    ExpanderPoller(const Config& config, I2cBus& bus, Clock& clock);

    /// Serves the chip that is next, if it is due. Returns when to call again.
    Instant step(SampleSink& sink);

private:
    enum class State { unprepared, ready, faulted };

    struct Switch {
        SwitchInput contact;
        unsigned line; ///< As a mask.
    };

    struct Expander {
        int address = 0;
        std::vector<Switch> switches;
        State state = State::unprepared;
        IdleTimer idle_timer;
        bool may_idle = true;
        Duration owners_period = Duration::max(); ///< The shortest period_ms of the ports that are on it.
        int failures = 0;                         ///< Since it was last found to be as it should.
        Instant due;
        Instant next_check; ///< Of its pull-ups.
    };

    /// These two return a negative number, as the bus does, if a transfer fails.
    int prepare(Expander& chip);
    int read(Expander& chip, SampleSink& sink);
    void fail(Expander& chip, ExpanderFault fault, SampleSink& sink);
    Expander& next_chip();

    I2cBus& bus_;
    Clock& clock_;
    std::map<int, Expander> chips_; ///< By address.
};

} // namespace joybridge
