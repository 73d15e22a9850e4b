#pragma once

#include "base/json_fwd.hpp"
#include "model/status.hpp"

namespace joybridge {

Json to_json(const Status& status);
/// Throws Error or Json::exception.
Status status_from_json(const Json& json);

} // namespace joybridge
