#pragma once

#include "base/system.hpp"
#include <string>

namespace joybridge {

struct Paths {
    std::string config = this_system().config;
    std::string state_dir = this_system().state_dir;
    std::string socket = "/run/joybridge/control";
};

} // namespace joybridge
