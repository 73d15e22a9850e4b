#include "setup/backup_file.hpp"

#include "base/text.hpp"
#include "config/toml/config_error.hpp"
#include "config/toml/source_text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace joybridge {
namespace {

constexpr int backup_version = 1;

/// Only plain ASCII is written as it is, so that no editor and no mail program changes what a line means.
std::string escaped_lines(const char* part, std::string_view bytes) {
    std::string text = fmt::format("{} |", part);
    for (const char c : bytes)
        if (c == '\n')
            text += fmt::format("|\n{} |", part);
        else if (c < ' ' || c > '~' || c == '%')
            text += fmt::format("%{:02X}", static_cast<unsigned char>(c));
        else
            text += c;
    return text + "|\n";
}

std::string unescaped(std::string_view text) {
    std::string bytes;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const auto code = text[at] == '%' ? to_integer(text.substr(at + 1, 2), 16) : std::nullopt;
        bytes += code ? static_cast<char>(*code) : text[at];
        at += code ? 2U : 0U;
    }
    return bytes;
}

std::string last_line_for(const Backup& backup) {
    return "end " + fingerprint(fmt::format("{} {}{}", backup.config.size(), backup.config, backup.calibration));
}

/// A backup that came by mail may be quoted, and have other lines round it. Its checksum shows whether it is whole.
Strings own_lines(Strings lines) {
    for (std::string& line : lines)
        line.erase(0, line.find_first_not_of("> \t"));
    std::erase(lines, "");
    const auto first = std::ranges::find_if(
        lines, [](const std::string& line) { return line.starts_with(Backup::magic) && words(line).size() == 2; });
    const auto last =
        std::find_if(first, lines.end(), [](const std::string& line) { return line.starts_with("end "); });
    return {first, last == lines.end() ? last : last + 1};
}

Backup backup_in(const Strings& lines) {
    const Strings first = words(lines.empty() ? "" : lines[0]);
    if (first.size() != 2 || first[0] != Backup::magic)
        throw ConfigError(
            1, "this is not a joybridge backup, so nothing was changed",
            "Name a file that `joybridge backup` wrote. To take over a config by itself, use `joybridge "
            "setup --import`.");
    if (to_integer(first[1]) != backup_version)
        throw ConfigError(
            1, "this backup has a format version that this joybridge does not know, so nothing was changed",
            "Restore it with a newer joybridge.");

    Strings config;
    Strings calibration;
    bool is_whole = lines.size() > 1;
    for (std::size_t index = 1; index + 1 < lines.size(); ++index) {
        const std::string_view line = trim(lines[index]);
        const std::size_t start = line.find('|') + 1;
        is_whole &= (line.starts_with("config |") || line.starts_with("calibration |")) && line.ends_with('|') &&
                    start < line.size();
        (line.starts_with("config") ? config : calibration)
            .push_back(unescaped(line.substr(start, line.size() - 1 - start)));
    }
    Backup backup{join(config, "\n"), join(calibration, "\n")};
    if (!is_whole || trim(lines.back()) != last_line_for(backup))
        throw ConfigError(static_cast<int>(lines.size()),
                          "this backup is damaged, cut short or edited, so nothing was changed",
                          "Copy it again from where you made it.");
    return backup;
}

} // namespace

std::string Backup::text() const {
    return fmt::format("{} {}\n", magic, backup_version) + escaped_lines("config", config) +
           escaped_lines("calibration", calibration) + last_line_for(*this) + "\n";
}

Backup Backup::parse(std::string_view bytes, const std::string& file_name) {
    try {
        return backup_in(own_lines(split(decode_text(bytes, largest), '\n')));
    } catch (const ConfigError& error) {
        throw error.in_file(file_name);
    }
}

} // namespace joybridge
