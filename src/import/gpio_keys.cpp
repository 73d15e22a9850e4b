// The gpio-key overlays of a Pi's config.txt.
#include "base/system.hpp"
#include "catalog/presets.hpp"
#include "import/panel.hpp"

#include <fmt/core.h>
#include <libevdev/libevdev.h>

#include <algorithm>

namespace joybridge {
namespace {

struct Overlay {
    int line;
    Strings all_lines;
    std::string comment;
    std::string comment_above;
    int player = 0;     ///< From a heading above it, such as "# Joystick 2".
    std::string filter; ///< The section that it is under, such as "[pi4]". It is empty for "[all]".
    /// With the overlay's own defaults.
    std::map<std::string, std::string> parameters{
        {"gpio", "3"}, {"keycode", "116"}, {"active_low", "1"}, {"label", ""}, {"gpio_pull", ""}};
    Strings unreadable; ///< Parameters that the overlay does not have, or whose value it does not take.
    bool names_its_pin = false;
};

const Strings ways_to_say_no{"0", "off", "false", "no", "n"};
const Strings ways_to_say_yes{"", "1", "on", "true", "yes", "y"};

bool is_a_value_of(const std::string& name, const std::string& value) {
    if (name == "active_low")
        return std::ranges::count(ways_to_say_no, value) + std::ranges::count(ways_to_say_yes, value) != 0;
    return c_number(value) || (name != "gpio" && name != "keycode");
}

/// What a key is for, if that is the Pi itself and not a game. Otherwise null.
const char* purpose_of(long long code) {
    static const std::map<long long, const char*> purposes{{KEY_POWER, "power"},
                                                           {KEY_POWER2, "power"},
                                                           {KEY_SLEEP, "power"},
                                                           {KEY_WAKEUP, "power"},
                                                           {KEY_SUSPEND, "power"},
                                                           {KEY_RESTART, "power"},
                                                           {KEY_MUTE, "volume"},
                                                           {KEY_VOLUMEDOWN, "volume"},
                                                           {KEY_VOLUMEUP, "volume"},
                                                           {KEY_BRIGHTNESSDOWN, "brightness"},
                                                           {KEY_BRIGHTNESSUP, "brightness"}};
    return purposes.contains(code) ? purposes.at(code) : nullptr;
}

/// A # between quotes is part of a label.
std::size_t start_of_comment(const std::string& line) {
    std::size_t at = line.find_first_of("#\"");
    while (at != std::string::npos && line[at] == '"') {
        const std::size_t closing = line.find('"', at + 1);
        at = closing == std::string::npos ? line.find('#', at) : line.find_first_of("#\"", closing + 1);
    }
    return std::min(at, line.size());
}

/// Returns whether any of them is one of this overlay's.
bool read_parameters(Overlay& overlay, const std::string& text, bool on_its_own_line) {
    bool any = false;
    for (const std::string& parameter : split(text, ',')) {
        const std::string name = normalize(parameter.substr(0, parameter.find('=')));
        const std::string value =
            parameter.find('=') == std::string::npos ? "" : normalize(parameter.substr(parameter.find('=') + 1));
        const bool is_its_own = overlay.parameters.contains(name);
        any |= is_its_own;
        overlay.names_its_pin |= name == "gpio";
        if (is_its_own && is_a_value_of(name, value))
            overlay.parameters[name] = value;
        else if (is_its_own || (on_its_own_line && !name.empty()))
            overlay.unreadable.emplace_back(trim(parameter));
    }
    return any;
}

/// What the lines above say about the next overlay.
struct LinesAbove {
    std::string comment;
    int player = 0;
    std::string filter;

    void read_comment(const std::string& text) {
        // An overlay that is commented out takes the comment above it along.
        if (text.find("dtoverlay") != std::string::npos) {
            comment.clear();
            return;
        }
        const bool is_heading = player_in_comment(text) != 0 && role_in_comment(text).empty();
        if (player_in_comment(text) != 0 && (is_heading || player != 0))
            player = player_in_comment(text);
        if (is_heading || !plain_words(text).empty())
            comment = is_heading ? "" : text;
    }

    /// Only [all] ends a [none].
    void read_filter(const std::string& text) {
        if (text == "[all]" || filter != "[none]")
            filter = text == "[all]" ? "" : text;
    }
};

void read_other_overlay(const std::string& statement, int line, ImportedPanel& panel) {
    const std::string value = normalize(statement.substr(statement.find('=') + 1));
    const std::string name = value.substr(0, value.find_first_of(",:"));
    const Strings other_inputs{"ads7846",        "gpio-ir",   "gpio-shutdown",
                               "rotary-encoder", "rpi-sense", "rpi-sense-v2"};
    if (name == "picade" && panel.controllers.empty()) {
        panel.controllers.push_back(with_board_filled_in({.wiring = "picade"}));
        panel.last_steps.push_back(advice(find_preset("picade")->notes));
        for (const std::string& option : split(value.substr(std::min(name.size() + 1, value.size())), ','))
            panel.leave_out(line, option,
                            "it is an option of Pimoroni's overlay, and joybridge takes only the Picade's pins");
    } else if (std::ranges::count(other_inputs, name) != 0 || name.find("joy") != std::string::npos ||
               name.find("key") != std::string::npos) {
        panel.leave_out(line, statement, "joybridge does not take this overlay's place, so keep this line");
    }
}

/// Reads the overlays of gpio-key. Any other line that may have to do with a switch is noted in the panel.
class OverlayReader {
public:
    explicit OverlayReader(ImportedPanel& panel) : panel_(panel) {}

    std::vector<Overlay> read(const Strings& lines) {
        for (const std::string& line : lines) {
            ++number_;
            const std::size_t hash = start_of_comment(line);
            const std::string statement = normalize(line.substr(0, hash));
            if (statement.empty()) {
                above_.read_comment(normalize(line));
            } else {
                read_statement(statement, line.substr(hash));
                above_.comment.clear();
            }
        }
        // Alone, these would make any config.txt look like one that has switches.
        if (!overlays_.empty() || !panel_.controllers.empty())
            for (const auto& [line, statement] : includes_)
                panel_.leave_out(line, statement, "if that file has switches too, import it by itself");
        return overlays_;
    }

private:
    /// The overlay to which a line of `dtparam=` belongs.
    enum class Open { other, gpio_key, picade };

    static constexpr std::string_view opening = "dtoverlay=gpio-key";
    static constexpr std::string_view more = "dtparam=";

    void read_statement(const std::string& statement, const std::string& comment) {
        const std::string name = statement.substr(0, statement.find_first_of(",:"));
        if (statement.starts_with('[')) {
            above_.read_filter(statement);
        } else if (name == opening) {
            open_ = Open::gpio_key;
            overlays_.push_back(
                {number_, {std::to_string(number_)}, comment, above_.comment, above_.player, above_.filter});
            read_parameters(overlays_.back(), statement.substr(std::min(name.size() + 1, statement.size())), true);
        } else if (statement.find("gpio-key") != std::string::npos || statement.starts_with("keycode=")) {
            open_ = Open::other;
            panel_.leave_out(
                number_, statement,
                "it must have the form dtoverlay=gpio-key,gpio=17,keycode=103, on one line with no spaces");
        } else if (statement.starts_with("dtoverlay")) {
            open_ = name == "dtoverlay=picade" && above_.filter != "[none]" ? Open::picade : Open::other;
            if (above_.filter != "[none]")
                read_other_overlay(statement, number_, panel_);
        } else if (statement.starts_with(more)) {
            read_more_parameters(statement);
        } else if (words(statement)[0] == "include") {
            includes_[number_] = statement;
        }
    }

    void read_more_parameters(const std::string& statement) {
        if (open_ == Open::gpio_key && read_parameters(overlays_.back(), statement.substr(more.size()), false))
            overlays_.back().all_lines.push_back(std::to_string(number_));
        else if (open_ == Open::picade)
            panel_.leave_out(number_, statement, "if it is an option of Pimoroni's overlay, it no longer applies");
        else if (open_ == Open::gpio_key)
            panel_.leave_out(number_, statement,
                             "gpio-key has no such parameter. If it is for something else, keep it");
    }

    ImportedPanel& panel_;
    std::vector<Overlay> overlays_;
    std::map<int, std::string> includes_;
    LinesAbove above_;
    Open open_ = Open::other;
    int number_ = 0;
};

} // namespace

std::optional<ImportedPanel> read_gpio_keys(const Strings& lines) {
    ImportedPanel panel;
    std::vector<Overlay> overlays = OverlayReader(panel).read(lines);
    if (overlays.empty() && panel.notes.empty() && panel.controllers.empty())
        return std::nullopt;
    Strings carried;
    for (Overlay& overlay : overlays) {
        auto& given = overlay.parameters;
        const std::string text = fmt::format("gpio={},keycode={}", given["gpio"], given["keycode"]);
        const auto gpio = panel.gpio_named(given["gpio"]);
        const long long code = std::clamp<long long>(c_number(given["keycode"]).value_or(0), 0, KEY_MAX);
        const char* key = libevdev_event_code_get_name(EV_KEY, static_cast<unsigned>(code));
        if (overlay.filter == "[none]") {
            panel.leave_out(overlay.line, text, "it is under [none], so the Pi ignores it too");
        } else if (!overlay.unreadable.empty()) {
            panel.leave_out(overlay.line, join(overlay.unreadable, ","),
                            "the overlay has no such parameter, or does not take that value. So this line's switch "
                            "is left out");
        } else if (!gpio || std::ranges::count(panel.switches, *gpio, &ImportedPanel::Switch::pin) != 0) {
            panel.leave_out(overlay.line, text,
                            gpio ? "an earlier line has this pin" : "it is no pin of the header");
        } else if (const char* purpose = purpose_of(code)) {
            panel.leave_out(overlay.line, text, fmt::format("it is a {} button, so keep this line", purpose));
        } else {
            const bool active_high = std::ranges::count(ways_to_say_no, given["active_low"]) != 0;
            panel.switches.push_back({.line = overlay.line,
                                      .pin = *gpio,
                                      .key = key != nullptr && code > 0 ? key : "",
                                      .comment = overlay.comment,
                                      .player = overlay.player,
                                      .active_high = active_high,
                                      .more_comments = {given["label"], overlay.comment_above}});
            if (const Strings ours = active_high ? Strings{"", "down", "1"} : Strings{"", "up", "2"};
                std::ranges::count(ours, given["gpio_pull"]) == 0)
                panel.leave_out(overlay.line, "gpio_pull=" + given["gpio_pull"],
                                "joybridge always pulls a switch's pin away from the level that it closes to");
            if (!overlay.names_its_pin)
                panel.notes.emplace(overlay.line, "this names no pin, so the overlay's own GPIO3 is taken");
            if (!overlay.filter.empty())
                panel.notes.emplace(overlay.line, fmt::format("this is under {}, and is taken to apply to this Pi",
                                                              printable(overlay.filter)));
            carried.insert(carried.end(), overlay.all_lines.begin(), overlay.all_lines.end());
        }
    }
    if (!carried.empty())
        panel.last_steps.push_back(
            fmt::format("Remove line{} {} from that file and reboot. Until then the overlays hold the pins.",
                        carried.size() == 1 ? "" : "s", join(carried)));
    return panel;
}

} // namespace joybridge
