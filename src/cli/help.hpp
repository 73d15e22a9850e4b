#pragma once

#include <CLI/CLI.hpp>

#include <string>

namespace joybridge::cli {

/// Writes every help text for a terminal of 80 columns.
class HelpFormatter final : public CLI::FormatterBase {
public:
    std::string make_help(const CLI::App* app, std::string name, CLI::AppFormatMode mode) const override;
};

/// False for a command that only the system runs.
bool is_listed_in_help(std::string_view command);

} // namespace joybridge::cli
