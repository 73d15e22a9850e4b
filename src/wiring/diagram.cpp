#include "model/header.hpp"
#include "wiring/canvas.hpp"
#include "wiring/render.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge {
namespace {

constexpr int page_width = 920;
constexpr int margin = 30;
constexpr int wire_start = 170;
constexpr int wire_end = 770;
constexpr const char* danger = "#b00020";
constexpr const char* faint = "#666666";
constexpr const char* other_port = "#d9c7f2";

const char* colour_of(Rail rail) {
    // In the order of Rail: a GPIO, ground, 3.3 V and 5 V.
    return std::array{"#9fd3ff", "#bdbdbd", "#ffc46b", "#ff8a8a"}.at(static_cast<std::size_t>(rail));
}

const char* colour_of(const Connection& connection) {
    return connection.open() ? Canvas::paper : colour_of(connection.rail);
}

bool is_pull_up(const Part& part) { return part.rail == Rail::v33 || part.rail == Rail::v5; }

/// Draws the page from the top down.
class Diagram {
public:
    explicit Diagram(const Circuit& circuit) : circuit_(circuit) {}

    std::string draw() {
        paragraph(circuit_.title, 72, {.size = 19, .bold = true});
        paragraph(circuit_.warnings.at(0), 100, {.colour = danger, .bold = true});
        draw_socket();
        draw_wires();
        for (const WiredChip& chip : circuit_.chips)
            draw_chip(chip);
        int number = 0;
        for (const Strings& signals : shifter_modules(circuit_))
            draw_shifter_module(++number, signals);
        draw_header();
        if (const Strings parts = circuit_.parts_list(); !parts.empty()) {
            heading("Parts");
            for (const std::string& part : parts)
                paragraph(part, 112, {});
        }
        if (!circuit_.notes.empty())
            heading("Notes");
        for (const std::string& note : circuit_.notes)
            paragraph(note, 112, {});
        heading("Warnings");
        for (std::size_t i = 1; i < circuit_.warnings.size(); ++i) {
            paragraph(circuit_.warnings[i], 112, {.colour = danger});
            y_ += 6;
        }
        return canvas_.finish(page_width, y_ + margin, circuit_.title);
    }

private:
    void paragraph(std::string text, std::size_t columns, const Canvas::Style& style) {
        // A terminal marks a name with backticks, and a picture with quotes.
        std::ranges::replace(text, '`', '"');
        for (const std::string& line : wrap(text, columns))
            canvas_.text(margin, y_ += style.size + 7, line, style);
    }

    void heading(const std::string& text) {
        y_ += 18;
        paragraph(text, 100, {.size = 15, .bold = true});
    }

    void draw_pin(int x, int y, const std::string& mark, const char* fill, bool square = false) {
        if (square)
            canvas_.box(x - 13, y - 13, 26, 26, fill);
        else
            canvas_.circle(x, y, 13, fill);
        canvas_.text(x, y + 5, mark, {.size = 13, .anchor = "middle"});
    }

    void draw_socket() {
        const std::vector<ConnectorDrawing>& faces = circuit_.connector->faces;
        if (faces.empty())
            return;
        heading(fmt::format("The {} that you solder", circuit_.connector->socket));
        const int share = page_width / static_cast<int>(faces.size());
        int middle = -share / 2;
        for (const ConnectorDrawing& face : faces)
            draw_face(face, middle += share);
        y_ += ConnectorDrawing::height + 44;
    }

    void draw_plug_pin(int x, int y, PlugPin pin) {
        draw_pin(x, y, circuit_.mark(pin),
                 colour_of(*std::ranges::find(circuit_.connections, pin, &Connection::pin)));
    }

    void draw_face(const ConnectorDrawing& face, int middle) {
        const int left = middle - face.width / 2;
        const int top = y_ + 16;
        canvas_.path(left, top, face.outline, Canvas::ink, "#f2f2f2");
        for (const ConnectorDrawing::Row& row : face.rows) {
            int x = left + row.x - ConnectorDrawing::pitch;
            for (const int pin : row.pins)
                draw_plug_pin(x += ConnectorDrawing::pitch, top + row.y, PlugPin(pin));
        }
        canvas_.text(middle, top + ConnectorDrawing::height + 20, face.caption, {.anchor = "middle"});
    }

    void draw_wires() {
        heading("Connections");
        y_ += 22;
        canvas_.text(wire_start + 13, y_, circuit_.connector->faces.empty() ? "switch" : "plug pin",
                     {.size = 13, .anchor = "end", .colour = faint});
        canvas_.text(wire_end - 13, y_, circuit_.chips.empty() ? "header pin" : "header pin, or chip",
                     {.size = 13, .colour = faint});
        Strings open;
        Strings others;
        for (const Connection& connection : circuit_.connections)
            if (connection.other_player)
                others.push_back(std::to_string(connection.pin->number));
            else if (connection.open())
                open.push_back(circuit_.mark(*connection.pin) +
                               (connection.signal.empty() ? "" : " (" + connection.signal + ")"));
            else if (connection.line)
                draw_wire(connection);
        draw_supply(Rail::v33);
        draw_fused_supply();
        draw_supply(Rail::ground);
        y_ += 22;
        const auto has_part_to = [&](Rail rail) {
            return std::ranges::any_of(circuit_.connections, [&](const Connection& one) {
                return std::ranges::count(one.parts, rail, &Part::rail) != 0;
            });
        };
        if (has_part_to(Rail::ground))
            paragraph("Join every ground symbol to a ground pin of the Pi's header.", 112, {});
        if (has_part_to(Rail::v33))
            paragraph("Join every arrow that is marked 3.3 V to a 3.3 V pin of the Pi's header.", 112, {});
        if (!open.empty())
            paragraph("Leave open: plug pin " + join(open) + ".", 112, {});
        if (!others.empty())
            paragraph("For the other player's stick: plug pin " + join(others) + ".", 112, {});
    }

    /// The wires of one supply are drawn together, with their joins.
    void draw_supply(Rail rail) {
        std::optional<int> top;
        std::optional<int> feed;
        for (const Connection& connection : circuit_.connections) {
            if (connection.line || connection.rail != rail)
                continue;
            if (connection.joined_to && feed) {
                draw_branch(connection, wire_start + 60, *feed);
            } else if (top) {
                draw_branch(connection, wire_end - 40, *top);
            } else {
                draw_wire(connection);
                top = feed = wire_y_;
            }
        }
    }

    /// All that takes 5 V hangs on one wire, which reaches the Pi only through the fuse.
    void draw_fused_supply() {
        constexpr int bus = wire_end - 220;
        std::optional<int> top;
        for (const Connection& connection : circuit_.connections)
            if (connection.after_fuse()) {
                draw_run(connection, bus);
                canvas_.circle(bus, wire_y_, 3, Canvas::ink);
                top = top.value_or(wire_y_);
            }
        if (!top)
            return;
        const Connection fuse = *std::ranges::find(circuit_.connections, fused_supply, &Connection::signal);
        canvas_.path(bus, *top, fmt::format("V{} H{}", wire_y_ = y_ += 42, wire_end));
        canvas_.text(bus + 10, *top + 5, fused_supply, {.colour = danger, .bold = true});
        draw_in_line(fuse.parts.at(0), (bus + wire_end) / 2);
        draw_end(fuse);
    }

    void draw_branch(const Connection& connection, int x, int up_to) {
        draw_run(connection, x);
        canvas_.path(x, wire_y_, fmt::format("V{}", up_to));
        canvas_.circle(x, up_to, 3, Canvas::ink);
        canvas_.circle(x, wire_y_, 3, Canvas::ink);
    }

    void draw_wire(const Connection& connection) {
        draw_run(connection, wire_end);
        draw_end(connection);
    }

    void draw_end(const Connection& connection) {
        const auto on_expander = connection.line ? connection.line->on_expander() : std::nullopt;
        if (!connection.position)
            canvas_.circle(wire_end, wire_y_, 5, colour_of(connection));
        else
            draw_pin(wire_end, wire_y_, std::to_string(connection.position->number), colour_of(connection));
        canvas_.text(wire_end + 18, wire_y_ + 5,
                     on_expander ? fmt::format("{}, leg {}", connection.destination(), on_expander->leg())
                                 : connection.destination(),
                     {});
        if (!connection.shared_with.empty()) {
            canvas_.circle(wire_end - 60, wire_y_, 3, Canvas::ink);
            canvas_.path(wire_end - 60, wire_y_, "v14 h-20");
            canvas_.text(wire_end - 86, wire_y_ + 18, "from the other socket's diode",
                         {.size = 12, .anchor = "end", .colour = faint});
            y_ += 18;
        }
    }

    /// Leg 1 is at the top left, and the numbers run anticlockwise.
    void draw_chip(const WiredChip& chip) {
        heading("The " + chip.title + ", from above, with its notch at the top");
        constexpr int pitch = 24;
        constexpr int middle = page_width / 2;
        constexpr int half_width = 120;
        const int rows = static_cast<int>(chip.legs.size() / 2);
        canvas_.box(middle - half_width, y_ += 14, 2 * half_width, (rows + 1) * pitch, "#f2f2f2");
        canvas_.path(middle - 12, y_, "a12 12 0 0 0 24 0", Canvas::ink, Canvas::paper);
        int number = 0;
        for (const WiredChip::Leg& leg : chip.legs) {
            const int side = ++number <= rows ? -1 : 1;
            const int y = y_ + pitch * (side < 0 ? number : 2 * rows + 1 - number);
            canvas_.path(middle + side * half_width, y, fmt::format("h{}", side * 20));
            canvas_.text(middle + side * (half_width - 6), y + 4,
                         side < 0 ? fmt::format("{} {}", number, leg.name) : fmt::format("{} {}", leg.name, number),
                         {.size = 12, .anchor = side < 0 ? "start" : "end"});
            canvas_.text(middle + side * (half_width + 26), y + 4, leg.goes_to,
                         {.size = 13, .anchor = side < 0 ? "end" : "start"});
        }
        y_ += (rows + 1) * pitch;
    }

    void draw_shifter_module(int number, const Strings& signals) {
        heading(fmt::format(
            "Level shifter module {}. Go by the names that are printed on yours, whose order may differ", number));
        constexpr int pitch = 26;
        constexpr int middle = page_width / 2;
        constexpr int half_width = 70;
        canvas_.box(middle - half_width, y_ += 14, 2 * half_width, 7 * pitch, "#f2f2f2");
        const auto draw_row = [&](const std::array<std::string, 2>& names,
                                  const std::array<std::string, 2>& goes_to) {
            y_ += pitch;
            for (const int side : {-1, 1}) {
                const std::size_t place = side < 0 ? 0 : 1;
                canvas_.path(middle + side * half_width, y_, fmt::format("h{}", side * 20));
                canvas_.text(middle + side * (half_width - 6), y_ + 4, names.at(place),
                             {.size = 12, .anchor = side < 0 ? "start" : "end"});
                canvas_.text(middle + side * (half_width + 26), y_ + 4, goes_to.at(place),
                             {.size = 13, .anchor = side < 0 ? "end" : "start"});
            }
        };
        for (std::size_t channel = 0; channel < shifter_channels; ++channel) {
            if (channel == shifter_channels / 2) {
                draw_row({"HV", "LV"}, {fused_supply, name_of(Rail::v33)});
                draw_row({"GND", "GND"}, {"ground", "ground"});
            }
            const bool is_used = channel < signals.size();
            draw_row({fmt::format("HV{}", channel + 1), fmt::format("LV{}", channel + 1)},
                     {is_used ? signals[channel] + ", towards the controller" : "leave open",
                      is_used ? signals[channel] + ", towards the Pi" : "leave open"});
        }
        y_ += pitch;
        paragraph("A channel that is the wrong way round puts about 4.6 V on a GPIO pin. Check each one twice.",
                  112, {.size = 13, .colour = danger});
    }

    /// A wire and its parts, from the plug as far as `end`.
    void draw_run(const Connection& connection, int end) {
        const std::vector<Part> parts = connection.joined_to ? std::vector<Part>() : connection.parts;
        y_ += parts.empty() ? 32 : 42;
        if (std::ranges::any_of(connection.parts, is_pull_up))
            y_ += 30;
        canvas_.path(wire_start, wire_y_ = y_, fmt::format("H{}", end));
        const bool has_inner_part = std::ranges::any_of(connection.parts, &Part::in_stick);
        if (has_inner_part)
            canvas_.path(wire_start, y_, "h-90");
        canvas_.text(wire_start - (has_inner_part ? 98 : 22), y_ + 5,
                     connection.signal == "trigger" && !connection.pin ? "trigger (558)" : connection.signal,
                     {.anchor = "end"});
        if (connection.pin)
            draw_plug_pin(wire_start, y_, *connection.pin);
        else
            canvas_.circle(wire_start, y_, 5, colour_of(connection));

        const int pitch = (wire_end - wire_start) / (static_cast<int>(connection.parts.size()) + 1);
        int x = wire_start;
        for (const Part& part : parts)
            if (part.in_stick)
                draw_in_line(part, wire_start - 52);
            else if (part.rail == Rail::none)
                draw_in_line(part, x += pitch);
            else if (is_pull_up(part))
                draw_pull_up(part, x += pitch);
            else
                draw_to_ground(part, x += pitch);
        if (std::ranges::count(connection.parts, Rail::ground, &Part::rail) != 0)
            y_ += 40;
    }

    void draw_in_line(const Part& part, int x) {
        std::string label = part.label();
        if (part.kind == Part::Kind::resistor) {
            canvas_.box(x - 22, y_ - 7, 44, 14);
        } else if (part.kind == Part::Kind::capacitor) {
            canvas_.path(x - 3, y_, "h6", Canvas::paper);
            canvas_.path(x - 4, y_ - 10, "v20 m8 0 v-20");
        } else if (part.kind == Part::Kind::fuse) {
            canvas_.box(x - 22, y_ - 7, 44, 14, "none");
            label = part.placing();
        } else if (part.kind == Part::Kind::diode_to_stick || part.kind == Part::Kind::diode_to_pi) {
            const int tip = part.kind == Part::Kind::diode_to_pi ? 8 : -8;
            canvas_.path(x + tip, y_, fmt::format("l{} -8 v16 z m0 -9 v18", -2 * tip), Canvas::ink, Canvas::ink);
            label = part.in_stick ? "in stick" : label + " " + part.placing();
        } else {
            canvas_.box(x - 38, y_ - 10, 76, 20, "#f2f2f2");
            const bool timer = part.kind == Part::Kind::one_shot;
            const std::string channel = std::to_string(shifters_drawn_ % shifter_channels + 1);
            canvas_.text(x - 34, y_ + 4, timer ? std::to_string(part.timing_leg()) : "HV" + channel, {.size = 11});
            canvas_.text(x + 34, y_ + 4, timer ? std::to_string(part.output_leg()) : "LV" + channel,
                         {.size = 11, .anchor = "end"});
            if (!timer)
                label += fmt::format(" module {}", shifters_drawn_++ / shifter_channels + 1);
        }
        canvas_.text(x, y_ - 14, label, {.size = 13, .anchor = "middle"});
    }

    /// It stands above the wire and ends in an arrow, so that nobody takes it for a resistor to ground.
    void draw_pull_up(const Part& part, int x) {
        canvas_.circle(x, y_, 3, Canvas::ink);
        canvas_.path(x, y_, "v-38");
        canvas_.box(x - 6, y_ - 32, 12, 24);
        canvas_.path(x, y_ - 50, "l8 12 h-16 z", Canvas::ink, colour_of(part.rail));
        canvas_.text(x + 14, y_ - 38, fmt::format("to {}", part.rail_name()), {.size = 13, .bold = true});
        canvas_.text(x + 14, y_ - 15, part.label(), {.size = 13});
    }

    void draw_to_ground(const Part& part, int x) {
        canvas_.circle(x, y_, 3, Canvas::ink);
        if (part.kind == Part::Kind::capacitor) {
            canvas_.path(x, y_, "v18 m-12 0 h24 m-24 7 h24 m-12 0 v15");
        } else {
            canvas_.path(x, y_, "v40");
            canvas_.box(x - 6, y_ + 8, 12, 26);
        }
        canvas_.path(x, y_ + 40, "m-10 0 h20 m-16 4 h12 m-8 4 h4");
        canvas_.text(x + 18, y_ + 26, part.label(), {.size = 13});
        canvas_.text(x + 18, y_ + 45, name_of(part.rail), {.size = 13, .colour = faint});
    }

    void draw_header() {
        if (std::ranges::none_of(circuit_.connections,
                                 [](const Connection& one) { return one.position.has_value(); }))
            return;
        heading(header_caption);
        constexpr int pitch = 42;
        canvas_.box(margin + 8, y_ + 32, 20 * pitch, 76, "#f2f2f2");
        for (int number = 1; number <= header::pins; ++number) {
            const HeaderPin position(number);
            const auto used = std::ranges::find(circuit_.connections, position, &Connection::position);
            const bool is_used = used != circuit_.connections.end();
            const int x = margin + 8 + pitch / 2 + (number - 1) / 2 * pitch;
            const bool outer_row = number % 2 == 0;
            const int y = y_ + (outer_row ? 52 : 88);
            const bool has_five_volts = header::has_five_volts(position);
            const char* unused = circuit_.taken.contains(position) ? other_port : Canvas::paper;
            if (has_five_volts)
                canvas_.circle(x, y, 17, danger);
            draw_pin(x, y, std::to_string(number), is_used ? colour_of(*used) : unused, number == 1);
            Canvas::Style style{.size = 10, .anchor = "middle", .colour = is_used ? Canvas::ink : "#999999"};
            if (has_five_volts)
                style = {.size = 13, .anchor = "middle", .colour = danger, .bold = true};
            canvas_.text(x, y_ + (outer_row ? 26 : 122), header::label(position), style);
        }
        y_ += 122;
        paragraph("The pins with a red ring carry 5 V. Check with a meter that no signal wire touches them.", 112,
                  {.size = 13, .colour = danger});
        paragraph(
            "The even pins are along the board's edge. Any pin with the same label will do for ground or power.",
            112, {.size = 13, .colour = faint});
        Strings taken;
        for (const auto& [position, port] : circuit_.taken)
            taken.push_back(fmt::format("{} ({})", position.number, port));
        if (!taken.empty())
            paragraph("The purple pins belong to your other ports: " + join(taken) + ".", 112, {.size = 13});
    }

    const Circuit& circuit_;
    Canvas canvas_;
    int y_ = 14;
    std::size_t shifters_drawn_ = 0;
    int wire_y_ = 0; ///< Of the wire that was drawn last.
};

} // namespace

std::string circuit_svg(const Circuit& circuit) { return Diagram(circuit).draw(); }

} // namespace joybridge
