#pragma once

#include "gpio/i2c.hpp"

namespace joybridge {

/// The transfers that an MCP23017 port expander takes. Each returns minus an errno if one fails.
namespace mcp23017 {

/// Makes every line an input, with its pull-up on.
int prepare(I2cBus& bus, int address);

/// Bit 0 is A0, and a closed switch reads as 0.
int read_levels(I2cBus& bus, int address);

/// 1 if the pull-ups are still as prepare() left them, and 0 if they are not.
int is_prepared(I2cBus& bus, int address);

} // namespace mcp23017

} // namespace joybridge
