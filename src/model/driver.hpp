#pragma once

#include "base/handles.hpp"
#include "base/text.hpp"
#include "model/line_use.hpp"
#include <span>

namespace joybridge {

class AnyDecoder;
class Samplers;
struct AxisCalibration;
struct Config;
struct Port;
struct Signal;
struct ControllerType;

struct Wire;

/// The pots of a stick.
struct PotSpec {
    int kilohms = 0;
    double capacitor_nf = 10;
    bool reversed = false;             ///< They have their least resistance at the right.
    bool owner_fits_capacitors = true; ///< Otherwise the capacitors are inside an adapter.
};

/// Reads one family of controllers, such as analog sticks or pads with a shift register. Each ControllerType has
/// its own Driver object, which holds the details of that controller. The implementations are in src/drivers.
class Driver : public NonCopyable {
public:
    /// Signals that a port must have wired, and the reason.
    struct Need {
        Strings signals;
        const char* why;
    };

    struct Limits {
        double least_debounce_ms = 0;
        double longest_settle_us = 1000;
    };

    // How the controller uses its wires.

    /// For a wire on the header. Port::use_of() also knows the wires on port expanders.
    [[nodiscard]] virtual LineUse use_of(const Port& port, const Wire& wire) const = 0;
    /// Two controllers with the same pins can use one soldered socket only if this name is the same too.
    [[nodiscard]] virtual std::string circuit_name() const = 0;
    [[nodiscard]] virtual std::vector<Need> needs(const ControllerType& /*controller*/) const { return {}; }
    /// Whether this control's wire can be left out without losing any other control.
    [[nodiscard]] virtual bool can_do_without(const Signal& /*signal*/) const { return false; }
    /// Whether each control is a switch on a wire of its own.
    [[nodiscard]] virtual bool is_plain() const { return false; }
    /// Whether its select lines may go to other such controllers too.
    [[nodiscard]] virtual bool shares_selects() const { return false; }
    [[nodiscard]] virtual Limits limits() const { return {}; }

    // What its controls are.

    /// Null if it has none, and so needs no calibration.
    [[nodiscard]] virtual const PotSpec* pots() const { return nullptr; }
    /// Whether this axis is really a hat or buttons that are made of resistors.
    [[nodiscard]] virtual bool is_ladder(std::size_t /*slot*/) const { return false; }
    /// If its axes turn without end: the counts that it sends for each step as a mouse. Otherwise 0.
    [[nodiscard]] virtual int counts_per_step() const { return 0; }
    /// What a recording calls each Sample::value of a packet.
    [[nodiscard]] virtual Strings packet_names() const { return {}; }

    // How it is sampled and decoded.

    /// The period at which the kernel's drivers poll such a controller. It is 0 if we do not poll it.
    [[nodiscard]] virtual Duration light_period() const { return 0ms; }
    /// Sets up whatever reads the port's lines on the header. Throws Error.
    virtual void add_samplers(Samplers& samplers, const Config& config, std::size_t port_index) const = 0;
    /// This must not allocate.
    [[nodiscard]] virtual AnyDecoder decoder(const Port& port, std::span<const AxisCalibration> known) const = 0;
};

} // namespace joybridge
