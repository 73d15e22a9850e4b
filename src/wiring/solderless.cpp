#include "wiring/solderless.hpp"

#include "base/error.hpp"
#include "model/header.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace joybridge {

namespace {

using Row = SolderlessBuild::Row;
using Hole = SolderlessBuild::Hole;
using Place = SolderlessBuild::Place;
using Terminal = SolderlessBuild::Terminal;

constexpr int half_size = 30;
constexpr int full_size = 63;
/// The legs of a resistor are bent to this many holes apart.
constexpr int part_length = 4;

[[noreturn]] void refuse(const std::string& why) {
    throw UsageError("there is no breadboard picture of this circuit, because " + why,
                     "Use --svg in place of --breadboard, and build it from that diagram.");
}

Row rail_for(Rail rail) { return rail == Rail::ground ? Row::lower_minus : Row::lower_plus; }

class LayoutMaker {
public:
    explicit LayoutMaker(const Circuit& circuit) : circuit_(circuit) {}

    SolderlessBuild make() {
        for (const Connection& connection : circuit_.connections) {
            ++signal_;
            if (!connection.pin && circuit_.connector->pins > 0)
                continue;
            const std::string mark = connection.pin ? circuit_.mark(*connection.pin) : std::to_string(signal_);
            build_.terminals.push_back({mark, connection.open() ? "" : connection.signal});
            if (!connection.open())
                add_lane(connection, build_.terminals.back());
        }
        // The supplies come last, so that a half-finished build has none.
        for (const Rail rail : {Rail::ground, Rail::v33})
            if (const auto fed = std::ranges::find(circuit_.connections, rail, &Connection::rail);
                fed != circuit_.connections.end()) {
                to_header_.push_back({{}, Hole{rail_for(rail), column_}, fed->position.value(), rail});
                column_ += 2;
            }
        build_.steps.insert(build_.steps.end(), to_header_.begin(), to_header_.end());
        if (column_ - 2 > full_size)
            refuse("it has too many wires for one breadboard");
        build_.columns = column_ - 2 > half_size ? full_size : half_size;
        return build_;
    }

private:
    void wire(const Place& from, const Place& to, Rail rail) {
        build_.steps.push_back({{}, from, to, rail, signal_});
    }

    /// Leaves `column_` at the last strip that the parts lead to.
    void add_parts(const std::vector<Part>& parts) {
        for (const Part& part : parts)
            if (part.rail != Rail::none)
                build_.steps.push_back({part, Hole{Row::j, column_}, Hole{rail_for(part.rail), column_}});
            else if (&part == parts.data())
                build_.steps.push_back({part, Hole{Row::d, column_}, Hole{Row::g, column_}});
            else
                build_.steps.push_back({part, Hole{Row::h, column_}, Hole{Row::h, column_ += part_length}});
    }

    void add_lane(const Connection& connection, const Terminal& terminal) {
        std::vector<Part> parts = connection.parts;
        std::erase_if(parts, [](const Part& part) { return part.in_stick; });
        const bool has_twins = std::ranges::any_of(circuit_.connections, [&](const Connection& other) {
            return other.joined_to && other.joined_to == connection.pin;
        });
        // The supply pins of one plug meet on the upper rail, behind their fuse.
        if (connection.joined_to || has_twins) {
            wire(terminal, Hole{Row::upper_plus, column_}, connection.rail);
            if (has_twins)
                ++column_;
        }
        if (connection.rail == Rail::ground) {
            wire(terminal, Hole{Row::lower_minus, column_}, Rail::ground);
        } else if (!connection.joined_to) {
            const Hole first{!parts.empty() && parts[0].rail == Rail::none ? Row::a : Row::f, column_};
            wire(has_twins ? Place(Hole{Row::upper_plus, column_}) : terminal, first, connection.rail);
            add_parts(parts);
            if (connection.line)
                to_header_.push_back({{}, Hole{Row::j, column_}, connection.position.value(), Rail::none, signal_});
            else
                wire(Hole{Row::j, column_}, Hole{Row::lower_plus, column_}, connection.rail);
        }
        column_ += 2;
    }

    const Circuit& circuit_;
    SolderlessBuild build_;
    std::vector<SolderlessBuild::Step> to_header_;
    int column_ = 1;
    std::size_t signal_ = 0;
};

std::string place_name(const Place& place) {
    if (const auto* pin = std::get_if<HeaderPin>(&place))
        return fmt::format("pin {} of the Pi ({})", pin->number, header::label(*pin));
    if (const auto* terminal = std::get_if<Terminal>(&place))
        return fmt::format("terminal {} ({})", terminal->mark, terminal->signal);
    const auto [row, column] = std::get<Hole>(place);
    if (row >= Row::a && row <= Row::j)
        return fmt::format("{}{}", static_cast<char>('a' + static_cast<int>(row) - static_cast<int>(Row::a)),
                           column);
    return fmt::format("the {} {} rail at {}", row < Row::a ? "upper" : "lower",
                       row == Row::upper_plus || row == Row::lower_plus ? "+" : "−", column);
}

} // namespace

SolderlessBuild lay_out(const Circuit& circuit) {
    const auto& wires = circuit.connections;
    if (std::ranges::count(wires, Rail::v5, &Connection::rail) != 0)
        refuse("it uses 5 V, where one loose wire can destroy the Pi");
    if (!circuit.chips.empty())
        refuse("it has a chip");
    if (std::ranges::any_of(wires, [](const Connection& one) { return one.line && !one.position; }))
        refuse("its pins are not on a Raspberry Pi's header");
    return LayoutMaker(circuit).make();
}

std::string instruction_for(const SolderlessBuild::Step& step) {
    const std::string from = place_name(step.from);
    const std::string to = place_name(step.to);
    if (!step.part)
        return fmt::format("Run a wire from {} to {}.", from, to);
    const Part::Kind kind = step.part->kind;
    if (kind == Part::Kind::diode_to_stick || kind == Part::Kind::diode_to_pi)
        return fmt::format("Put a {} diode from {} to {}, with its band towards {}.", step.part->label(), from, to,
                           kind == Part::Kind::diode_to_stick ? from : to);
    const char* noun = kind == Part::Kind::resistor    ? "resistor"
                       : kind == Part::Kind::capacitor ? "capacitor"
                                                       : "fuse";
    return fmt::format("Put a {} {} from {} to {}.", step.part->label(), noun, from, to);
}

} // namespace joybridge
