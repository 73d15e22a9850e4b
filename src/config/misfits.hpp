#pragma once

#include "config/setting.hpp"

#include <functional>

namespace joybridge {

/// A setting that does not suit the others.
struct Misfit {
    Names path; ///< Within its table, such as "keys" and "fire2".
    std::string why;
};

/// Takes settings out of `table` until `read` accepts it, and returns those. If `read` refuses the table as a
/// whole, or something under one of the keys in `kept`, its Mistake is thrown.
std::vector<Misfit> drop_misfits(Setting& table, const Names& kept,
                                 const std::function<void(const Setting&)>& read);

} // namespace joybridge
