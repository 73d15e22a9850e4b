// Pin tables and packets of the gameport sticks that have a clock of their own.
#include "catalog/tables.hpp"
#include "drivers/packet/packet_driver.hpp"

#include <bit>
#include <span>

namespace joybridge::tables {
namespace {

using Fields = std::vector<PacketLayout::ControlField>;

/// One bit for each of these slots in turn.
Fields one_bit_each(Role role, int first, std::initializer_list<std::size_t> slots) {
    Fields fields;
    for (const std::size_t slot : slots)
        fields.push_back({role, slot, {first++}});
    return fields;
}

/// Up, down, right, left, then A, B, C, X, Y, Z, L, R, Start, M and even parity.
PacketLayout gamepad_packet() {
    return {.model = "sidewinder-gamepad",
            .title = "SideWinder GamePad",
            .answers_after = 50us,
            .half_period = 5us,
            .framings = {{15, 1}, {5, 3}},
            .is_sound = [](PacketBits bits) { return std::popcount(bits) % 2 == 0; },
            .controls = one_bit_each(Role::direction, 0,
                                     {direction::up, direction::down, direction::right, direction::left}) +
                        one_bit_each(Role::button, 4, {0, 1, 10, 2, 3, 9, 4, 5, start_slot, 6})};
}

/// In three-bit mode it sends its 22 clocks three times.
PacketLayout three_d_pro_packet() {
    const auto is_sound = [](PacketBits bits) {
        unsigned sum = 0;
        for (int nibble = 0; nibble < 64; nibble += 4)
            sum += PacketField{nibble, 4}.cut(bits);
        return (bits & 0x8080'8080'8080'8080U) == 0x80 && sum % 16 == 0;
    };
    return {.model = "sidewinder-3d-pro",
            .title = "SideWinder 3D Pro",
            .answers_after = 100us,
            .half_period = 5us,
            .framings = {{64, 1}, {22, 3, true}},
            .is_sound = is_sound,
            .controls = one_bit_each(Role::button, 8, {0, 1, 2, 3, 4, 5, 6}) + one_bit_each(Role::button, 38, {7}) +
                        Fields{{Role::axis, axis::x, {16, 7, 3, 3}},
                               {Role::axis, axis::y, {24, 7, 0, 3}},
                               {Role::axis, axis::x2, {40, 7, 35, 2}},
                               {Role::axis, axis::y2, {48, 7, 32, 3}}},
            .hat = PacketField{60, 3, 6, 1}};
}

PacketLayout precision_pro_packet() {
    return {.model = "sidewinder-precision-pro",
            .title = "SideWinder Precision Pro or Force Feedback Pro",
            .answers_after = 100us,
            .half_period = 7400ns,
            .framings = {{48, 1}, {16, 3}},
            .is_sound = [](PacketBits bits) { return std::popcount(bits) % 2 == 1; },
            .controls = one_bit_each(Role::button, 0, {0, 1, 2, 3, 4, 5, 6, 7, 8}) +
                        Fields{{Role::axis, axis::x, {9, 10}},
                               {Role::axis, axis::y, {19, 10}},
                               {Role::axis, axis::y2, {29, 7}},
                               {Role::axis, axis::x2, {36, 6}}},
            .hat = PacketField{42, 4}};
}

const PacketProtocol& sidewinder_packets() {
    // A stick is left for 3 ms after each packet.
    static const PacketProtocol protocol{
        .trigger = 20us,
        .soonest_answer = 48us,
        .wake_gaps = {140us, 865us, 440us},
        .first_clock = 600us,
        .next_clock = 60us,
        .least_period = 4ms,
        .processor_share = 0.195,
        .layouts = {gamepad_packet(), three_d_pro_packet(), precision_pro_packet()}};
    return protocol;
}

///     0 1 1 1 1 1   0 Start Select R2 blue   0 L2 green yellow red   0 L1 R1 up down   0 right left
const PacketProtocol& grip_packets() {
    static const PacketProtocol protocol{
        .reads_on_rise = false,
        .first_clock = 200us,
        .next_clock = 200us,
        .least_period = 1ms,
        .processor_share = 0.33,
        .layouts = {{.model = "gravis-gamepad-pro",
                     .title = "Gravis GamePad Pro",
                     .half_period = 18us,
                     .framings = {{24, 1}},
                     .is_sound = [](PacketBits bits) { return (bits & 0x21'087FU) == 0x3E; },
                     .pressed_is_high = true,
                     .controls = one_bit_each(Role::button, 7, {start_slot, 6, 10, 2}) +
                                 one_bit_each(Role::button, 12, {9, 1, 0, 3}) +
                                 one_bit_each(Role::button, 17, {4, 5}) +
                                 one_bit_each(Role::direction, 19, {direction::up, direction::down}) +
                                 one_bit_each(Role::direction, 22, {direction::right, direction::left})}}};
    return protocol;
}

/// The names are in the order of the slots, and an empty one leaves its slot out.
Signals derived_buttons(std::span<const char* const> names) {
    Signals buttons;
    for (std::size_t slot = 0; slot < names.size(); ++slot)
        if (*names[slot] != '\0')
            buttons.push_back(derived_button(names[slot], slot));
    return buttons;
}

ControllerType digital_stick(const char* model, const char* title, const PacketDriver::Table& packets,
                             const Signals& signals) {
    return {.type = "pc-gameport",
            .model = model,
            .title = title,
            .connector = connectors::da15_female(),
            .driver = driver_with<PacketDriver>(packets),
            .machine = OriginalComputer::pc,
            .signals = signals,
            .ground = {4_pin, 5_pin},
            .power = {1_pin, 9_pin},
            .supply = Supply::v5,
            .fuse_milliamps = 200,
            .warnings = {
                "This stick has been tested only against a simulation, and not every Pi reads its pins "
                "quickly enough for it. Run `joybridge selftest` as root before you solder.",
                "This socket reads no other kind of stick, and this stick does not work in the analog circuit."}};
}

ControllerType gamepad_pro(PlayerNumber player) {
    ControllerType controller =
        digital_stick("gravis-gamepad-pro", "Gravis GamePad Pro", {&grip_packets()},
                      derived_directions() +
                          derived_buttons(std::array{"yellow", "green", "blue", "red", "l1", "r1", "select",
                                                     "start", "", "l2", "r2"}) +
                          Signals{data_line("clock", 0, player(2_pin, 10_pin), player(16_gpio, 12_gpio)),
                                  data_line("data", 1, player(7_pin, 14_pin), player(26_gpio, 13_gpio))});
    controller.naming = ButtonNaming::by_place;
    controller.warnings.push_back(
        "Set the switch under the pad to GrIP. Sources disagree on which button is Select and "
        "which is Start. joybridge follows Linux's own driver.");
    return controller;
}

/// With no `layout`, it plays whichever SideWinder answers.
ControllerType sidewinder(const char* model, const char* title, const char* layout, const Signals& controls) {
    ControllerType controller = digital_stick(
        model, title, {&sidewinder_packets(), layout},
        controls + Signals{data_line("clock", 0, 2_pin, 16_gpio), data_line("data0", 1, 7_pin, 26_gpio),
                           data_line("data1", 2, 10_pin, 12_gpio), data_line("data2", 3, 14_pin, 13_gpio),
                           select_line("trigger", 0, 3_pin, 20_gpio)});

    controller.hats = controller.has_axes() ? 1 : 0;
    controller.warnings.push_back(
        "Some adapters pulse pin 11 along with pin 3, and others leave it open, as here. Pins 12 "
        "and 15 are MIDI, for force feedback, and stay open too.");
    return controller;
}

Signals flight_controls(std::size_t buttons) {
    return Signals{derived_axis(axis::x), derived_axis(axis::y), derived_axis(axis::x2), derived_axis(axis::y2)} +
           derived_buttons(std::span(numbered_buttons).first(buttons));
}

} // namespace

std::vector<ControllerType> digital_sticks(PlayerNumber player) {
    if (player.number == 2)
        return {gamepad_pro(player)};
    const Signals pad_buttons =
        derived_buttons(std::array{"a", "b", "x", "y", "l", "r", "m", "start", "", "z", "c"});
    return {
        gamepad_pro(player),
        sidewinder("sidewinder", "SideWinder, whichever answers", "", derived_directions() + flight_controls(11)),
        sidewinder("sidewinder-gamepad", "SideWinder GamePad", "sidewinder-gamepad",
                   derived_directions() + pad_buttons),
        sidewinder("sidewinder-3d-pro", "SideWinder 3D Pro", "sidewinder-3d-pro", flight_controls(8)),
        sidewinder("sidewinder-precision-pro", "SideWinder Precision Pro", "sidewinder-precision-pro",
                   flight_controls(9)),
        sidewinder("sidewinder-ffb-pro", "Force Feedback Pro, input only", "sidewinder-precision-pro",
                   flight_controls(9))};
}

} // namespace joybridge::tables
