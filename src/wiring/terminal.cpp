#include "catalog/header.hpp"
#include "wiring/render.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge {
namespace {

Names draw_face(const Face& face, bool dip) {
    Names rows;
    for (const auto& row : face.rows) {
        rows.emplace_back();
        for (const PlugPin pin : row)
            rows.back() += fmt::format("{:^4}", pin.number);
    }
    const std::size_t width = rows[0].size();
    if (dip)
        return {face.caption, "+" + std::string(width, '-') + "+", "|" + rows[0] + "|", "|" + rows[1] + "|",
                "+" + std::string(width, '-') + "+"};
    return {face.caption, std::string(width + 2, '_'), "\\" + rows[0] + "/", " \\ " + rows[1] + " /",
            "  " + std::string(width - 2, '-')};
}

std::string draw_by_shape(const Circuit& circuit) {
    Names rows;
    for (const auto& row : circuit.faces[0].rows) {
        rows.emplace_back();
        for (const PlugPin pin : row)
            rows.back() += fmt::format("{:^4}", circuit.mark(pin));
    }
    const std::string title =
        fmt::format("The {} that you solder, {}:\n\n", circuit.socket, circuit.faces[0].caption);
    if (circuit.connector == Connector::nes)
        return title + fmt::format("  +{0:-<16}+\n  |{1}|\n   \\   {2}|\n    +{0:-<14}+\n\n", "", rows[0], rows[1]);
    return title + fmt::format("  +{0:-<29}.\n  |{1}|{2} )\n  +{0:-<29}'\n\n", "", rows[0].substr(0, 16),
                               rows[0].substr(16));
}

std::string draw_socket(const Circuit& circuit) {
    if (circuit.faces.empty())
        return "";
    if (!is_numbered(circuit.connector))
        return draw_by_shape(circuit);
    const Names front = draw_face(circuit.faces[0], circuit.connector == Connector::dip16);
    const Names back = draw_face(circuit.faces[1], circuit.connector == Connector::dip16);
    std::string text = fmt::format("The {} that you solder:\n\n", circuit.socket);
    for (std::size_t row = 0; row < front.size(); ++row)
        text += fmt::format("  {:<40}{}\n", front[row], back[row]);
    return text + "\n";
}

std::string draw_header(const Circuit& circuit) {
    if (std::ranges::none_of(circuit.connections, [](const Connection& one) { return one.position.has_value(); }))
        return "";
    const auto signal_at = [&](HeaderPin position) -> std::string {
        const auto found = std::ranges::find(circuit.connections, position, &Connection::position);
        return found == circuit.connections.end() || found->signal == "ground" ? "" : found->signal;
    };
    std::string text = fmt::format("{}\n\n", header_caption);
    for (int number = 1; number < header::pins; number += 2) {
        const HeaderPin left(number);
        const HeaderPin right(number + 1);
        const std::string line =
            fmt::format("{:>12} {:>6} {:>2} {} {} {:<2} {:<6} {}", signal_at(left), header::label(left),
                        left.number, circuit.uses(left) ? '#' : '.', circuit.uses(right) ? '#' : '.', right.number,
                        header::label(right), signal_at(right));
        text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
    }
    return text + "\n";
}

std::string draw_table(const Circuit& circuit) {
    constexpr const char* row = "  {:<9}{:<12}{:<40}{:<8}{}\n";
    std::string text = fmt::format(row, "Plug pin", "Signal", "Parts, from the plug to the Pi", "BCM", "Header");
    for (const Connection& connection : circuit.connections) {
        const std::string pin = connection.pin ? circuit.mark(*connection.pin) : "-";
        if (connection.open()) {
            text += fmt::format("  {:<9}{:<12}{}\n", pin, connection.signal,
                                connection.other_player ? "for the other player" : "leave open");
            continue;
        }
        Names parts;
        for (const Part& part : connection.parts)
            parts.push_back(part.placing());
        const Names lines = wrap(parts.empty() ? "wire" : join(parts), 39);
        text += fmt::format(row, pin, connection.signal, lines[0], connection.destination(),
                            connection.position ? "pin " + std::to_string(connection.position->number) : "-");
        for (std::size_t more = 1; more < lines.size(); ++more)
            text += fmt::format("{:<23}{}\n", "", lines[more]);
    }
    return text + "\n";
}

} // namespace

std::string circuit_text(const Circuit& circuit) {
    std::string text = circuit.title + "\n\n" + draw_socket(circuit) + draw_header(circuit);
    if (const Names parts = circuit.parts_list(); !parts.empty())
        text += "Parts:\n  " + join(parts, "\n  ") + "\n\n";
    text += draw_table(circuit) + "Warnings:\n";
    for (const std::string& warning : circuit.warnings)
        text += "  ! " + join(wrap(warning, 75), "\n    ") + "\n";
    return text;
}

} // namespace joybridge
