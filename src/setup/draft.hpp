#pragma once

#include "config/edit.hpp"
#include "service/context.hpp"

namespace joybridge {

/// The config as a command has edited it so far. Only commit() puts a draft on the disk. Every method throws Error.
class Draft {
public:
    /// Reads the config, and makes sure that this user could save it.
    explicit Draft(const Context& context);

    [[nodiscard]] const Context& context() const { return *context_; }
    [[nodiscard]] const std::string& old_bytes() const { return old_bytes_; }
    [[nodiscard]] const Plan& plan() const { return plan_; }
    /// Throws UsageError if there is no such port.
    [[nodiscard]] const Port& port(const std::string& name) const;
    [[nodiscard]] bool changed() const { return changed_; }
    [[nodiscard]] const Names& removed() const { return removed_; }
    /// Pairs of old and new names.
    [[nodiscard]] const std::map<std::string, std::string>& renamed() const { return renamed_; }
    [[nodiscard]] bool fits(const std::string& name, const StickChoice& choice) const;

    /// The new port takes the place of the first port that was removed, so that players keep their order.
    void add(const std::string& name, const StickChoice& choice);
    void remove(const std::string& name);
    void rename(const std::string& name, const std::string& new_name);
    void set_model(const std::string& name, const std::string& model);
    /// Gives a port another type for the same socket. Each plug pin stays on its GPIO.
    void set_type(const std::string& name, const Stick& stick);
    void set_i2c_bus(int bus);
    void mend(const std::vector<Port>& ports);

private:
    const Context* context_;
    std::string old_bytes_;
    Plan plan_;
    std::optional<std::size_t> vacancy_;
    Names removed_;
    std::map<std::string, std::string> renamed_;
    bool changed_ = false;
};

} // namespace joybridge
