#include "wiring/render.hpp"

#include "base/json.hpp"

namespace joybridge {

namespace {

template <typename Number> Json number_or_null(const std::optional<Number>& pin) {
    return pin ? Json(pin->number) : Json();
}

} // namespace

Json circuit_json(const Circuit& circuit) {
    constexpr std::array kinds{"resistor",      "capacitor", "diode-to-stick", "diode-to-pi", "one-shot",
                               "level-shifter", "fuse"};
    Json connections = Json::array();
    for (const Connection& connection : circuit.connections) {
        Json parts = Json::array();
        for (const Part& part : connection.parts)
            parts.push_back({{"kind", kinds.at(static_cast<std::size_t>(part.kind))},
                             {"value", part.value},
                             {"rail", name_of(part.rail)}});
        const bool on_expander = connection.line && connection.line->on_expander();
        connections.push_back(
            {{"plug_pin", circuit.connector->numbered ? number_or_null(connection.pin) : Json()},
             {"signal", connection.signal},
             {"parts", parts},
             {"gpio", number_or_null(connection.line ? connection.line->on_chip() : std::nullopt)},
             {"expander", on_expander ? Json(pin_text(*connection.line)) : Json()},
             {"rail", name_of(connection.rail)},
             {"header_pin", number_or_null(connection.position)},
             {"joined_to", number_or_null(connection.joined_to)},
             {"pulled_low", connection.pulled_low}});
    }
    return {{"circuit", circuit.name},
            {"connections", connections},
            {"parts", circuit.parts_list()},
            {"notes", circuit.notes},
            {"warnings", circuit.warnings}};
}

Json netlist_json(const Netlist& netlist) {
    Json parts = Json::array();
    Json nets = Json::object();
    for (const Netlist::Component& part : netlist.components) {
        parts.push_back({{"reference", part.reference},
                         {"kind", part.kind},
                         {"value", part.value},
                         {"name", part.name},
                         {"legs", part.nets}});
        for (const auto& [leg, net] : part.nets)
            nets[net].push_back(part.reference + "." + leg);
    }
    return {{"parts", parts}, {"nets", nets}, {"pulled_low", netlist.pulled_low}};
}

} // namespace joybridge
