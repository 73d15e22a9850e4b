#include "gpio/level_register.hpp"

#include <fcntl.h>
#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <atomic>

namespace joybridge {
namespace {

struct RegisterPlace {
    std::string_view label;
    const char* node;
    std::size_t length; ///< The driver of a Pi 5 refuses to map less.
    std::size_t offset;
};

/// These are the registers that the kernel's own drivers read: GPLEV0 on a Pi 0 to 4, and RIO_IN on a Pi 5.
constexpr std::array<RegisterPlace, 3> register_places{{{"pinctrl-bcm2835", "/dev/gpiomem", 0x1000, 0x34},
                                                        {"pinctrl-bcm2711", "/dev/gpiomem", 0x1000, 0x34},
                                                        {"pinctrl-rp1", "/dev/gpiomem0", 0x30000, 0x10008}}};

class MappedRegister final : public LevelRegister {
public:
    MappedRegister(void* mapping, const RegisterPlace& place)
        : mapping_(mapping), length_(place.length),
          word_(static_cast<const std::uint32_t*>(mapping) + place.offset / sizeof(std::uint32_t)) {}
    ~MappedRegister() override { munmap(mapping_, length_); }

    std::uint32_t read() override {
        const std::uint32_t levels = *word_;
        // On a BCM2835, a read of another peripheral could otherwise overtake this one.
        std::atomic_thread_fence(std::memory_order_acquire);
        return levels;
    }

private:
    void* mapping_;
    std::size_t length_;
    const volatile std::uint32_t* word_;
};

} // namespace

LevelAccess map_level_register(std::string_view label) {
    const auto* place = std::ranges::find(register_places, label, &RegisterPlace::label);
    if (place == register_places.end())
        return {};
    const Fd node(open(place->node, O_RDONLY | O_SYNC | O_CLOEXEC));
    void* mapping = node ? mmap(nullptr, place->length, PROT_READ, MAP_SHARED, node.get(), 0) : MAP_FAILED;
    if (mapping == MAP_FAILED)
        return {errno == EACCES || errno == EPERM ? LevelSource::forbidden : LevelSource::no_register};
    return {LevelSource::level_register, std::make_unique<MappedRegister>(mapping, *place)};
}

} // namespace joybridge
