#include "recording/recorder.hpp"

#include "base/json.hpp"
#include "model/calibration_json.hpp"

#include <fmt/core.h>

namespace joybridge {
namespace {

long long nanoseconds_of(Instant time) { return time.time_since_epoch().count(); }

std::string kind_name(const Sample& sample) {
    std::string name(kind_names.at(static_cast<std::size_t>(sample.kind)));
    if (sample.kind != Sample::Kind::pad)
        return name;
    return sample.value > 0 ? name + std::to_string(sample.value) : std::string(no_pad_name);
}

std::string sample_line(const Sample& sample, const Config& config) {
    std::string line = fmt::format("{} {}", nanoseconds_of(sample.time), kind_name(sample));
    if (sample.kind == Sample::Kind::report || sample.kind == Sample::Kind::tick)
        return line + "\n";
    const ControllerType& controller = *config.ports[sample.input.port].wiring.controller;
    line += fmt::format(" {} {}", sample.input.port, controller.signals[sample.input.signal].name);
    if (sample.kind == Sample::Kind::timed)
        line += fmt::format(" {} {}", sample.width.count(), sample.step.count());
    if (sample.kind == Sample::Kind::cut_off)
        line += fmt::format(" {}", expander_fault_names.at(static_cast<std::size_t>(sample.value)));
    if (sample.kind == Sample::Kind::packet)
        line += fmt::format(
            " {} {:x}", controller.driver->packet_names().at(static_cast<std::size_t>(sample.value)), sample.bits);
    return line + "\n";
}

} // namespace

Serializer::Word checksum_of(std::span<const Serializer::Word> row) {
    Serializer::Word hash = 14695981039346656037U; // FNV-1a
    for (const Serializer::Word word : row)
        hash = (hash ^ word) * 1099511628211U;
    return hash;
}

Recorder::Recorder(Config config)
    : config_(std::move(config)), text_(fmt::format("{} {}\n", recording_magic, recording_version)) {
    for (const std::string& line : split(config_.text, '\n'))
        text_ += "| " + line + "\n";
    const auto or_default = [](const std::string& profile) { return profile.empty() ? default_profile : profile; };
    for (std::size_t port = 0; port < config_.ports.size(); ++port)
        if (const ProfileChoice& choice = config_.ports[port].in_force; choice != ProfileChoice())
            text_ += fmt::format("{} {} {} {}\n", profile_mark, port, or_default(choice.chosen),
                                 or_default(choice.for_a_game));

    // A pipeline that is never used tells how much room the start of each port will need.
    Pipeline model(config_, make_null_device, no_calibration);
    for (std::size_t port = 0; port < config_.ports.size(); ++port) {
        Serializer counter({}, Serializer::Direction::save);
        model.serialize(port, counter);
        starts_.push_back({.shown = model.stages()[port].encoder.shown(),
                           .memory = std::vector<Serializer::Word>(counter.words_used())});
    }
}

void Recorder::begin(Pipeline& live, Instant now) {
    for (std::size_t port = 0; port < starts_.size(); ++port) {
        const Pipeline::Stage& stage = live.stages()[port];
        Start& start = starts_[port];
        start.calibration = stage.decoder.calibration();
        std::ranges::copy(stage.encoder.shown(), start.shown.begin());
        start.standing = stage.standing;
        Serializer serializer(start.memory, Serializer::Direction::save);
        live.serialize(port, serializer);
    }
    start_to_write_ = now;
    live.copy_to(filling_);
}

void Recorder::fetch(Pipeline& live) {
    std::swap(filling_, fetched_);
    live.copy_to(filling_);
}

void Recorder::end(Pipeline& live) {
    fetch(live);
    live.copy_to(nullptr);
}

void Recorder::transcribe() {
    if (const auto time = std::exchange(start_to_write_, std::nullopt))
        write_start(*time);
    const RecordingBuffer::Sent* previous = nullptr;
    for (const RecordingBuffer::Entry& entry :
         overflowed_ ? std::span<const RecordingBuffer::Entry>() : fetched_->entries()) {
        const auto* sent = std::get_if<RecordingBuffer::Sent>(&entry);
        // The events of one report share a line.
        if (sent != nullptr && previous != nullptr && previous->port == sent->port)
            text_.back() = ' ';
        else if (sent != nullptr)
            text_ += fmt::format("{} events {} ", nanoseconds_of(sent->time), sent->port);
        text_ +=
            sent != nullptr ? describe({&sent->event, 1}) + "\n" : sample_line(std::get<Sample>(entry), config_);
        previous = sent;
    }
    overflowed_ |= fetched_->overflowed();
    fetched_->clear();
}

void Recorder::write_start(Instant time) {
    for (std::size_t port = 0; port < starts_.size(); ++port) {
        const Start& start = starts_[port];
        text_ += fmt::format("{} shown {} {}\n", nanoseconds_of(time), port, describe(start.shown));
        for (std::optional<Sample> sample : start.standing)
            if (sample) {
                sample->time = time;
                text_ += sample_line(*sample, config_);
            }
        write_restart(port, start.calibration, time);
        text_ +=
            fmt::format("{} {} {} {:x}", memory_mark, Serializer::latest_version, port, checksum_of(start.memory));
        for (const Serializer::Word word : start.memory)
            text_ += fmt::format(" {:x}", word);
        text_ += '\n';
    }
}

void Recorder::restart(std::size_t port, const Calibration& calibration, Instant now) {
    transcribe();
    write_restart(port, calibration, now);
}

void Recorder::write_restart(std::size_t port, const Calibration& calibration, Instant now) {
    text_ +=
        fmt::format("{} restart {} {}\n", nanoseconds_of(now), port, json_text(calibration_to_json(calibration)));
}

void Recorder::recentre(std::size_t port, Instant now) {
    transcribe();
    text_ += fmt::format("{} recenter {}\n", nanoseconds_of(now), port);
}

std::string Recorder::take() {
    transcribe();
    return std::exchange(text_, {});
}

} // namespace joybridge
