#pragma once

#include "output/device.hpp"
#include "output/presenter.hpp"

namespace joybridge {

/// Is told all that goes into a pipeline, and all that comes out.
class PipelineWitness : public Pinned {
public:
    virtual void sample(const Sample& sample) = 0;
    virtual void events(Instant time, std::size_t port, std::span<const Event> events) = 0;
    virtual void shown(Instant time, std::size_t port, std::span<const Event> events) = 0;
    virtual void restart(Instant time, std::size_t port, const Calibration& calibration) = 0;
    virtual void recentre(Instant time, std::size_t port) = 0;
};

using CalibrationSource = std::function<Calibration(const Port&)>;
inline Calibration no_calibration(const Port& /*port*/) { return {}; }

/// Takes the samples of every port through its decoder to its device.
class Pipeline final : public SampleSink {
public:
    struct Stage {
        Decoder decoder;
        Presenter presenter;
        std::shared_ptr<Device> device;
        std::shared_ptr<Device> keys; ///< Null unless a chord needs it.
        /// By signal, the last sample that a new decoder would not otherwise be told again.
        std::vector<std::optional<Sample>> standing;
        bool touched = false;
        /// A joystick before it has gone, and the next one that is made would take that place.
        bool after_gap = false;

        void send(std::span<const Event> events) const;
    };

    /// A device that `previous` still has, and that would look the same to a game, is kept. Throws Error.
    Pipeline(const Plan& plan, const DeviceMaker& make_device, const CalibrationSource& calibration,
             const Pipeline* previous = nullptr);
    /// Games number joysticks in the order in which they appeared. So this closes those that would be out of turn
    /// in the next plan. No sample may follow.
    void make_way_for(const Plan& next);
    /// Carries on from where `previous` stopped.
    void take_over(const Pipeline& previous);

    bool push(const Sample& sample) override;
    /// Moves mice on and sounds chords if it is time to, and returns when to call again.
    Instant tick(Instant now);

    /// Gives a port a new decoder, which has only this calibration and the switches' present levels.
    void restart(std::size_t port, const Calibration& calibration, Instant now);
    bool recentre(std::size_t port, Instant now);
    /// Centres every stick and lets go of every button, as no more samples will come.
    void let_go();
    /// For a replay: what the port's device showed when the recording began.
    void set_shown(std::size_t port, std::span<const Event> shown);

    /// Restarts every decoder, so that the recording holds all that they know. Null ends the recording.
    void record_to(PipelineWitness* recorder, Instant now);

    [[nodiscard]] const std::vector<Stage>& stages() const { return stages_; }

private:
    void report(std::size_t port, Instant time, bool tick);

    std::vector<Stage> stages_;
    PipelineWitness* recorder_ = nullptr;
    Instant next_tick_;
};

} // namespace joybridge
