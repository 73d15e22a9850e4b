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

/// The copies are NAME.bak, NAME.bak.2 and so on. Only the latest few stay, and the first, which may be the
/// owner's own. Returns the name of the new one.
std::string keep_a_copy(const std::string& path, const std::string& bytes) {
    constexpr std::size_t latest_kept = 4;
    // A copy such as NAME.bak.2026 is the owner's.
    constexpr int least_year_or_date = 1000;
    const std::string first = path + ".bak";
    const std::string prefix = name_in(first) + ".";
    std::map<long long, std::string> numbered;
    for (const std::string& file : files_in(folder_of(path)))
        if (const std::string name = name_in(file); name.starts_with(prefix))
            if (const auto number = to_integer(name.substr(prefix.size()));
                number && *number > 1 && *number < least_year_or_date)
                numbered[*number] = file;
    std::string copy =
        unused_path(numbered.empty() ? first : first + "." + std::to_string(numbered.rbegin()->first + 1));
    write_like(path, copy, bytes);
    for (; numbered.size() >= latest_kept; numbered.erase(numbered.begin()))
        remove_file(numbered.begin()->second);
    return copy;
}

void save(const ConfigDraft& draft) {
    const std::string& path = draft.context().paths.config;
    Prompter& owner = draft.context().owner;
    if (path_exists(path)) {
        // An editor takes no lock.
        if (read_config_bytes(path) != draft.old_bytes())
            throw Error(path + " changed while setup ran, and is left as it is", "Run setup again.");
        owner.say("The old config is kept as " + keep_a_copy(path, draft.old_bytes()) + ".");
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
