// A Status to and from the JSON that goes over the socket.
#include "ipc/status_json.hpp"
#include "base/json.hpp"
#include "model/calibration_json.hpp"

namespace joybridge {
namespace {

constexpr std::array health_names{"waiting", "ok", "absent", "shorted", "too-quick"};

constexpr std::array link_state_names{"waiting", "ok", "silent", "too-slow", "garbled", "other-stick"};

double rounded(double value) { return std::round(value * 1000) / 1000; }
Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }
std::string text_in(const Json& json) { return json.is_null() ? "" : json.get<std::string>(); }

Json axis_to_json(const AxisStatus& axis) {
    const AxisCalibration& known = axis.calibration;
    return {{"state", enum_to_json(axis.health, health_names)},
            {"kind", enum_to_json(axis.kind, axis_use_names)},
            {"raw_us", rounded(axis.raw.count())},
            {"filtered_us", rounded(axis.filtered.count())},
            {"step_us", rounded(axis.step.count())},
            {"noise_us", rounded(axis.noise.count())},
            {"dirty", axis.dirty},
            {"hum_hz", axis.hum_hertz},
            {"hum_percent", rounded(axis.hum_percent)},
            {"sample_rate_hz", std::round(axis.rate_hertz)},
            {"samples", axis.samples},
            {"rejected_samples", axis.rejected},
            {"low_us", rounded(known.low.count())},
            {"centre_us", rounded(known.centre.count())},
            {"high_us", rounded(known.high.count())},
            {"settled", known.settled()},
            {"origins", origins_to_json(known.origins)},
            {"has_centre", axis.has_centre}};
}

AxisStatus axis_status_from(const std::string& name, const Json& json) {
    const auto time = [&](const char* key) { return Micros(json.at(key).get<double>()); };
    AxisStatus axis{.name = name,
                    .health = enum_from_json<AxisStatus::Health>(json.at("state"), health_names),
                    .kind = enum_from_json<AxisUse>(json.at("kind"), axis_use_names),
                    .has_centre = json.at("has_centre"),
                    .raw = time("raw_us"),
                    .filtered = time("filtered_us"),
                    .step = time("step_us"),
                    .noise = time("noise_us"),
                    .dirty = json.at("dirty"),
                    .hum_hertz = json.at("hum_hz"),
                    .hum_percent = json.at("hum_percent"),
                    .rate_hertz = json.at("sample_rate_hz"),
                    .samples = json.at("samples"),
                    .rejected = json.at("rejected_samples"),
                    .calibration = {time("low_us"), time("centre_us"), time("high_us")}};
    axis.calibration.origins = origins_from_json(json.at("origins"));
    return axis;
}

Json port_to_json(const PortStatus& port) {
    Json json{{"type", port.type},
              {"model", text_or_null(port.model)},
              {"connected", port.connected},
              {"device", text_or_null(port.device)},
              {"may_watch", port.may_watch}};
    for (const char* key : {"axes", "buttons", "native", "analog", "pins"})
        json[key] = Json::object();
    json["hats"] = Json::array();
    json["closed"] = port.closed;
    json["chattering"] = port.chattering;
    json["lapsed"] = port.timed_out;
    json["profiles"] = port.profiles;
    json["profile"] = port.in_force.chosen.empty() ? default_profile : port.in_force.chosen;
    json["game_profile"] = text_or_null(port.in_force.for_a_game);
    if (port.brief_keys > 0)
        json["brief_keys"] = port.brief_keys;
    for (const auto& [name, value] : port.axes)
        json["axes"][name] = value;
    for (const auto& [name, pressed] : port.buttons)
        json["buttons"][name] = pressed;
    for (const NativeValue& value : port.native)
        json["native"][value.name] = value.is_list ? Json(value.numbers) : Json(value.numbers.at(0));
    for (const AxisStatus& axis : port.analog)
        json["analog"][axis.name] = axis_to_json(axis);
    for (const auto& [name, line] : port.pins)
        json["pins"][name] = line.on_chip() ? Json(line.on_chip()->number) : Json(pin_text(line));
    for (const ExpanderStatus& expander : port.expanders)
        json["expanders"][address_text(expander.address)] = enum_to_json(expander.state, expander_fault_names);
    for (const HatSwitch& hat : port.hats)
        json["hats"].push_back({hat.x, hat.y});

    if (port.keys_device)
        json["keys_device"] = text_or_null(*port.keys_device);
    if (port.capacitor_nf)
        json["capacitor_nf"] = *port.capacitor_nf;
    if (port.link)
        json["link"] = {{"state", enum_to_json(port.link->state, link_state_names)},
                        {"found", text_or_null(port.link->found)},
                        {"packets", port.link->packets},
                        {"rejected_packets", port.link->rejected},
                        {"lost_to", enum_to_json(port.link->lost_to, packet_loss_names)}};
    if (port.pad)
        json["pad"] = {{"buttons", port.pad->buttons}, {"rejected_samples", port.pad->rejected}};
    return json;
}

PortStatus port_status_from(const std::string& name, const Json& json) {
    const std::string chosen = json.at("profile");
    PortStatus port{.name = name,
                    .type = json.at("type"),
                    .model = text_in(json.at("model")),
                    .profiles = json.at("profiles"),
                    .in_force = {chosen == default_profile ? "" : chosen, text_in(json.at("game_profile"))},
                    .connected = json.at("connected"),
                    .device = text_in(json.at("device")),
                    .may_watch = json.at("may_watch"),
                    .closed = json.at("closed"),
                    .chattering = json.at("chattering"),
                    .timed_out = json.at("lapsed"),
                    .brief_keys = json.value("brief_keys", std::uint64_t{0})};
    for (const auto& [key, value] : json.at("axes").items())
        port.axes.emplace_back(key, value.get<int>());
    for (const auto& [key, value] : json.at("buttons").items())
        port.buttons.emplace_back(key, value.get<bool>());
    for (const auto& [key, value] : json.at("native").items())
        port.native.push_back({key,
                               value.is_array() ? value.get<std::vector<int>>() : std::vector{value.get<int>()},
                               value.is_array()});
    for (const auto& [key, value] : json.at("analog").items())
        port.analog.push_back(axis_status_from(key, value));
    for (const auto& [key, value] : json.at("pins").items())
        port.pins.emplace_back(key, value.is_string()
                                        ? AnyLine(ExpanderPin::named(value.get<std::string>()).value())
                                        : Gpio(value.get<int>()));
    const Json expanders = json.value("expanders", Json::object());
    for (const auto& [key, value] : expanders.items())
        port.expanders.push_back(
            {ExpanderPin::address_in(key).value(), enum_from_json<ExpanderFault>(value, expander_fault_names)});
    for (const Json& hat : json.at("hats"))
        port.hats.push_back({hat.at(0), hat.at(1)});

    if (json.contains("keys_device"))
        port.keys_device = text_in(json["keys_device"]);
    if (json.contains("capacitor_nf"))
        port.capacitor_nf = json["capacitor_nf"].get<double>();
    if (const auto link = json.find("link"); link != json.end())
        port.link = {enum_from_json<PacketStatus::State>(link->at("state"), link_state_names),
                     text_in(link->at("found")), link->at("packets"), link->at("rejected_packets"),
                     enum_from_json<PacketLoss>(link->at("lost_to"), packet_loss_names)};
    if (const auto pad = json.find("pad"); pad != json.end())
        port.pad = {pad->at("buttons"), pad->at("rejected_samples")};
    return port;
}

} // namespace

Json to_json(const Status& status) {
    Json ports = Json::object();
    for (const PortStatus& port : status.ports)
        ports[port.name] = port_to_json(port);
    const std::optional<WaitReason>& waiting = status.waiting;
    return {{"version", status.version},
            {"chip", status.chip ? Json(*status.chip) : Json()},
            {"levels", status.levels ? enum_to_json(*status.levels, level_source_names) : Json()},
            {"realtime", status.realtime.value_or(false)},
            {"ports", ports},
            {"memory_locked", status.memory_locked},
            {"config", status.config},
            {"waiting", waiting ? Json{{"cause", waiting->cause}, {"remedy", waiting->remedy}} : Json()}};
}

Status status_from_json(const Json& json) {
    Status status{.version = json.at("version"),
                  .realtime = json.at("realtime").get<bool>(),
                  .memory_locked = json.at("memory_locked"),
                  .config = json.at("config")};
    if (!json.at("chip").is_null())
        status.chip = json["chip"].get<std::string>();
    if (const Json& levels = json.at("levels"); !levels.is_null())
        status.levels = enum_from_json<LevelSource>(levels, level_source_names);
    if (const Json& waiting = json.at("waiting"); !waiting.is_null())
        status.waiting = {waiting.at("cause"), waiting.at("remedy")};
    for (const auto& [name, port] : json.at("ports").items())
        status.ports.push_back(port_status_from(name, port));
    return status;
}

} // namespace joybridge
