#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace joybridge {

using Strings = std::vector<std::string>;

std::string_view trim(std::string_view text);
/// Trimmed and in lower case: the form in which the user's words are compared.
std::string normalize(std::string_view text);
std::string upper(std::string_view text);
Strings split(std::string_view text, char separator);
Strings words(std::string_view text);
/// The runs of ASCII letters and digits, in lower case.
Strings plain_words(std::string_view text);
std::string join(const Strings& parts, std::string_view separator = ", ");
Strings wrap(std::string_view text, std::size_t width);
std::optional<long long> to_integer(std::string_view text, int base = 10);

/// "Did you mean ...?" if one choice is close, and then the list of choices.
std::string suggest(std::string_view wrong, const Strings& choices);

/// The length of the UTF-8 character that `text` starts with, or 0 if it is not valid.
std::size_t utf8_length(std::string_view text);
/// Safe to show on a terminal: a tab becomes a space, and other control characters and broken UTF-8 become '?'.
std::string printable(std::string_view text);
/// As one word of a command that the user is to type.
std::string shell_word(std::string_view text);
/// A few hexadecimal digits that change if the text does. They tell our own unchanged text from an edited copy.
std::string fingerprint(std::string_view text);

/// Safe as a file name or in a udev link.
std::string slug(std::string_view text);

} // namespace joybridge
