#pragma once

#include <nlohmann/json.hpp>

namespace joybridge {

using Json = nlohmann::ordered_json;

/// Never throws on text that is not UTF-8, as a file name may be.
inline std::string json_text(const Json& json, int indent = -1) {
    return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

/// Throws Json::exception. Copying or printing a value recurses, so deep nesting is cut off here.
inline Json parse_json(std::string_view text) {
    return Json::parse(text, [](int depth, Json::parse_event_t /*event*/, Json& /*value*/) { return depth < 12; });
}

} // namespace joybridge
