#include "model/calibration_json.hpp"

#include "base/error.hpp"
#include "base/json.hpp"

namespace joybridge {
namespace {

constexpr std::array end_names{"low", "high"};

/// For a file that has no `origins`. Drift keeps the proportions, so a guessed end can be told by its ratio.
AxisCalibration::Origins inferred_origins(const AxisCalibration& known, bool settled) {
    const Provenance confirmed = settled ? Provenance::seen : Provenance::guessed;
    if (known.centre == 0us)
        return {confirmed, Provenance::guessed, confirmed};
    const auto origin_of = [&](Micros end) {
        return std::abs(std::abs(end / known.centre - 1) - guessed_travel) < 1e-6 ? Provenance::guessed
                                                                                  : Provenance::seen;
    };
    return {origin_of(known.low), confirmed, origin_of(known.high)};
}

AxisCalibration axis_from_json(const Json& entry) {
    const auto time = [&](const char* key) { return Micros(entry.at(key).get<double>()); };
    AxisCalibration known{time("low_us"), time("centre_us"), time("high_us")};
    known.origins = entry.contains("origins") ? origins_from_json(entry.at("origins"))
                                              : inferred_origins(known, entry.at("settled").get<bool>());
    if (entry.contains("rests_at"))
        known.rests_at = enum_from_json<AxisCalibration::End>(entry.at("rests_at"), end_names);
    if (entry.contains("hat_levels"))
        known.hat_levels = entry.at("hat_levels").get<std::array<double, 4>>();
    return known;
}

} // namespace

Json origins_to_json(const AxisCalibration::Origins& origins) {
    return {{"low", enum_to_json(origins.low, origin_names)},
            {"centre", enum_to_json(origins.centre, origin_names)},
            {"high", enum_to_json(origins.high, origin_names)}};
}

AxisCalibration::Origins origins_from_json(const Json& json) {
    const auto origin = [&](const char* key) { return enum_from_json<Provenance>(json.at(key), origin_names); };
    return {origin("low"), origin("centre"), origin("high")};
}

Json calibration_to_json(const Calibration& calibration) {
    Json json = Json::object();
    for (std::size_t slot = 0; slot < axis::count; ++slot) {
        const AxisCalibration& known = calibration.at(slot);
        if (known.unknown())
            continue;
        Json& entry = json[axis::names.at(slot)];
        entry = {{"low_us", known.low.count()},
                 {"centre_us", known.centre.count()},
                 {"high_us", known.high.count()},
                 {"settled", known.settled()},
                 {"origins", origins_to_json(known.origins)}};
        if (known.rests_at)
            entry["rests_at"] = enum_to_json(*known.rests_at, end_names);
        if (known.hat_levels)
            entry["hat_levels"] = *known.hat_levels;
    }
    return json;
}

Calibration calibration_from_json(const Json& json, Calibration base) {
    if (!json.is_object())
        throw Error("a calibration must be an object", "");
    for (std::size_t slot = 0; slot < axis::count; ++slot) {
        const auto entry = json.find(axis::names.at(slot));
        if (entry == json.end())
            continue;
        base.at(slot) = axis_from_json(*entry);
        if (!base.at(slot).valid())
            throw Error(std::string("the times of axis ") + axis::names.at(slot) + " are out of order", "");
    }
    return base;
}

} // namespace joybridge
