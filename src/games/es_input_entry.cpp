#include "games/es_input_entry.hpp"

namespace joybridge {
namespace {

// By slot. As in RetroArch, `b` is the bottom button and `a` is the right one. The hotkey's slot is the ninth.
constexpr std::size_t menu_buttons = 13;
constexpr std::array<std::array<const char*, menu_buttons>, 3> menu_button_names{
    {{"b", "a", "x", "y", "leftshoulder", "rightshoulder", "select", "start", "hotkeyenable", "lefttrigger",
      "righttrigger", "leftthumb", "rightthumb"},
     {"b", "a", "x", "y", "pageup", "pagedown", "select", "start", "hotkey", "l2", "r2", "l3", "r3"},
     {"b", "a", "x", "y", "l1", "r1", "select", "start", "hotkey", "l2", "r2", "l3", "r3"}}};

constexpr std::size_t left_trigger_slot = 9;

class EntryMaker {
public:
    EntryMaker(const GameMapping& mapping, const EsDialect& dialect)
        : mapping_(mapping), identity_(mapping.identity), dialect_(dialect),
          names_(menu_button_names.at(static_cast<std::size_t>(dialect.kind))) {}

    EsInputEntry make() {
        // Batocera's SDL keeps the kernel's name and leaves the checksum out. Any other tidies the name's spaces.
        const bool is_batocera = dialect_.kind == EsVariant::batocera;
        entry_ = {is_batocera ? identity_.name : join(words(identity_.name), " "),
                  sdl_guid(identity_, !is_batocera && !dialect_.has_old_sdl)};
        entry_.device_name = identity_.name;
        entry_.is_for_a_real_pad = identity_.is_xbox360;
        entry_.is_guessed_at = dialect_.kind == EsVariant::recalbox;
        if (dialect_.kind == EsVariant::retropie)
            entry_.more = {{"vendorId", std::to_string(identity_.ids().vendor)},
                           {"productId", std::to_string(identity_.ids().product)}};
        if (dialect_.kind == EsVariant::recalbox)
            add_counts();
        add_directions();
        add_buttons();
        // RetroPie's menu also moves with the left stick, so one push would move it twice.
        if (!mapping_.hat_is_the_stick)
            add_sticks();
        return entry_;
    }

private:
    [[nodiscard]] int code_of(EventCode type, int index) const {
        return std::next(identity_.codes.lower_bound({type, 0}), index)->second;
    }

    void add_axis(const std::string& name, int index, int sign) {
        entry_.inputs.push_back({name, "axis", index, sign, code_of(EV_ABS, index)});
    }

    void add_counts() {
        std::array<int, 3> counts{};
        auto& [axes, hat_axes, buttons] = counts;
        for (const auto& [type, code] : identity_.codes)
            ++(type == EV_KEY ? buttons : is_hat(code) ? hat_axes : axes);
        entry_.more = {{"version", "2"},
                       {"deviceNbAxes", std::to_string(axes)},
                       {"deviceNbHats", std::to_string(hat_axes / 2)},
                       {"deviceNbButtons", std::to_string(buttons)}};
    }

    void add_directions() {
        constexpr std::array<int, direction::count> hat_values{1, 4, 8, 2};
        for (std::size_t side = 0; side < direction::count; ++side) {
            const EventCode code = side <= direction::down ? ABS_Y : ABS_X;
            if (mapping_.has_a_hat)
                entry_.inputs.push_back({direction::names.at(side), "hat", 0, hat_values.at(side), ABS_HAT0X});
            else if (!mapping_.unsprung.contains(code) && !mapping_.pedals.contains(code))
                add_axis(direction::names.at(side), *index_in(identity_, EV_ABS, {code}), side % 2 == 0 ? -1 : 1);
        }
    }

    bool add_button(const char* name, std::size_t slot) {
        const auto index = button_index(identity_, slot);
        if (!index || !mapping_.buttons_in_use.contains(static_cast<EventCode>(code_of(EV_KEY, *index))))
            return false;
        entry_.inputs.push_back({name, "button", *index, 1, code_of(EV_KEY, *index)});
        return true;
    }

    void add_buttons() {
        for (std::size_t slot = 0; slot < menu_buttons; ++slot)
            if (!add_button(names_.at(place_of_button(mapping_, slot)), slot) && slot == hotkey_slot)
                add_button(names_.at(hotkey_slot), select_slot);
        std::size_t slot = left_trigger_slot;
        for (const auto& pedal : {mapping_.brake, mapping_.accelerator})
            if (const char* name = names_.at(slot++); pedal)
                add_axis(name, *index_in(identity_, EV_ABS, {pedal->code}), pedal->half < 0 ? -1 : 1);
    }

    void add_sticks() {
        const auto axes = stick_axes(mapping_);
        for (std::size_t place = 0; place < axes.size(); ++place) {
            // An axis with no spring would keep a menu moving.
            if (!axes.at(place) ||
                mapping_.unsprung.contains(static_cast<EventCode>(code_of(EV_ABS, *axes.at(place)))))
                continue;
            const std::size_t side = place % 2 == 0 ? direction::left : direction::up;
            if (dialect_.kind != EsVariant::retropie) {
                add_axis((place < 2 ? "joystick1" : "joystick2") + std::string(direction::names.at(side)),
                         *axes.at(place), -1);
                continue;
            }
            const std::string controller = place < 2 ? "leftanalog" : "rightanalog";
            add_axis(controller + direction::names.at(side), *axes.at(place), -1);
            add_axis(controller + direction::names.at(side + 1), *axes.at(place), 1);
        }
    }

    const GameMapping& mapping_;
    const DeviceIdentity& identity_;
    const EsDialect& dialect_;
    const std::array<const char*, menu_buttons>& names_;
    EsInputEntry entry_;
};

} // namespace

EsInputEntry entry_for_games(const GameMapping& mapping, const EsDialect& dialect) {
    return EntryMaker(mapping, dialect).make();
}

EsInputEntry entry_for_menu(const GameMapping& mapping, const EsDialect& dialect) {
    EsInputEntry entry = entry_for_games(mapping, dialect);
    // A stick's main fire button is the bottom one in games, and may be the only button that it has.
    if (dialect.kind == EsVariant::retropie &&
        (dialect.confirms_with_bottom || mapping.naming != ButtonNaming::by_place))
        for (EsInputEntry::Input& input : entry.inputs)
            if (input.name == "a" || input.name == "b")
                input.name = input.name == "a" ? "b" : "a";
    return entry;
}

} // namespace joybridge
