#include "service/status_logger.hpp"

#include "base/log.hpp"
#include "base/system.hpp"

#include <fmt/core.h>
#include <systemd/sd-daemon.h>

namespace joybridge {

void StatusLogger::update(const std::vector<PortSnapshot>& ports, bool attached) {
    Strings parts;
    std::map<std::string, bool> connected;
    for (const PortSnapshot& snapshot : ports) {
        const Decoder& decoder = snapshot.decoder;
        const Port& port = decoder.port();
        const bool plugged = !attached || !decoder.knows_state() || decoder.connected();
        parts.push_back(fmt::format("{} ({}{})", port.name, port.controller().type, plugged ? "" : ", unplugged"));
        connected[port.name] = plugged;
        // The devices are left out, because looking up their nodes costs more than all the rest.
        const PortStatus status = status_of({{.decoder = decoder}}, attached, Instant()).at(0);
        const PacketStatus link = status.link.value_or(PacketStatus());
        const auto fault = attached ? link.fault() : std::nullopt;
        if (fault && named_links_.emplace(port.name, link.state).second)
            log_warning(port.name + ": " + fault->what());
        if (attached && !fault && plugged != connected_.try_emplace(port.name, true).first->second)
            log_info(fmt::format("{}: {}", port.name, plugged ? "plugged in" : "no stick is plugged in"));
        name_faults(decoder, status);
        if (attached)
            name_expanders(status);
    }
    connected_ = std::move(connected);

    const std::string line =
        ports.empty()
            ? advice("STATUS=Waiting for a first port: run `{sudo}joybridge setup`")
            : fmt::format("STATUS={}: {}", attached ? "Ports" : "Waiting for the GPIO lines of", join(parts));
    if (line != status_line_)
        sd_notify(0, line.c_str());
    status_line_ = line;
}

void StatusLogger::name_expanders(const PortStatus& status) {
    for (const ExpanderStatus& expander : status.expanders) {
        if (std::exchange(expanders_[expander.address], expander.state) == expander.state)
            continue;
        if (const auto fault = expander.fault())
            log_warning(fault->what());
        else
            log_info(fmt::format("the port expander at {} answers", address_text(expander.address)));
    }
}

void StatusLogger::name_faults(const Decoder& decoder, const PortStatus& status) {
    const Port& port = decoder.port();
    for (const Wire& wire : port.wiring.wires) {
        const bool chatters = decoder.switches().chattered_at(port.controller().index_of(*wire.signal)).has_value();
        const AxisStatus* axis = status.timed(wire.signal->name);
        const bool shorted = axis != nullptr && axis->health == AxisStatus::Health::shorted;
        if ((chatters || shorted) && named_.insert(wire.line).second)
            log_warning(fmt::format(
                "{}: {} ({}) {}", port.name, wire.signal->name, name_of(wire.line),
                chatters ? "is chattering, and is ignored until it stops\n"
                           "  Look for a loose wire. The manual's page on safety says what helps a long cable."
                         : "stays high when pulled low\n"
                           "  Shut the Pi down and unplug it. Then look for a short to 3.3 V."));
    }
}

} // namespace joybridge
