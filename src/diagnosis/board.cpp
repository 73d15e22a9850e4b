#include "diagnosis/board.hpp"

#include "base/files.hpp"
#include "base/log.hpp"
#include "ipc/client.hpp"
#include "model/header.hpp"
#include "service/runtime/board_speed.hpp"
#include "service/runtime/fitted_board.hpp"

#include <fmt/core.h>
#include <sys/utsname.h>

namespace joybridge {
namespace {

std::string result_path(const Paths& paths) { return paths.state_dir + "/selftest.json"; }

std::string board_model() {
    const std::string model = read_if_possible("/sys/firmware/devicetree/base/model");
    return model.empty() ? "unknown" : printable(model.substr(0, model.find('\0')));
}

std::string kernel_name() {
    utsname system{};
    uname(&system);
    return fmt::format("{} {}", std::data(system.release), std::data(system.machine));
}

} // namespace

std::set<Gpio> lines_of_others(Hardware& hardware, const Config& config) {
    std::set<Gpio> taken;
    for (const auto& [gpio, why] : config.reserved_pins())
        taken.insert(gpio);
    for (const WiringPreset::Reserved& pin : pins_of_fitted_board())
        taken.insert(pin.gpio);
    const ChipSearchResult search = hardware.find_chip(config.chip);
    const PinFunctions functions = config.on_pi() ? hardware.pin_functions() : PinFunctions();
    for (int number = 0; number < (search.chip ? search.chip->line_count() : header::gpios); ++number) {
        const Gpio gpio(number);
        const auto holder = search.chip ? search.chip->holder(gpio) : std::nullopt;
        const bool ours = holder == consumer_name || config.gpios().contains(gpio);
        // Something may depend on a line that is an output, although nobody holds it.
        const bool in_use = functions.in_use(gpio) || (search.chip && search.chip->is_output(gpio));
        if ((holder && holder != consumer_name) || (ours ? !functions.conflicts({gpio}).empty() : in_use))
            taken.insert(gpio);
    }
    return taken;
}

std::vector<Gpio> spare_lines(Hardware& hardware, const Config& config) {
    const std::set<Gpio> others = lines_of_others(hardware, config);
    const ChipSearchResult search = hardware.find_chip(config.chip);
    std::vector<Gpio> spare;
    for (int number = 0; config.on_pi() && number < header::gpios; ++number)
        if (const Gpio gpio(number); header::bus_of(gpio).empty() && !others.contains(gpio) &&
                                     !config.gpios().contains(gpio) && !(search.chip && search.chip->holder(gpio)))
            spare.push_back(gpio);
    return spare;
}

Json test_board(const Paths& paths, Hardware& hardware, const Config& config) {
    const ChipSearchResult search = hardware.require_chip(config.chip);
    std::optional<ControlClient> service;
    if (ControlClient::is_listening(paths.socket))
        service.emplace(paths.socket);
    // With too few lines to spare, the sticks' own lines are read.
    std::vector<Gpio> lines = spare_lines(hardware, config);
    if (lines.size() < lines_to_measure && !config.ports.empty()) {
        std::ranges::set_difference(config.gpios(), lines_of_others(hardware, config), std::back_inserter(lines));
        if (service)
            service->call("borrow");
    }
    if (lines.empty())
        throw Error("no pin is free to be read", "On a board other than a Pi, put a port in the config first.");

    lines.resize(std::min(lines.size(), lines_to_measure));
    Json request{{"gpio", lines[0].number}, {"more_gpios", Json::array()}};
    for (const Gpio gpio : std::span(lines).subspan(1))
        request["more_gpios"].push_back(gpio.number);

    Json result{{"version", JOYBRIDGE_VERSION},
                {"board", board_model()},
                {"kernel", kernel_name()},
                {"chip", search.chip->label()},
                {"in_service", service.has_value()}};
    result.update(service ? service->call("selftest", request)
                          : to_json(measure_board(*search.chip, hardware.clock(), lines)));
    try {
        make_folders(paths.state_dir);
        replace_entry(result_path(paths), json_text(result, 2) + "\n");
    } catch (const Error& error) {
        log_warning(error.cause() + "\n  So `wiring` will not know this board's speed.");
    }
    return result;
}

std::optional<Micros> known_poll(const Paths& paths) {
    try {
        const Json result = parse_json(read_if_possible(result_path(paths)));
        // A card can be moved to another Pi.
        if (const Micros poll(result.at("read_us").get<double>());
            result.at("board") == board_model() && poll >= 10ns)
            return poll;
    } catch (const Json::exception&) {
        // It is only measured again.
    }
    return std::nullopt;
}

std::string describe(const CapacitorAdvice& advice) {
    return fmt::format("{:g} nF, for about {} steps from end to end, in about {:.1f} ms", advice.nanofarads,
                       advice.steps, advice.longest / 1ms);
}

} // namespace joybridge
