// The shape of each socket, and where its pins are.
#include "model/connectors.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace joybridge::connectors {
namespace {

constexpr int top_row = 25;
constexpr int bottom_row = 61;

std::vector<int> counting(int first, int last) {
    std::vector<int> pins(static_cast<std::size_t>(std::abs(last - first) + 1));
    std::iota(pins.begin(), pins.end(), std::min(first, last));
    if (last < first)
        std::ranges::reverse(pins);
    return pins;
}

/// A D-shaped connector has the longer of its two rows on top.
ConnectorDrawing d_shaped(const char* caption, const std::vector<int>& top, const std::vector<int>& bottom) {
    const int width = static_cast<int>(top.size()) * ConnectorDrawing::pitch + 44;
    const std::size_t columns = 4 * top.size();
    return {caption,
            {{41, top_row, top}, {41 + ConnectorDrawing::pitch / 2, bottom_row, bottom}},
            width,
            fmt::format("h{} l-26 86 h{} z", width, 52 - width),
            {std::string(columns + 2, '_'), "\\" + std::string(columns, '@') + "/",
             " \\ " + std::string(columns - 4, '@') + " /", "  " + std::string(columns - 2, '-')}};
}

/// A male D connector seen from its pins has pin 1 at the top left. So has a female one seen from behind.
std::vector<ConnectorDrawing> d_faces(int pins, bool male) {
    const int top = (pins + 1) / 2;
    const auto face = [&](const char* caption, bool from_the_left) {
        return from_the_left ? d_shaped(caption, counting(1, top), counting(top + 1, pins))
                             : d_shaped(caption, counting(top, 1), counting(pins, top + 1));
    };
    return {face("front face, where the stick plugs in", male), face("solder side, from behind", !male)};
}

ConnectorDrawing dip_face(const char* caption, const std::vector<int>& top, const std::vector<int>& bottom,
                          const char* notch) {
    const std::string edge = "+" + std::string(32, '-') + "+";
    const std::string row = "|" + std::string(32, '@') + "|";
    return {caption,
            {{41, top_row, top}, {41, bottom_row, bottom}},
            348,
            std::string("h348 v86 h-348 z ") + notch,
            {edge, row, row, edge}};
}

} // namespace

const Connector* none() {
    static const Connector connector{"", "", 0, true, {}};
    return &connector;
}

const Connector* de9_male() {
    static const Connector connector{"de9", "male DE-9 connector", 9, true, d_faces(9, true)};
    return &connector;
}

const Connector* de9_female() {
    static const Connector connector{"de9", "female DE-9 connector", 9, true, d_faces(9, false)};
    return &connector;
}

const Connector* da15_female() {
    static const Connector connector{"da15", "female DA-15 connector", 15, true, d_faces(15, false)};
    return &connector;
}

const Connector* dip16() {
    static const Connector connector{
        "dip16",
        "DIP-16 socket",
        16,
        true,
        {dip_face("from above, notch on the left", counting(16, 9), counting(1, 8), "m0 31 a12 12 0 0 1 0 24"),
         dip_face("solder side, notch on the right", counting(9, 16), counting(8, 1),
                  "m348 31 a12 12 0 0 0 0 24")}};
    return &connector;
}

// The shape of Nintendo's sockets says which end is which, so one view is right from either side.

const Connector* nes() {
    static const ConnectorDrawing face{
        "from either side: G is in the point, and P is beside C in the other row",
        {{30, top_row, {1, 2, 3, 4}}, {68, bottom_row, {5, 6, 7}}},
        176,
        "h176 v86 h-132 l-44 -44 z",
        {"+----------------+", "|@@@@@@@@@@@@@@@@|", " \\   @@@@@@@@@@@@|", "  +--------------+"}};
    static const Connector connector{"nes", "NES socket", 7, false, {face}};
    return &connector;
}

const Connector* snes() {
    static const ConnectorDrawing face{
        "from either side, with the flat end on the left",
        {{26, 43, {1, 2, 3, 4}}, {194, 43, {5, 6, 7}}},
        301,
        "m0 14 h272 a29 29 0 0 1 0 58 h-272 z m167 0 v58",
        {"+-----------------------------.", "|@@@@@@@@@@@@@@@@|@@@@@@@@@@@@ )", "+-----------------------------'"}};
    static const Connector connector{"snes", "SNES socket", 7, false, {face}};
    return &connector;
}

const Connector* saturn() {
    const auto face = [](const char* caption, const std::vector<int>& pins) {
        return ConnectorDrawing{
            caption,
            {{41, 43, pins}},
            386,
            "m20 14 h346 l20 24 v34 h-386 v-34 z",
            {" " + std::string(36, '_'), "/" + std::string(36, '@') + "\\", "+" + std::string(36, '-') + "+"}};
    };
    static const Connector connector{
        "saturn",
        "Saturn socket",
        9,
        true,
        {face("front face, narrow side up", counting(1, 9)), face("solder side, narrow side up", counting(9, 1))}};
    return &connector;
}

const Connector* mini_din8() {
    // One pin of the middle row stands apart from the other two. That is pin 5.
    const std::string outline = "m43 -6 h90 a49 49 0 0 1 0 98 h-90 a49 49 0 0 1 0 -98 z m35 0 v6 h20 v-6";
    static const ConnectorDrawing front{
        "front face, notch at the top",
        {{50, 16, {8, 7, 6}}, {38, 44, {5}}, {100, 44, {4, 3}}, {69, 72, {2, 1}}},
        176,
        outline,
        {" .------u------.", "/ @@@@@@@@@@@@  \\", "|@@@@   @@@@@@@@|", "\\    @@@@@@@@   /", " '-------------'"}};
    static const ConnectorDrawing back{
        "solder side, notch at the top",
        {{50, 16, {6, 7, 8}}, {38, 44, {3, 4}}, {138, 44, {5}}, {69, 72, {1, 2}}},
        176,
        outline,
        {" .------u------.", "/  @@@@@@@@@@@@ \\", "|@@@@@@@@   @@@@|", "\\    @@@@@@@@   /", " '-------------'"}};
    static const Connector connector{"mini-din8", "female 8-pin mini-DIN socket", 8, true, {front, back}};
    return &connector;
}

} // namespace joybridge::connectors
