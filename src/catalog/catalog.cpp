#include "catalog/catalog.hpp"

#include "catalog/tables.hpp"
#include "drivers/switches/switch_driver.hpp"

#include <algorithm>

namespace joybridge {
namespace {

template <typename Name> Strings distinct_names(Name name) {
    Strings names;
    for (const ControllerType& controller : catalog())
        if (const std::string text = name(controller); !text.empty() && std::ranges::count(names, text) == 0)
            names.push_back(text);
    return names;
}

} // namespace

const std::vector<ControllerType>& catalog() {
    static const std::vector<ControllerType> sticks = [] {
        std::vector<ControllerType> all;
        for (const int player : {1, 2})
            for (const auto table :
                 {tables::switch_sticks, tables::pads, tables::panels, tables::analog_sticks,
                  tables::digital_sticks, tables::multiplexed_pads, tables::keypads, tables::mice})
                for (ControllerType& controller : table(tables::PlayerNumber{player})) {
                    controller.player = player;
                    if (!controller.driver)
                        controller.driver = std::make_shared<SwitchDriver>(SwitchDriver::Table());
                    all.push_back(std::move(controller));
                }
        return all;
    }();
    return sticks;
}

Strings type_names() {
    return distinct_names([](const ControllerType& controller) { return controller.type; });
}

Strings model_names(std::string_view type) {
    return distinct_names([&](const ControllerType& controller) {
        return controller.type == type && !controller.is_a_board ? controller.model : "";
    });
}

Strings connector_names(std::string_view type) {
    return distinct_names([&](const ControllerType& controller) {
        return controller.type == type ? controller.connector->name : "";
    });
}

const ControllerType* find_controller(std::string_view type, int player, std::string_view model,
                                      std::string_view connector) {
    for (const ControllerType& controller : catalog())
        if (controller.type == type && controller.player == player && controller.model == model &&
            (connector.empty() || controller.connector->name == connector))
            return &controller;
    return nullptr;
}

const ControllerType* second_of_pair(const ControllerType& first) {
    const ControllerType* second = find_controller(first.twin_type != nullptr ? first.twin_type : first.type, 2,
                                                   first.model, first.connector->name);
    return second != nullptr && first.player == 1 && (first.has_a_twin_socket() || first.pairs_with(*second))
               ? second
               : nullptr;
}

} // namespace joybridge
