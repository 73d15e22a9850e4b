#pragma once

#include "model/config.hpp"
#include "sampling/access_timer.hpp"
#include "sampling/edge_lines.hpp"
#include "sampling/sampler.hpp"

#include <algorithm>
#include <map>

namespace joybridge {

inline SignalId signal_id(std::size_t port_index, const Port& port, const Wire& wire) {
    return {port_index, port.controller().index_of(*wire.signal)};
}

/// Everything that reads a config's lines of the GPIO chip, in two halves that may run on two threads.
/// Neither half sleeps: each does what is due and says when to call it again.
class Samplers : public NonCopyable {
public:
    /// Claims every line, and drives only grounds until a half is run. Throws Error.
    Samplers(const Config& config, Chip& chip, Clock& clock);

    /// Serves every InputSampler. Call it after edges().wait(): at the time that it returns, or on an edge.
    Instant run_switches(SampleSink& sink);
    EdgeLines& edges() { return edges_; }

    /// The busy-poll loop over every BusyPollSampler. It does not allocate, lock or log.
    Instant run_timing(SampleSink& sink);
    [[nodiscard]] bool has_timing() const { return !groups_.empty(); }

    // The rest is for Driver::add_samplers().

    Chip& chip() { return chip_; }
    Clock& clock() { return clock_; }
    AccessTimer& access_timer() { return access_timer_; }
    Line& line(const Wire& wire) { return *lines_.at(wire.gpio()); }

    template <std::derived_from<InputSampler> Kind, typename... Arguments> Kind& add(Arguments&&... arguments) {
        return static_cast<Kind&>(
            *inputs_.emplace_back(std::make_unique<Kind>(std::forward<Arguments>(arguments)...)));
    }

    /// The one sampler of this kind that serves every port. The first call makes it.
    template <std::derived_from<InputSampler> Kind, typename... Arguments> Kind& shared(Arguments&&... arguments) {
        for (const auto& input : inputs_)
            if (auto* found = dynamic_cast<Kind*>(input.get()))
                return *found;
        return add<Kind>(std::forward<Arguments>(arguments)...);
    }

    template <std::derived_from<BusyPollSampler> Kind, typename... Arguments>
    Kind& add_timed(Arguments&&... arguments) {
        return static_cast<Kind&>(
            *groups_.emplace_back(std::make_unique<Kind>(std::forward<Arguments>(arguments)...)));
    }

    /// The first group of this kind that suits, or null.
    template <std::derived_from<BusyPollSampler> Kind, typename Test> Kind* find_timed(Test suits) {
        for (const auto& group : groups_)
            if (auto* found = dynamic_cast<Kind*>(group.get()); found != nullptr && suits(*found))
                return found;
        return nullptr;
    }

private:
    void claim_lines(const Config& config);

    Chip& chip_;
    Clock& clock_;
    std::map<Gpio, std::unique_ptr<Line>> lines_;
    EdgeLines edges_;
    std::vector<std::unique_ptr<InputSampler>> inputs_;
    AccessTimer access_timer_{clock_};
    std::vector<std::unique_ptr<BusyPollSampler>> groups_;
    Instant asked_to_wake_ = never;
};

} // namespace joybridge
