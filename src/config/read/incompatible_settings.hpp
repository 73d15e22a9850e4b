#pragma once

#include "config/toml/setting.hpp"

#include <functional>

namespace joybridge {

/// A setting that does not suit the others.
struct IncompatibleSetting {
    Strings path; ///< Within its table, such as "keys" and "fire2".
    std::string why;
};

/// Takes settings out of `table` until `read` accepts it, and returns those. If `read` refuses the table as a
/// whole, or something under one of the keys in `kept`, its ConfigError is thrown.
std::vector<IncompatibleSetting> drop_incompatible(Setting& table, const Strings& kept,
                                                   const std::function<void(const Setting&)>& read);

} // namespace joybridge
