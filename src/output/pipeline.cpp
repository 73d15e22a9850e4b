#include "output/pipeline.hpp"

#include <algorithm>

namespace joybridge {

Pipeline::Pipeline(const Config& config, const DeviceMaker& make_device, const CalibrationSource& calibration,
                   const Pipeline* previous) {
    for (const Port& port : config.ports) {
        Stage stage{Decoder(port, calibration(port)), EventEncoder(port)};
        const DeviceLayout& layout = stage.encoder.layout();
        if (previous != nullptr)
            for (const Stage& old : previous->stages_)
                if (old.device && old.encoder.layout().identity == layout.identity) {
                    stage.device = old.device;
                    stage.keys = old.encoder.layout().keys == layout.keys ? old.keys : nullptr;
                    stage.after_gap = old.after_gap;
                }
        if (!stage.device)
            stage.device = make_device(layout.identity);
        stages_.push_back(std::move(stage));
    }
    for (Stage& stage : stages_)
        if (const auto& keys = stage.encoder.layout().keys; keys && !stage.keys)
            stage.keys = make_device(*keys);
}

void Pipeline::Stage::send(std::span<const Event> events) const {
    const auto is_key = [&](const Event& event) {
        return encoder.layout().keys && event.type == EV_KEY && event.code < BTN_MISC;
    };
    const auto count = static_cast<std::size_t>(std::ranges::count_if(events, is_key));
    if (keys && count > 0)
        keys->send(events.first(count));
    if (device && count < events.size())
        device->send(events.subspan(count));
}

void Pipeline::make_way_for(const Config& next) {
    std::vector<DeviceIdentity> wanted;
    for (const Port& port : next.ports)
        if (DeviceIdentity identity = layout_of(port).identity; identity.kind == DeviceIdentity::Kind::joystick)
            wanted.push_back(std::move(identity));
    std::vector<Stage*> joysticks;
    for (Stage& stage : stages_)
        if (stage.encoder.layout().identity.kind == DeviceIdentity::Kind::joystick)
            joysticks.push_back(&stage);

    std::size_t kept = 0;
    bool gap = false;
    for (Stage* stage : joysticks) {
        const bool in_turn =
            stage->device && kept < wanted.size() && stage->encoder.layout().identity == wanted[kept];
        kept += in_turn ? 1 : 0;
        gap |= !in_turn || stage->after_gap;
        stage->after_gap = gap;
    }
    if (kept < wanted.size())
        for (Stage* stage : joysticks)
            if (stage->after_gap)
                stage->device = stage->keys = nullptr;
}

void Pipeline::Stage::feed_standing_samples(Instant now) {
    // Each level is given twice, far apart in time, so that the decoder does not take it for a bounce.
    for (const Instant time : {now - 500ms, now})
        for (std::optional<Sample> sample : standing)
            if (sample) {
                sample->time = time;
                decoder.feed(*sample);
            }
    touched = true;
}

void Pipeline::Stage::take_over(const Stage& old, Instant now) {
    const Port& port = decoder.port();
    const Port& old_port = old.decoder.port();
    if (device && device == old.device)
        encoder.assume_shown(old.encoder.shown());
    encoder.take_over(old.encoder, device == old.device && keys == old.keys);
    axes_when_worked = old.axes_when_worked;

    // These stand until the samplers say otherwise. A sampler that goes on says nothing until a switch changes.
    for (std::optional<Sample> sample : old.standing) {
        if (!sample || (!sample->is_level() && port.wiring.controller != old_port.wiring.controller))
            continue;
        const Signal& was = old_port.controller().signals.at(sample->input.signal);
        if (!port.has(was.role, was.slot))
            continue;
        const Signal& signal = *port.controller().find(was.role, was.slot);
        sample->input.signal = port.controller().index_of(signal);
        sample->time = now;
        standing.at(sample->input.signal) = sample;
        timeout.note(*sample, signal);
    }
    decoder.assume_warm();
    feed_standing_samples(now);
    if (port.wiring == old_port.wiring && port.controller_profile == old_port.controller_profile) {
        decoder.inherit(old.decoder, DriverDecoder::Inheritance::everything);
        timeout = old.timeout;
    }
}

void Pipeline::take_over(const Pipeline& previous, Instant now) {
    for (std::size_t place = 0; place < stages_.size(); ++place) {
        Stage& stage = stages_[place];
        const Port& port = stage.decoder.port();
        const auto& olds = previous.stages_;
        auto old = std::ranges::find(olds, port.name, [](const Stage& one) { return one.decoder.port().name; });
        // A port that has been renamed is known by its wires.
        if (old == olds.end())
            old = std::ranges::find(olds, port.wiring, [](const Stage& one) { return one.decoder.port().wiring; });
        if (old != olds.end())
            stage.take_over(*old, now);
        for (std::optional<Sample>& sample : stage.standing)
            if (sample)
                sample->input.port = place;
    }
}

std::array<std::shared_ptr<Device>, 2> Pipeline::take_devices(std::size_t port) {
    return {std::move(stages_.at(port).device), std::move(stages_.at(port).keys)};
}

void Pipeline::exchange(std::size_t port, Pipeline& next, Instant now) {
    Stage& stage = stages_.at(port);
    Stage& old = next.stages_.at(port);
    std::swap(stage, old);
    stage.take_over(old, now);
    report(port, now, false);
}

bool Pipeline::push(const Sample& sample) {
    using Kind = Sample::Kind;
    if (capture_ != nullptr)
        capture_->add(sample);
    if (sample.kind == Kind::report || sample.kind == Kind::tick) {
        for (std::size_t port = 0; port < stages_.size(); ++port)
            if (stages_[port].touched || sample.time >= stages_[port].encoder.due() ||
                (sample.kind == Kind::tick && stages_[port].encoder.mouse_moving()))
                report(port, sample.time, sample.kind == Kind::tick);
        return true;
    }
    Stage& stage = stages_.at(sample.input.port);
    stage.decoder.feed(sample);
    stage.touched = true;
    stage.timeout.note(sample, stage.decoder.port().controller().signals.at(sample.input.signal));
    const bool passes = sample.kind == Kind::chattering || sample.kind == Kind::disturbed ||
                        stage.decoder.port().controller().signals.at(sample.input.signal).role == Role::axis;
    if (!passes)
        stage.standing.at(sample.input.signal) = sample;
    return true;
}

void Pipeline::report(std::size_t port, Instant time, bool tick) {
    Stage& stage = stages_[port];
    stage.touched = false;
    const ControllerState before = stage.decoder.state();
    stage.decoder.update();
    const ControllerState& state = stage.decoder.state();
    const bool is_steering = state.was_steered_since(before) || state.has_moved_from(stage.axes_when_worked);
    if (is_steering || state.directions != before.directions || state.buttons != before.buttons) {
        stage.axes_when_worked = state.axes;
        stage.encoder.restart_chords(is_steering);
    }
    const std::span<const Event> events = stage.encoder.encode(state, time, tick);
    stage.send(events);
    if (stage.encoder.profile_chord() && chord_listener_ != nullptr)
        chord_listener_->signal();
    if (capture_ != nullptr)
        for (const Event& event : events)
            capture_->add(RecordingBuffer::Sent{time, port, event});
}

std::optional<std::size_t> Pipeline::take_profile_chord(std::size_t port) {
    EventEncoder& encoder = stages_.at(port).encoder;
    const auto chord = encoder.profile_chord();
    encoder.forget_profile_chord();
    return chord;
}

Instant Pipeline::release_silent_inputs(Instant now) {
    Instant due = never;
    for (std::size_t port = 0; port < stages_.size(); ++port) {
        bool any = false;
        while (const auto signal = stages_[port].timeout.overdue(now))
            any = push({Sample::Kind::timed_out, now, {port, *signal}});
        if (any)
            push({Sample::Kind::report, now, {}});
        due = std::min(due, stages_[port].timeout.due());
    }
    return due;
}

Instant Pipeline::tick(Instant now) {
    Instant due = release_silent_inputs(now);
    for (const Stage& stage : stages_) {
        if (now >= stage.encoder.due())
            push({Sample::Kind::report, now, {}});
        due = std::min(due, stage.encoder.due());
    }
    if (std::ranges::none_of(stages_, [](const Stage& stage) { return stage.encoder.mouse_moving(); }))
        return due;
    if (now >= next_tick_) {
        push({Sample::Kind::tick, now, {}});
        const bool in_step = now - next_tick_ < EventEncoder::mouse_period;
        next_tick_ = (in_step ? next_tick_ : now) + EventEncoder::mouse_period;
    }
    return std::min(next_tick_, due);
}

void Pipeline::restart(std::size_t port, const Calibration& calibration, Instant now) {
    Stage& stage = stages_.at(port);
    const Decoder old = stage.decoder;
    stage.decoder.restart(calibration);
    stage.decoder.assume_warm();
    stage.feed_standing_samples(now);
    stage.decoder.inherit(old, DriverDecoder::Inheritance::all_but_calibration);
}

bool Pipeline::recentre(std::size_t port, Instant now) {
    const bool done = stages_.at(port).decoder.recentre();
    report(port, now, false);
    return done;
}

void Pipeline::let_go() {
    for (Stage& stage : stages_) {
        std::ranges::fill(stage.standing, std::nullopt);
        stage.timeout = {};
        stage.decoder.restart(stage.decoder.calibration());
        stage.touched = true;
        stage.send(stage.encoder.encode(stage.decoder.state(), {}, false));
    }
}

void Pipeline::set_shown(std::size_t port, std::span<const Event> shown) {
    stages_.at(port).encoder.assume_shown(shown);
}

void Pipeline::serialize(std::size_t port, Serializer& serializer) {
    Stage& stage = stages_.at(port);
    serializer(stage.decoder, stage.encoder, stage.touched, stage.axes_when_worked);
}

bool Pipeline::has_every_device() const {
    return std::ranges::all_of(
        stages_, [](const Stage& stage) { return stage.device && (stage.keys || !stage.encoder.layout().keys); });
}

} // namespace joybridge
