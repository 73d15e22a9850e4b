#pragma once

#include "decode/decoder.hpp"

#include <functional>

namespace joybridge {

/// Something that can be asked for and, as the config has it, something that can answer.
struct ControlUnderTest {
    enum class Kind {
        key,   ///< The decoder says when it is down.
        push,  ///< One side of a sprung pot.
        sweep, ///< A pot with no spring.
        pedal, ///< A pot that rests at one end, which may be either.
    };

    Kind kind;
    std::size_t port;
    const char* verb;
    std::string name;
    const Wire* wire;                                    ///< Null if it has none of its own.
    std::function<bool(const ControllerState&)> is_down; ///< For a key.
    int sign = 0;                                        ///< For a push: -1 is left or up.

    bool was_active = true; ///< So that a control that is stuck on does not pass.
    bool taken = false;     ///< It has been the answer already.
};

/// Every control of these ports, in the order in which they are asked for.
std::vector<ControlUnderTest> controls_of(const std::vector<Port>& ports);

} // namespace joybridge
