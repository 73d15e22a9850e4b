#include "cli/ui/port_text.hpp"

#include "base/json.hpp"
#include "base/system.hpp"
#include "catalog/catalog.hpp"
#include "decode/native_values.hpp"
#include "diagnosis/faults.hpp"
#include "output/device_layout.hpp"

#include <fmt/core.h>

namespace joybridge::cli {
namespace {

constexpr int box_width = 11;

/// Some readings are always thrown away, because an interrupt fell on them. That is worth a word only if it is
/// many.
std::string losses_text(std::uint64_t good, std::uint64_t rejected, const char* what) {
    const double share = static_cast<double>(rejected) / static_cast<double>(good + rejected + 100);
    if (share < 0.35)
        return "";
    return fmt::format(
        "{:.0f}% of the {} were disturbed and had to be repeated. The Pi may be too busy or too slow.", 100 * share,
        what);
}

std::string axis_text(const AxisStatus& axis, const PortStatus& port) {
    const auto value = value_in(port.axes, axis.name);
    const std::string start = fmt::format("{:<2} {:>6}  ", axis.name, value ? std::to_string(*value) : "");
    if (axis.health == AxisStatus::Health::waiting)
        return start + "waiting";
    if (const auto fault = axis_fault(axis))
        return start + fault->cause();
    return start + fmt::format("charges in {:.1f} us, noise {:.1f} us, {:.0f} reads/s", axis.raw.count(),
                               axis.noise.count(), axis.rate_hertz);
}

std::string link_text(const PacketStatus& link) {
    if (const auto fault = link.fault())
        return fault->cause() + ". " + fault->remedy();
    if (link.found.empty())
        return "";
    return fmt::format("A {} answers. {}", link.found, losses_text(link.packets, link.rejected, "packets"));
}

std::string native_pairs(const PortStatus& port) {
    Strings pairs;
    for (const NativeValue& value : port.native)
        pairs.push_back(value.name + "=" +
                        json_text(value.is_list ? Json(value.numbers) : Json(value.numbers.at(0))));
    return join(pairs, " ");
}

std::string native_text(const PortStatus& port) {
    if (port.native.empty() || controller_of(port) == nullptr)
        return "";
    return fmt::format("A program on {} would read: {}", machine_name(controller_of(port)->machine),
                       native_pairs(port));
}

std::string buttons_text(const PortStatus& port, bool pressed_only) {
    Strings parts;
    for (const auto& [name, pressed] : port.buttons)
        if (pressed || !pressed_only)
            parts.push_back(pressed ? "[" + name + "]" : name);
    for (std::size_t hat = 0; hat < port.hats.size(); ++hat)
        parts.push_back(fmt::format("hat{}={},{}", hat, port.hats[hat].x, port.hats[hat].y));
    return join(parts, " ");
}

int axis_value(const PortStatus& port, const char* name) { return value_in(port.axes, name).value_or(0); }

std::size_t cell_of(int value, int cells) {
    const double fraction = (1.0 * value / full_scale + 1) / 2;
    return static_cast<std::size_t>(std::lround(fraction * (cells - 1)));
}

/// A line that fits keeps its spaces.
void add_wrapped(Strings& lines, const std::string& text, std::size_t width) {
    if (text.size() > width)
        std::ranges::copy(wrap(text, width), std::back_inserter(lines));
    else if (!text.empty())
        lines.push_back(text);
}

Strings draw_all(const std::vector<PortStatus>& ports, int box_height, int columns) {
    const auto width = static_cast<std::size_t>(std::max(columns - box_width - 5, 20));
    const std::string edge = "+" + std::string(box_width, '-') + "+";
    Strings lines;
    for (const PortStatus& port : ports) {
        Strings details;
        add_wrapped(details, port_title(port), width);
        const std::string title = details[0];
        details.erase(details.begin());
        std::ranges::copy(port_details(port, width), std::back_inserter(details));
        details.resize(std::max(details.size(), static_cast<std::size_t>(box_height)));
        const int height = static_cast<int>(details.size());
        lines.push_back(fmt::format("{}  {}", edge, title));
        for (std::size_t row = 0; row < details.size(); ++row) {
            std::string inside(box_width, ' ');
            if (row == cell_of(0, height))
                inside[box_width / 2] = '.';
            if (row == cell_of(axis_value(port, "y"), height))
                inside[cell_of(axis_value(port, "x"), box_width)] = 'O';
            lines.push_back("|" + inside + "|  " + details[row]);
        }
    }
    lines.push_back(edge);
    return lines;
}

} // namespace

std::string service_summary(const Status& status) {
    if (!status.chip)
        return status.waiting ? "Waiting: " + printable(status.waiting->cause) : "Waiting for the GPIO lines";
    if (status.ports.empty())
        return advice("Waiting for a first port: run `{sudo}joybridge setup`");
    std::string summary = "Reading chip " + printable(*status.chip);
    if (status.realtime)
        summary += *status.realtime ? ", realtime priority granted" : ", realtime priority refused";
    return summary;
}

std::string port_title(const PortStatus& port) {
    Strings parts{port.model.empty() ? port.type : port.type + " " + port.model};
    for (const std::string& profile : {port.in_force.chosen, port.in_force.for_a_game})
        if (!profile.empty())
            parts.push_back("profile " + profile);
    parts.emplace_back(port.connected ? "connected" : "unplugged");
    if (!port.device.empty())
        parts.push_back(port.device);
    return port.name + ": " + join(parts);
}

Strings port_details(const PortStatus& port, std::size_t width) {
    Strings lines;
    const auto add_sentences = [&](const std::string& text) {
        std::ranges::copy(wrap(text, width), std::back_inserter(lines));
    };
    if (!port.may_watch)
        add_sentences("Its controls are hidden, because you cannot open its device. " + how_to_become_a_player());
    if (port.analog.empty()) {
        Strings values;
        for (const auto& [name, value] : port.axes)
            values.push_back(fmt::format("{:<2} {:>6}", name, value));
        if (port.pad && port.pad->buttons > 0)
            values.push_back(fmt::format("{}-button pad", port.pad->buttons));
        add_wrapped(lines, join(values, "  "), width);
    }
    for (const ExpanderStatus& expander : port.expanders)
        if (const auto fault = expander.fault())
            add_sentences(fmt::format("Fault: {}. {}", fault->cause(), fault->remedy()));
    if (const auto silence = port.silence())
        add_sentences(fmt::format("Fault: {}. {}", silence->cause(), silence->remedy()));
    if (port.link)
        add_sentences(link_text(*port.link));
    for (const AxisStatus& axis : port.analog) {
        add_wrapped(lines, axis_text(axis, port), width);
        add_sentences(losses_text(axis.samples, axis.rejected, "readings"));
        for (const Error& wear : axis_wear(axis))
            add_sentences(fmt::format("{} {}. {}", axis.name, wear.cause(), wear.remedy()));
    }
    add_sentences(buttons_text(port, false));
    add_sentences(native_text(port));
    if (!port.chattering.empty())
        add_sentences("These lines are chattering, and are ignored until that stops: " + join(port.chattering));
    return lines;
}

std::string port_line(const PortStatus& port) {
    if (!port.may_watch)
        return "hidden, because you cannot open its device";
    std::string line = port.connected ? "" : "unplugged ";
    for (const auto& [name, value] : port.axes)
        line += fmt::format("{}={} ", name, value);
    return join(words(line + buttons_text(port, true) + " " + native_pairs(port)), " ");
}

Strings draw_ports(const std::vector<PortStatus>& ports, int rows, int columns) {
    for (const int box_height : {7, 5})
        if (Strings lines = draw_all(ports, box_height, columns); static_cast<int>(lines.size()) <= rows)
            return lines;
    return draw_all(ports, 3, columns);
}

} // namespace joybridge::cli
