#pragma once

#include "base/units.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <variant>

namespace joybridge {

/// One of the sixteen lines of an MCP23017 port expander.

struct ExpanderPin {
    static constexpr int first_address = 0x20;
    static constexpr int last_address = 0x27;
    static constexpr int lines = 16;

    int address;
    int line; ///< 0 to 7 are A0 to A7, and 8 to 15 are B0 to B7.

    auto operator<=>(const ExpanderPin&) const = default;
    /// Its pin on the 28-pin chip.
    [[nodiscard]] int leg() const { return line < 8 ? 21 + line : line - 7; }
    /// Microchip says that A7 and B7 can disturb the bus if they change while they are being read.
    [[nodiscard]] bool is_unreliable() const { return line % 8 == 7; }

    /// Reads "0x20:A0". Nothing if the text is anything else.
    static std::optional<ExpanderPin> named(std::string_view text);
    /// Reads "0x20". Nothing if the text is anything else.
    static std::optional<int> address_in(std::string_view text);
};

/// Whatever a wire can be soldered to: a line of the GPIO chip, or a line of a port expander.
class AnyLine {
public:
    AnyLine() = default;
    AnyLine(Gpio gpio) : line_(gpio) {}
    AnyLine(ExpanderPin pin) : line_(pin) {}

    auto operator<=>(const AnyLine&) const = default;

    [[nodiscard]] std::optional<Gpio> on_chip() const { return as<Gpio>(); }
    [[nodiscard]] std::optional<ExpanderPin> on_expander() const { return as<ExpanderPin>(); }

private:
    template <typename Kind> [[nodiscard]] std::optional<Kind> as() const {
        const auto* line = std::get_if<Kind>(&line_);
        return line != nullptr ? std::optional(*line) : std::nullopt;
    }

    std::variant<Gpio, ExpanderPin> line_;
};

/// "GPIO17" or "0x20:A0".
std::string name_of(AnyLine line);
/// "17" or "0x20:A0", as `pins` takes it.
std::string pin_text(AnyLine line);
/// "0x20"
std::string address_text(int address);

} // namespace joybridge
