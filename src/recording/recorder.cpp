#include "recording/recorder.hpp"

#include "decode/calibration_json.hpp"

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

} // namespace

Recorder::Recorder(Plan plan)
    : plan_(std::move(plan)), text_(fmt::format("{} {}\n", recording_magic, recording_version)) {
    for (const std::string& line : split(plan_.text, '\n'))
        text_ += "| " + line + "\n";
}

void Recorder::sample(const Sample& sample) {
    const auto out = std::back_inserter(text_);
    fmt::format_to(out, "{} {}", nanoseconds_of(sample.time), kind_name(sample));
    if (sample.kind != Sample::Kind::report && sample.kind != Sample::Kind::tick)
        fmt::format_to(out, " {} {}", sample.input.port,
                       plan_.ports[sample.input.port].stick->signals[sample.input.signal].name);
    if (sample.kind == Sample::Kind::timed)
        fmt::format_to(out, " {} {}", sample.width.count(), sample.step.count());
    if (sample.kind == Sample::Kind::packet)
        fmt::format_to(
            out, " {} {:x}",
            plan_.ports[sample.input.port].stick->packets->layouts.at(static_cast<std::size_t>(sample.value)).model,
            sample.bits);
    text_ += '\n';
}

void Recorder::list(Instant time, std::string_view what, std::size_t port, std::span<const Event> events) {
    text_ += fmt::format("{} {} {} {}\n", nanoseconds_of(time), what, port, describe(events));
}

void Recorder::restart(Instant time, std::size_t port, const Calibration& calibration) {
    text_ +=
        fmt::format("{} restart {} {}\n", nanoseconds_of(time), port, json_text(calibration_to_json(calibration)));
}

void Recorder::recentre(Instant time, std::size_t port) {
    text_ += fmt::format("{} recenter {}\n", nanoseconds_of(time), port);
}

} // namespace joybridge
