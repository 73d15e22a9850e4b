#pragma once

#include "base/json.hpp"
#include "service/engine.hpp"
#include "service/status.hpp"

#include <mutex>

namespace joybridge {

/// A plan at work. Its devices last as long as it does, while chips come and go.
class Station : public Pinned {
public:
    /// Throws Error.
    Station(Plan plan, DeviceMaker make_device, CalibrationSource calibration);

    /// Claims the lines and starts sampling. Throws Error.
    void attach(std::unique_ptr<Chip> chip);
    /// Gives the lines up, and centres every stick.
    void detach();
    /// Changes to another plan, on `chip` if one is given. If that throws Error, the old plan plays on.
    void apply(Plan plan, std::unique_ptr<Chip> chip = nullptr);

    [[nodiscard]] const Plan& plan() const { return plan_; }
    [[nodiscard]] bool attached() const { return engine_ != nullptr; }
    [[nodiscard]] bool chip_lost() const { return chip_ && chip_->lost(); }
    [[nodiscard]] bool realtime() const { return engine_ && engine_->realtime(); }
    bool made_progress() { return !engine_ || engine_->made_progress(); }

    /// Calls `work` with the pipeline and the time, while the input thread is kept out. Keep it short.
    template <typename Work> auto with_pipeline(Work work) {
        const std::scoped_lock lock(mutex_);
        return work(*pipeline_, clock_.now());
    }
    std::vector<PortSnapshot> snapshot();
    Json status();

private:
    std::unique_ptr<Pipeline> follow_on(const Plan& plan, const DeviceMaker& make_device);

    DeviceMaker make_device_;
    CalibrationSource calibration_;
    Plan plan_;
    SystemClock clock_;
    PriorityMutex mutex_;
    std::unique_ptr<Pipeline> pipeline_;
    std::unique_ptr<Chip> chip_;
    std::unique_ptr<Engine> engine_;
};

} // namespace joybridge
