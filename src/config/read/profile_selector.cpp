#include "config/read/profile_selector.hpp"

#include "config/read/conflicts.hpp"
#include "config/read/profiles.hpp"

#include <algorithm>

namespace joybridge {

ProfileSelector::ProfileSelector(Config own, WireLines lines)
    : own_(std::move(own)), root_(parse_settings(own_.text)), lines_(std::move(lines)) {}

Config ProfileSelector::select(Config config, const ProfileSelection& selection) const {
    WireLines lines = lines_;
    for (std::size_t place = 0; place < own_.ports.size(); ++place) {
        const Port& own = own_.ports[place];
        const auto wanted = selection.find(normalize(own.name));
        if (wanted == selection.end())
            continue;
        const auto if_known = [&](const std::string& name) { return has_profile(own, name) ? name : ""; };
        const ProfileChoice choice{if_known(wanted->second.chosen), if_known(wanted->second.for_a_game)};
        if (Port& port = config.ports.at(place); choice != port.in_force)
            port = with_profiles(root_.find("port")->items.at(place), own, choice, own_.on_pi(), lines);
    }
    refuse_conflicts(config, lines);
    return config;
}

void ProfileSelector::require_way_back(const std::string& port, const std::string& profile) const {
    const Port switched = select(own_, {{normalize(port), {profile}}}).require(port);
    const auto leads_back = [&](const Chord& chord) {
        bool can_be_played = !chord.profile.empty();
        for (std::size_t side = 0; side < direction::count; ++side)
            can_be_played &= !chord.directions[side] || switched.has_direction(side);
        for (std::size_t slot = 0; slot < max_buttons; ++slot)
            can_be_played &= !chord.buttons[slot] || switched.has(Role::button, slot);
        return can_be_played;
    };
    if (!profile.empty() && std::ranges::none_of(switched.output.chords, leads_back))
        throw UsageError("the chord of port \"" + port + "\" that chooses the profile \"" + profile +
                             "\" cannot lead back, because that controller lacks its controls",
                         "Give the chord controls that both controllers have, such as the fire button alone.");
}

} // namespace joybridge
