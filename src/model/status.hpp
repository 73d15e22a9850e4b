#pragma once

#include "base/error.hpp"
#include "model/calibration.hpp"
#include "model/controller_state.hpp"
#include "model/level_source.hpp"
#include "model/sample.hpp"

/// What the service says about itself and its ports. It is JSON only on the socket, and docs/formats.md lists those
/// fields, which every release must keep.
namespace joybridge {

/// A list of values by name, in the order of the stick's table.
template <typename Value> using ByName = std::vector<std::pair<std::string, Value>>;

template <typename Value> std::optional<Value> value_in(const ByName<Value>& list, std::string_view name) {
    for (const auto& [key, value] : list)
        if (key == name)
            return value;
    return std::nullopt;
}

/// One timed line.
struct AxisStatus {
    enum class Health { waiting, ok, absent, shorted, too_quick };

    std::string name;
    Health health = Health::waiting;
    AxisUse kind = AxisUse::sprung;
    bool has_centre = false;
    Micros raw{};
    Micros filtered{};
    Micros step{};
    Micros noise{};
    bool dirty = false;
    int hum_hertz = 0;
    double hum_percent = 0;
    double rate_hertz = 0;
    std::uint64_t samples = 0;
    std::uint64_t rejected = 0;
    AxisCalibration calibration;

    [[nodiscard]] bool has_a_time() const { return health == Health::ok || health == Health::too_quick; }
    /// A paddle, a throttle or a pedal may lie at its 0 Ω end, where it charges at once with nothing wrong.
    [[nodiscard]] bool may_be_at_its_end() const { return health == Health::too_quick && kind != AxisUse::sprung; }

    [[nodiscard]] bool is_pot() const { return kind != AxisUse::hat && kind != AxisUse::buttons; }
};

/// What keeps a board from following a stick's packets.
enum class PacketLoss { interrupts, slow_pins };
inline constexpr std::array packet_loss_names{"interrupts", "slow-pins"};

/// Why a stick gives too few packets to play, and what to do.
Error too_few_packets(PacketLoss cause);

/// A stick that sends packets.
struct PacketStatus {
    /// With fewer packets a second than this, a quick tap can fall between two of them.
    static constexpr double enough_a_second = 30;

    enum class State { waiting, ok, silent, too_slow, garbled, other_stick };

    State state = State::waiting;
    std::string found; ///< The model that answers. It is empty if none does.
    std::uint64_t packets = 0;
    std::uint64_t rejected = 0;
    PacketLoss lost_to = PacketLoss::interrupts; ///< Of the latest packet that was lost.

    /// Why the stick does not play. There is no fault if it plays, or is silent.
    [[nodiscard]] std::optional<Error> fault() const;
};

/// A port expander that a port has a wire to.
struct ExpanderStatus {
    int address = 0;
    ExpanderFault state = ExpanderFault::none;

    /// Why it cannot be read, if it cannot.
    [[nodiscard]] std::optional<Error> fault() const;
};

/// A value as a program on the original machine would read it.
struct NativeValue {
    std::string name;
    std::vector<int> numbers;
    bool is_list = false;
};

struct PadStatus {
    int buttons = 0;
    std::uint64_t rejected = 0;
};

/// What to do if one is not a port's player, which is anyone who can open its device.
std::string how_to_become_a_player();

struct PortStatus {
    std::string name;
    std::string type;
    std::string model;
    Strings profiles;
    ProfileChoice in_force;
    bool connected = false;
    std::string device;                     ///< Its node in /dev/input. It is empty if there is none.
    std::optional<std::string> keys_device; ///< The same for the keyboard of its chords, if it has one.

    bool may_watch = true; ///< Otherwise everything that would show a press or a reading is empty.
    ByName<int> axes;
    ByName<bool> buttons;
    std::vector<HatSwitch> hats;
    std::vector<NativeValue> native;

    ByName<AnyLine> pins;
    Strings closed;
    Strings chattering;
    Strings timed_out;            ///< The signals that were released because they gave no believable reading.
    std::uint64_t brief_keys = 0; ///< How often a keypad has spelt a control for less time than any finger takes.
    std::vector<AxisStatus> analog;
    std::optional<double> capacitor_nf;
    std::optional<PacketStatus> link;
    std::optional<PadStatus> pad;
    std::vector<ExpanderStatus> expanders;

    /// What anyone may know: how the port is set up and wired.
    [[nodiscard]] PortStatus without_input() const;

    /// Says which controls have timed out, if any have.
    [[nodiscard]] std::optional<Error> silence() const;

    /// Null unless it has a timed line of that name.
    [[nodiscard]] const AxisStatus* timed(std::string_view axis) const;
};

/// Why the service is not reading the sticks.
struct WaitReason {
    std::string cause;
    std::string remedy;
};

struct Status {
    std::string version = JOYBRIDGE_VERSION;
    std::optional<std::string> chip; ///< Its label, while the service has its lines.
    std::optional<bool> realtime;    ///< The demo has nothing to say about this.
    std::vector<PortStatus> ports;
    bool memory_locked = false;
    std::string config;
    std::optional<WaitReason> waiting;
    std::optional<LevelSource> levels; ///< While the service has its lines.

    [[nodiscard]] const PortStatus* find(std::string_view name) const;
};

} // namespace joybridge
