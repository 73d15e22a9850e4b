#include "service/active_config.hpp"

#include "base/files.hpp"
#include "config/read/profiles.hpp"
#include "config/read/reader.hpp"
#include "ipc/client.hpp"
#include "service/calibration/calibration_file.hpp"
#include <algorithm>

namespace joybridge {
namespace {

ProfileSelection selection_for(const Paths& paths) {
    if (!ControlClient::is_listening(paths.socket)) {
        const auto file = CalibrationFile::parse(read_if_possible(CalibrationFile::path_in(paths.state_dir)));
        return same_file(file.config, paths.config) ? file.chosen_profiles() : ProfileSelection();
    }
    ProfileSelection selection;
    if (const Status status = ControlClient(paths.socket).status(); same_file(status.config, paths.config))
        for (const PortStatus& port : status.ports)
            selection[normalize(port.name)] = port.in_force;
    return selection;
}

} // namespace

Config load_active_config(const Paths& paths) {
    Config own = load_config(paths.config);
    if (std::ranges::all_of(own.ports, [](const Port& port) { return profiles_to_choose_from(port).empty(); }))
        return own;
    try {
        return parse_config(own.text, paths.config, selection_for(paths));
    } catch (const Error&) {
        // There is no calibration yet, or the choice no longer fits. The service would play the port's own keys
        // too.
        return own;
    }
}

} // namespace joybridge
