#pragma once

#include "base/prompter.hpp"

#include <algorithm>
#include <fmt/core.h>

#include <utility>

namespace joybridge {

/// Prints what `doctor` finds as it goes, and counts the faults.
class DoctorReport {
public:
    explicit DoctorReport(Prompter& owner) : owner_(owner) {}

    void pass(const std::string& finding) { print("ok", finding, ""); }
    void note(const std::string& finding, const std::string& remedy) { print("note", finding, remedy); }
    void fail(const Error& error) {
        print("FAULT", error.cause(), error.remedy());
        ++faults_;
    }

    [[nodiscard]] int faults() const { return faults_; }

private:
    void print(const char* verdict, const std::string& finding, const std::string& remedy) {
        // The finding stays on one line when a script reads it.
        Strings lines = owner_.has_a_reader() ? wrap(printable(finding), 72) : Strings{printable(finding)};
        std::ranges::copy(wrap(printable(remedy), 72), std::back_inserter(lines));
        for (const std::string& line : lines)
            owner_.show(fmt::format("{:<7}{}\n", std::exchange(verdict, ""), line));
    }

    Prompter& owner_;
    int faults_ = 0;
};

} // namespace joybridge
