#include "setup/listener.hpp"

#include "drivers/expander/mcp23017.hpp"

#include <fmt/core.h>

namespace joybridge {

SwitchListener::SwitchListener(Hardware& hardware, const Config& config, const std::set<AnyLine>& lines)
    : chip_(hardware.require_chip(config.chip).chip), bus_(hardware.open_bus(kernel_bus_of(config))),
      wanted_(lines) {
    for (const AnyLine line : lines)
        if (const auto gpio = line.on_chip())
            header_[*gpio] = std::make_unique<Line>(*chip_, *gpio, Mode::input, Bias::pull_up);
        else
            expanders_.insert(line.on_expander()->address);
    std::erase_if(expanders_, [&](int address) { return mcp23017::prepare(*bus_, address) < 0; });

    // This is long enough for a lamp that blinks once a second, and the period is no multiple of the mains' own.
    Clock& clock = hardware.clock();
    clock.sleep_for(20ms);
    for (const Instant end = clock.now() + 1200ms; clock.now() < end; clock.sleep_for(7ms))
        for (const AnyLine line : low_lines())
            left_out_.insert(wanted_.extract(line));
}

std::optional<AnyLine> SwitchListener::hear() {
    const std::vector<AnyLine> before = std::exchange(low_, low_lines());
    if (low_ != before || low_.size() != 1)
        return std::nullopt;
    wanted_.erase(low_[0]);
    return low_[0];
}

std::vector<AnyLine> SwitchListener::low_lines() {
    std::vector<AnyLine> low;
    for (const auto& [gpio, line] : header_)
        if (wanted_.contains(gpio) && line->read() == Level::low)
            low.emplace_back(gpio);
    for (const int address : expanders_) {
        const int levels = mcp23017::read_levels(*bus_, address);
        for (ExpanderPin pin{address, 0}; levels >= 0 && pin.line < ExpanderPin::lines; ++pin.line)
            if (wanted_.contains(pin) && (levels >> pin.line & 1) == 0)
                low.emplace_back(pin);
    }
    return low;
}

std::set<AnyLine> lines_of_expanders(const std::set<int>& addresses) {
    std::set<AnyLine> lines;
    for (const int address : addresses)
        for (ExpanderPin pin{address, 0}; pin.line < ExpanderPin::lines; ++pin.line)
            lines.insert(pin);
    return lines;
}

std::set<int> offer_to_find_expanders(Prompter& owner, Hardware& hardware, const Config& config) {
    std::set<int> found;
    if (!hardware.has_bus(kernel_bus_of(config)) ||
        !owner.ask_yes("Look for a port expander at the addresses 0x20 to 0x27? This only reads.", true))
        return found;
    const auto bus = hardware.open_bus(kernel_bus_of(config));
    Strings names;
    for (int address = ExpanderPin::first_address; address <= ExpanderPin::last_address; ++address)
        if (!config.expanders().contains(address) && bus->read_byte(address) >= 0) {
            found.insert(address);
            names.push_back(address_text(address));
        }
    owner.say(found.empty() ? "No other chip answers there."
                            : fmt::format("A chip answers at {}.", join(names, " and ")));
    return found;
}

} // namespace joybridge
