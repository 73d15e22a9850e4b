#include "service/calibration_store.hpp"

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/json.hpp"
#include "base/log.hpp"
#include "decode/calibration_json.hpp"

#include <fmt/core.h>

namespace joybridge {
namespace {

constexpr int store_version = 1;
constexpr std::size_t largest_store = std::size_t{1024} * 1024;
// Long enough for a first sweep of the stick to go into one write.
constexpr Duration save_delay = 10s;
constexpr Duration between_saves = 5min;
constexpr double real_change = 0.02;

/// What an axis's times depend on, other than the stick itself.
std::string wiring_of(const Port& port, std::size_t slot) {
    const Wire* wire = port.find(Role::axis, slot);
    if (wire == nullptr)
        return "";
    return fmt::format("{} GPIO{} {} {:g}nF", port.stick->type, wire->gpio().number,
                       port.use_of(*wire).claim == Claim::input ? "pulse" : "rc", port.capacitor_nf);
}

bool differs(const AxisCalibration& a, const AxisCalibration& b) {
    const auto far = [&](Micros one, Micros other) {
        return std::chrono::abs(one - other) > real_change * std::max(a.high, b.high);
    };
    return far(a.low, b.low) || far(a.centre, b.centre) || far(a.high, b.high) || a.origins != b.origins ||
           a.rests_at != b.rests_at || a.hat_levels != b.hat_levels;
}

} // namespace

CalibrationStore::CalibrationStore(const std::string& folder)
    : folder_(folder), path_(folder + "/calibration.json") {
    if (!path_exists(path_))
        return;
    try {
        load();
    } catch (const Json::exception&) {
        set_aside("it is not the JSON that joybridge writes");
    } catch (const Error& error) {
        set_aside(error.cause());
    }
    if (hands_off_)
        log_warning(*hands_off_ +
                    "\n  It is left as it is. The sticks calibrate themselves, but nothing is saved.");
    saved_ = entries_;
}

void CalibrationStore::load() {
    const Json json = parse_json(read_file(path_, largest_store));
    if (const auto version = json.at("version").get<double>(); version > store_version) {
        hands_off_ = fmt::format("{} has format version {}, from a newer joybridge", path_, version);
        return;
    }
    Entries entries;
    for (const auto& [name, axes] : json.at("ports").items()) {
        Entry& entry = entries[name];
        entry.calibration = calibration_from_json(axes);
        for (std::size_t slot = 0; slot < axis::count; ++slot)
            if (axes.contains(axis::names.at(slot)))
                entry.wiring.at(slot) = axes.at(axis::names.at(slot)).at("wiring");
    }
    entries_ = std::move(entries);
}

void CalibrationStore::set_aside(const std::string& why) {
    const std::string aside = unused_path(path_ + ".damaged");
    if (std::rename(path_.c_str(), aside.c_str()) != 0)
        hands_off_ = fmt::format("{} is damaged ({}) and cannot be set aside: {}", path_, why, errno_text());
    else
        log_warning(
            fmt::format("{} is damaged: {}\n  It is set aside as {}. The sticks calibrate themselves afresh.",
                        path_, why, aside));
}

Calibration CalibrationStore::find(const Port& port) const {
    const std::scoped_lock lock(mutex_);
    Calibration calibration;
    if (const auto entry = entries_.find(fold(port.name)); entry != entries_.end())
        for (std::size_t slot = 0; slot < axis::count; ++slot)
            if (entry->second.wiring.at(slot) == wiring_of(port, slot))
                calibration.at(slot) = entry->second.calibration.at(slot);
    return calibration;
}

void CalibrationStore::note(const Port& port, const Calibration& calibration) {
    const std::scoped_lock lock(mutex_);
    for (std::size_t slot = 0; slot < axis::count; ++slot)
        if (!calibration.at(slot).unknown() && calibration.at(slot).valid()) {
            Entry& entry = entries_[fold(port.name)];
            entry.wiring.at(slot) = wiring_of(port, slot);
            entry.calibration.at(slot) = calibration.at(slot);
        }
}

void CalibrationStore::follow_renames(const Plan& before, const Plan& after) {
    for (const Port& port : after.ports)
        for (const Port& old : before.ports)
            if (before.find(port.name) == nullptr && after.find(old.name) == nullptr && old.wires == port.wires)
                rename(old.name, port.name);
}

void CalibrationStore::rename(const std::string& from, const std::string& to) {
    const std::scoped_lock lock(mutex_);
    if (const auto old = entries_.find(fold(from)); old != entries_.end())
        entries_.insert_or_assign(fold(to), Entry(old->second));
}

CalibrationStore::Entries CalibrationStore::copy() const {
    const std::scoped_lock lock(mutex_);
    return entries_;
}

bool CalibrationStore::changed() const {
    const std::scoped_lock lock(mutex_);
    for (const auto& [name, entry] : entries_) {
        const auto saved = saved_.find(name);
        if (saved == saved_.end() || saved->second.wiring != entry.wiring ||
            !std::ranges::equal(entry.calibration, saved->second.calibration, std::not_fn(differs)))
            return true;
    }
    return false;
}

bool CalibrationStore::due(Instant now) {
    if (!due_ && changed())
        due_ = std::max(now + save_delay, not_before_);
    if (!due_ || now < *due_)
        return false;
    due_.reset();
    not_before_ = now + between_saves;
    return true;
}

void CalibrationStore::flush() {
    if (changed())
        save();
}

std::optional<std::string> CalibrationStore::save() {
    if (hands_off_)
        return hands_off_;
    const Entries entries = copy();
    Json ports = Json::object();
    for (const auto& [name, entry] : entries) {
        Json& axes = ports[name] = calibration_to_json(entry.calibration);
        for (std::size_t slot = 0; slot < axis::count; ++slot)
            if (axes.contains(axis::names.at(slot)))
                axes[axis::names.at(slot)]["wiring"] = entry.wiring.at(slot);
    }
    try {
        make_folders(folder_);
        replace_file(path_, json_text({{"version", store_version}, {"ports", ports}}, 2) + "\n");
    } catch (const Error& error) {
        if (!std::exchange(warned_, true))
            log_warning(std::string(error.what()) + " Play goes on, but calibration is not saved.");
        return error.cause();
    }
    const std::scoped_lock lock(mutex_);
    saved_ = entries;
    warned_ = false;
    return std::nullopt;
}

} // namespace joybridge
