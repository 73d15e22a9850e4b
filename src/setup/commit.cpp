#include "setup/commit.hpp"

#include "base/files.hpp"
#include "base/system.hpp"
#include "config/toml/source_text.hpp"
#include "diagnosis/access.hpp"
#include "ipc/client.hpp"
#include "setup/game_files.hpp"
#include "setup/saved_calibration.hpp"

namespace joybridge {
namespace {

void save(const ConfigDraft& draft) {
    const std::string& path = draft.context().paths.config;
    Prompter& owner = draft.context().owner;
    if (path_exists(path)) {
        // An editor takes no lock.
        if (read_config_bytes(path) != draft.old_bytes())
            throw Error(path + " changed while setup ran, and is left as it is", "Run setup again.");
        const std::string backup = unused_path(path + ".bak");
        write_like(path, backup, draft.old_bytes());
        owner.say("The old config is kept as " + backup + ".");
    }
    replace_file(path, draft.new_bytes());
    for (const std::string& name : draft.removed())
        owner.say("The old port \"" + name + "\" is removed. Its lines stay in the config as comments.");
    owner.say("Saved " + path + ".");
}

/// Returns false, after saying why, if no running service reads this config.
bool reload_service(const CommandContext& context) {
    const Paths& paths = context.paths;
    if (!ControlClient::is_listening(paths.socket)) {
        context.owner.say(advice("The service is not running. Start it with `{start}`."));
        return false;
    }
    ControlClient service(paths.socket);
    if (const std::string theirs = service.status().config; !same_file(theirs, paths.config)) {
        context.owner.say("The running service reads " + theirs + ", so it has not been reloaded.");
        return false;
    }
    let_service_reach_expanders(paths.config);
    service.call("reload");
    return true;
}

} // namespace

Fd lock_config(const CommandContext& context) {
    const std::string folder = folder_of(context.paths.config);
    make_folders(folder);
    return lock_folder(folder, [&] {
        context.owner.say("Another joybridge command is changing the config. This one waits until that has ended.");
    });
}

CommitResult commit(const CommandContext& context, const std::function<CommitDecision(ConfigDraft&)>& edit,
                    const std::function<void(const Config&)>& once_saved, ConfigDraft::Start start) {
    const Fd lock = lock_config(context);
    ConfigDraft draft(context, start);
    settle_restore(context.paths);
    const Config before = draft.config();
    if (edit(draft) == CommitDecision::abandon)
        return {};
    prepare_calibration(draft);
    if (draft.changed())
        save(draft);
    settle_restore(context.paths);
    // The ports of any other config are not the ones that games see.
    if (same_file(context.paths.config, this_system().config))
        keep_frontends_in_step(context.owner, before, draft.config(), draft.renamed());
    if (once_saved)
        once_saved(draft.config());
    try {
        if (reload_service(context))
            return {CommitResult::Outcome::playing, draft.config()};
    } catch (const Error&) {
        return {CommitResult::Outcome::refused, draft.config(), std::current_exception()};
    }

    return {CommitResult::Outcome::saved, draft.config()};
}

} // namespace joybridge
