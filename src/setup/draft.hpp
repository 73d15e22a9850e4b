#pragma once

#include "config/edit/port_edits.hpp"
#include "config/read/incompatible_settings.hpp"
#include "service/command_context.hpp"

namespace joybridge {

/// The config as a command has edited it so far. Only commit() puts a draft on the disk. Every method throws Error.
class ConfigDraft {
public:
    /// A draft that will replace everything starts blank, so that a damaged config is no obstacle.
    enum class Start { from_the_config, blank };

    /// Reads the config, and makes sure that this user could save it.
    explicit ConfigDraft(const CommandContext& context, Start start = Start::from_the_config);

    [[nodiscard]] const CommandContext& context() const { return *context_; }
    [[nodiscard]] const std::string& old_bytes() const { return old_bytes_; }
    [[nodiscard]] const Config& config() const { return config_; }
    /// Throws UsageError if there is no such port.
    [[nodiscard]] const Port& port(const std::string& name) const;
    /// The config with this profile in force on each port that has it. An empty name gives config().
    [[nodiscard]] Config with_profile_chosen(const std::string& profile) const;
    [[nodiscard]] std::string new_bytes() const;
    [[nodiscard]] bool changed() const { return new_bytes() != old_bytes_; }

    /// The whole of a new calibration.json, if there is to be one.
    [[nodiscard]] const std::optional<std::string>& calibration() const { return calibration_; }

    [[nodiscard]] const Strings& removed() const { return removed_; }
    /// Pairs of old and new names.
    [[nodiscard]] const std::map<std::string, std::string>& renamed() const { return renamed_; }
    /// The name that a port of the draft has in the config on the disk, if it is there.
    [[nodiscard]] std::string old_name_of(const std::string& name) const;

    [[nodiscard]] bool fits(const std::string& name, const ControllerChoice& choice) const;

    /// The new port takes the place of the first port that was removed, so that players keep their order.
    void add(const std::string& name, const ControllerChoice& choice);

    /// The same for a section that is written already.
    void add_section(const std::string& name, const std::string& section);

    /// Changes only these keys of a port or, if that is named, of its profile. The profile is added if it is new.
    /// The owner is told of each other setting that can then no longer stay.
    void change(const std::string& name, const std::string& profile, const Changes& changes);
    /// The same for the Wiring of these ports, and for how their axes move. Each may have a profile in force.
    void update(const std::vector<Port>& ports);
    /// Removes the chords that switch to this profile.
    void remove_chords_for(const std::string& name, const std::string& profile);
    void remove_profile(const std::string& name, const std::string& profile);
    /// Puts these ports first, in this order.
    void order(const Strings& names);
    void remove(const std::string& name);
    void rename(const std::string& name, const std::string& new_name);
    void go_back_to(const std::string& text) { adopt(text, config_.port_names()); }
    void replace_everything(const std::string& config_bytes, const std::optional<std::string>& calibration);

    void set_i2c_bus(int bus);

private:
    /// Takes this text, in which only these ports are meant to have changed.
    void adopt(const std::string& text, const Strings& edited);
    [[nodiscard]] std::string without_incompatible(std::string text, const std::string& name,
                                                   const std::string& profile, const Strings& kept) const;
    /// A table takes the place of the port's or of the default as a whole. So before one entry of a new table is
    /// set, the table gets the others that were in force. This returns those, if there are any.
    [[nodiscard]] std::string inherited(const std::string& text, const std::string& name,
                                        const std::string& profile, const std::string& key) const;
    /// Whether the setting at this path is in the config on the disk.
    [[nodiscard]] bool was_saved(Strings path) const;

    const CommandContext* context_;
    std::string old_bytes_;
    Config config_;
    std::optional<std::size_t> vacancy_;
    Strings removed_;
    std::map<std::string, std::string> renamed_;
    std::string old_text_;
    std::optional<std::string> replacement_;
    std::optional<std::string> calibration_;
};

} // namespace joybridge
