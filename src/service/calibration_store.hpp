#pragma once

#include "config/plan.hpp"
#include "decode/calibration.hpp"

namespace joybridge {

/// Keeps calibration across restarts, in calibration.json. No trouble with the file ever stops play.
class CalibrationStore {
public:
    explicit CalibrationStore(const std::string& folder);

    /// What was learned of this port, leaving out axes whose wiring has changed since.
    [[nodiscard]] Calibration find(const Port& port) const;
    void note(const Port& port, const Calibration& calibration);

    /// Saves only a real change, and seldom, to spare the SD card.
    void save_if_due(Instant now);
    /// Saves a real change now.
    void flush();
    /// Saves whatever there is. Returns why it could not, if it could not.
    std::optional<std::string> save();

private:
    struct Entry {
        std::array<std::string, axis::count> wiring;
        Calibration calibration;
    };
    using Entries = std::map<std::string, Entry>;

    void load();
    void set_aside(const std::string& why);
    [[nodiscard]] bool changed() const;

    std::string folder_;
    std::string path_;
    Entries entries_;
    Entries saved_;
    /// Why the file that is there must not be replaced, if it must not.
    std::optional<std::string> hands_off_;
    std::optional<Instant> due_;
    Instant not_before_;
    bool warned_ = false;
};

} // namespace joybridge
