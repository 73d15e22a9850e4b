#include "setup/draft.hpp"

#include "base/files.hpp"
#include "base/system.hpp"
#include "config/reader.hpp"
#include "config/source_text.hpp"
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

} // namespace

Draft::Draft(const Context& context, Start start) : context_(&context) {
    const std::string& config = context.paths.config;
    old_bytes_ = path_exists(config) ? read_config_bytes(config) : "";
    if (start == Start::from_the_config)
        plan_ = parse_config(old_bytes_, config);
    old_text_ = plan_.text;
    make_folders(folder_of(config));
    if (access(folder_of(config).c_str(), W_OK) != 0)
        throw errno == EROFS ? cannot_write(config, errno)
                             : Error("cannot write " + config + ": " + errno_text(),
                                     advice("{be_root}, and run this command again."));
}

std::string Draft::new_bytes() const {
    return replacement_.value_or(plan_.text == old_text_ ? old_bytes_ : saved_like(old_bytes_, plan_.text));
}

void Draft::adopt(const std::string& text, const Names& edited) {
    Plan next = parse_config(text, "");
    // A first gameport stick with no `pins` would spread onto the pins that a second one gives up.
    for (const Port& port : std::vector(next.ports))
        if (const Port* before = plan_.find(port.name);
            before != nullptr && std::ranges::count(edited, port.name) == 0 && port.wires != before->wires)
            next = parse_config(with_wiring(next.text, port, *before), "");
    plan_ = std::move(next);
}

std::string Draft::fitted(const std::string& text, const std::string& name, const Names& kept) const {
    const Edited edited = without_misfits(text, name, kept);
    tell_of(edited.dropped);
    return edited.text;
}

void Draft::tell_of(const std::vector<Misfit>& dropped) const {
    for (const Misfit& misfit : dropped)
        context_->owner.say(
            printable(fmt::format("The port cannot keep its setting `{}`, because {}. That line becomes a comment.",
                                  join(misfit.path, "."), misfit.why)));
}

const Port& Draft::port(const std::string& name) const {
    if (const Port* port = plan_.find(name))
        return *port;
    throw UsageError(
        "the config has no port \"" + name + "\"",
        std::string(trim(suggest(name, plan_.port_names()) + advice(" `{sudo}joybridge setup` adds one."))));
}

bool Draft::fits(const std::string& name, const StickChoice& choice) const {
    try {
        parse_config(with_section(plan_.text, port_section(name, choice)), "");
        return true;
    } catch (const UsageError&) {
        return false;
    }
}

void Draft::add(const std::string& name, const StickChoice& choice) {
    if (std::ranges::count(removed_, name) == 0)
        refuse_awkward_name(name);
    add_section(name, port_section(name, choice));
}

void Draft::add_section(const std::string& name, const std::string& section) {
    if (plan_.find(name) != nullptr)
        throw UsageError("the config already has a port \"" + name + "\"",
                         "Rename that port, or add --replace to replace it.");
    const std::size_t place = vacancy_.value_or(plan_.ports.size());
    plan_ = parse_config(
        with_section(plan_.text, section, place < plan_.ports.size() ? plan_.ports[place].name : ""), "");
    if (vacancy_)
        ++*vacancy_;
}

void Draft::remove(const std::string& name) {
    removed_.push_back(name);
    const auto place = static_cast<std::size_t>(plan_.find(name) - plan_.ports.data());
    vacancy_ = std::min(place, vacancy_.value_or(place));
    adopt(without_port(plan_.text, removed_.back()), {});
}

void Draft::rename(const std::string& name, const std::string& new_name) {
    if (const Port* other = plan_.find(new_name); other != nullptr && other != plan_.find(name))
        throw UsageError("the config already has a port \"" + other->name + "\"", "Choose another name.");
    refuse_awkward_name(new_name);
    plan_ = parse_config(with_name(plan_.text, name, new_name), "");
    renamed_[name] = new_name;
}

void Draft::change(const std::string& name, const Changes& changes) {
    std::string text = plan_.text;
    Names kept{"type", "pins"};
    for (const auto& [key, value] : changes) {
        const Setting present = setting_at(text, {"port", name, key});
        const bool is_absent = present.kind == Setting::Kind::table && present.items.empty();
        if (value != (is_absent ? "" : inline_toml(present)))
            text = with_setting(text, {"port", name, key}, value);
        kept.push_back(key);
    }
    adopt(fitted(text, name, kept), {name});
}

void Draft::change_profile(const std::string& name, const std::string& profile, const Changes& changes) {
    const bool is_new = std::ranges::count(port(name).profiles, profile) == 0;
    std::string text = is_new ? with_profile(plan_.text, name, profile) : plan_.text;
    Names kept;
    for (const auto& [key, value] : changes) {
        text = with_setting(text, {"port", name, "profile", profile, key}, value);
        kept.push_back(key);
    }
    const Edited edited = without_misfits_of_profile(text, name, profile, kept);
    adopt(edited.text, {name});
    tell_of(edited.dropped);
}

void Draft::remove_profile(const std::string& name, const std::string& profile) {
    adopt(with_setting(plan_.text, {"port", name, "profile", profile}, ""), {name});
}

void Draft::order(const Names& names) {
    Names order;
    for (const std::string& name : names) {
        if (std::ranges::count(order, port(name).name) != 0)
            throw UsageError("port \"" + port(name).name + "\" is named twice", "Name each port once.");
        order.push_back(port(name).name);
    }
    for (const std::string& name : plan_.port_names())
        if (std::ranges::count(order, name) == 0)
            order.push_back(name);
    if (order != plan_.port_names())
        adopt(with_ports_in_order(plan_.text, order), {});
}

void Draft::replace_everything(const std::string& config_bytes, const std::string& calibration) {
    plan_ = parse_config(config_bytes, "the config in the backup");
    replacement_ = config_bytes;
    calibration_ = calibration;
}

void Draft::set_type(const std::string& name, const Stick& stick) {
    const Port& old = port(name);
    Port changed = old;

    changed.wires.clear();
    for (const Wire& wire : old.wires)
        if (const Signal* signal = stick.find(*wire.signal->pin))
            changed.wires.push_back({signal, wire.line, wire.polarity});
    change(name, {{"type", toml_string(stick.type)}, {"pins", pins_table(pins_text(changed.wires))}});
}

void Draft::set_i2c_bus(int bus) {
    if (bus == plan_.i2c_bus)
        return;
    if (plan_.has_expanders() || plan_.names_its_bus)
        throw UsageError("these expanders are on I2C bus " + std::to_string(bus) + ", but the config uses bus " +
                             std::to_string(plan_.i2c_bus),
                         "joybridge reads only one bus. Move the expanders, or change `i2c_bus` in the config.");
    plan_ = parse_config(with_top_key(plan_.text, "i2c_bus", std::to_string(bus)), "");
}

void Draft::mend(const std::vector<Port>& ports) {
    // Two ports that exchange pins make a good config only when both have changed.
    std::string text = plan_.text;
    for (const Port& port : ports)
        text = fitted(with_wiring(text, *plan_.find(port.name), port), port.name, {"type", "pins"});
    plan_ = parse_config(text, "");
}

} // namespace joybridge
