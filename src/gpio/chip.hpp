#pragma once

#include "base/handles.hpp"
#include "base/units.hpp"
#include "gpio/level_register.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <optional>
#include <span>
#include <string>

namespace joybridge {

enum class Level { low, high, unknown };
enum class Bias { none, pull_up, pull_down, as_it_is };
/// There is no push-pull mode, so no code can drive a pin high against a switch.
enum class Mode { input, edges, open_drain };

struct Edge {
    Instant time;
    bool rose = false;
};

/// The edges of one line that the kernel has kept. It keeps no more than `each` has room for.
struct EdgeEvents {
    int count = 0; ///< Negative if the chip has gone.
    Instant last;
    std::array<Edge, 16> each{};

    void add(const Edge& edge) {
        if (count < std::ssize(each))
            each.at(static_cast<std::size_t>(count)) = edge;
        ++count;
        last = edge.time;
    }
    [[nodiscard]] std::span<const Edge> kept() const {
        return std::span(each).first(std::min(static_cast<std::size_t>(std::max(count, 0)), each.size()));
    }
};

/// A back end's hold on one line. An open-drain one starts released. Samplers use it through Line.
class LineRequest : public NonCopyable {
public:
    virtual Level read() = 0;
    virtual bool hold_low(bool hold) = 0;
    [[nodiscard]] virtual int edge_fd() const = 0;
    /// Blocks unless edge_fd() is readable.
    virtual EdgeEvents take_edges() = 0;
};

/// A back end's hold on inputs that are read in one call.
class GroupRequest : public NonCopyable {
public:
    /// Bit 0 is the first line's level. Negative if the chip has gone.
    virtual int read() = 0;
};

inline constexpr std::size_t most_lines_in_a_group = 8;

class Chip : public NonCopyable {
public:
    [[nodiscard]] virtual std::string label() const = 0;
    [[nodiscard]] virtual int line_count() const = 0;
    /// The name of whoever has the line, if anyone does. It is empty if the kernel keeps it for another function.
    virtual std::optional<std::string> holder(Gpio gpio) = 0;
    /// A line can be an output although nobody holds it, for example because the firmware set it so.
    virtual bool is_output(Gpio gpio) = 0;
    /// Null, with errno set, if the line cannot be had.
    virtual std::unique_ptr<LineRequest> request(Gpio gpio, Mode mode, Bias bias) = 0;
    virtual std::unique_ptr<GroupRequest> request_group(std::span<const Gpio> gpios, Bias bias) = 0;

    /// Call this only while no other thread reads a line.
    void read_levels_by(LevelAccess access) { level_access_ = std::move(access); }
    [[nodiscard]] LevelSource level_source() const { return level_access_.source; }
    /// Null while levels are read through the kernel.
    [[nodiscard]] LevelRegister* level_register() const { return level_access_.levels.get(); }

    /// The realtime threads cannot throw, so a failed access raises this flag.
    void mark_lost() { lost_ = true; }
    [[nodiscard]] bool lost() const { return lost_; }

    /// How often any thread has pulled a line low. The count wraps.
    void count_fall() { falls_.fetch_add(1, std::memory_order_relaxed); }
    [[nodiscard]] unsigned falls() const { return falls_.load(std::memory_order_relaxed); }

private:
    LevelAccess level_access_;
    std::atomic<unsigned> falls_ = 0;
    std::atomic<bool> lost_ = false;
};

/// The name under which joybridge holds lines.
inline constexpr const char* consumer_name = "joybridge";

/// Opens a /dev/gpiochip node with whichever libgpiod this was built for. Null, with errno set, on failure.
std::unique_ptr<Chip> open_chip(const std::string& path);

} // namespace joybridge
