#pragma once

#include <nlohmann/json_fwd.hpp>

namespace joybridge {

/// Headers include this file, because the whole of base/json.hpp takes seconds to compile.
using Json = nlohmann::ordered_json;

} // namespace joybridge
