#include "model/header.hpp"
#include "wiring/canvas.hpp"
#include "wiring/render.hpp"
#include "wiring/solderless.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace joybridge {

namespace {

using Row = SolderlessBuild::Row;
using Hole = SolderlessBuild::Hole;
using Step = SolderlessBuild::Step;
using Terminal = SolderlessBuild::Terminal;
using Point = Canvas::Point;

constexpr int left_margin = 30;
constexpr int header_pitch = 44;

constexpr const char* red = "#c62828";
constexpr const char* grey = "#777777";
constexpr const char* board_colour = "#f6f3ea";

const char* wire_colour(const Step& step) {
    // Neighbours are far apart in colour, and none looks like a supply.
    constexpr std::array signals{"#1565c0", "#ef8f00", "#2e7d32", "#8e24aa", "#00acc1", "#795548",
                                 "#e85d9f", "#9e9d24", "#5c6bc0", "#00796b", "#b8860b"};
    return step.rail == Rail::ground ? Canvas::ink
           : step.rail == Rail::v33  ? red
                                     : signals.at(step.signal % signals.size());
}

/// Draws the page from the top down: the terminals, the breadboard, the header and the steps.
class SolderlessPicture {
public:
    explicit SolderlessPicture(const Circuit& circuit) : circuit_(circuit), build_(lay_out(circuit)) {}

    std::string draw() {
        write(circuit_.title + ", on a breadboard", {.size = 19, .bold = true});
        write(circuit_.warnings.at(0), {.colour = red, .bold = true});
        y_ += 10;
        write(circuit_.connector->pins == 0
                  ? "Use a block of screw terminals for the wires of the switches."
                  : fmt::format("Use a {} on a board with screw terminals, which is called a breakout. Go by the "
                                "{} of its pins, whatever their order on yours.",
                                circuit_.connector->socket,
                                circuit_.connector->numbered ? "numbers"
                                                             : "letters that the wiring diagram has for each"),
              {});
        terminals_y_ = y_ + 66;
        board_y_ = terminals_y_ + 96;
        header_y_ = y_of(Row::lower_plus) + 270;
        draw_terminals();
        draw_board();
        draw_header();
        for (const Step& step : build_.steps)
            draw_step(step);
        draw_column_numbers();
        y_ = header_y_ + 92;
        write(std::string(header_caption) +
                  " The even pins are along the board's edge. Keep away from pins 2 and 4, which carry 5 V.",
              {.size = 13});
        write_lists();
        return canvas_.finish(width_, y_ + left_margin, circuit_.title);
    }

private:
    static bool goes_to_the_pi(const Step& step) { return std::holds_alternative<HeaderPin>(step.to); }

    [[nodiscard]] int x_of(int column) const { return left_margin + 30 + column * pitch_; }

    [[nodiscard]] int y_of(Row row) const {
        const int gaps = (row >= Row::a ? 2 : 0) + (row >= Row::f ? 1 : 0) + (row > Row::j ? 2 : 0);
        return board_y_ + (static_cast<int>(row) + gaps) * 20;
    }

    [[nodiscard]] int x_of_terminal(std::size_t place) const {
        const int count = static_cast<int>(build_.terminals.size());
        return x_of(1) + 10 + static_cast<int>(place) * std::min(76, (width_ - 150) / count);
    }

    [[nodiscard]] Point point_of(const SolderlessBuild::Place& place) const {
        if (const auto* hole = std::get_if<Hole>(&place))
            return {x_of(hole->column), y_of(hole->row)};
        if (const auto* pin = std::get_if<HeaderPin>(&place))
            return {x_of(1) + (pin->number - 1) / 2 * header_pitch, header_y_ + (pin->number % 2 == 0 ? 0 : 40)};
        const auto found = std::ranges::find(build_.terminals, std::get<Terminal>(place).mark, &Terminal::mark);
        return {x_of_terminal(static_cast<std::size_t>(found - build_.terminals.begin())), terminals_y_};
    }

    void write(std::string text, const Canvas::Style& style) {
        std::ranges::replace(text, '`', '"');
        const int letter_width = style.size * (style.bold ? 66 : 56);
        for (const std::string& line :
             wrap(text, static_cast<std::size_t>(100 * (width_ - 2 * left_margin) / letter_width)))
            canvas_.text(left_margin, y_ += style.size + 7, line, style);
    }

    void draw_terminals() {
        const std::size_t count = build_.terminals.size();
        canvas_.box(x_of_terminal(0) - 36, terminals_y_ - 48, x_of_terminal(count - 1) - x_of_terminal(0) + 72, 68,
                    "#cfe8cf");
        for (std::size_t place = 0; place < count; ++place) {
            const Terminal& terminal = build_.terminals[place];
            canvas_.circle(x_of_terminal(place), terminals_y_, 9, "#dddddd");
            canvas_.text(x_of_terminal(place), terminals_y_ - 14, terminal.mark,
                         {.size = 15, .anchor = "middle", .bold = true});
            canvas_.text(x_of_terminal(place), terminals_y_ - 33,
                         terminal.signal.empty() ? "open" : terminal.signal,
                         {.size = 12, .anchor = "middle", .colour = terminal.signal.empty() ? grey : Canvas::ink});
        }
    }

    void draw_board() {
        const int left = x_of(0) - 24;
        const int right = x_of(build_.columns + 1) + 24;
        canvas_.box(left, board_y_ - 22, right - left, y_of(Row::lower_plus) - board_y_ + 44, board_colour);
        canvas_.path(left, y_of(Row::e) + 15, fmt::format("H{} v10 H{} z", right, left), "none", "#ddd8c8");
        constexpr std::array names{"+", "−", "a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "−", "+"};
        for (std::size_t place = 0; place < names.size(); ++place) {
            const int y = y_of(static_cast<Row>(place));
            const std::string_view name = names.at(place);
            const char* colour = name == "+" ? red : name == "−" ? "#1565c0" : Canvas::ink;
            for (const int x : {left + 14, right - 14})
                canvas_.text(x, y + 5, name, {.anchor = "middle", .colour = colour, .bold = true});
            if (name == "+" || name == "−")
                canvas_.path(x_of(1), y, fmt::format("H{}", x_of(build_.columns)),
                             name == "+" ? "#f2b8b8" : "#b8cdf2");
            std::string holes;
            for (int column = 1; column <= build_.columns; ++column)
                holes += fmt::format("h4v4h-4zm{} 0", pitch_);
            canvas_.path(x_of(1) - 2, y - 2, holes, "none", "#8a8a8a");
        }
    }

    /// These go on top of the wires.
    void draw_column_numbers() {
        for (int column = 1; column <= build_.columns; ++column) {
            canvas_.path(x_of(column) - 8, y_of(Row::a) - 26, "h16 v14 h-16 z", "none", board_colour);
            canvas_.text(x_of(column), y_of(Row::a) - 15, std::to_string(column), {.size = 11, .anchor = "middle"});
        }
    }

    void draw_header() {
        canvas_.box(x_of(1) - 26, header_y_ - 22, 20 * header_pitch + 8, 84, "#e3e3e3");
        for (int number = 1; number <= header::pins; ++number) {
            const Point at = point_of(HeaderPin(number));
            if (number == 1)
                canvas_.box(at.x - 13, at.y - 13, 26, 26);
            else
                canvas_.circle(at.x, at.y, 13,
                               header::has_five_volts(HeaderPin(number)) ? "#ff8a8a" : Canvas::paper);
            canvas_.text(at.x, at.y + 5, std::to_string(number), {.size = 13, .anchor = "middle", .colour = grey});
        }
    }

    /// It reaches the inner row between two pins of the outer one.
    void draw_jumper(const Step& step) {
        const Point from = point_of(step.from);
        const Point to = point_of(step.to);
        const HeaderPin pin = std::get<HeaderPin>(step.to);
        const int level = y_of(Row::lower_plus) + 60;
        const int lane = to.x + (pin.number % 2 == 0 ? 0 : header_pitch / 2);
        canvas_.wire({from, {from.x, level}, {lane, header_y_ - 44}, {lane, to.y - header_pitch / 2}, to},
                     wire_colour(step), 4);
        canvas_.circle(from.x, from.y, 5, wire_colour(step));
        for (const Point at : {to, Point{from.x, y_of(Row::lower_plus) + 40}}) {
            canvas_.circle(at.x, at.y, 13, wire_colour(step));
            canvas_.text(at.x, at.y + 5, std::to_string(pin.number),
                         {.size = 13, .anchor = "middle", .colour = Canvas::paper, .bold = true});
        }
    }

    void draw_part(const Part& part, Point from, Point to) {
        const bool is_upright = from.x == to.x;
        // A part that reaches over the first rail keeps its body clear of that.
        const Point middle{(from.x + to.x) / 2, from.y == y_of(Row::j) ? from.y + 30 : (from.y + to.y) / 2};
        const int half_width = is_upright ? 7 : 20;
        const int half_height = is_upright ? 18 : 7;
        constexpr std::array fills{"#e8cf9c", "#7fb2e5", "#f0a070", "#f0a070", "", "", "#f2d84b"};
        canvas_.box(middle.x - half_width, middle.y - half_height, 2 * half_width, 2 * half_height,
                    fills.at(static_cast<std::size_t>(part.kind)));
        if (part.kind == Part::Kind::diode_to_stick || part.kind == Part::Kind::diode_to_pi)
            canvas_.box(middle.x - 7, part.kind == Part::Kind::diode_to_stick ? middle.y - 15 : middle.y + 10, 14,
                        5, Canvas::ink);
        const Strings label = words(part.kind == Part::Kind::fuse ? part.label() + " fuse" : part.label());
        if (!is_upright)
            canvas_.text(middle.x, middle.y + 4, join(label, " "), {.size = 11, .anchor = "middle", .bold = true});
        for (std::size_t line = 0; is_upright && line < label.size(); ++line)
            canvas_.text(middle.x + 9, middle.y - 1 + 11 * static_cast<int>(line), label[line],
                         {.size = label.size() > 1 ? 11 : 8, .bold = true});
    }

    void draw_step(const Step& step) {
        if (goes_to_the_pi(step)) {
            draw_jumper(step);
            return;
        }
        const Point from = point_of(step.from);
        const Point to = point_of(step.to);
        std::vector points{from, to};
        if (std::holds_alternative<Terminal>(step.from))
            points.insert(points.begin() + 1, {{from.x, from.y + 24}, {to.x, board_y_ - 26}});
        const char* colour = step.part ? grey : wire_colour(step);
        canvas_.wire(points, colour, step.part ? 2 : 4);
        for (const Point end : {from, to})
            canvas_.circle(end.x, end.y, step.part ? 3 : 5, colour);
        if (step.part)
            draw_part(*step.part, from, to);
    }

    void write_lists() {
        const auto heading = [&](const char* text) {
            y_ += 14;
            write(text, {.size = 15, .bold = true});
        };
        heading("Parts");
        for (const std::string& part : circuit_.parts_list())
            write(part, {});
        write(fmt::format("1 × breadboard with {} columns, and jumper wires. Those that go to the Pi need a socket "
                          "at one end.",
                          build_.columns),
              {});
        heading("Steps");
        int number = 0;
        for (const Step& step : build_.steps)
            write(fmt::format("{}. {}", ++number, instruction_for(step)), {});
        heading("Notes");
        write("A wire joins only the two places at its ends, and not what it crosses. A number in a circle is the "
              "place on the Pi's header that the wire goes to, and not a GPIO number.",
              {});
        write("If a rail has no hole at the place that is named, use its next hole. If its line has a gap in the "
              "middle, join its two halves with a wire.",
              {});
        write("Go by the + and − on your breadboard, whose rails may lie the other way round. Never join the upper "
              "rails to the lower ones.",
              {});
        if (std::ranges::any_of(circuit_.connections,
                                [](const Connection& one) { return !one.shared_with.empty(); }))
            write("Another socket uses some of the same pins of the Pi. Where its picture has a wire to such a "
                  "pin, put that wire into hole i of the column from which this picture goes to that pin.",
                  {});
        for (std::size_t place = 1; place < circuit_.warnings.size(); ++place)
            write(circuit_.warnings[place], {.colour = red});
    }

    const Circuit& circuit_;
    SolderlessBuild build_;
    int pitch_ = build_.columns > 30 ? 20 : 28;
    int width_ = x_of(build_.columns + 1) + 24 + left_margin + 10;
    Canvas canvas_;
    int y_ = 14;
    int terminals_y_ = 0;
    int board_y_ = 0;
    int header_y_ = 0;
};

} // namespace

std::string solderless_svg(const Circuit& circuit) { return SolderlessPicture(circuit).draw(); }

} // namespace joybridge
