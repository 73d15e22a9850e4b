#include "service/pipeline.hpp"

#include "service/recorder.hpp"

#include <algorithm>

namespace joybridge {

Pipeline::Pipeline(const Plan& plan, const DeviceMaker& make_device, const CalibrationSource& calibration,
                   const Pipeline* previous) {
    for (const Port& port : plan.ports) {
        Stage stage{Decoder(port, calibration(port)), Presenter(port, {})};
        stage.standing.resize(port.stick->signals.size());
        if (previous != nullptr)
            for (const Stage& old : previous->stages_)
                if (old.presenter.identity() == stage.presenter.identity())
                    stage.device = old.device;
        if (!stage.device)
            stage.device = make_device(stage.presenter.identity());
        stages_.push_back(std::move(stage));
    }
}

void Pipeline::take_over(const Pipeline& previous) {
    for (std::size_t port = 0; port < stages_.size(); ++port)
        for (const Stage& old : previous.stages_) {
            if (old.device != stages_[port].device)
                continue;
            set_shown(port, old.presenter.shown());
            if (old.decoder.port() == stages_[port].decoder.port())
                stages_[port].decoder = old.decoder;
        }
}

bool Pipeline::push(const Sample& sample) {
    using Kind = Sample::Kind;
    if (recorder_ != nullptr)
        recorder_->sample(sample);
    if (sample.kind == Kind::report || sample.kind == Kind::tick) {
        for (std::size_t port = 0; port < stages_.size(); ++port)
            if (stages_[port].touched || (sample.kind == Kind::tick && stages_[port].presenter.mouse_moving()))
                report(port, sample.time, sample.kind == Kind::tick);
        return true;
    }
    Stage& stage = stages_.at(sample.input.port);
    stage.decoder.feed(sample);
    stage.touched = true;
    if (sample.kind == Kind::closed || sample.kind == Kind::pad3 || sample.kind == Kind::pad6)
        stage.standing.at(sample.input.signal) = sample;
    else if (sample.kind == Kind::open || sample.kind == Kind::no_pad)
        stage.standing.at(sample.input.signal).reset();
    return true;
}

void Pipeline::report(std::size_t port, Instant time, bool tick) {
    Stage& stage = stages_[port];
    stage.touched = false;
    stage.decoder.update();
    const std::span<const Event> events = stage.presenter.present(stage.decoder.state(), tick);
    if (events.empty())
        return;
    stage.device->send(events);
    if (recorder_ != nullptr)
        recorder_->events(time, port, events);
}

Instant Pipeline::tick(Instant now) {
    if (std::ranges::none_of(stages_, [](const Stage& stage) { return stage.presenter.mouse_moving(); }))
        return never;
    if (now >= next_tick_) {
        push({Sample::Kind::tick, now, {}});
        const bool in_step = now - next_tick_ < Presenter::mouse_period;
        next_tick_ = (in_step ? next_tick_ : now) + Presenter::mouse_period;
    }
    return next_tick_;
}

void Pipeline::restart(std::size_t port, const Calibration& calibration, Instant now) {
    if (recorder_ != nullptr)
        recorder_->restart(now, port, calibration);
    Stage& stage = stages_.at(port);
    stage.decoder = Decoder(stage.decoder.port(), calibration);
    stage.decoder.assume_warm();
    // Twice, and well apart, so that they count as settled.
    for (const Instant time : {now - 500ms, now})
        for (std::optional<Sample> sample : stage.standing)
            if (sample) {
                sample->time = time;
                stage.decoder.feed(*sample);
            }
    stage.touched = true;
}

bool Pipeline::recentre(std::size_t port, Instant now) {
    if (recorder_ != nullptr)
        recorder_->recentre(now, port);
    const bool done = stages_.at(port).decoder.recentre();
    report(port, now, false);
    return done;
}

void Pipeline::let_go() {
    for (Stage& stage : stages_) {
        std::ranges::fill(stage.standing, std::nullopt);
        stage.decoder = Decoder(stage.decoder.port(), stage.decoder.calibration());
        stage.touched = true;
        if (const std::span<const Event> events = stage.presenter.present({}, false); !events.empty())
            stage.device->send(events);
    }
}

void Pipeline::set_shown(std::size_t port, std::span<const Event> shown) {
    stages_.at(port).presenter = Presenter(stages_.at(port).decoder.port(), shown);
}

void Pipeline::record_to(Recorder* recorder, Instant now) {
    recorder_ = recorder;
    for (std::size_t port = 0; recorder != nullptr && port < stages_.size(); ++port) {
        const std::vector<Event> shown = stages_[port].presenter.shown();
        set_shown(port, shown);
        recorder->shown(now, port, shown);
        for (std::optional<Sample> sample : stages_[port].standing)
            if (sample) {
                sample->time = now;
                recorder->sample(*sample);
            }
        restart(port, stages_[port].decoder.calibration(), now);
    }
}

} // namespace joybridge
