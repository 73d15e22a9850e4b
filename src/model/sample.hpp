#pragma once

#include "base/handles.hpp"
#include "base/units.hpp"

#include <array>
#include <cstddef>
#include <cstdint>

namespace joybridge {

struct SignalId {
    std::size_t port = 0;   ///< Its place in the config.
    std::size_t signal = 0; ///< Its place in the stick's table.
};

/// Why a port expander cannot be read.
enum class ExpanderFault { none, silent, stuck, busy, no_bus, forbidden, forgetful };
inline constexpr std::array expander_fault_names{"ok",     "silent",    "stuck",    "busy",
                                                 "no-bus", "forbidden", "forgetful"};

/// One raw observation. The decoder sees nothing else, so a list of these replays any run.
struct Sample {
    enum class Kind {
        open,
        closed,
        chattering, ///< The switch's line is ignored until it calms down.
        timed,      ///< An axis took `width`, known to within `step`.
        disturbed,  ///< An interrupt or a missed edge spoilt the reading.
        absent,     ///< The axis never charged, its pulse never ended, or no packet came.
        shorted,    ///< The axis stayed high while it was pulled low.
        pad,        ///< A pad with `value` buttons answers, or with 0 none does.
        packet,     ///< A sound one, of the protocol's layout number `value`.
        too_slow,   ///< No packet can be followed on this board, for the PacketLoss in `value`.
        garbled,    ///< Packets come, but none is sound.
        cut_off,    ///< The switch's expander cannot be read, for the ExpanderFault in `value`.
        timed_out,  ///< Nothing believable has come for too long, so the control is released.
        report,     ///< Ends the samples that were seen together.
        tick,       ///< A report that also lets a mouse move on.
    };

    Kind kind = Kind::report;
    Instant time;
    SignalId input;
    Duration width{};
    Duration step{};
    int value = 0;
    std::uint64_t bits = 0;

    [[nodiscard]] bool forces_release() const { return kind == Kind::cut_off || kind == Kind::timed_out; }
    [[nodiscard]] bool is_level() const { return kind == Kind::open || kind == Kind::closed; }
};

class SampleSink : public NonCopyable {
public:
    /// False if there was no room.
    virtual bool push(const Sample& sample) = 0;
};

} // namespace joybridge
