#include "setup/saved_calibration.hpp"

#include "base/acting_as.hpp"
#include "base/files.hpp"
#include "base/json.hpp"
#include "ipc/client.hpp"
#include "service/calibration/calibration_file.hpp"

#include <memory>
#include <sys/stat.h>

namespace joybridge {
namespace {

/// Several configs may be used with one folder, but its calibration belongs to only one of them.
bool calibration_belongs_to(const Paths& paths, const CalibrationFile& file, const Port& port) {
    if (path_exists(file.config))
        return same_file(file.config, paths.config);
    if (ControlClient::is_listening(paths.socket) ||
        (paths.state_dir == Paths().state_dir && !same_file(paths.config, Paths().config)))
        return false;
    const auto entry = file.ports.find(normalize(port.name));
    return entry == file.ports.end() ||
           std::ranges::all_of(entry->second.axes, [&](const CalibrationFile::Axis& one) {
               return one.slot != axis::x || one.wiring == wiring_of(port, axis::x);
           });
}

void copy_in_file(const Paths& paths, const Port& renamed, const std::string& old_name) {
    const std::string path = CalibrationFile::path_in(paths.state_dir);
    if (!path_exists(path))
        return;
    const Fd lock = lock_calibration(paths.state_dir);
    CalibrationFile file;
    try {
        file = CalibrationFile::parse(read_if_possible(path));
    } catch (const Error&) {
        // The service would not use it either.
        return;
    }
    if (!calibration_belongs_to(paths, file, renamed) || file.copy_port(old_name, renamed.name).empty())
        return;
    const auto acting = act_as_the_service(paths.state_dir);
    replace_file(path, file.text());
}

void refuse_calibration_of_another_config(const Paths& paths, const std::string& path) {
    std::string config;
    try {
        config = CalibrationFile::parse(read_if_possible(path)).config;
    } catch (const Error&) {
        return;
    }
    if (path_exists(config) && !same_file(config, paths.config))
        throw UsageError(printable(path + " belongs to the config " + config + ", so nothing was changed"),
                         "Restore to that config, or give this one a folder of its own with --state-dir.");
}

void stage_restored_calibration(const ConfigDraft& draft) {
    const Paths& paths = draft.context().paths;
    const std::string path = CalibrationFile::path_in(paths.state_dir);
    refuse_calibration_of_another_config(paths, path);
    make_folders(paths.state_dir);
    const auto acting = act_as_the_service(paths.state_dir);
    if (const std::string old = path_exists(path) ? read_file(path, CalibrationFile::largest) : "";
        !old.empty() && old != draft.calibration()) {
        const std::string kept = unused_path(path + ".bak");
        replace_entry(kept, old);
        draft.context().owner.say("The old calibration is kept as " + kept + ".");
    }
    stage_calibration(paths.state_dir, *draft.calibration(), draft.new_bytes());
}

} // namespace

bool service_reads_config(const CommandContext& context) {
    const Paths& paths = context.paths;
    return ControlClient::is_listening(paths.socket) &&
           same_file(ControlClient(paths.socket).status().config, paths.config);
}

void settle_restore(const Paths& paths) {
    move_staged_calibration_in(paths.state_dir, paths.config);
    discard_staged_calibration(paths.state_dir);
}

void prepare_calibration(const ConfigDraft& draft) {
    const Paths& paths = draft.context().paths;
    if (draft.calibration())
        stage_restored_calibration(draft);
    for (const auto& [old_name, new_name] : draft.renamed())
        if (service_reads_config(draft.context()))
            ControlClient(paths.socket).call("copy-calibration", {{"port", old_name}, {"to", new_name}});
        else
            copy_in_file(paths, draft.port(new_name), old_name);
}

} // namespace joybridge
