#pragma once

#include "base/prompter.hpp"

namespace joybridge::cli {

/// A dialogue on the standard input and output.
class Terminal final : public Prompter {
public:
    [[nodiscard]] bool has_a_reader() const override;
    void pause_before_scrolling() override;
    void show(std::string_view lines) override;
    void begin_line(std::string_view text) override;
    bool wait_for_enter(const std::function<bool()>& done, std::optional<Duration> patience) override;

private:
    std::optional<std::string> read_line() override;
    void mark_read();

    /// How many lines have been printed since the reader last had a chance to catch up. It is empty while there are
    /// no pauses.
    std::optional<int> unread_lines_;
};

} // namespace joybridge::cli
