#include "setup/settings.hpp"

#include "config/read/game_patterns.hpp"
#include "config/read/port_keys.hpp"
#include "config/read/profiles.hpp"
#include "config/read/reader.hpp"
#include "games/menu_hooks.hpp"
#include "service/runtime/fitted_board.hpp"
#include "setup/instructions.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace joybridge {
namespace {

/// It is the one key that only a profile has.
constexpr PortKey games_key{"games", PortKey::Group::output,
                            R"(The games that start with it, such as *pac*man* or ["pong*", "*/c64/*"].)",
                            [](const Port&) { return std::string(); }, nullptr};

std::vector<PortKey> keys_for(const Port& port) {
    std::vector<PortKey> keys;
    std::ranges::copy_if(port_keys(), std::back_inserter(keys),
                         [&](const PortKey& key) { return key.applies_to(port); });
    if (!port.in_force.chosen.empty())
        keys.push_back(games_key);
    return keys;
}

std::optional<PortKey> key_named(const Port& port, const std::string& dotted) {
    const std::vector<PortKey> keys = keys_for(port);
    const auto key = std::ranges::find(keys, normalize(dotted.substr(0, dotted.find('.'))), &PortKey::name);
    return key != keys.end() ? std::optional(*key) : std::nullopt;
}

std::string list_of_settings(const std::string& config, const Port& port) {
    const Setting table = table_in_force(config, port.name, port.in_force.chosen);
    Strings lines;
    for (const PortKey& key : keys_for(port)) {
        const Setting* own = table.find(key.name);
        const std::string value = own != nullptr ? inline_toml(*own) : key.usual_value(port);
        lines.push_back(value.empty() ? fmt::format("# {} is not set.", key.name)
                                      : fmt::format("{} = {}{}", key.name, printable(value),
                                                    own != nullptr ? "" : "  # the default"));
        lines.push_back(std::string("    # ") + key.meaning);
    }
    return join(lines, "\n");
}

Changes changes_in(const Strings& assignments) {
    Strings known{std::string(games_key.name)};
    for (const PortKey& key : port_keys())
        known.emplace_back(key.name);
    Changes changes;
    for (const std::string& assignment : assignments) {
        const std::size_t equals = assignment.find('=');
        std::string key = normalize(assignment.substr(0, equals));
        std::erase_if(key, [](char c) { return c == '"' || c == ' '; });
        if (equals == std::string::npos || key.empty())
            throw UsageError("\"" + printable(assignment) + "\" is not a key, an equals sign and a value",
                             "Write it like this: deadzone=15. To take a key away, write deadzone= with no value.");
        const std::string value = typed_value(assignment.substr(equals + 1));
        // Any other unknown key is refused when the new config is read.
        if (const std::string first = key.substr(0, key.find('.'));
            (value.empty() || first == "profile") && std::ranges::count(known, first) == 0)
            throw UsageError("unknown key \"" + printable(first) + "\"",
                             first == "profile" ? "Name the profile with --profile." : suggest(first, known));
        if (std::ranges::count(changes, key, &Change::key) != 0)
            throw UsageError("\"" + printable(key) + "\" is named twice", "Name it only once.");
        changes.push_back({key, value});
    }
    return changes;
}

/// What is soldered stays where it is, as far as it serves the new controller.
void change_controller(Editing& editing, Changes& changes) {
    const ControllerType& present = *editing.port().wiring.controller;
    const auto take = [&](const char* key, const std::string& otherwise) {
        const auto change = std::ranges::find(changes, key, &Change::key);
        if (change == changes.end())
            return otherwise;
        const std::string value = change->value;
        changes.erase(change);
        return value.empty() ? value : normalize(setting_of(value).value);
    };
    const std::string type = take("type", present.type);
    const bool is_the_same = type == present.type;
    const std::string model = take("model", is_the_same && !present.is_a_board ? present.model : "");
    set_controller(editing, {type, model == "plain" ? "" : model, take("connector", "")});
}

} // namespace

std::string list_of_settings(const Editing& editing) {
    return list_of_settings(editing.draft.config().text, editing.port());
}

void set_typed(Editing& editing, const Strings& assignments) {
    Changes changes = changes_in(assignments);
    const auto changes_any = [&](const Strings& keys) {
        return std::ranges::any_of(changes, [&](const Change& change) {
            return std::ranges::count(keys, change.key.substr(0, change.key.find('.'))) != 0;
        });
    };
    if (editing.profile.empty() && changes_any({"type", "model"}) && !changes_any({"pins", "wiring", "circuit"}))
        change_controller(editing, changes);
    const Port before = editing.draft.port(editing.names[0]);
    // The two sticks of a pair cannot have the same wires.
    if (changes_any({"pins", "player"}))
        editing.draft.change(editing.names[0], editing.profile, changes);
    else
        editing.change(changes);
    if (changes_any({"output"}) && !changes_any({"keys"}) && before.output.kind != OutputKind::keyboard)
        give_keys_of_their_own(editing);
}

bool is_a_setting(const Editing& editing, const std::string& key) {
    return key_named(editing.port(), key).has_value();
}

std::string value_in_force(const Editing& editing, const std::string& key) {
    const Port port = editing.port();
    Setting setting = table_in_force(editing.draft.config().text, port.name, editing.profile);
    const Strings path = split(key, '.');
    if (const std::string usual = key_named(port, key).value().usual_value(port);
        setting.find(path[0]) == nullptr && !usual.empty()) {
        setting.items = {setting_of(usual)};
        setting.items[0].key = path[0];
    }
    const Setting found = setting_at(setting, path);
    return found.kind == Setting::Kind::text ? found.value : found.items.empty() ? found.value : inline_toml(found);
}

void ask_for_setting(Editing& editing, const std::string& key) {
    editing.owner().say(key_named(editing.port(), key).value().meaning +
                        std::string(" To take the setting away, type default."));
    const std::string present = value_in_force(editing, key);
    editing.until_accepted([&] {
        if (const std::string answer = editing.owner().ask("What is " + key + " to be?", present);
            answer != present)
            set_typed(editing, {key + "=" + (normalize(answer) == "default" ? "" : answer)});
    });
}

void set_port(const CommandContext& context, const std::string& port, const std::string& profile,
              const Strings& assignments) {
    const std::string chosen = normalize(profile) == default_profile ? "" : normalize(profile);
    if (assignments.empty()) {
        const Config config = load_config(context.paths.config);
        const Port& own = config.require(port);
        if (!chosen.empty() && !has_profile(own, chosen))
            throw UsageError(fmt::format(R"(port "{}" has no profile "{}")", own.name, printable(chosen)),
                             "To make it, give it a setting, such as four_way=true.");
        const Config switched = parse_config(config.text, "", {{normalize(own.name), {chosen}}});
        context.owner.show(list_of_settings(config.text, switched.require(port)));
        return;
    }
    std::string old_text;
    const CommitResult done = commit(context, [&](ConfigDraft& draft) {
        const Config before = draft.config();
        old_text = before.text;
        Editing editing{draft, {draft.port(port).name}, chosen};
        const ControllerType* old_controller = draft.port(port).wiring.controller;
        set_typed(editing, assignments);
        complete(editing, *old_controller);
        refuse_pin_that_cuts_the_power(draft.config());
        if (const auto conflicts = pin_conflicts_of(draft, ports_to_solder(before, draft)); !conflicts.empty())
            throw UsageError(conflicts[0].cause(), conflicts[0].remedy());
        say_what_to_rewire(before, draft);
        if (!draft.changed())
            context.owner.say("The port has those settings already.");
        return CommitDecision::go_ahead;
    });
    if (!chosen.empty() && names_games(done.config) && MenuHooks().are_missing())
        context.owner.say("For this system's menu to choose a game's profile, run `joybridge mappings --install`.");
    try {
        done.throw_if_refused();
    } catch (const Error& error) {
        commit(context, [&](ConfigDraft& draft) {
            if (draft.config().text == done.config.text)
                draft.go_back_to(old_text);
            return CommitDecision::go_ahead;
        });
        throw UsageError("the service refuses this, so the old config is back in place: " + error.cause(),
                         error.remedy());
    }
}

} // namespace joybridge
