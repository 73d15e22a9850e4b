#include "simulator/chips.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <map>

namespace joybridge {
namespace {

// A level shifter passes a fall at once, and a rise this late.
constexpr Duration shifter_rise = 1500ns;

/// Drives lines to the bits of `levels(half)`, where `half` counts half periods from `start`.
template <typename Levels>
Instant send_halves(const std::vector<std::size_t>& lines, Levels levels, Instant start, Duration half_period,
                    Nets& low, Nets& high, Instant now) {
    const auto half = (now - start) / half_period;
    const Instant began = start + half * half_period;
    const bool rising = now < began + shifter_rise;
    const unsigned bits = levels(half) & (rising ? levels(half - 1) : ~0U);
    for (std::size_t i = 0; i < lines.size(); ++i)
        ((bits >> i & 1U) != 0 ? high : low).set(lines[i]);
    return began + (rising ? shifter_rise : half_period);
}

std::vector<std::size_t> lines_from(const Names& command, std::size_t first) {
    std::vector<std::size_t> lines;
    for (std::size_t i = first; i < command.size(); ++i)
        lines.push_back(std::stoul(command[i]));
    return lines;
}

/// Its data changes as its clock falls. It sends no ID packet.
class Sidewinder final : public Chips {
public:
    bool wire(const Names& command, Instant /*now*/) override {
        if (command.at(0) == "pose")
            for (std::size_t i = 0; i < pose_.size(); ++i)
                pose_.at(i) = std::stoul(command.at(1 + i));
        if (command[0] != "sidewinder")
            return command[0] == "pose";
        kind_ = command.at(1);
        width_ = std::stoi(command.at(2));
        trigger_ = std::stoul(command.at(3));
        lines_ = kind_ == "none" ? std::vector<std::size_t>() : lines_from(command, 4);
        clocks_ = 0;
        gaps_seen_ = kind_ == "3d-pro" ? 0 : wake_gaps.size();
        return true;
    }

    bool see(std::size_t line, bool high, Instant now) override {
        if (lines_.empty() || line != trigger_)
            return false;
        if (!high)
            fell_ = now;
        else if (gaps_seen_ < wake_gaps.size())
            gaps_seen_ = std::chrono::abs(now - fell_ - wake_gaps.at(gaps_seen_)) < 30us ? gaps_seen_ + 1 : 0;
        else if (now >= start_ + 2 * clocks_ * half_period_)
            begin_packet(now);
        return high;
    }

    Instant drive(Nets& low, Nets& high, Instant now) override {
        const auto levels = [&](Duration::rep half) {
            if (now < start_ || half < 0 || half >= 2 * Duration::rep{clocks_})
                return ~0U;
            const auto place = half / 2 % (width_ == 3 ? 22 : 64) * width_;
            const auto data = static_cast<unsigned>(packet_ >> place) | (width_ == 3 ? 0U : 6U);
            return data << 1U | static_cast<unsigned>(half % 2);
        };
        const Instant next = send_halves(lines_, levels, start_, half_period_, low, high, now);
        if (now < start_)
            return start_;
        return now < start_ + 2 * (clocks_ + 1) * half_period_ ? next : never;
    }

private:
    static constexpr std::array<Duration, 3> wake_gaps{140us, 865us, 440us};

    void begin_packet(Instant now) {
        const auto [x, y, twist, throttle, hat, down] = pose_;
        const std::uint64_t up = ~down;
        start_ = now + (kind_ == "gamepad" ? 50us : 100us);
        half_period_ = 5us;
        if (kind_ == "gamepad") {
            packet_ = up & 0x3FFFU;
            packet_ |= std::popcount(packet_) % 2 == 0 ? 0U : 1U << 14U;
            clocks_ = 15 / width_;
        } else if (kind_ == "3d-pro") {
            packet_ = y >> 7U | x >> 7U << 3U | hat >> 3U << 6U | 0x80U | (up & 0x7FU) << 8U | (x & 0x7FU) << 16U |
                      (y & 0x7FU) << 24U | throttle >> 7U << 32U | twist >> 7U << 35U | 1ULL << 37U |
                      (up >> 7U & 1U) << 38U | (twist & 0x7FU) << 40U | (throttle & 0x7FU) << 48U |
                      (hat & 7U) << 60U;
            std::uint64_t sum = 0;
            for (std::uint64_t rest = packet_; rest != 0; rest >>= 4U)
                sum += rest & 0xFU;
            packet_ |= (-sum & 0xFU) << 56U;
            clocks_ = width_ == 3 ? 66 : 64;
        } else {
            packet_ = (up & 0x1FFU) | x << 9U | y << 19U | throttle << 29U | twist << 36U | hat << 42U;
            packet_ |= std::popcount(packet_) % 2 == 1 ? 0U : 1ULL << 47U;
            clocks_ = 48 / width_;
            half_period_ = 7500ns;
        }
    }

    std::string kind_;
    int width_ = 1;
    std::size_t trigger_ = 0;
    std::vector<std::size_t> lines_;
    std::array<std::uint64_t, 6> pose_{};
    std::size_t gaps_seen_ = 0;
    Instant fell_;
    std::uint64_t packet_ = 0;
    int clocks_ = 0;
    Instant start_;
    Duration half_period_ = 5us;
};

/// Gravis GamePad Pros, which never stop sending. Their data changes as their clock rises.
class GripPads final : public Chips {
public:
    bool wire(const Names& command, Instant /*now*/) override {
        if (command.at(0) == "grip") {
            pads_[command.at(1)] = {Duration(std::stoll(command.at(2))), lines_from(command, 3)};
        } else if (command[0] == "grab") {
            const auto down = static_cast<unsigned>(std::stoul(command.at(2)));
            // A zero follows each four.
            pads_[command.at(1)].frame = empty_frame | (down & 0xFU) << 7U | (down & 0xF0U) << 8U |
                                         (down & 0xF00U) << 9U | (down & 0x3000U) << 10U;
        }
        return command[0] == "grip" || command[0] == "grab";
    }

    bool see(std::size_t /*line*/, bool /*high*/, Instant /*now*/) override { return false; }

    Instant drive(Nets& low, Nets& high, Instant now) override {
        Instant next = never;
        for (const auto& entry : pads_) {
            const Pad& pad = entry.second;
            const auto levels = [&](Duration::rep half) {
                return (pad.frame >> (half / 2 % 24) & 1U) << 1U | (half % 2 == 0 ? 1U : 0U);
            };
            if (pad.period > 0ns)
                next = std::min(next, send_halves(pad.lines, levels, Instant(), pad.period / 2, low, high, now));
        }
        return next;
    }

private:
    static constexpr unsigned empty_frame = 0x3E;

    struct Pad {
        Duration period{};
        std::vector<std::size_t> lines;
        unsigned frame = empty_frame;
    };

    std::map<std::string, Pad> pads_;
};

} // namespace

std::unique_ptr<Chips> make_sidewinder() { return std::make_unique<Sidewinder>(); }
std::unique_ptr<Chips> make_grip_pads() { return std::make_unique<GripPads>(); }

} // namespace joybridge
