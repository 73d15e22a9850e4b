#pragma once

#include "model/sample.hpp"
#include "output/device_layout.hpp"

#include <variant>

namespace joybridge {

/// Holds what goes into a pipeline and what comes out, until the main thread fetches it for a recording. Adding an
/// entry never allocates.
class RecordingBuffer {
public:
    struct Sent {
        Instant time;
        std::size_t port;
        Event event;
    };
    using Entry = std::variant<Sample, Sent>;

    void add(const Entry& entry) {
        if (count_ < entries_.size())
            entries_[count_] = entry;
        ++count_;
    }
    void clear() { count_ = 0; }

    [[nodiscard]] bool overflowed() const { return count_ > entries_.size(); }
    [[nodiscard]] std::span<const Entry> entries() const {
        return std::span(entries_).first(std::min(count_, entries_.size()));
    }

private:
    std::vector<Entry> entries_ = std::vector<Entry>(16384);
    std::size_t count_ = 0;
};

} // namespace joybridge
