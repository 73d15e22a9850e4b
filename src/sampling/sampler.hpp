#pragma once

#include "model/sample.hpp"

namespace joybridge {

/// Something that the input thread serves. It never sleeps.
class InputSampler : public NonCopyable {
public:
    /// Does what is due. Returns whether it sent a sample.
    virtual bool step(SampleSink& sink) = 0;
    /// When step() has work to do even if no edge comes.
    [[nodiscard]] virtual Instant due() const = 0;
    /// Roughly how long a step takes. The quickest samplers are served first, so that a press waits least.
    [[nodiscard]] virtual Duration step_time() const = 0;
};

/// Lines that are timed together. The timing loop takes turns between groups, so one that waits in step() spoils
/// the others' readings, which are then taken again.
class BusyPollSampler : public NonCopyable {
public:
    /// Does what is due, and returns when it next has something to do.
    virtual Instant step(Instant now, SampleSink& sink) = 0;
};

} // namespace joybridge
