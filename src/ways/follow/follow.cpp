#include "ways/follow/follow.hpp"

#include "sampling/samplers.hpp"
#include "setup/trial.hpp"
#include "ways/follow/packet_decoder.hpp"
#include "ways/follow/packet_reader.hpp"

#include <fmt/format.h>

namespace joybridge {

Use Follow::use_of(const Port& /*port*/, const Wire& wire) const {
    if (wire.signal->role == Role::select)
        return {"follow", Claim::open_drain, Pace::timed, Electrics::packet_trigger};
    return {"follow", Claim::elsewhere, Pace::timed, Electrics::packet_output};
}

std::vector<Way::Need> Follow::needs(const Stick& stick) const {
    return {{stick.signal_names(), "it needs all its lines to send its controls"}};
}

Names Follow::packet_names() const {
    Names names;
    for (const PacketLayout& layout : protocol().layouts)
        names.emplace_back(layout.model);
    return names;
}

void Follow::add_samplers(Samplers& samplers, const Plan& plan, std::size_t port_index) const {
    const Port& port = plan.ports[port_index];
    const Wire* trigger = port.find(Role::select);
    samplers.add_timed<PacketReader>(samplers.clock(), samplers.chip(), port_index, port, protocol(),
                                     trigger != nullptr ? &samplers.line(*trigger) : nullptr);
}

AnyDecoder Follow::decoder(const Port& /*port*/, std::span<const AxisCalibration> /*known*/) const {
    return PacketDecoder(*this);
}

void Follow::identify(TrialStage& stage) const {
    const PacketLayout* found = stage.station.snapshot()[0].decoder.as<PacketDecoder>()->found();
    if (stage.offers_changes && found != nullptr && protocol().layouts.size() > 1 &&
        table_.layout != found->model &&
        stage.owner.ask_yes(fmt::format("This is a {}. Set the port's model to match?", found->title), true))
        stage.result.model = found->model;
}

std::vector<std::pair<std::string, bool>> models_that_can_be_followed(const PacketReadTimes& times) {
    std::vector<std::pair<std::string, bool>> models;
    for (const Stick& stick : catalog())
        if (const auto* way = stick.read_as<Follow>(); way != nullptr && stick.player == 1)
            models.emplace_back(stick.model,
                                std::ranges::all_of(way->protocol().layouts, [&](const PacketLayout& layout) {
                                    return !way->plays(layout) || times.can_follow(layout);
                                }));
    return models;
}

} // namespace joybridge
