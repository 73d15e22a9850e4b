#include "catalog/universal_socket.hpp"

#include "catalog/catalog.hpp"
#include "catalog/tables.hpp"
#include "drivers/switches/switch_driver.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace joybridge {
namespace {

ControllerType make_universal_socket(int number) {
    using namespace tables;
    const PlayerNumber player{number};
    const Signals usual = atari_switches(player);
    const auto gpio_of = [&](std::size_t signal) { return *usual.at(signal).default_gpio; };
    return {.type = "universal",
            .player = number,
            .title = "The universal socket",
            .driver = driver_with<SwitchDriver>({}),
            .signals = {data_line("1", 0, 1_pin, gpio_of(0)), data_line("2", 1, 2_pin, gpio_of(1)),
                        data_line("3", 2, 3_pin, gpio_of(2)), data_line("4", 3, 4_pin, gpio_of(3)),
                        data_line("5", 4, 5_pin, player(4_gpio, 20_gpio)), data_line("6", 5, 6_pin, gpio_of(4)),
                        data_line("7", 6, 7_pin, third_line(player)),
                        data_line("9", 7, 9_pin, second_fire(player))},
            .ground = {universal_ground_pin}};
}

} // namespace

const ControllerType& universal_socket(int player) {
    static const std::array sockets{make_universal_socket(1), make_universal_socket(2)};
    return sockets.at(player == 1 ? 0 : 1);
}

std::string why_not_universal(const ControllerType& controller) {
    const Signal* on_ground_pin = controller.find(universal_ground_pin);
    if (controller.connector != connectors::de9_male())
        return "its plug does not fit";

    if (on_ground_pin != nullptr && on_ground_pin->role != Role::common)
        return "it has a signal on pin 8, where that socket has ground";
    if (controller.has_pots())
        return "its pots need capacitors, which that socket does not have";
    if (controller.supply == Supply::v5)
        return "it needs 5 V";
    if (controller.needs_power() && controller.power != std::vector{universal_supply_pin})
        return fmt::format("it takes its power on pin {}, and that socket has power only on pin 5",
                           controller.power.at(0).number);
    return "";
}

Strings universal_types() {
    Strings types = type_names();
    std::erase_if(types,
                  [](const std::string& type) { return !why_not_universal(*find_controller(type)).empty(); });
    return types;
}

} // namespace joybridge
