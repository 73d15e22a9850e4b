#include "setup/draft.hpp"

#include "base/files.hpp"
#include "base/system.hpp"
#include "config/read/chords.hpp"
#include "config/read/profiles.hpp"
#include "config/read/reader.hpp"
#include "config/toml/source_text.hpp"
#include <fmt/core.h>

namespace joybridge {

namespace {

/// The config still takes such a name, because earlier releases did.
void refuse_awkward_name(const std::string& name) {
    for (const char* awkward : {"\"", "\uFFFE", "\uFFFF"})
        if (name.find(awkward) != std::string::npos)
            throw UsageError("a port's name cannot have a double quote in it, or the character U+FFFE or U+FFFF",
                             "The files of RetroArch and of the menus cannot hold those. Choose another name.");
}

/// A profile has no wires of its own, so what is found out about them belongs to the port.
Port with_lines_of(const Port& profile, Port own) {
    for (Wire& wire : own.is_universal() ? own.wiring.socket : own.wiring.wires)
        for (const Wire& found : profile.soldered())
            if (found.signal->pin ? found.signal->pin == wire.signal->pin
                                  : std::string_view(found.signal->name) == wire.signal->name)
                wire.line = found.line;
    return own;
}

} // namespace

ConfigDraft::ConfigDraft(const CommandContext& context, Start start) : context_(&context) {
    const std::string& path = context.paths.config;
    old_bytes_ = path_exists(path) ? read_config_bytes(path) : "";
    if (start == Start::from_the_config)
        config_ = parse_config(old_bytes_, path);
    old_text_ = config_.text;
    make_folders(folder_of(path));
    if (access(folder_of(path).c_str(), W_OK) != 0)
        throw errno == EROFS
            ? cannot_write(path, errno)
            : Error("cannot write " + path + ": " + errno_text(), advice("{be_root}, and run this command again."));
}

std::string ConfigDraft::new_bytes() const {
    return replacement_.value_or(config_.text == old_text_ ? old_bytes_ : saved_like(old_bytes_, config_.text));
}

void ConfigDraft::adopt(const std::string& text, const Strings& edited) {
    Config next = parse_config(text, "");
    // A first gameport stick with no `pins` would spread onto the pins that a second one gives up.
    for (const Port& port : std::vector(next.ports))
        if (const Port* before = config_.find(port.name); before != nullptr &&
                                                          std::ranges::count(edited, port.name) == 0 &&
                                                          port.wiring.wires != before->wiring.wires)
            next = parse_config(with_wiring(next.text, port, *before), "");
    config_ = std::move(next);
}

std::string ConfigDraft::old_name_of(const std::string& name) const {
    for (const auto& [old_name, new_name] : renamed_)
        if (new_name == name)
            return old_name;
    return name;
}

bool ConfigDraft::was_saved(Strings path) const {
    path.at(1) = old_name_of(path.at(1));
    const Setting setting = setting_at(old_text_, path);
    return std::ranges::count(removed_, normalize(path[1]), normalize) == 0 &&
           (setting.kind != Setting::Kind::table || !setting.items.empty());
}

std::string ConfigDraft::without_incompatible(std::string text, const std::string& name, const std::string& profile,
                                              const Strings& kept) const {
    for (const auto& [path, why] : incompatible_settings(text, name, profile, kept)) {
        const bool is_the_owners = was_saved(path);
        text = is_the_owners ? with_setting_switched_off(text, path) : with_setting(text, path, "");
        context_->owner.say(printable(fmt::format("The port cannot keep its setting `{}`, because {}.{}",
                                                  join({path.begin() + 2, path.end()}, "."), why,
                                                  is_the_owners ? " That line becomes a comment." : "")));
    }
    return text;
}

Config ConfigDraft::with_profile_chosen(const std::string& profile) const {
    ProfileSelection selection;
    for (const Port& port : config_.ports)
        selection[normalize(port.name)] = {profile};
    return profile.empty() ? config_ : parse_config(config_.text, "", selection);
}

const Port& ConfigDraft::port(const std::string& name) const {
    if (const Port* port = config_.find(name))
        return *port;
    throw UsageError(
        "the config has no port \"" + name + "\"",
        std::string(trim(suggest(name, config_.port_names()) + advice(" `{sudo}joybridge setup` adds one."))));
}

bool ConfigDraft::fits(const std::string& name, const ControllerChoice& choice) const {
    try {
        parse_config(with_section(config_.text, port_section(name, choice)), "");
        return true;
    } catch (const UsageError&) {
        return false;
    }
}

void ConfigDraft::add(const std::string& name, const ControllerChoice& choice) {
    if (std::ranges::count(removed_, name) == 0)
        refuse_awkward_name(name);
    add_section(name, port_section(name, choice));
}

void ConfigDraft::add_section(const std::string& name, const std::string& section) {
    if (config_.find(name) != nullptr)
        throw UsageError("the config already has a port \"" + name + "\"",
                         "Rename that port, or add --replace to replace it.");
    const std::size_t place = vacancy_.value_or(config_.ports.size());
    config_ = parse_config(
        with_section(config_.text, section, place < config_.ports.size() ? config_.ports[place].name : ""), "");
    if (vacancy_)
        ++*vacancy_;
}

void ConfigDraft::remove(const std::string& name) {
    const auto place = static_cast<std::size_t>(config_.find(name) - config_.ports.data());
    vacancy_ = std::min(place, vacancy_.value_or(place));
    const bool is_the_owners = was_saved(path_of(name));
    const std::string text =
        is_the_owners ? without_port(config_.text, name) : with_setting(config_.text, path_of(name), "");
    if (is_the_owners)
        removed_.push_back(name);
    adopt(text, {});
}

void ConfigDraft::rename(const std::string& name, const std::string& new_name) {
    if (const Port* other = config_.find(new_name); other != nullptr && other != config_.find(name))
        throw UsageError("the config already has a port \"" + other->name + "\"", "Choose another name.");
    refuse_awkward_name(new_name);
    config_ = parse_config(with_name(config_.text, name, new_name), "");
    if (was_saved(path_of(name)))
        renamed_[old_name_of(name)] = new_name;
}

std::string ConfigDraft::inherited(const std::string& text, const std::string& name, const std::string& profile,
                                   const std::string& key) const {
    const Setting own = setting_at(text, path_of(name));
    if (setting_at(text, path_of(name, profile)).find(key) != nullptr)
        return "";
    if (const Setting* table = own.find(key))
        return inline_toml(*table);
    return key == "pins" && own.find("wiring") == nullptr ? pins_table(pins_text(port(name).soldered())) : "";
}

void ConfigDraft::change(const std::string& name, const std::string& profile, const Changes& changes) {
    const bool is_new = !profile.empty() && std::ranges::count(port(name).profiles, profile) == 0;
    std::string text = is_new ? with_profile(config_.text, name, profile) : config_.text;
    // A profile that is named after a type of the universal socket stays a profile for that type.
    if (is_new && has_profile(port(name), profile))
        text = with_changes(text, path_of(name, profile), {{"type", toml_string(profile)}});
    Strings kept{"type", "pins"};
    try {
        for (const Change& change : changes) {
            const std::string first = kept.emplace_back(change.key.substr(0, change.key.find('.')));
            if (const std::string rest = first != change.key ? inherited(text, name, profile, first) : "";
                !rest.empty())
                text = with_changes(text, path_of(name, profile), {{first, rest}});
            text = with_changes(text, path_of(name, profile), {change});
        }
    } catch (const ConfigError& error) {
        throw error.in_file("");
    }
    adopt(without_incompatible(text, name, profile, kept), {name});
}

void ConfigDraft::update(const std::vector<Port>& ports) {
    // Two ports that exchange pins, or that share a supply, make a good config only when both have changed.
    std::string text = config_.text;
    Strings names;
    for (const Port& wanted : ports) {
        const Port& own = port(names.emplace_back(wanted.name));
        const std::string& profile = wanted.in_force.chosen;
        text = with_wiring(text, own, profile.empty() ? wanted : with_lines_of(wanted, own));
        text = with_axis_options(text, *with_profile_chosen(profile).find(own.name), wanted);
        text = without_incompatible(text, own.name, "", {"type", "model", "circuit", "pins"});
    }
    adopt(text, names);
}

void ConfigDraft::remove_chords_for(const std::string& name, const std::string& profile) {
    std::string text = config_.text;
    Strings tables = port(name).profiles;
    tables.emplace_back();
    for (const std::string& table : tables) {
        Strings path = path_of(name, table);
        path.emplace_back("chords");
        for (const Setting chords = setting_at(config_.text, path); const Setting& chord : chords.items)
            if (Strings own_path = path; profile_chosen_by(chord) == profile) {
                own_path.push_back(chord.key);
                text = with_setting(text, own_path, "");
            }
    }
    adopt(text, {name});
}

void ConfigDraft::remove_profile(const std::string& name, const std::string& profile) {
    remove_chords_for(name, profile);
    adopt(with_setting_switched_off(config_.text, {"port", name, "profile", profile}), {name});
}

void ConfigDraft::order(const Strings& names) {
    Strings order;
    for (const std::string& name : names) {
        if (std::ranges::count(order, port(name).name) != 0)
            throw UsageError("port \"" + port(name).name + "\" is named twice", "Name each port once.");
        order.push_back(port(name).name);
    }
    for (const std::string& name : config_.port_names())
        if (std::ranges::count(order, name) == 0)
            order.push_back(name);
    if (order != config_.port_names())
        adopt(with_ports_in_order(config_.text, order), {});
}

void ConfigDraft::replace_everything(const std::string& config_bytes,
                                     const std::optional<std::string>& calibration) {
    config_ = parse_config(config_bytes, "the config in the backup");
    replacement_ = config_bytes;
    calibration_ = calibration;
}

void ConfigDraft::set_i2c_bus(int bus) {
    if (bus == config_.i2c_bus)
        return;
    if (config_.has_expanders() || config_.names_its_bus)
        throw UsageError("these expanders are on I2C bus " + std::to_string(bus) + ", but the config uses bus " +
                             std::to_string(config_.i2c_bus),
                         "joybridge reads only one bus. Move the expanders, or change `i2c_bus` in the config.");
    config_ = parse_config(with_top_key(config_.text, "i2c_bus", std::to_string(bus)), "");
}

} // namespace joybridge
