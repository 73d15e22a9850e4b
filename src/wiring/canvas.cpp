#include "wiring/canvas.hpp"
#include "base/text.hpp"

#include <fmt/core.h>

namespace joybridge {
namespace {

std::string xml_text(std::string_view text) {
    std::string result;
    std::string allowed = printable(text);
    // XML has no way to write these two characters.
    for (const std::string_view forbidden : {"\uFFFE", "\uFFFF"})
        for (std::size_t at = 0; (at = allowed.find(forbidden)) != std::string::npos;)
            allowed.replace(at, forbidden.size(), "?");
    for (const char c : allowed)
        if (c == '<' || c == '>' || c == '&')
            result += fmt::format("&#{};", static_cast<int>(c));
        else
            result += c;
    return result;
}

} // namespace

void Canvas::text(int x, int y, std::string_view content, const Style& style) {
    body_ += fmt::format(R"(<text x="{}" y="{}" font-size="{}" text-anchor="{}" fill="{}"{}>{}</text>)"
                         "\n",
                         x, y, style.size, style.anchor, style.colour, style.bold ? R"( font-weight="bold")" : "",
                         xml_text(content));
}

void Canvas::path(int x, int y, std::string_view steps, const char* colour, const char* fill) {
    body_ += fmt::format(R"(<path d="M{} {} {}" stroke="{}" fill="{}"/>)"
                         "\n",
                         x, y, steps, colour, fill);
}

void Canvas::wire(const std::vector<Point>& points, const char* colour, int width) {
    Strings pairs;
    for (const Point& point : points)
        pairs.push_back(fmt::format("{},{}", point.x, point.y));
    body_ +=
        fmt::format(R"(<polyline points="{}" stroke="{}" stroke-width="{}" stroke-linecap="round" fill="none"/>)"
                    "\n",
                    join(pairs, " "), colour, width);
}

void Canvas::box(int x, int y, int width, int height, const char* fill) {
    path(x, y, fmt::format("h{} v{} h{} z", width, height, -width), ink, fill);
}

void Canvas::circle(int x, int y, int radius, const char* fill) {
    body_ += fmt::format(R"(<circle cx="{}" cy="{}" r="{}" stroke="{}" fill="{}"/>)"
                         "\n",
                         x, y, radius, ink, fill);
}

std::string Canvas::finish(int width, int height, std::string_view title) const {
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
        R"(font-family="DejaVu Sans, Verdana, sans-serif" stroke-width="1.6" stroke-linejoin="round">)"
        "\n<title>{2}</title>\n"
        R"(<rect width="{0}" height="{1}" fill="{3}"/>)"
        "\n{4}</svg>\n",
        width, height, xml_text(title), paper, body_);
}

} // namespace joybridge
