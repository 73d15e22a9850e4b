#include "service/calibration/calibration_store.hpp"

#include "base/files.hpp"
#include "base/log.hpp"
#include "base/system.hpp"

#include <algorithm>
#include <cstdio>
#include <fmt/core.h>
#include <functional>
#include <utility>

namespace joybridge {
namespace {

// Long enough for a first sweep of the stick to go into one write.
constexpr Duration save_delay = 10s;
constexpr Duration between_saves = 5min;
constexpr double real_change = 0.02;

bool differs(const CalibrationFile::Axis& known, const CalibrationFile::Axis& saved) {
    const AxisCalibration& a = known.calibration;
    const AxisCalibration& b = saved.calibration;
    const auto far = [&](Micros one, Micros other) {
        return std::chrono::abs(one - other) > real_change * std::max(a.high, b.high);
    };
    return known.wiring != saved.wiring || far(a.low, b.low) || far(a.centre, b.centre) || far(a.high, b.high) ||
           a.origins != b.origins || a.rests_at != b.rests_at || a.hat_levels != b.hat_levels;
}

std::filesystem::file_time_type changed_at(const std::string& path) {
    std::error_code missing;
    return std::filesystem::last_write_time(path, missing);
}

} // namespace

CalibrationStore::CalibrationStore(const std::string& folder, std::string config)
    : folder_(folder), path_(CalibrationFile::path_in(folder)), config_(std::move(config)) {
    look_at_disk();
    read_if_changed(IfDamaged::set_aside);
    was_replaced_ = false;
}

void CalibrationStore::look_at_disk() {
    try {
        move_staged_calibration_in(folder_, config_);
    } catch (const Error& error) {
        log_warning(error.what());
    }
    read_if_changed(IfDamaged::leave);
}

void CalibrationStore::read_if_changed(IfDamaged if_damaged) {
    std::unique_lock lock(mutex_);
    const std::vector<Seen> seen_before = seen_;
    lock.unlock();
    try {
        const bool exists = path_exists(path_);
        const Seen now{exists ? read_file(path_, CalibrationFile::largest) : "", changed_at(path_)};
        const auto is_that = [&](const Seen& seen) {
            return seen.bytes == now.bytes && seen.time.value_or(*now.time) == now.time;
        };
        lock.lock();
        if (!exists)
            why_not_to_write_.reset();
        // Our own write may have begun or ended while the file was being read.
        if (!exists || std::ranges::any_of(seen_before, is_that) || std::ranges::any_of(seen_, is_that))
            return;
        adopt(CalibrationFile::parse(now.bytes));
        seen_ = {now};
    } catch (const CalibrationFile::TooNew& error) {
        if (!std::exchange(why_not_to_write_,
                           Error(path_ + " " + error.cause(), "Upgrade joybridge, or move that file away.")))
            log_warning(why_not_to_write_->cause() +
                        "\n  It is left as it is. The sticks calibrate themselves, but nothing is saved.");
    } catch (const Error& error) {
        lock = {};
        if (if_damaged == IfDamaged::set_aside)
            set_aside(error.cause());
    }
}

void CalibrationStore::adopt(CalibrationFile file) {
    saved_ = file;
    person_overruled_ |= !std::exchange(set_by_a_person_, {}).empty();
    for (const std::string& name : chosen_by_a_person_)
        file.ports[name].profile = known_.ports[name].profile;
    known_ = std::move(file);
    why_not_to_write_.reset();
    was_replaced_ = true;
}

void CalibrationStore::set_aside(const std::string& why) {
    const std::string aside = unused_path(behind_links(path_) + ".damaged");
    const bool moved = std::rename(behind_links(path_).c_str(), aside.c_str()) == 0;
    const Error stuck(fmt::format("{} is damaged ({}) and cannot be set aside: {}", path_, why, errno_text()),
                      "It is left as it is, and no calibration is saved until you remove it.");
    log_warning(moved ? fmt::format("{} is damaged: {}\n  It is set aside as {}.", path_, why, aside)
                      : stuck.what());
    const std::scoped_lock lock(mutex_);
    why_not_to_write_ = moved ? std::nullopt : std::optional(stuck);
}

Calibration CalibrationStore::find(const Port& port) const {
    const std::scoped_lock lock(mutex_);
    const auto entry = known_.ports.find(entry_name(port));
    return entry != known_.ports.end() ? entry->second.find(port) : Calibration();
}

void CalibrationStore::note(const Port& port, const Calibration& calibration, Source source) {
    const std::scoped_lock lock(mutex_);
    if (was_replaced_) {
        person_overruled_ |= source == Source::person;
        return;
    }
    const std::string name = entry_name(port);
    for (std::size_t slot = 0; slot < axis::count; ++slot)
        if (!calibration.at(slot).unknown() && calibration.at(slot).valid()) {
            known_.ports[name].put({slot, port.use_of_axis(slot), wiring_of(port, slot), calibration.at(slot)});
            if (source == Source::person)
                set_by_a_person_.insert(name);
        }
}

void CalibrationStore::forget(const Port& port) {
    const std::scoped_lock lock(mutex_);
    person_overruled_ |= was_replaced_;
    if (was_replaced_)
        return;
    known_.ports[entry_name(port)].axes.clear();
    set_by_a_person_.insert(entry_name(port));
}

ProfileSelection CalibrationStore::chosen_profiles() const {
    const std::scoped_lock lock(mutex_);
    return known_.chosen_profiles();
}

void CalibrationStore::choose_profile(const std::string& port, const std::string& profile) {
    const std::scoped_lock lock(mutex_);
    if (std::exchange(known_.ports[normalize(port)].profile, profile) != profile)
        chosen_by_a_person_.insert(normalize(port));
    // An entry with nothing in it must not count as a change.
    saved_.ports.try_emplace(normalize(port));
}

bool CalibrationStore::rename(const std::string& from, const std::string& to) {
    const std::scoped_lock lock(mutex_);
    const Strings copies = known_.copy_port(from, to);
    set_by_a_person_.insert(copies.begin(), copies.end());
    return !copies.empty();
}

bool CalibrationStore::was_replaced() const {
    const std::scoped_lock lock(mutex_);
    return was_replaced_;
}

void CalibrationStore::note_decoders_updated() {
    const std::scoped_lock lock(mutex_);
    was_replaced_ = person_overruled_ = false;
}

bool CalibrationStore::changed() const {
    const std::scoped_lock lock(mutex_);
    return !set_by_a_person_.empty() || std::ranges::any_of(known_.ports, [&](const auto& port) {
        const auto saved = saved_.ports.find(port.first);
        return saved == saved_.ports.end() || saved->second.profile != port.second.profile ||
               !std::ranges::equal(port.second.axes, saved->second.axes, std::not_fn(differs));
    });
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
    if (!changed())
        return;
    look_at_disk();
    if (changed())
        save();
}

std::optional<Error> CalibrationStore::save() {
    try {
        make_folders(folder_);
        move_staged_calibration_in(folder_, config_);
        const Fd lock = lock_calibration(folder_);
        read_if_changed(IfDamaged::set_aside);
        write();
        warned_ = false;
        return std::nullopt;
    } catch (const Error& error) {
        if (!std::exchange(warned_, true))
            log_warning(std::string(error.what()) + " Play goes on, but calibration is not saved.");
        return error;
    }
}

void CalibrationStore::write() {
    std::unique_lock lock(mutex_);
    if (why_not_to_write_)
        throw Error(*why_not_to_write_);
    if (person_overruled_)
        throw Error(
            "somebody else has changed " + path_ + ", and it is left as it is",
            advice("Run `{sudo}joybridge reload` to play with that file, and then give this command again."));
    CalibrationFile file = known_;
    file.config = config_.empty() ? file.config : config_;
    const std::string bytes = file.text();
    const std::set<std::string> settled = set_by_a_person_;
    const std::set<std::string> chosen = chosen_by_a_person_;
    seen_.resize(std::min<std::size_t>(seen_.size(), 1));
    seen_.push_back({bytes});
    lock.unlock();

    replace_file(path_, bytes);
    const Seen written{bytes, changed_at(path_)};

    lock.lock();
    seen_ = {written};
    saved_ = std::move(file);
    std::erase_if(set_by_a_person_, [&](const std::string& name) { return settled.contains(name); });
    std::erase_if(chosen_by_a_person_, [&](const std::string& name) { return chosen.contains(name); });
}

} // namespace joybridge
