#pragma once

#include "output/device.hpp"
#include "output/event_encoder.hpp"
#include "output/input_timeout.hpp"
#include "output/recording_buffer.hpp"

namespace joybridge {

using CalibrationSource = std::function<Calibration(const Port&)>;
inline Calibration no_calibration(const Port& /*port*/) { return {}; }

/// Takes the samples of every port through its decoder to its device.
class Pipeline final : public SampleSink {
public:
    struct Stage {
        Decoder decoder;
        EventEncoder encoder;
        std::shared_ptr<Device> device; ///< Null if it could not be made.
        std::shared_ptr<Device> keys;   ///< The second device, for the keys of chords. Most ports have none.
        /// By signal: the last sample of each switch, which is sent only when the switch changes.
        std::array<std::optional<Sample>, max_signals> standing;
        InputTimeout timeout;
        std::array<double, axis::count> axes_when_worked{}; ///< When the wait of its chords last started.
        bool touched = false;                               ///< A sample has come since the last report.
        /// An earlier joystick has gone, and the kernel would give its number to the next one that is made.
        bool after_gap = false;

        void send(std::span<const Event> events) const;
        /// Carries on from the port's last stage, so that whatever the player holds stays down. It does not
        /// allocate.
        void take_over(const Stage& old, Instant now);
        /// Gives a new decoder the switches' present levels.
        void feed_standing_samples(Instant now);
    };

    /// A device that `previous` still has, and that would look the same to a game, is kept. Throws Error.
    Pipeline(const Config& config, const DeviceMaker& make_device, const CalibrationSource& calibration,
             const Pipeline* previous = nullptr);
    /// Games number joysticks in the order in which they appeared. So this closes those that would be out of turn
    /// in the next config. No sample may follow.
    void make_way_for(const Config& next);
    /// Carries on from where `previous` stopped.
    void take_over(const Pipeline& previous, Instant now);

    // A switch of profiles changes only some ports, and the others play on. Neither of these two allocates.
    /// Hands over a port's devices, so that they can be closed outside the lock.
    std::array<std::shared_ptr<Device>, 2> take_devices(std::size_t port);
    /// Exchanges a port's stage for the one in `next`, and sends whatever then differs.
    void exchange(std::size_t port, Pipeline& next, Instant now);

    bool push(const Sample& sample) override;
    /// Moves mice on, sounds chords, fires shots and releases silent inputs if it is time to. Returns when to call
    /// again.
    Instant tick(Instant now);

    /// Gives a port a new decoder, which has only this calibration and the switches' present levels.
    void restart(std::size_t port, const Calibration& calibration, Instant now);
    bool recentre(std::size_t port, Instant now);
    /// Centres every stick and lets go of every button, as no more samples will come.
    void let_go();
    /// Takes these to be the values that the port's device shows already.
    void set_shown(std::size_t port, std::span<const Event> shown);

    /// Saves or restores all that the port's decoder and encoder remember.
    void serialize(std::size_t port, Serializer& serializer);
    /// Signals this whenever a chord asks for a profile.
    void tell_of_profile_chords(EventFd& listener) { chord_listener_ = &listener; }
    /// The place of the port's chord that has asked for one since the last call.
    std::optional<std::size_t> take_profile_chord(std::size_t port);
    /// Copies every sample and every event to this buffer. Null stops that.
    void copy_to(RecordingBuffer* capture) { capture_ = capture; }

    [[nodiscard]] bool has_every_device() const;
    [[nodiscard]] const std::vector<Stage>& stages() const { return stages_; }

private:
    void report(std::size_t port, Instant time, bool tick);
    Instant release_silent_inputs(Instant now);

    std::vector<Stage> stages_;
    RecordingBuffer* capture_ = nullptr;
    EventFd* chord_listener_ = nullptr;
    Instant next_tick_;
};

} // namespace joybridge
