#include "setup/draft.hpp"

#include "base/files.hpp"
#include "base/system.hpp"
#include "config/reader.hpp"
#include "config/source_text.hpp"

namespace joybridge {

Draft::Draft(const Context& context) : context_(&context) {
    const std::string& config = context.paths.config;
    old_bytes_ = path_exists(config) ? read_config_bytes(config) : "";
    plan_ = parse_config(old_bytes_, config);
    make_folders(folder_of(config));
    if (access(folder_of(config).c_str(), W_OK) != 0)
        throw Error("cannot write " + config + ": " + errno_text(),
                    advice("{be_root}, and run this command again."));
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
    const std::size_t place = vacancy_.value_or(plan_.ports.size());
    plan_ = parse_config(with_section(plan_.text, port_section(name, choice),
                                      place < plan_.ports.size() ? plan_.ports[place].name : ""),
                         "");
    if (vacancy_)
        ++*vacancy_;
    changed_ = true;
}

void Draft::remove(const std::string& name) {
    removed_.push_back(name);
    const auto place = static_cast<std::size_t>(plan_.find(name) - plan_.ports.data());
    vacancy_ = std::min(place, vacancy_.value_or(place));
    Plan rest = parse_config(without_port(plan_.text, removed_.back()), context_->paths.config);
    // A first gameport stick with no `pins` would spread onto the pins that the second one gives up.
    for (const Port& port : std::vector(rest.ports))
        if (const Port& before = *plan_.find(port.name); port.wires != before.wires)
            rest = parse_config(with_wiring(rest.text, port, before), context_->paths.config);
    plan_ = std::move(rest);
    changed_ = true;
}

void Draft::rename(const std::string& name, const std::string& new_name) {
    if (const Port* other = plan_.find(new_name); other != nullptr && other != plan_.find(name))
        throw UsageError("the config already has a port \"" + other->name + "\"", "Choose another name.");
    plan_ = parse_config(with_name(plan_.text, name, new_name), "");
    renamed_[name] = new_name;
    changed_ = true;
}

void Draft::set_model(const std::string& name, const std::string& model) {
    plan_ = parse_config(with_model(plan_.text, name, model), "");
    changed_ = true;
}

void Draft::set_type(const std::string& name, const Stick& stick) {
    const Port& old = port(name);
    Port changed = old;
    changed.stick = &stick;
    changed.wires.clear();
    for (const Wire& wire : old.wires)
        if (const Signal* signal = stick.find(*wire.signal->pin))
            changed.wires.push_back({signal, wire.line, wire.polarity});
    plan_ = parse_config(with_type(plan_.text, old, changed), "");
    changed_ = true;
}

void Draft::set_i2c_bus(int bus) {
    if (bus == plan_.i2c_bus)
        return;
    if (plan_.has_expanders() || parse_settings(plan_.text).find("i2c_bus") != nullptr)
        throw UsageError("these expanders are on I2C bus " + std::to_string(bus) + ", but the config uses bus " +
                             std::to_string(plan_.i2c_bus),
                         "joybridge reads only one bus. Move the expanders, or change `i2c_bus` in the config.");
    plan_ = parse_config(with_top_key(plan_.text, "i2c_bus", std::to_string(bus)), "");
    changed_ = true;
}

void Draft::mend(const std::vector<Port>& ports) {
    // Two ports that exchange pins make a good config only when both have changed.
    std::string text = plan_.text;
    for (const Port& port : ports)
        text = with_wiring(text, *plan_.find(port.name), port);
    plan_ = parse_config(text, "");
    changed_ = true;
}

} // namespace joybridge
