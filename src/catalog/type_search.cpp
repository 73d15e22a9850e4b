// Finds the type that someone means by a controller's everyday name.
#include "catalog/catalog.hpp"
#include "model/controller_type.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge {
namespace {

/// What is meant, and the words that people use for it.
using Glossary = std::vector<std::pair<const char*, const char*>>;

const Glossary other_names{{"atari", "sms mastersystem kempston vic20 2600 vcs"},
                           {"megadrive", "md smd"},
                           {"snes", "sfc supernintendo"},
                           {"pc-engine", "pce tg16 pcengine"},
                           {"atari-trakball", "trackball"},
                           {"intellivision", "intv mattel"}};

// A type with a similar name would have other pins, and that wiring could destroy the controller or the Pi.
const Glossary other_machines{{"PlayStation", "psx ps1 ps2 psone playstation dualshock"},
                              {"Nintendo 64", "n64 nintendo64"},
                              {"GameCube", "gc ngc gamecube"},
                              {"Wii", "wii nunchuk"},
                              {"Xbox", "xbox"},
                              {"Dreamcast", "dc dreamcast"},
                              {"BBC Micro", "bbc acorn beeb"},
                              {"Tandy CoCo or Dragon", "coco tandy dragon trs80"},
                              {"Vectrex", "vectrex"},
                              {"Atari 5200", "5200 atari5200"},
                              {"Atari Jaguar", "jaguar"},
                              {"Neo Geo", "neogeo"},
                              {"3DO", "3do"},
                              {"Philips CD-i", "cdi"},
                              {"Odyssey 2 or Videopac", "odyssey odyssey2 videopac"}};

const char* look_up(std::string_view text, const Glossary& glossary) {
    Strings typed = plain_words(text);
    typed.push_back(join(typed, ""));
    for (const auto& [meaning, spellings] : glossary)
        if (std::ranges::find_first_of(typed, words(spellings)) != typed.end())
            return meaning;
    return nullptr;
}

} // namespace

std::string not_supported(std::string_view text) {
    const char* machine = look_up(text, other_machines);
    if (machine == nullptr)
        return "";
    return fmt::format(
        "{} controllers are not supported. Do not wire one as another type, because its pins differ. "
        "`joybridge types` lists what is supported.",
        machine);
}

std::string type_meant_by(std::string_view text) {
    if (!not_supported(text).empty())
        return "";
    if (const char* type = look_up(text, other_names))
        return type;
    const Strings wanted = plain_words(text);
    std::string best;
    std::pair best_rank{true, std::string::npos};
    for (const ControllerType& controller : catalog()) {
        // "TI99" and "TI-99" are the same, so only the start of a word counts as a boundary.
        const Strings known =
            plain_words(fmt::format("{} {} {}", controller.type, controller.title, controller.model));
        const auto place_of = [&](const std::string& word) {
            for (auto from = known.begin(); from != known.end(); ++from)
                if (word.size() > 1 ? join({from, known.end()}, "").starts_with(word)
                                    : from->find(word) != std::string::npos)
                    return static_cast<std::size_t>(from - known.begin());
            return std::string::npos;
        };
        const auto is_known = [&](const std::string& word) {
            return place_of(word) != std::string::npos || word == "joystick";
        };
        if (wanted.empty() || wanted[0].size() < 2 || !std::ranges::all_of(wanted, is_known))
            continue;
        // A machine's name alone, such as "Amiga", means its joystick and not its mouse.
        const std::pair rank{controller.is_a_pointing_device(), place_of(wanted[0])};
        if (rank.second != std::string::npos && rank < best_rank) {
            best_rank = rank;
            best = controller.type;
        }
    }
    return best;
}

std::string suggest_type(std::string_view wrong, const Strings& others) {
    if (std::string refusal = not_supported(wrong); !refusal.empty())
        return refusal;
    Strings choices = type_names();
    choices.insert(choices.end(), others.begin(), others.end());
    const std::string meant = type_meant_by(wrong);
    return suggest(meant.empty() ? wrong : meant, choices);
}

} // namespace joybridge
