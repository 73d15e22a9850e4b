#include "model/controller_type.hpp"

#include <algorithm>

namespace joybridge {

namespace {

template <typename Test> const Signal* first_signal(const ControllerType& controller, Test test) {
    const auto found = std::ranges::find_if(controller.signals, test);
    return found == controller.signals.end() ? nullptr : &*found;
}

} // namespace

bool ControllerType::pairs_with(const ControllerType& other) const {
    const bool two_on_a_plug = machine == OriginalComputer::ti99 || machine == OriginalComputer::ti99_analog ||
                               machine == OriginalComputer::apple2 || machine == OriginalComputer::pc;
    return two_on_a_plug && other.machine == machine && other.connector == connector && other.player != player;
}

const Signal* ControllerType::find(std::string_view name) const {
    return first_signal(*this, [&](const Signal& signal) { return signal.name == name; });
}

const Signal* ControllerType::find(PlugPin pin) const {
    return first_signal(*this, [&](const Signal& signal) { return signal.pin == pin; });
}

const Signal* ControllerType::find(Role role, std::size_t slot) const {
    return first_signal(*this, [&](const Signal& signal) { return signal.role == role && signal.slot == slot; });
}

std::size_t ControllerType::index_of(const Signal& signal) const {
    return static_cast<std::size_t>(&signal - signals.data());
}

Strings ControllerType::signal_names(std::optional<Role> only) const {
    Strings names;
    for (const Signal& signal : signals)
        if (!signal.derived && signal.role == only.value_or(signal.role))
            names.emplace_back(signal.name);
    return names;
}

} // namespace joybridge
