#include "decode/calibration_json.hpp"

#include "base/error.hpp"

namespace joybridge {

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
                 {"settled", known.settled}};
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
        const auto time = [&](const char* key) { return Micros(entry->at(key).get<double>()); };
        AxisCalibration& known = base.at(slot);
        known = {time("low_us"), time("centre_us"), time("high_us"), entry->at("settled").get<bool>()};
        if (entry->contains("hat_levels"))
            known.hat_levels = entry->at("hat_levels").get<std::array<double, 4>>();
        if (!known.valid())
            throw Error(std::string("the times of axis ") + axis::names.at(slot) + " are out of order", "");
    }
    return base;
}

} // namespace joybridge
