#include "service/runtime/fitted_board.hpp"

#include "base/files.hpp"
#include "base/system.hpp"
#include "catalog/presets.hpp"

namespace joybridge {

std::vector<WiringPreset::Reserved> pins_of_fitted_board() {
    // The service's unit hides /proc/device-tree, which is a link to this folder.
    const std::string product =
        normalize(read_if_possible(this_system().root + "/sys/firmware/devicetree/base/hat/product"));
    return product.find("picade") != std::string::npos ? find_preset("picade")->reserved
                                                       : std::vector<WiringPreset::Reserved>();
}

void refuse_pin_that_cuts_the_power(const Config& config) {
    for (const WiringPreset::Reserved& pin : pins_of_fitted_board())
        for (const Port& port : config.ports)
            if (config.on_pi() && pin.cuts_the_power && port.gpios().contains(pin.gpio))
                throw UsageError(fmt::format("port \"{}\" cannot have {}, because on this Pi's board that pin {}",
                                             port.name, name_of(pin.gpio), pin.why),
                                 "Move that wire to another GPIO.");
}

} // namespace joybridge
