#include "gpio/discovery.hpp"

#include "base/system.hpp"
#include "gpio/udev.hpp"
#include "model/header.hpp"

namespace joybridge {

bool is_wanted_chip(const std::string& label, const std::string& wanted) {
    return wanted.empty() ? header::is_chip_label(label) : normalize(label) == normalize(wanted);
}

ChipSearchResult search_for_chip(const std::string& wanted) {
    ChipSearchResult search{wanted};
    for (const std::string& node : chip_nodes()) {
        auto candidate = open_chip(node);
        if (!candidate) {
            if (errno == EACCES || errno == EPERM)
                search.forbidden_paths.push_back(node);
        } else if (is_wanted_chip(candidate->label(), wanted)) {
            candidate->read_levels_by(map_level_register(candidate->label()));
            search.chip = std::move(candidate);
            search.path = node;
            break;
        } else {
            search.other_labels.push_back(candidate->label());
        }
    }
    return search;
}

Error ChipSearchResult::why_not_found() const {
    const std::string cause =
        wanted.empty() ? "no Raspberry Pi GPIO header found" : "no GPIO chip is labelled \"" + wanted + "\"";
    if (!forbidden_paths.empty())
        return {"cannot look for the GPIO chip: permission denied on " + join(forbidden_paths),
                advice("{be_root}, or join the group gpio.")};
    if (other_labels.empty())
        return {cause + ": this machine has no GPIO chip", "`joybridge demo` runs without one."};
    return {cause, "On another board, set chip = \"LABEL\" in the config. The labels here are: " +
                       join(other_labels) + "."};
}

} // namespace joybridge
