#pragma once

#include "base/error.hpp"
#include "base/json_fwd.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace joybridge {

/// Never throws on text that is not UTF-8, as a file name may be.
inline std::string json_text(const Json& json, int indent = -1) {
    return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

/// Throws Json::exception. Copying or printing a value recurses, so deep nesting is cut off here.
inline Json parse_json(std::string_view text) {
    return Json::parse(text, [](int depth, Json::parse_event_t /*event*/, Json& /*value*/) { return depth < 12; });
}

/// The value of an enumeration whose names, in order, are `names`. Throws Error or Json::exception.
template <typename Enum, typename List> Enum enum_from_json(const Json& json, const List& names) {
    const auto found = std::ranges::find(names, json.get<std::string>());
    if (found == names.end())
        throw Error("the value " + json_text(json) + " is unknown", "It may come from a newer joybridge.");
    return static_cast<Enum>(found - names.begin());
}

template <typename Enum, typename List> Json enum_to_json(Enum value, const List& names) {
    return names.at(static_cast<std::size_t>(value));
}

} // namespace joybridge
