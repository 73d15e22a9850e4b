#pragma once

#include "decode/driver_decoder.hpp"
#include "drivers/quadrature/quadrature_driver.hpp"

namespace joybridge {

/// Counts the steps of a mouse or a trackball. Each edge of a line that shows motion is one step.
///
/// With Coding::gray_code, the two lines of an axis change in turn, and the one that leads tells the direction.
/// The count follows from the lines' levels, so a mouse that is rocked across an edge cannot creep. With
/// Coding::pulse_and_direction, the first line changes at each step, and the second line's level is the direction.
class MouseDecoder final : public DriverDecoder {
public:
    explicit MouseDecoder(QuadratureDriver::Coding coding) : coding_(coding) {}

    void feed(const Port& port, const Sample& sample, SwitchBank& switches) override;
    void update(const Port& port, ControllerState& state) override;

    /// All the steps on x or y so far, before any inverting. Right and towards the player are positive.
    [[nodiscard]] std::int64_t travel(std::size_t axis) const { return axes_.at(axis).travel; }
    /// How often the line of Role::phase in this slot has changed.
    [[nodiscard]] std::uint64_t edges(std::size_t slot) const { return axes_.at(slot / 2).edges.at(slot % 2); }

    void inherit(const DriverDecoder& old, Inheritance /*what*/) override {
        *this = static_cast<const MouseDecoder&>(old);
    }
    void serialize(Serializer& serializer) override { serializer(axes_); }

private:
    struct Axis {
        std::array<std::optional<bool>, 2> high;
        std::array<std::uint64_t, 2> edges{};
        std::int64_t travel = 0;
        std::int64_t reported = 0; ///< The travel at the last update.
        std::int64_t place = 0;    ///< The same as `travel`, but kept between the ends of a joystick's axis.
        int last_step = 0;
        int step_before = 0;
        Instant last_step_at;

        int step_in_turn(std::size_t line, Instant time);
        void serialize(Serializer& serializer) {
            serializer(high, edges, travel, reported, place, last_step, step_before, last_step_at);
        }
    };

    QuadratureDriver::Coding coding_;
    std::array<Axis, 2> axes_;
};

} // namespace joybridge
