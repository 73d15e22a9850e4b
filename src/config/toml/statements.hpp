#pragma once

#include "base/text.hpp"

namespace joybridge {

/// One piece of a config's text: a header, a setting with all of its lines, or a line that is blank or a comment.
struct Statement {
    enum class Kind { remark, header, setting };

    Kind kind = Kind::remark;
    std::string text; ///< With any comment, and without the last newline.
    /// The keys from the top of the file, normalized. A remark has those of its section.
    Strings path;
    Strings spelling;              ///< The same keys as the owner wrote them, with any quotes.
    std::size_t section_depth = 0; ///< How many of the keys come from the section's header.
    std::size_t value_begin = 0;   ///< For a header, this and `value_end` enclose its keys.
    std::size_t value_end = 0;

    [[nodiscard]] bool is_header() const { return kind == Kind::header; }
    [[nodiscard]] bool is_remark() const { return kind == Kind::remark; }
    /// How many keys its path has in common with these.
    [[nodiscard]] std::size_t shares(const Strings& keys) const;
    [[nodiscard]] bool is_under(const Strings& keys) const { return shares(keys) == keys.size(); }
    [[nodiscard]] bool leads_to(const Strings& keys) const {
        return path.size() < keys.size() && shares(keys) == path.size();
    }

    /// The comments inside it and after it, each with a newline.
    [[nodiscard]] std::string comments() const;
    /// The comments inside the old value move to the lines above.
    void set_value(const std::string& value);
};

using Statements = std::vector<Statement>;

/// Joining the texts of the result, with a newline after each, gives the config back. The config must be TOML.
Statements statements_in(const std::string& config);
std::string text_of(const Statements& statements);

} // namespace joybridge
