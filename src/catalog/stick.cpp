#include "catalog/stick.hpp"

#include "catalog/tables.hpp"

#include <algorithm>

namespace joybridge {
namespace {

template <typename Test> const Signal* first_signal(const Stick& stick, Test test) {
    const auto found = std::ranges::find_if(stick.signals, test);
    return found == stick.signals.end() ? nullptr : &*found;
}

template <typename Name> Names distinct_names(Name name) {
    Names names;
    for (const Stick& stick : catalog())
        if (const std::string text = name(stick); !text.empty() && std::ranges::count(names, text) == 0)
            names.push_back(text);
    return names;
}

} // namespace

bool Stick::pairs_with(const Stick& other) const {
    const bool two_on_a_plug = machine == Machine::ti99 || machine == Machine::ti99_analog ||
                               machine == Machine::apple2 || machine == Machine::pc;
    return two_on_a_plug && other.machine == machine && other.connector == connector && other.player != player;
}

const Signal* Stick::find(std::string_view name) const {
    return first_signal(*this, [&](const Signal& signal) { return signal.name == name; });
}

const Signal* Stick::find(PlugPin pin) const {
    return first_signal(*this, [&](const Signal& signal) { return signal.pin == pin; });
}

const Signal* Stick::find(Role role, std::size_t slot) const {
    return first_signal(*this, [&](const Signal& signal) { return signal.role == role && signal.slot == slot; });
}

std::size_t Stick::index_of(const Signal& signal) const {
    return static_cast<std::size_t>(&signal - signals.data());
}

Names Stick::signal_names(std::optional<Role> only) const {
    Names names;
    for (const Signal& signal : signals)
        if (!signal.derived && signal.role == only.value_or(signal.role))
            names.emplace_back(signal.name);
    return names;
}

const std::vector<Stick>& catalog() {
    static const std::vector<Stick> sticks = [] {
        std::vector<Stick> all;
        for (const int player : {1, 2})
            for (const auto table :
                 {tables::switch_sticks, tables::pads, tables::panels, tables::analog_sticks,
                  tables::digital_sticks, tables::multiplexed_pads, tables::keypads, tables::mice})
                for (Stick& stick : table(tables::Player{player})) {
                    stick.player = player;
                    all.push_back(std::move(stick));
                }
        return all;
    }();
    return sticks;
}

Names type_names() {
    return distinct_names([](const Stick& stick) { return stick.type; });
}

Names model_names(std::string_view type) {
    return distinct_names([&](const Stick& stick) { return stick.type == type ? stick.model : ""; });
}

Names connector_names(std::string_view type) {
    return distinct_names([&](const Stick& stick) { return stick.type == type ? stick.connector->name : ""; });
}

const Stick* find_stick(std::string_view type, int player, std::string_view model, std::string_view connector) {
    for (const Stick& stick : catalog())
        if (stick.type == type && stick.player == player && stick.model == model &&
            (connector.empty() || stick.connector->name == connector))
            return &stick;
    return nullptr;
}

} // namespace joybridge
