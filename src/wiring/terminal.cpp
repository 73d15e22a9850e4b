#include "model/header.hpp"
#include "wiring/render.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge {
namespace {

Strings sketch_of(const ConnectorDrawing& face, const Circuit& circuit) {
    std::string sketch = face.caption + "\n" + join(face.sketch, "\n");
    for (const ConnectorDrawing::Row& row : face.rows)
        for (const int pin : row.pins)
            sketch.replace(sketch.find('@'), 4, fmt::format("{:^4}", circuit.mark(PlugPin(pin))));
    return split(sketch, '\n');
}

std::string draw_socket(const Circuit& circuit) {
    Strings lines;
    for (const ConnectorDrawing& face : circuit.connector->faces) {
        const Strings sketch = sketch_of(face, circuit);
        lines.resize(sketch.size());
        for (std::size_t row = 0; row < sketch.size(); ++row)
            lines[row] = lines[row].empty() ? sketch[row] : fmt::format("{:<40}{}", lines[row], sketch[row]);
    }
    if (lines.empty())
        return "";
    return fmt::format("The {} that you solder:\n\n  {}\n\n", circuit.connector->socket, join(lines, "\n  "));
}

std::string draw_header(const Circuit& circuit) {
    if (std::ranges::none_of(circuit.connections, [](const Connection& one) { return one.position.has_value(); }))
        return "";
    const auto signal_at = [&](HeaderPin position) -> std::string {
        if (const auto other = circuit.taken.find(position); other != circuit.taken.end())
            return "(" + (other->second.size() > 10 ? "other port" : other->second) + ")";
        if (header::has_five_volts(position))
            return circuit.uses(position) ? "to the fuse only" : "DO NOT USE";
        const auto found = std::ranges::find(circuit.connections, position, &Connection::position);
        return found == circuit.connections.end() || found->rail == Rail::ground ? "" : found->signal;
    };
    const auto symbol_at = [&](HeaderPin position) {
        if (circuit.uses(position))
            return '#';
        return circuit.taken.contains(position) ? 'o' : header::has_five_volts(position) ? '!' : '.';
    };
    std::string text = fmt::format("{}\nUse the pins marked #.{}\n\n", header_caption,
                                   circuit.taken.empty() ? "" : " Those marked o belong to your other ports.");
    for (int number = 1; number < header::pins; number += 2) {
        const HeaderPin left(number);
        const HeaderPin right(number + 1);
        const std::string line = fmt::format("{:>12} {:>6} {:>2} {} {} {:<2} {:<6} {}", signal_at(left),
                                             header::label(left), left.number, symbol_at(left), symbol_at(right),
                                             right.number, header::label(right), signal_at(right));
        text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
    }
    return text + "\n";
}

/// A line breaks only between two parts, so that a value stays with its unit.
Strings lines_of_parts(const Connection& connection) {
    constexpr std::size_t column_width = 35;
    Strings lines;
    for (const Part& part : connection.parts) {
        const std::string text = part.placing();
        if (!lines.empty())
            lines.back() += ",";
        if (lines.empty() || wrap(lines.back() + " " + text, column_width).size() > 1)
            lines.push_back(text);
        else
            lines.back() += " " + text;
    }
    return lines.empty() ? Strings{"wire"} : lines;
}

std::string draw_table(const Circuit& circuit) {
    constexpr const char* row = "  {:<9}{:<13}{:<37}{:<11}{}\n";
    std::string text =
        fmt::format(row, "Plug pin", "Signal", "Parts, from the plug to the Pi", "Goes to", "Header");
    for (const Connection& connection : circuit.connections) {
        const std::string pin = connection.pin ? circuit.mark(*connection.pin) : "-";
        if (connection.open()) {
            text += fmt::format("  {:<9}{:<13}{}\n", pin, connection.signal,
                                connection.other_player ? "for the other player" : "leave open");
            continue;
        }
        const Strings lines = connection.joined_to ? Strings{"wire"} : lines_of_parts(connection);
        text += fmt::format(row, pin, connection.signal, lines[0], connection.destination(),
                            connection.position && !connection.after_fuse()
                                ? "pin " + std::to_string(connection.position->number)
                                : "-");
        for (std::size_t more = 1; more < lines.size(); ++more)
            text += fmt::format("{:<24}{}\n", "", lines[more]);
    }
    return text + "\n";
}

std::string draw_legs(const WiredChip& chip) {
    std::string text = fmt::format("Legs of the {}:\n", chip.title);
    int number = 0;
    for (const WiredChip::Leg& leg : chip.legs)
        text += fmt::format("  {:<4}{:<11}{}\n", ++number, leg.name, leg.goes_to);
    return text + "\n";
}

} // namespace

std::string circuit_text(const Circuit& circuit) {
    std::string text = join(wrap(circuit.title, 79), "\n") + "\n\n" + draw_socket(circuit) + draw_header(circuit);
    if (const Strings parts = circuit.parts_list(); !parts.empty())
        text += "Parts:\n  " + join(parts, "\n  ") + "\n\n";
    text += draw_table(circuit);
    for (const WiredChip& chip : circuit.chips)
        text += draw_legs(chip);
    for (const std::string& note : circuit.notes)
        text += join(wrap(note, 79), "\n") + "\n\n";
    text += "Warnings:\n";
    for (const std::string& warning : circuit.warnings)
        text += "  ! " + join(wrap(warning, 75), "\n    ") + "\n";
    return text;
}

} // namespace joybridge
