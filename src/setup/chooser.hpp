#pragma once

#include "base/handles.hpp"
#include "setup/choice.hpp"
#include "setup/setup.hpp"

namespace joybridge {

/// Fills in the choices for the sticks of one plug. Each method throws Error.
class Chooser : public NonCopyable {
public:
    /// The choice for the plug's first stick, or for its only one.
    virtual PortChoice first(const ConfigDraft& draft) = 0;
    /// Called once that stick has been added. Returns the choice for the plug's second stick, if it has one.
    virtual std::optional<PortChoice> second(const ConfigDraft& draft) = 0;
};

/// Takes everything from the flags, and asks nothing.
std::unique_ptr<Chooser> choose_by_flags(Prompter& owner, SetupOptions options);
/// Asks for whatever the flags leave open.
std::unique_ptr<Chooser> choose_by_asking(Prompter& owner, SetupOptions options);

/// The second stick is like the first, but for its name and its pins.
inline PortChoice second_like(PortChoice first) {
    first.name = first.controller.pins = first.controller.more = "";
    first.replaces.clear();
    first.controller.player = 2;
    return first;
}

} // namespace joybridge
