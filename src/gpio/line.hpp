#pragma once

#include "gpio/chip.hpp"

#include <vector>

namespace joybridge {

/// Throws Error if the chip has no such line, or a program or driver holds it.
void require_free(Chip& chip, Gpio gpio);
/// Whether the kernel refuses the line to everyone, as it serves another function. As a Line, it is not connected.
inline bool is_reserved(Chip& chip, Gpio gpio) { return chip.holder(gpio) == ""; }

/// One claimed GPIO, which is left an input when it is given up.
///
/// Each line is a kernel request of its own. That lets a finished axis drop out of the poll, and avoids
/// libgpiod 1's wrong answers for one member of a bulk request.
///
/// Its level comes from the chip's level register, if there is one. Each line is compared with the kernel's reading
/// as it is claimed, and one that differs sends every line of the chip back to the kernel.
class Line : public NonCopyable {
public:
    /// Throws Error.
    Line(Chip& chip, Gpio gpio, Mode mode, Bias bias);
    ~Line() override;

    /// One read of the level register. It is empty until a line has needed it.
    using Snapshot = std::optional<std::uint32_t>;

    Level read() {
        Snapshot fresh;
        return read(fresh);
    }
    /// Lines that are given the same snapshot share one read of the level register.
    Level read(Snapshot& snapshot) {
        LevelRegister* levels = chip_.level_register();
        if (levels == nullptr || !connected_)
            return ask_kernel();
        if (!snapshot)
            snapshot = levels->read();
        return (*snapshot >> gpio_.number & 1U) != 0 ? Level::high : Level::low;
    }
    Level ask_kernel() {
        const Level level = request_->read();
        check(level != Level::unknown);
        return level;
    }
    void hold_low() {
        chip_.count_fall();
        check(request_->hold_low(true));
    }
    void release() { check(request_->hold_low(false)); }

    /// Turns the edge interrupt off, or on again, by claiming the line anew. If that fails, it returns false, and
    /// the line is as if not connected until the next call.
    bool set_edges(bool on) { return claim(on ? Mode::edges : Mode::input); }
    /// -1 while edges are off, which poll() skips.
    [[nodiscard]] int edge_fd() const { return mode_ == Mode::edges ? request_->edge_fd() : -1; }
    EdgeEvents take_edges();
    [[nodiscard]] const Chip& chip() const { return chip_; }

private:
    bool claim(Mode mode);
    void check(bool worked) {
        if (!worked)
            chip_.mark_lost();
    }

    Chip& chip_;
    Gpio gpio_;
    Mode mode_;
    Bias bias_;
    std::unique_ptr<LineRequest> request_;
    bool connected_ = false; ///< Otherwise the pin is another's, and its level is none of our business.
};

/// Inputs that must be read at nearly the same moment. If one is reserved, they are all as if not connected.
class LineGroup {
public:
    /// Throws Error.
    LineGroup(Chip& chip, std::span<const Gpio> gpios, Bias bias);

    /// Bit 0 is the first line's level.
    unsigned read();
    /// Whether read() sees all the lines at one instant. The kernel reads them one after another.
    [[nodiscard]] bool reads_at_once() const { return chip_.level_register() != nullptr; }

private:
    unsigned ask_kernel();

    Chip& chip_;
    std::vector<Gpio> gpios_;
    std::unique_ptr<GroupRequest> request_;
};

} // namespace joybridge
