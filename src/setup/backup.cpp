#include "setup/setup.hpp"

#include "base/files.hpp"
#include "base/json.hpp"
#include "base/user.hpp"
#include "config/read/reader.hpp"
#include "config/toml/source_text.hpp"
#include "ipc/client.hpp"
#include "service/calibration/calibration_file.hpp"
#include "setup/backup_file.hpp"
#include "setup/commit.hpp"
#include "setup/saved_calibration.hpp"

namespace joybridge {
namespace {

/// The backup's calibration, as it is to be saved here.
std::string calibration_for(const Paths& paths, const Backup& backup) {
    CalibrationFile file;
    try {
        file = backup.calibration.empty() ? file : CalibrationFile::parse(backup.calibration);
    } catch (const Error& error) {
        throw UsageError("the calibration cannot be used (" + error.cause() + "), so nothing was changed",
                         "If it comes from a newer joybridge, upgrade this one.");
    }
    file.config = absolute_path(paths.config);
    return file.text();
}

/// Empty if there is none that could be restored.
std::string sound_calibration(const CommandContext& context) {
    const std::string path = CalibrationFile::path_in(context.paths.state_dir);
    try {
        std::string bytes = path_exists(path) ? read_file(path, CalibrationFile::largest) : "";
        if (path_exists(path))
            CalibrationFile::parse(bytes);
        return bytes;
    } catch (const Error& error) {
        context.owner.warn({path + " is left out of the backup: " + error.cause(),
                            "After a restore, calibrate your analog sticks again."});
        return "";
    }
}

bool is_a_config(const std::string& bytes) {
    try {
        parse_config(bytes, "");
        return !bytes.empty();
    } catch (const UsageError&) {
        return false;
    }
}

void have_service_save(const CommandContext& context) {
    try {
        if (service_reads_config(context))
            ControlClient(context.paths.socket).call("save");
    } catch (const Error& error) {
        context.owner.warn(
            {"what the sticks have learned by themselves in the last five minutes is left out: " + error.cause(),
             ""});
    }
}

} // namespace

void back_up(const CommandContext& context, const std::string& file) {
    const Paths& paths = context.paths;
    if (const std::string old = is_plain_file(file) ? read_start(file, 100) : "";
        !old.empty() && !old.starts_with(Backup::magic))
        throw UsageError(file + " exists and is not a joybridge backup, so it is left as it is",
                         "Choose another name.");

    const Fd lock = lock_config(context);
    have_service_save(context);
    move_staged_calibration_in(paths.state_dir, paths.config);
    const Backup backup{read_config_bytes(paths.config), sound_calibration(context)};

    // A backup that could not be restored is worse than none.
    const Config config = parse_config(backup.config, paths.config);

    const auto acting = act_as_owner_of(folder_of(file));
    // Somebody may have typed `backup` in place of `restore`.
    if (is_plain_file(file))
        if (const std::string old = read_file(file, Backup::largest); !old.empty() && old != backup.text()) {
            const std::string kept = unused_path(file + ".bak");
            write_like(file, kept, old);
            context.owner.say(printable("The backup that was there is kept as " + kept + "."));
        }
    replace_file(file, backup.text());
    context.owner.say(printable(
        (backup.calibration.empty() ? "The config is saved in " : "The config and the calibration are saved in ") +
        file + ". " +
        (config.ports.empty() ? "It has no port." : "It has these ports: " + join(config.port_names()) + ".")));
}

void restore_backup(const CommandContext& context, const std::string& file) {
    std::string bytes;
    try {
        bytes = read_file(file, Backup::largest);
    } catch (const Error& error) {
        throw UsageError(error.cause(), error.remedy());
    }
    // The copy that is kept at each change of the config has no calibration, so the present one stays.
    const bool is_a_copy = name_in(file).find(".bak") != std::string::npos && is_a_config(bytes);
    const Backup backup = is_a_copy ? Backup{bytes} : Backup::parse(bytes, file);
    const auto calibration = is_a_copy ? std::nullopt : std::optional(calibration_for(context.paths, backup));
    const auto replace = [&](ConfigDraft& draft) {
        draft.replace_everything(backup.config, calibration);
        return CommitDecision::go_ahead;
    };
    const CommitResult done = commit(context, replace, {}, ConfigDraft::Start::blank);
    context.owner.say(
        is_a_copy ? "The config is restored. The calibration stays as it is."
                  : "The config and the calibration are restored. If this is a new system, `joybridge mappings "
                    "--install` tells its menu and its games about your controllers.");
    done.throw_if_refused();
}

} // namespace joybridge
