#pragma once

#include "service/calibration/calibration_file.hpp"

#include <filesystem>
#include <mutex>
#include <set>

namespace joybridge {

/// Keeps calibration across restarts, in calibration.json. No trouble with the file ever stops play.
///
/// If somebody else changes the file, what they wrote takes the place of all that was known. The decoders that are
/// playing know nothing of that, so what they learn is ignored until the next reload has given them the new values.
/// What a person sets with those decoders is ignored too, and save() says so.
///
/// Only the constructor, look_at_disk(), save() and flush() touch the disk. Other threads may call those three.
class CalibrationStore {
public:
    /// `config` is the path of the config whose ports these are, if that is known.
    explicit CalibrationStore(const std::string& folder, std::string config = "");

    /// What was learned of this port, leaving out axes whose wiring has changed since.
    [[nodiscard]] Calibration find(const Port& port) const;

    enum class Source { use, person };
    void note(const Port& port, const Calibration& calibration, Source source = Source::use);
    /// Drops all that was learned of this port's controller.
    void forget(const Port& port);

    /// The file also keeps each port's chosen profile, which says which controller is in its socket.
    [[nodiscard]] ProfileSelection chosen_profiles() const;
    void choose_profile(const std::string& port, const std::string& profile);

    /// Gives the new name what was learned under the old one. The old entry stays, in case the old config comes
    /// back. Returns whether there was anything.
    bool rename(const std::string& from, const std::string& to);

    /// Reads the file again if somebody else has changed it.
    void look_at_disk();

    /// Whether that has happened since the last call of note_decoders_updated().
    [[nodiscard]] bool was_replaced() const;
    void note_decoders_updated();

    /// Whether it is time to flush(). That is seldom, to spare the SD card.
    bool due(Instant now);

    /// Saves a real change now.
    void flush();

    /// Saves whatever there is. Returns why it could not, if it could not.
    std::optional<Error> save();

private:
    /// The file as this store last read or wrote it.
    struct Seen {
        std::string bytes;
        std::optional<std::filesystem::file_time_type> time; ///< Nothing while our own write is under way.
    };

    enum class IfDamaged { leave, set_aside };

    void read_if_changed(IfDamaged if_damaged);
    void adopt(CalibrationFile file);
    void set_aside(const std::string& why);
    void write();
    [[nodiscard]] bool changed() const;

    std::string folder_;
    std::string path_;
    std::string config_;

    mutable std::mutex mutex_; ///< For the next eight. It is never held while the disk is waited for.
    CalibrationFile known_;
    CalibrationFile saved_;
    std::vector<Seen> seen_;                   ///< It has two entries while a write is under way.
    std::set<std::string> set_by_a_person_;    ///< The ports for which that has not been saved yet.
    std::set<std::string> chosen_by_a_person_; ///< The same for a choice of profile.
    bool was_replaced_ = false;
    bool person_overruled_ = false;         ///< What a person set was dropped, because the file had changed.
    std::optional<Error> why_not_to_write_; ///< Why the file that is there must not be replaced, if it must not.

    std::optional<Instant> due_;
    Instant not_before_;
    bool warned_ = false;
};

} // namespace joybridge
