#pragma once

#include <string>

namespace joybridge {

struct Paths {
    std::string config = JOYBRIDGE_CONFIG;
    std::string state_dir = "/var/lib/joybridge";
    std::string socket = "/run/joybridge/control";
};

} // namespace joybridge
