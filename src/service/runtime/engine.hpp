#pragma once

#include "base/handles.hpp"

namespace joybridge {

/// Reads a config's lines and feeds its pipeline, for as long as this object lives or the chip lasts.
class Engine : public NonCopyable {
public:
    /// Whether its threads were granted realtime priority.
    [[nodiscard]] virtual bool realtime() const = 0;
    /// Whether it has been round its loops since the last call.
    virtual bool made_progress() = 0;
    /// Makes it look at the pipeline again, which may now have something due.
    virtual void wake() {}
};

} // namespace joybridge
