#include "setup/tuning.hpp"

#include "config/read/reader.hpp"
#include "config/read/remapping.hpp"
#include "config/toml/toml_text.hpp"
#include "setup/key_questions.hpp"
#include "setup/menu.hpp"
#include "setup/shared_questions.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace joybridge {
namespace {

/// Edits a profile or, if that has no name, the port's own keys.
class Tuning {
public:
    Tuning(ConfigDraft& draft, std::string name, std::string profile)
        : draft_(draft), owner_(draft.context().owner), name_(std::move(name)), profile_(std::move(profile)) {}

    void ask_for_controller() {
        const ControllerType* present = port().wiring.controller;
        const bool has_one = !port().controller_profile.empty();
        if (!owner_.ask_yes("Is this profile for another controller in the same socket?", has_one)) {
            if (has_one)
                change({{"type", ""}, {"model", ""}});
            return;
        }
        ask_until_accepted(owner_, [&] {
            const std::string type = ask_for_type(owner_, "Which type is that other controller?", present->type);
            const std::string model = ask_for_model(owner_, type, type == present->type ? present->model : "");
            if (has_one && type == present->type && model == present->model)
                return;
            ConfigDraft::Changes changes{{"type", toml_string(type)},
                                         {"model", model.empty() ? "" : toml_string(model)}};
            // What a trial found out about one controller's axes is not true of another's.
            if (!setting_at(draft_.config().text, {"port", name_, "axes"}).items.empty())
                changes["axes"] = "{}";
            change(changes);
        });
    }

    void ask_for_output() {
        const std::string present = use_of(port());
        if (const std::string output = joybridge::ask_for_output(owner_, port(), present); output != present)
            change({{"output", toml_string(output)}});
    }

    void ask_for_options() {
        const Strings controls = remappable_controls(port());
        if (!controls.empty()) {
            owner_.say(
                fmt::format("Its controls are: {}. A control can act as another direction or button, as in {}=b, "
                            "or as nothing, as in "
                            "{}=none. Put a comma between two of those. To have none at all, type only none.",
                            join(controls), controls.back(), controls[0]));
            ask_for_table("remap", "Which controls are to act as others?");
            owner_.say(fmt::format("Autofire repeats a held control from 1 to 30 times a second, as in {}=10.",
                                   controls.back()));
            ask_for_table("autofire", "Which controls are to repeat?");
        }
        ask_for_four_ways();
        if (port().output.kind == OutputKind::keyboard)
            if (const std::string keys = ask_for_keys(owner_, port(), config(), true); !keys.empty())
                change({{"keys", keys}});
    }

private:
    /// With this profile in force on every port that has it.
    [[nodiscard]] Config config() const {
        ProfileSelection selection;
        for (const Port& port : draft_.config().ports)
            selection[normalize(port.name)] = {profile_};
        return parse_config(draft_.config().text, "", selection);
    }

    [[nodiscard]] Port port() const { return *config().find(name_); }

    void change(const ConfigDraft::Changes& changes) {
        if (profile_.empty())
            draft_.change(name_, changes);
        else
            draft_.change_profile(name_, profile_, changes);
    }

    /// A profile leaves out what the port says about a control that the profile's controller cannot use.
    [[nodiscard]] bool is_in_force(std::string_view key, const Setting& item) const {
        const Port now = port();
        if (std::ranges::count(control_names(now), normalize(item.key)) == 0)
            return false;
        const Control control = control_named(item, item.key, now);
        return key == "remap" ? now.output.remap.contains(control) : now.output.autofire.contains(control);
    }

    void ask_for_table(const char* key, const char* question) {
        const Setting own = setting_at(draft_.config().text, {"port", name_});
        const Setting profile = setting_at(draft_.config().text, {"port", name_, "profile", profile_});
        const Setting* table = profile.find(key) != nullptr ? profile.find(key) : own.find(key);
        Strings pairs;
        for (const Setting& item : table != nullptr ? table->items : std::vector<Setting>())
            if (is_in_force(key, item))
                pairs.push_back(item.key + "=" + item.value);
        const std::string present = pairs.empty() ? "none" : join(pairs, ",");
        // A profile needs an empty table to undo the port's own.
        const std::string none = !profile_.empty() && own.find(key) != nullptr ? "{}" : "";
        ask_until_accepted(owner_, [&] {
            if (const std::string answer = owner_.ask(question, present); answer != present)
                change({{key, normalize(answer) == "none" ? none : table_of_pairs(answer)}});
        });
    }

    void ask_for_four_ways() {
        const Port now = port();
        if (now.controller().is_endless() || !now.controller().sprung ||
            owner_.ask_yes("Leave out the diagonals, for a game such as Pac-Man?", now.output.four_way) ==
                now.output.four_way)
            return;
        ConfigDraft::Changes changes{{"four_way", now.output.four_way ? "false" : "true"}};
        if (!now.output.eight_way && now.output.kind != OutputKind::keyboard) {
            owner_.say("For that, the stick becomes digital: each direction is only on or off.");
            changes["digital"] = "true";
        } else if (now.output.four_way && now.output.eight_way && now.controller().has_pots() &&
                   !now.controller().eight_way &&
                   owner_.ask_yes("The stick is digital. Make it analog again?", true)) {
            changes["digital"] = "false";
        }
        change(changes);
    }

    ConfigDraft& draft_;
    Prompter& owner_;
    std::string name_;
    std::string profile_;
};

} // namespace

void tune_by_asking(ConfigDraft& draft, const std::string& name) { Tuning(draft, name, "").ask_for_options(); }

void edit_profile_by_asking(ConfigDraft& draft, const std::string& name) {
    Prompter& owner = draft.context().owner;
    const Strings known = draft.port(name).profiles;
    owner.say(
        "A profile is a set of options that you can switch to, for a game or for another controller. " +
        (known.empty() ? "This port has none yet." : "This port has: " + join(known) + ". A new name adds one."));
    std::string profile;
    ask_until_accepted(owner, [&] {
        profile = normalize(owner.ask("What is the profile called?", known.size() == 1 ? known[0] : ""));
        draft.change_profile(name, profile, {});
    });
    if (std::ranges::count(known, profile) != 0 &&
        owner.ask_choice("Do you want to change or remove it?", {"change", "remove"}, "change") == "remove") {
        draft.remove_profile(name, profile);
        return;
    }
    Tuning tuning(draft, name, profile);
    tuning.ask_for_controller();
    tuning.ask_for_output();
    tuning.ask_for_options();
    owner.show(fmt::format("To switch to it:\n  joybridge profile {0}\nTo use it only while a game runs:\n  "
                           "joybridge profile {0} -- GAME",
                           profile));
}

} // namespace joybridge
