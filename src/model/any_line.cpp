#include "model/any_line.hpp"

#include "base/text.hpp"

#include <fmt/format.h>

namespace joybridge {

std::optional<int> ExpanderPin::address_in(std::string_view text) {
    for (int address = first_address; address <= last_address; ++address)
        if (normalize(text) == address_text(address))
            return address;
    return std::nullopt;
}

std::optional<ExpanderPin> ExpanderPin::named(std::string_view text) {
    const Strings parts = split(text, ':');
    const auto address = parts.size() == 2 ? address_in(parts[0]) : std::nullopt;
    // The data sheet and some boards call the lines GPA0 and so on.
    const std::string name =
        address ? normalize(parts[1]).substr(normalize(parts[1]).starts_with("gp") ? 2 : 0) : "";
    if (name.size() != 2 || (name[0] != 'a' && name[0] != 'b') || name[1] < '0' || name[1] > '7')
        return std::nullopt;
    return ExpanderPin{*address, 8 * (name[0] - 'a') + (name[1] - '0')};
}

std::string address_text(int address) { return fmt::format("{:#x}", address); }

std::string pin_text(AnyLine line) {
    const auto pin = line.on_expander();
    if (!pin)
        return std::to_string(line.on_chip()->number);
    return fmt::format("{}:{}{}", address_text(pin->address), pin->line < 8 ? 'A' : 'B', pin->line % 8);
}

std::string name_of(AnyLine line) { return (line.on_chip() ? "GPIO" : "") + pin_text(line); }

} // namespace joybridge
