#include "config/read/key_readers.hpp"

#include "catalog/catalog.hpp"

#include <fmt/format.h>

namespace joybridge {

void read_type(const Setting& setting, PortParseState& state) {
    const std::string name = normalize(setting.text());
    state.port.wiring.controller = find_controller(name);
    if (state.port.wiring.controller == nullptr)
        setting.refuse(fmt::format("unknown type \"{}\"", setting.value), suggest_type(name));
}

void read_model(const Setting& setting, PortParseState& state) {
    const ControllerType*& controller = state.port.wiring.controller;
    if (normalize(setting.value) != "plain")
        controller = find_controller(controller->type, 1, setting.choice("model", model_names(controller->type)));
}

void read_connector(const Setting& setting, PortParseState& state) {
    const ControllerType*& controller = state.port.wiring.controller;
    controller = find_controller(controller->type, 1, controller->model,
                                 setting.choice("connector", connector_names(controller->type)));
    if (controller == nullptr)
        setting.refuse("this model does not come with that connector", "Remove `connector`.");
}

void read_player(const Setting& setting, PortParseState& state) {
    const ControllerType& first = state.port.controller();
    state.port.wiring.controller =
        find_controller(first.type, setting.whole_number(1, 2), first.model, first.connector->name);
    if (state.port.wiring.controller == nullptr)
        state.table.refuse(
            fmt::format("model \"{}\" takes the whole socket, so it has no second player", first.model),
            "Remove `player`, and give a second socket its own `pins`.");
}

} // namespace joybridge
