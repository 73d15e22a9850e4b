#pragma once

#include "base/handles.hpp"
#include "model/level_source.hpp"

#include <cstdint>
#include <string_view>

namespace joybridge {

/// The register in which a Pi shows the levels of all its pins. A read of it needs no call of the kernel, which
/// takes from ten to a hundred times as long on most Pis. Nothing can be written through it.
class LevelRegister : public NonCopyable {
public:
    /// Bit N is the level of GPIO N, whoever has claimed that line.
    virtual std::uint32_t read() = 0;
};

struct LevelAccess {
    LevelSource source = LevelSource::no_register;
    std::unique_ptr<LevelRegister> levels; ///< Null unless `source` is the register.
};

/// Maps the register of the chip that has this label, for reading only.
LevelAccess map_level_register(std::string_view label);

} // namespace joybridge
