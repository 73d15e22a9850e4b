#include "config/read/key_readers.hpp"

namespace joybridge {

namespace {

Duration time_in(const Setting& setting, Micros unit, double least, double most) {
    return std::chrono::round<Duration>(unit * setting.number(least, most));
}

} // namespace

void read_debounce(const Setting& setting, PortParseState& state) {
    state.port.sampling.debounce = time_in(setting, 1ms, state.port.driver().limits().least_debounce_ms, 100);
}

void read_period(const Setting& setting, PortParseState& state) {
    state.port.sampling.period = time_in(setting, 1ms, 0, 30);
}

void read_glitch(const Setting& setting, PortParseState& state) {
    state.port.sampling.glitch = time_in(setting, 1us, 0, 200);
}

void read_settle(const Setting& setting, PortParseState& state) {
    state.port.sampling.settle = time_in(setting, 1us, 1, state.port.driver().limits().longest_settle_us);
}

} // namespace joybridge
