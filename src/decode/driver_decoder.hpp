#pragma once

#include "decode/switch_bank.hpp"
#include "model/calibration.hpp"

#include <cstddef>
#include <new>

namespace joybridge {

struct PortStatus;

/// The part of a decoder that belongs to one driver.
class DriverDecoder {
public:
    DriverDecoder() = default;
    DriverDecoder(const DriverDecoder&) = default;
    DriverDecoder& operator=(const DriverDecoder&) = default;
    virtual ~DriverDecoder() = default;

    /// Called after the sample has gone to `switches`.
    virtual void feed(const Port& /*port*/, const Sample& /*sample*/, SwitchBank& /*switches*/) {}
    /// Called after the directions and the buttons of `state` have been set from the switches.
    virtual void update(const Port& port, ControllerState& state) = 0;
    virtual void serialize(Serializer& /*memory*/) {}
    /// Adds what only this driver has to say.
    virtual void describe(const Port& /*port*/, PortStatus& /*status*/) const {}

    /// False while it is too early to say where the stick is, or whether there is one.
    [[nodiscard]] virtual bool knows_state() const { return true; }
    /// Open switches look just like no stick at all, so a stick counts as connected unless more is known.
    [[nodiscard]] virtual bool connected() const { return true; }

    [[nodiscard]] virtual Calibration calibration() const { return {}; }
    /// Returns whether any axis took a new centre.
    virtual bool recentre(const Port& /*port*/) { return false; }
    virtual void assume_warm() {}

    /// What a new decoder takes from the one that it replaces, which read the same controller on the same wires.
    enum class Inheritance { everything, all_but_calibration };
    /// This is for what the latest samples cannot tell a new decoder, such as where a spinner has been turned to.
    virtual void inherit(const DriverDecoder& /*old*/, Inheritance /*what*/) {}
};

/// Holds any DriverDecoder inside itself. Decoders are copied while the input thread waits, so that must not
/// allocate.
class AnyDecoder {
public:
    template <std::derived_from<DriverDecoder> Kind>
    AnyDecoder(const Kind& decoder)
        : copy_([](const DriverDecoder& from, void* to) -> DriverDecoder* {
              return new (to) Kind(static_cast<const Kind&>(from));
          }),
          held_(copy_(decoder, &room_)) {
        static_assert(sizeof(Kind) <= sizeof(room_), "Make room_ larger.");
    }

    AnyDecoder(const AnyDecoder& other) : copy_(other.copy_), held_(copy_(*other.held_, &room_)) {}

    AnyDecoder& operator=(const AnyDecoder& other) {
        if (this != &other) {
            held_->~DriverDecoder();
            copy_ = other.copy_;
            held_ = copy_(*other.held_, &room_);
        }
        return *this;
    }

    ~AnyDecoder() { held_->~DriverDecoder(); }

    DriverDecoder* operator->() { return held_; }
    const DriverDecoder* operator->() const { return held_; }

private:
    alignas(std::max_align_t) std::array<std::byte, 7168> room_;
    DriverDecoder* (*copy_)(const DriverDecoder& from, void* to);
    DriverDecoder* held_;
};

} // namespace joybridge
