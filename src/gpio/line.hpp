#pragma once

#include "gpio/chip.hpp"

namespace joybridge {

/// Throws Error if the chip has no such line, or a program or driver holds it.
void require_free(Chip& chip, Gpio gpio);
/// Whether the kernel refuses the line to everyone, as it serves another function. As a Line, it is not connected.
inline bool is_reserved(Chip& chip, Gpio gpio) { return chip.holder(gpio) == ""; }

/// One claimed GPIO, which is left an input when it is given up.
///
/// Each line is a kernel request of its own. That lets a finished axis drop out of the poll, and avoids
/// libgpiod 1's wrong answers for one member of a bulk request.
class Line : public NonCopyable {
public:
    /// Throws Error.
    Line(Chip& chip, Gpio gpio, Mode mode, Bias bias);
    ~Line() override;

    Level read() {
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
    bool set_edges(bool on) { return change_mode(on ? Mode::edges : Mode::input); }
    /// -1 while edges are off, which poll() skips.
    [[nodiscard]] int edge_fd() const { return mode_ == Mode::edges ? request_->edge_fd() : -1; }
    EdgeEvents take_edges();
    [[nodiscard]] const Chip& chip() const { return chip_; }

private:
    bool change_mode(Mode mode);
    void check(bool worked) {
        if (!worked)
            chip_.mark_lost();
    }

    Chip& chip_;
    Gpio gpio_;
    Mode mode_;
    Bias bias_;
    std::unique_ptr<LineRequest> request_;
};

/// Inputs that must be read at nearly the same moment. If one is reserved, they are all as if not connected.
class LineGroup {
public:
    /// Throws Error.
    LineGroup(Chip& chip, std::span<const Gpio> gpios, Bias bias);

    /// Bit 0 is the first line's level.
    unsigned read() {
        const int levels = request_ ? request_->read() : 0;
        if (levels < 0)
            chip_.mark_lost();
        return static_cast<unsigned>(levels);
    }

private:
    Chip& chip_;
    std::unique_ptr<GroupRequest> request_;
};

} // namespace joybridge
