#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace joybridge {

/// Collects the elements of an SVG drawing. Text is escaped.
class Canvas {
public:
    static constexpr const char* ink = "#1a1a1a";
    static constexpr const char* paper = "#ffffff";

    struct Point {
        int x;
        int y;
    };

    struct Style {
        int size = 14;
        const char* anchor = "start";
        const char* colour = ink;
        bool bold = false;
    };

    void text(int x, int y, std::string_view content, const Style& style);
    /// `steps` is SVG path data, which starts at x and y.
    void path(int x, int y, std::string_view steps, const char* colour = ink, const char* fill = "none");
    /// A thick line through these points.
    void wire(const std::vector<Point>& points, const char* colour, int width);
    void box(int x, int y, int width, int height, const char* fill = paper);
    void circle(int x, int y, int radius, const char* fill);

    [[nodiscard]] std::string finish(int width, int height, std::string_view title) const;

private:
    std::string body_;
};

} // namespace joybridge
