#include "service/calibration/calibration_file.hpp"

#include "base/files.hpp"
#include "base/json.hpp"
#include "model/calibration_json.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace joybridge {
namespace {

constexpr int calibration_version = 1;

std::string staged_prefix(const std::string& folder) { return CalibrationFile::path_in(folder) + ".for-"; }

Strings staged_files(const std::string& folder) {
    Strings files = files_in(folder);
    std::erase_if(files,
                  [](const std::string& file) { return !name_in(file).starts_with(name_in(staged_prefix(""))); });
    return files;
}

} // namespace

CalibrationFile CalibrationFile::parse(std::string_view bytes) {
    try {
        const Json json = parse_json(bytes);
        if (const auto version = json.at("version").get<double>(); version > calibration_version)
            throw TooNew(fmt::format("has format version {}, from a newer joybridge", version), "");
        CalibrationFile file{.config = json.value("config", "")};
        for (const auto& [name, axes] : json.at("ports").items()) {
            Entry& entry = file.ports[name];
            entry.calibration = calibration_from_json(axes);
            for (std::size_t slot = 0; slot < axis::count; ++slot)
                if (axes.contains(axis::names.at(slot)))
                    entry.wiring.at(slot) = axes.at(axis::names.at(slot)).at("wiring");
        }
        const Json profiles = json.value("profiles", Json::object());
        for (const auto& [name, profile] : profiles.items())
            file.ports[name].profile = profile;
        return file;
    } catch (const Json::exception&) {
        throw Error("it is not the JSON that joybridge writes", "");
    }
}

std::string CalibrationFile::text() const {
    Json json{{"version", calibration_version}, {"ports", Json::object()}};
    for (const auto& [name, entry] : ports) {
        if (!entry.profile.empty())
            json["profiles"][name] = entry.profile;
        if (std::ranges::all_of(entry.calibration, &AxisCalibration::unknown))
            continue;
        Json& axes = json["ports"][name] = calibration_to_json(entry.calibration);
        for (std::size_t slot = 0; slot < axis::count; ++slot)
            if (axes.contains(axis::names.at(slot)))
                axes[axis::names.at(slot)]["wiring"] = entry.wiring.at(slot);
    }
    if (!config.empty())
        json["config"] = config;
    return json_text(json, 2) + "\n";
}

Strings CalibrationFile::copy_port(const std::string& from, const std::string& to) {
    Strings copies;
    for (const auto& [name, entry] : std::map(ports))
        if (name.substr(0, name.find('\t')) == normalize(from))
            ports[copies.emplace_back(normalize(to) + name.substr(normalize(from).size()))] = entry;
    return copies;
}

ProfileSelection CalibrationFile::chosen_profiles() const {
    ProfileSelection selection;
    for (const auto& [name, entry] : ports)
        if (!entry.profile.empty())
            selection[name] = {entry.profile};
    return selection;
}

std::string entry_name(const Port& port) {
    return normalize(port.name) + (port.controller_profile.empty() ? "" : "\t" + port.controller_profile);
}

std::string wiring_of(const Port& port, std::size_t slot) {
    const Wire* wire = port.find(Role::axis, slot);
    if (wire == nullptr)
        return "";
    return fmt::format("{} GPIO{} {} {:g}nF", port.controller().type, wire->gpio().number,
                       port.use_of(*wire).claim == LineClaim::input ? "pulse" : "rc", port.wiring.capacitor_nf);
}

Fd lock_calibration(const std::string& folder) { return lock_file(folder + "/calibration.lock"); }

void stage_calibration(const std::string& folder, std::string_view calibration, std::string_view config_bytes) {
    replace_entry(staged_prefix(folder) + fingerprint(config_bytes), calibration);
}

void move_staged_calibration_in(const std::string& folder, const std::string& config) {
    if (staged_files(folder).empty())
        return;
    const std::string staged = staged_prefix(folder) + fingerprint(read_if_possible(config));
    const Fd lock = lock_calibration(folder);
    if (path_exists(staged))
        move_file(staged, CalibrationFile::path_in(folder));
}

void discard_staged_calibration(const std::string& folder) {
    for (const std::string& file : staged_files(folder))
        remove_file(file);
}

} // namespace joybridge
