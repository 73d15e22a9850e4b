#pragma once

#include "base/text.hpp"
#include "gpio/chip.hpp"
#include "simulator/controller_models.hpp"

#include <array>
#include <bitset>
#include <map>
#include <random>

namespace joybridge {

/// The electrical model behind the simulated chip: switches, diodes, RC networks, one-shots and controllers.
///
/// It is wired with the same commands as the kernel rig (tests/rig/README.md), so one scenario runs on both.
class Breadboard {
public:
    static constexpr std::size_t lines = 28;

    /// Throws Error on a command that it does not know.
    void wire(const Strings& command, Instant now);
    void set_pin(std::size_t line, bool held_low, Bias bias, Instant now);
    /// Lets time pass.
    void advance(Instant now);
    /// When a level will next change by itself.
    [[nodiscard]] Instant next_change() const;

    ControllerModels& controllers() { return controllers_; }
    Level read(std::size_t line);
    /// The changes of level since the last call.
    EdgeEvents take_edges(std::size_t line) { return std::exchange(pins_.at(line).edges, {}); }
    [[nodiscard]] Instant first_edge(std::size_t line) const {
        return pins_.at(line).edges.count > 0 ? pins_.at(line).first_edge : never;
    }

    [[nodiscard]] int shorts() const { return shorts_; }
    [[nodiscard]] int floating_reads() const { return floating_reads_; }
    [[nodiscard]] int lines_held_low() const;

private:
    using Nets = std::bitset<64>;

    static constexpr std::size_t ground = 62;
    static constexpr std::size_t supply = 63;

    struct Switch {
        std::size_t from = 0;
        std::size_t to = 0;
        bool diode = false;
        bool closed = false;
    };
    /// A dirty track lifts the wiper now and then while it moves. Hum stretches and shrinks the charge.
    struct Wear {
        Duration lift_every{};
        double lift_ohms = 0;
        Instant moved_at;
        Instant next_lift;
        Instant lands_at;
        double extra_ohms = 0;
        double hum_hertz = 0;
        double hum_size = 0;
    };
    struct Capacitor {
        double ohms = 0;
        double farads = 0;
        double volts = 0; ///< At `since`, and heading for `final_volts`.
        double final_volts = 0;
        Seconds time_constant{1};
        Instant since;
        Wear wear;
    };
    struct Pin {
        bool held_low = false;
        Bias bias = Bias::none;
        Bias external = Bias::none;
        std::optional<Duration> own_settle; ///< With an external resistor whose time is given.
        std::optional<Capacitor> capacitor;
        bool high = false;
        bool floating = true;
        bool loses_next_edge = false;
        Instant flips_at = never;
        EdgeEvents edges;
        Instant first_edge;         ///< Of those that have not been taken.
        std::bitset<lines> coupled; ///< The lines that dip when this one falls.
    };
    struct OneShot {
        std::size_t trigger = 0;
        std::size_t out = 0;
        bool drives_high = false;
        bool armed = true;
        bool running = false;
        Duration width{};
        Instant ends = never;
    };

    static std::size_t net(const std::string& name);
    bool wire_part(const Strings& command, Instant now);
    bool adjust(const Strings& command, Instant now);
    void resolve(Instant now);
    void resolve_once(Instant now);
    void spread(Nets& low, Nets& high) const;
    void run_one_shots(Nets& low, Nets& high, Instant now);
    void dip(const Nets& low, const Nets& high, Instant now);
    double worn_ohms(Capacitor& rc, Instant now);
    void restart_charge(Pin& pin, Instant now);
    void set_level(Pin& pin, bool high, Instant now);

    std::array<Pin, lines> pins_;
    std::map<int, Switch> switches_;
    std::map<int, OneShot> one_shots_;
    ControllerModels controllers_;
    Instant controllers_change_ = never; ///< By their own clocks, which wake nobody.
    bool controllers_stirred_ = false;
    Nets was_low_;
    Duration dip_{};
    Duration settle_ = 10us;
    double threshold_volts_ = 1.6;
    double noise_volts_ = 0;
    std::minstd_rand dice_;
    int shorts_ = 0;
    int floating_reads_ = 0;
};

} // namespace joybridge
