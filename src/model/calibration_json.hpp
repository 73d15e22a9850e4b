#pragma once

#include "base/json_fwd.hpp"
#include "model/calibration.hpp"

namespace joybridge {

/// The form in which a port's calibration is saved, recorded and sent over the socket.
Json calibration_to_json(const Calibration& calibration);
/// Axes that are left out keep their values in `base`. Throws Error or Json::exception.
Calibration calibration_from_json(const Json& json, Calibration base = {});

Json origins_to_json(const AxisCalibration::Origins& origins);
AxisCalibration::Origins origins_from_json(const Json& json);

} // namespace joybridge
