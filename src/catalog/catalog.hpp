#pragma once

#include "model/controller_type.hpp"
#include "model/status.hpp"

namespace joybridge {

/// Every controller that joybridge knows. The first of each type is its default model and connector.
const std::vector<ControllerType>& catalog();
Strings type_names();
/// The type that a name in everyday use, such as "TI-99/4A" or "Amiga", most likely means. Empty if none.
std::string type_meant_by(std::string_view text);
/// If the text names a machine whose controllers joybridge does not read: a sentence that says so. Otherwise empty.
std::string not_supported(std::string_view text);
/// What to say to someone who has typed an unknown type.
std::string suggest_type(std::string_view wrong, const Strings& others = {});
Strings model_names(std::string_view type);
Strings connector_names(std::string_view type);
/// An empty model or connector means the default one.
const ControllerType* find_controller(std::string_view type, int player = 1, std::string_view model = "",
                                      std::string_view connector = "");
/// Null if this program does not know the type, which can happen just after an upgrade.
inline const ControllerType* controller_of(const PortStatus& port) {
    return find_controller(port.type, 1, port.model);
}

/// The other stick of a pair whose first stick this is. Null if its machine has no such pair.
const ControllerType* second_of_pair(const ControllerType& first);

} // namespace joybridge
