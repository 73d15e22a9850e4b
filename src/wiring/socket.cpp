#include "wiring/socket.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge {
namespace {

/// The shape says which end is which, so these are right from whichever side the socket is seen.
std::vector<Face> faces_by_shape(Connector connector) {
    const bool nes = connector == Connector::nes;
    Face face{nes ? "with the pointed end on the left" : "with the flat end on the left"};
    for (int place = 1; place <= 7; ++place)
        face.rows.at(nes && place > 4 ? 1 : 0).emplace_back(place);
    return {face};
}

} // namespace

int pin_count(Connector connector) {
    return std::array{0, 9, 15, 16, 7, 7}.at(static_cast<std::size_t>(connector));
}

std::vector<Face> faces_of(const Stick& stick) {
    const int count = pin_count(stick.connector);
    if (count == 0)
        return {};
    if (!is_numbered(stick.connector))
        return faces_by_shape(stick.connector);
    // A male D connector seen from its pins has pin 1 at the top left, as has a female one seen from behind.
    Face face;
    for (int number = 1; number <= count; ++number)
        face.rows.at(number <= (count + 1) / 2 ? 0 : 1).emplace_back(number);
    if (stick.connector == Connector::dip16) {
        std::swap(face.rows[0], face.rows[1]);
        std::ranges::reverse(face.rows[0]);
    }
    Face mirrored = face;
    for (auto& row : mirrored.rows)
        std::ranges::reverse(row);

    const bool dip = stick.connector == Connector::dip16;
    std::vector faces = stick.plug_is_male && !dip ? std::vector{mirrored, face} : std::vector{face, mirrored};
    faces[0].caption = dip ? "from above, notch on the left" : "front face, where the stick plugs in";
    faces[1].caption = dip ? "solder side, notch on the right" : "solder side, from behind";
    return faces;
}

std::string socket_of(const Stick& stick) {
    if (!is_numbered(stick.connector))
        return upper(name_of(stick.connector)) + " socket";
    if (stick.connector == Connector::none || stick.connector == Connector::dip16)
        return stick.connector == Connector::none ? "" : "DIP-16 socket";
    return fmt::format("{} {} connector", stick.plug_is_male ? "female" : "male",
                       stick.connector == Connector::de9 ? "DE-9" : "DA-15");
}

} // namespace joybridge
