#pragma once

#include "decode/way_decoder.hpp"
#include "ways/watch/spinner.hpp"

/// The decoders of the controllers whose samples are only switches.
namespace joybridge {

/// A stick or a panel with a wire for each switch.
class SwitchDecoder final : public WayDecoder {
public:
    explicit SwitchDecoder(bool has_opposites) : has_opposites_(has_opposites) {}

    void update(const Port& port, StickState& state) override;

private:
    bool has_opposites_; ///< Two buttons are sent as opposite directions.
};

/// A knob that turns without end.
class SpinnerDecoder final : public WayDecoder {
public:
    void feed(const Port& port, const Sample& sample, SwitchBank& switches) override;
    void update(const Port& port, StickState& state) override;
    void remember(Memory& memory) override { memory(spinner_); }

private:
    Spinner spinner_;
};

} // namespace joybridge
