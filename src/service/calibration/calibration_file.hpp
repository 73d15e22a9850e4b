#pragma once

#include "base/acting_as.hpp"
#include "model/calibration.hpp"
#include "model/config.hpp"

#include <map>

namespace joybridge {

/// What calibration.json holds. docs/formats.md describes it.
struct CalibrationFile {
    static constexpr std::size_t largest = std::size_t{1024} * 1024;

    /// What is known of one axis, when it is used in one way.
    struct Axis {
        std::size_t slot;
        AxisUse use;
        std::string wiring;
        AxisCalibration calibration;
    };

    struct Entry {
        std::vector<Axis> axes;
        std::string profile; ///< The one that is chosen for this port, if any.

        /// What this port can use of the entry. An axis that has never been used in the port's way starts with a
        /// copy of what is known from a similar use.
        [[nodiscard]] Calibration find(const Port& port) const;
        /// Changes only the axis that has the same slot and the same use.
        void put(const Axis& axis);
    };

    /// A file that a newer joybridge wrote.
    class TooNew : public Error {
    public:
        using Error::Error;
    };

    std::map<std::string, Entry> ports; ///< By entry_name().
    std::string config;                 ///< The config whose ports these are. It is empty if that is not known.

    /// Throws TooNew, or Error if it is damaged.
    static CalibrationFile parse(std::string_view bytes);
    [[nodiscard]] std::string text() const;
    [[nodiscard]] ProfileSelection chosen_profiles() const;

    /// Gives a port's new name all that its old name has. Returns the names of the new entries.
    Strings copy_port(const std::string& from, const std::string& to);

    static std::string path_in(const std::string& folder) { return folder + "/calibration.json"; }
};

/// The port's normalized name. Another controller in its socket adds a tab and the name of its profile.
std::string entry_name(const Port& port);

/// What an axis's times depend on, other than the stick itself.
std::string wiring_of(const Port& port, std::size_t slot);

/// Changes whenever a port's calibration would belong to another controller, or to another use of an axis.
std::string calibration_owner(const Port& port);

/// Root must not be led astray by a link in the service's folder, or leave a file there that the service cannot
/// replace. So while the result lives, root has only the rights of that folder's owner.
std::unique_ptr<ActingAs> act_as_the_service(const std::string& folder);

/// Keeps everyone else from writing the calibration in this folder, for as long as the result lives. It is not the
/// folder's own lock, because that one is the config's, and some systems keep both files in one folder.
Fd lock_calibration(const std::string& folder);

// A restore replaces two files, and may be cut off between them. So the new calibration first waits beside the old
// one, under a name that tells which config it belongs to. Whoever finds it there with that config in place moves
// it in. Each of these throws Error.

void stage_calibration(const std::string& folder, std::string_view calibration, std::string_view config_bytes);
void move_staged_calibration_in(const std::string& folder, const std::string& config);
/// Only for whoever has the config locked.
void discard_staged_calibration(const std::string& folder);

} // namespace joybridge
