#pragma once

#include "base/handles.hpp"
#include "base/text.hpp"
#include "ways/use.hpp"
#include <span>

namespace joybridge {

class AnyDecoder;
class Samplers;
struct AxisCalibration;
struct Plan;
struct Port;
struct Signal;
struct Stick;
struct TrialStage;
struct Wire;

/// The pots of a stick.
struct Pots {
    int kilohms = 0;
    double capacitor_nf = 10;
    bool reversed = false;             ///< They have their least resistance at the right.
    bool owner_fits_capacitors = true; ///< Otherwise the capacitors are inside an adapter.
};

/// A way of reading, together with what it needs to know about one type of controller. Shared code asks these
/// questions, and never asks which way it has. Each way has a folder beside this file.
class Way : public Pinned {
public:
    /// Signals that a port must have wired, and the reason.
    struct Need {
        Names signals;
        const char* why;
    };

    struct Limits {
        double least_debounce_ms = 0;
        double longest_settle_us = 1000;
        double least_period_ms = 0; ///< It is 0 if the period cannot be chosen.
    };

    // How it uses wires.

    /// For a wire on the header. Port::use_of() also knows the wires on port expanders.
    [[nodiscard]] virtual Use use_of(const Port& port, const Wire& wire) const = 0;
    [[nodiscard]] virtual Supply supply(const Port& port) const;
    /// Two controllers with the same pins can use one soldered socket only if this name is the same too.
    [[nodiscard]] virtual std::string circuit_name() const = 0;
    [[nodiscard]] virtual std::vector<Need> needs(const Stick& /*stick*/) const { return {}; }
    /// Whether this control's wire can be left out without losing any other control.
    [[nodiscard]] virtual bool can_do_without(const Signal& /*signal*/) const { return false; }
    /// Whether each control is a switch on a wire of its own.
    [[nodiscard]] virtual bool is_plain() const { return false; }
    /// Whether its select lines may go to other such controllers too.
    [[nodiscard]] virtual bool shares_selects() const { return false; }
    [[nodiscard]] virtual Limits limits() const { return {}; }

    // What its controls are.

    /// Null if it has none, and so needs no calibration.
    [[nodiscard]] virtual const Pots* pots() const { return nullptr; }
    /// Whether this axis is really a hat or buttons that are made of resistors.
    [[nodiscard]] virtual bool is_ladder(std::size_t /*slot*/) const { return false; }
    /// If its axes turn without end: the counts that it sends for each step as a mouse. Otherwise 0.
    [[nodiscard]] virtual int counts_per_step() const { return 0; }
    /// What a recording calls each Sample::value of a packet.
    [[nodiscard]] virtual Names packet_names() const { return {}; }

    // What samples, decodes and tries it.

    /// Sets up whatever reads the port's lines on the header. Throws Error.
    virtual void add_samplers(Samplers& samplers, const Plan& plan, std::size_t port_index) const = 0;
    /// This must not allocate.
    [[nodiscard]] virtual AnyDecoder decoder(const Port& port, std::span<const AxisCalibration> known) const = 0;
    /// Called first in a trial. It may offer to change the port to what answers.
    virtual void identify(TrialStage& /*stage*/) const {}
    /// Called next, for whatever cannot be tried one control at a time.
    virtual void try_movement(TrialStage& /*stage*/) const {}
};

/// The way of a stick that has only plain switches.
std::shared_ptr<const Way> plain_switches();

} // namespace joybridge
