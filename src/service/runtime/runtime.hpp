#pragma once

#include "recording/recorder.hpp"
#include "service/runtime/hardware.hpp"
#include "service/runtime/snapshot.hpp"

#include <mutex>

namespace joybridge {

/// A config at work: its devices, and the threads that read its lines. The devices stay while chips come and go.
class Runtime : public NonCopyable {
public:
    /// Throws Error.
    Runtime(Config config, Hardware& hardware, DeviceMaker make_device, CalibrationSource calibration);

    /// Claims the lines and starts sampling. Throws Error.
    void attach(std::unique_ptr<Chip> chip);
    /// Gives the lines up, releases every button and centres every stick.
    void detach();
    /// Changes to another config, on `chip` if one is given. If that throws Error, it has gone back to the old
    /// config. Should even that fail, it is left detached, or a port is left without its device until the next
    /// call.
    void apply(Config config, std::unique_ptr<Chip> chip = nullptr);

    /// Changes to the same config with other profiles in force. The other ports keep their devices and
    /// their state. If that throws Error, it has gone back as apply() does.
    void switch_profiles(Config config);

    [[nodiscard]] const Config& config() const { return config_; }
    /// Whether apply() would have nothing to do for this config's ports.
    [[nodiscard]] bool plays(const Config& config) const {
        return config.ports == config_.ports && config.i2c_bus == config_.i2c_bus &&
               config.names_its_bus == config_.names_its_bus && pipeline_->has_every_device();
    }
    [[nodiscard]] bool attached() const { return engine_ != nullptr; }
    [[nodiscard]] bool chip_lost() const { return chip_ && chip_->lost(); }
    [[nodiscard]] bool realtime() const { return engine_ && engine_->realtime(); }
    bool made_progress() { return !engine_ || engine_->made_progress(); }

    std::vector<PortSnapshot> snapshot();
    Status status();
    void calibrate(std::size_t port, const Calibration& calibration);
    /// Returns whether any axis took a new centre.
    bool recentre(std::size_t port);

    /// It becomes readable when a chord asks for a profile.
    [[nodiscard]] int profile_chord_fd() const { return profile_chord_sounded_.fd(); }
    /// The profiles that chords have asked for since the last call, by the name of the port.
    std::map<std::string, std::string> take_profile_chords();

    /// A recording must be ended before the config's ports change.
    void start_recording();
    /// The text since the last call. Nothing if samples have been lost, after which the recording must be ended.
    std::optional<std::string> take_recording();
    /// Returns the last of the text.
    std::string end_recording();

private:
    /// Calls `work` while the input thread is kept out. It must only copy, and must not allocate.
    template <typename Work> auto locked(Work work) {
        const std::scoped_lock lock(mutex_);
        return work();
    }
    std::unique_ptr<Pipeline> next_pipeline(const Config& config, const DeviceMaker& make_device);
    void go_back();
    void attach_again();

    Hardware& hardware_;
    DeviceMaker make_device_;
    CalibrationSource calibration_;
    Config config_;
    Clock& clock_ = hardware_.clock();
    PriorityMutex mutex_;
    EventFd profile_chord_sounded_;
    std::optional<Recorder> recorder_;
    std::unique_ptr<Pipeline> pipeline_;
    std::unique_ptr<Chip> chip_;
    std::unique_ptr<Engine> engine_;
};

} // namespace joybridge
