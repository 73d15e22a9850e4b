#pragma once

#include "decode/calibration.hpp"
#include "decode/switch_bank.hpp"

#include <cstddef>
#include <new>

namespace joybridge {

struct PortStatus;

/// The part of a decoder that belongs to one way of reading.
class WayDecoder {
public:
    WayDecoder() = default;
    WayDecoder(const WayDecoder&) = default;
    WayDecoder& operator=(const WayDecoder&) = default;
    virtual ~WayDecoder() = default;

    /// Called after the sample has gone to `switches`.
    virtual void feed(const Port& /*port*/, const Sample& /*sample*/, SwitchBank& /*switches*/) {}
    /// Called after the directions and the buttons of `state` have been set from the switches.
    virtual void update(const Port& port, StickState& state) = 0;
    virtual void remember(Memory& /*memory*/) {}
    /// Adds what only this way has to say.
    virtual void describe(const Port& /*port*/, PortStatus& /*status*/) const {}

    /// False while it is too early to say where the stick is, or whether there is one.
    [[nodiscard]] virtual bool knows_state() const { return true; }
    /// Open switches look just like no stick at all, so a stick counts as connected unless more is known.
    [[nodiscard]] virtual bool connected() const { return true; }

    [[nodiscard]] virtual Calibration calibration() const { return {}; }
    /// Returns whether any axis took a new centre.
    virtual bool recentre(const Port& /*port*/) { return false; }
    virtual void assume_warm() {}
};

/// Holds any WayDecoder inside itself. Decoders are copied while the input thread waits, so that must not allocate.
class AnyDecoder {
public:
    template <std::derived_from<WayDecoder> Kind>
    AnyDecoder(const Kind& decoder)
        : copy_([](const WayDecoder& from, void* to) -> WayDecoder* {
              return new (to) Kind(static_cast<const Kind&>(from));
          }),
          held_(copy_(decoder, room_.data())) {
        static_assert(sizeof(Kind) <= sizeof(room_), "Make room_ larger.");
    }

    AnyDecoder(const AnyDecoder& other) : copy_(other.copy_), held_(copy_(*other.held_, room_.data())) {}

    AnyDecoder& operator=(const AnyDecoder& other) {
        if (this != &other) {
            held_->~WayDecoder();
            copy_ = other.copy_;
            held_ = copy_(*other.held_, room_.data());
        }
        return *this;
    }

    ~AnyDecoder() { held_->~WayDecoder(); }

    WayDecoder* operator->() { return held_; }
    const WayDecoder* operator->() const { return held_; }

private:
    alignas(std::max_align_t) std::array<std::byte, 7168> room_;
    WayDecoder* (*copy_)(const WayDecoder& from, void* to);
    WayDecoder* held_;
};

} // namespace joybridge
