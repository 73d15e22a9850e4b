#include "cli/ui/port_text.hpp"

#include "cli/ui/diagnosis.hpp"
#include "output/layout.hpp"
#include "service/status.hpp"

#include <fmt/core.h>

namespace joybridge::cli {
namespace {

constexpr int box_width = 11;

std::string axis_text(const std::string& name, const Json& port) {
    const std::string value = port["axes"].contains(name) ? port["axes"][name].dump() : "";
    const Json& timing = port["analog"][name];
    if (timing["state"] != "ok")
        return fmt::format("{:<2} {:>6}  {}", name, value,
                           timing["state"] == "waiting" ? "waiting" : axis_fault(timing)->cause());
    return fmt::format("{:<2} {:>6}  raw {:7.1f} us  noise {:.2f} us  {:.0f} Hz  {} rejected", name, value,
                       timing["raw_us"].get<double>(), timing["noise_us"].get<double>(),
                       timing["sample_rate_hz"].get<double>(), timing["rejected_samples"].dump());
}

std::string link_text(const Json& link) {
    if (const auto fault = packet_fault(link))
        return fault->cause() + ". " + fault->remedy();
    if (link["found"].is_null())
        return "";
    return fmt::format("{}  {} packets  {} rejected", link["found"].get<std::string>(), link["packets"].dump(),
                       link["rejected_packets"].dump());
}

std::string pairs_text(const Json& object) {
    Names pairs;
    for (const auto& [name, value] : object.items())
        pairs.push_back(name + "=" + value.dump());
    return join(pairs, " ");
}

std::string buttons_text(const Json& port, bool pressed_only) {
    Names parts;
    for (const auto& [name, pressed] : port["buttons"].items())
        if (pressed || !pressed_only)
            parts.push_back(pressed ? "[" + name + "]" : name);
    for (std::size_t hat = 0; hat < port["hats"].size(); ++hat)
        parts.push_back(fmt::format("hat{}={},{}", hat, port["hats"][hat][0].dump(), port["hats"][hat][1].dump()));
    return join(parts, " ");
}

std::size_t cell_of(const Json& axes, const char* name, int cells) {
    const double fraction = (axes.value(name, 0.0) / full_scale + 1) / 2;
    return static_cast<std::size_t>(std::lround(fraction * (cells - 1)));
}

/// A line that fits keeps its spaces.
void add_wrapped(Names& lines, const std::string& text, std::size_t width) {
    if (text.size() > width)
        std::ranges::copy(wrap(text, width), std::back_inserter(lines));
    else if (!text.empty())
        lines.push_back(text);
}

Names draw_all(const Json& ports, int box_height, int columns) {
    const auto width = static_cast<std::size_t>(std::max(columns - box_width - 5, 20));
    const std::string edge = "+" + std::string(box_width, '-') + "+";
    Names lines;
    for (const auto& [name, port] : ports.items()) {
        Names details;
        add_wrapped(details, port_title(name, port), width);
        const std::string title = details[0];
        details.erase(details.begin());
        std::ranges::copy(port_details(port, width), std::back_inserter(details));
        details.resize(std::max(details.size(), static_cast<std::size_t>(box_height)));
        const int height = static_cast<int>(details.size());
        lines.push_back(fmt::format("{}  {}", edge, title));
        for (std::size_t row = 0; row < details.size(); ++row) {
            std::string inside(box_width, ' ');
            if (row == cell_of(Json::object(), "", height))
                inside[box_width / 2] = '.';
            if (row == cell_of(port["axes"], "y", height))
                inside[cell_of(port["axes"], "x", box_width)] = 'O';
            lines.push_back("|" + inside + "|  " + details[row]);
        }
    }
    lines.push_back(edge);
    return lines;
}

} // namespace

std::string service_summary(const Json& status) {
    if (status.at("chip").is_null())
        return status.value("waiting", Json()).is_null()
                   ? "Waiting for the GPIO lines"
                   : "Waiting: " + printable(status["waiting"]["cause"].get<std::string>());
    if (status.at("ports").empty())
        return "Waiting for a first port: run `sudo joybridge setup`";
    std::string summary = "Reading chip " + printable(status["chip"].get<std::string>());
    if (status.contains("realtime"))
        summary += status["realtime"] ? ", realtime priority granted" : ", realtime priority refused";
    return summary;
}

std::string port_title(const std::string& name, const Json& port) {
    Names parts{port["type"]};
    if (!port["model"].is_null())
        parts[0] += " " + port["model"].get<std::string>();
    parts.emplace_back(port["connected"] ? "connected" : "unplugged");
    if (!port["device"].is_null())
        parts.push_back(port["device"]);
    return name + ": " + join(parts);
}

Names port_details(const Json& port, std::size_t width) {
    Names lines;
    if (port["analog"].empty())
        lines.push_back(fmt::format("x  {:>6}  y {:>6}", port["axes"].value("x", 0), port["axes"].value("y", 0)));
    if (port.contains("pad") && port["connected"])
        lines.back() += fmt::format("  {}-button pad  {} rejected", port["pad"]["buttons"].dump(),
                                    port["pad"]["rejected_samples"].dump());
    if (port.contains("link")) {
        if (port["axes"].contains("x2"))
            lines.back() +=
                fmt::format("  x2 {:>6}  y2 {:>6}", port["axes"].value("x2", 0), port["axes"].value("y2", 0));
        add_wrapped(lines, link_text(port["link"]), width);
    }
    for (const auto& [name, timing] : port["analog"].items()) {
        add_wrapped(lines, axis_text(name, port), width);
        for (const Error& wear : axis_wear(timing))
            std::ranges::copy(wrap(fmt::format("{} {}. {}", name, wear.cause(), wear.remedy()), width),
                              std::back_inserter(lines));
    }
    const std::string chatter = port["chattering"].empty() ? "" : "chattering: " + join(port["chattering"]);
    const std::string native = port["native"].empty() ? "" : "its own machine reads " + pairs_text(port["native"]);
    for (const std::string& text : {buttons_text(port, false), native, chatter})
        std::ranges::copy(wrap(text, width), std::back_inserter(lines));
    return lines;
}

std::string port_line(const Json& port) {
    const std::string state = port["connected"] ? "" : "unplugged ";
    return join(
        words(state + pairs_text(port["axes"]) + " " + buttons_text(port, true) + " " + pairs_text(port["native"])),
        " ");
}

Names draw_ports(const Json& ports, int rows, int columns) {
    for (const int box_height : {7, 5})
        if (Names lines = draw_all(ports, box_height, columns); static_cast<int>(lines.size()) <= rows)
            return lines;
    return draw_all(ports, 3, columns);
}

} // namespace joybridge::cli
