#include "service/calibration/calibration_file.hpp"

#include "base/files.hpp"
#include "base/json.hpp"
#include "model/calibration_json.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <sys/stat.h>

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

/// Files of joybridge 0.4 and earlier do not say how an axis was used, but its values tell.
AxisUse use_shown_by(const AxisCalibration& known) {
    if (known.hat_levels)
        return AxisUse::hat;
    if (known.rests_at)
        return AxisUse::pedal;
    return known.centre > 0us ? AxisUse::sprung : AxisUse::free;
}

bool is_a_plain_pot(AxisUse use) { return use == AxisUse::sprung || use == AxisUse::free; }

/// An axis's first use has the axis's own name, such as "y". A further use has a name such as "y pedal".
void read_axes(const Json& axes, CalibrationFile::Entry& entry) {
    if (!axes.is_object())
        throw Error("a calibration must be an object", "");
    for (const auto& [key, json] : axes.items()) {
        const auto* name = std::ranges::find(axis::names, key.substr(0, key.find(' ')));
        if (name == axis::names.end())
            continue;
        const auto slot = static_cast<std::size_t>(name - axis::names.begin());
        const AxisCalibration known = calibration_from_json({{*name, json}}).at(slot);
        entry.put(
            {slot,
             json.contains("use") ? enum_from_json<AxisUse>(json["use"], axis_use_names) : use_shown_by(known),
             json.at("wiring"), known});
    }
}

void write_axis(const CalibrationFile::Axis& axis, Json& axes) {
    Calibration alone;
    alone.at(axis.slot) = axis.calibration;
    const std::string name = axis::names.at(axis.slot);
    const std::string use = enum_to_json(axis.use, axis_use_names);
    Json json = calibration_to_json(alone).at(name);
    json["wiring"] = axis.wiring;
    json["use"] = use;
    axes[axes.contains(name) ? name + " " + use : name] = json;
}

} // namespace

Calibration CalibrationFile::Entry::find(const Port& port) const {
    Calibration found;
    for (const Axis& axis : axes) {
        const AxisUse use = port.use_of_axis(axis.slot);
        const bool is_similar = is_a_plain_pot(use) && is_a_plain_pot(axis.use) && found.at(axis.slot).unknown();
        if (axis.wiring == wiring_of(port, axis.slot) && (axis.use == use || is_similar))
            found.at(axis.slot) = axis.calibration;
    }
    return found;
}

void CalibrationFile::Entry::put(const Axis& axis) {
    if (axis.calibration.unknown())
        return;
    const auto old =
        std::ranges::find_if(axes, [&](const Axis& one) { return one.slot == axis.slot && one.use == axis.use; });
    (old != axes.end() ? *old : axes.emplace_back()) = axis;
}

CalibrationFile CalibrationFile::parse(std::string_view bytes) {
    try {
        const Json json = parse_json(bytes);
        if (const auto version = json.at("version").get<double>(); version > calibration_version)
            throw TooNew(fmt::format("has format version {}, from a newer joybridge", version), "");
        CalibrationFile file{.config = json.value("config", "")};
        for (const auto& [name, axes] : json.at("ports").items())
            read_axes(axes, file.ports[name]);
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
        for (const Axis& axis : entry.axes)
            write_axis(axis, json["ports"][name]);
    }
    if (!config.empty())
        json["config"] = config;
    return json_text(json, 2) + "\n";
}

Strings CalibrationFile::copy_port(const std::string& from, const std::string& to) {
    const auto belongs_to = [](const std::string& name, const std::string& port) {
        return name.substr(0, name.find('\t')) == normalize(port);
    };
    // Whatever is there already was left by an earlier port of that name.
    const std::map old = ports;
    std::erase_if(ports, [&](const auto& entry) { return belongs_to(entry.first, to); });
    Strings copies;
    for (const auto& [name, entry] : old)
        if (belongs_to(name, from))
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

std::string calibration_owner(const Port& port) {
    Strings parts{port.controller_profile};
    for (std::size_t slot = 0; slot < axis::count; ++slot)
        parts.push_back(wiring_of(port, slot) + " " +
                        axis_use_names.at(static_cast<std::size_t>(port.use_of_axis(slot))));
    return fingerprint(join(parts));
}

std::unique_ptr<ActingAs> act_as_the_service(const std::string& folder) {
    struct stat status {};
    if (stat(folder.c_str(), &status) != 0 || status.st_uid == 0)
        return nullptr;
    return std::make_unique<ActingAs>(status.st_uid, status.st_gid);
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
    if (!path_exists(staged))
        return;
    // The calibration may be a link to another disk, so the file is copied. If this is cut off, it is done again.
    const auto acting = act_as_the_service(folder);
    replace_file(CalibrationFile::path_in(folder), read_file(staged, CalibrationFile::largest));
    remove_file(staged);
}

void discard_staged_calibration(const std::string& folder) {
    for (const std::string& file : staged_files(folder))
        remove_file(file);
}

} // namespace joybridge
