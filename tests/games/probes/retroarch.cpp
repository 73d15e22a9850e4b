// A core for RetroArch that plays no game. It prints what a game would be told of its controllers.
#include <libretro.h>

#include <array>
#include <chrono>
#include <cstdio>
#include <thread>

namespace {

// In the order of libretro's ids.
constexpr std::array places{"bottom", "west",  "select", "start", "up", "down",
                            "left",   "right", "east",   "top",   "l",  "r"};

retro_environment_t environment;
retro_input_poll_t poll_input;
retro_input_state_t input_state;

int button(unsigned id) { return input_state(0, RETRO_DEVICE_JOYPAD, 0, id); }
int analog(unsigned index, unsigned id) { return input_state(0, RETRO_DEVICE_ANALOG, index, id); }

} // namespace

void retro_run() {
    poll_input();
    const int cross = button(RETRO_DEVICE_ID_JOYPAD_UP) + button(RETRO_DEVICE_ID_JOYPAD_DOWN) +
                      button(RETRO_DEVICE_ID_JOYPAD_LEFT) + button(RETRO_DEVICE_ID_JOYPAD_RIGHT);
    std::printf("probe %d %d %d %d %d %d\n", cross,
                analog(RETRO_DEVICE_INDEX_ANALOG_LEFT, RETRO_DEVICE_ID_ANALOG_X),
                analog(RETRO_DEVICE_INDEX_ANALOG_LEFT, RETRO_DEVICE_ID_ANALOG_Y),
                analog(RETRO_DEVICE_INDEX_ANALOG_RIGHT, RETRO_DEVICE_ID_ANALOG_X),
                analog(RETRO_DEVICE_INDEX_ANALOG_BUTTON, RETRO_DEVICE_ID_JOYPAD_L2),
                analog(RETRO_DEVICE_INDEX_ANALOG_BUTTON, RETRO_DEVICE_ID_JOYPAD_R2));
    std::printf("seen:");
    for (unsigned player = 0; player < 2; ++player)
        for (unsigned id = 0; id < places.size(); ++id)
            if (input_state(player, RETRO_DEVICE_JOYPAD, 0, id) != 0)
                std::printf(" %u:%s", player + 1, places.at(id));
    std::printf("\n");
    std::fflush(stdout);
    std::this_thread::sleep_for(std::chrono::milliseconds(16));
}

void retro_reset() {
    std::printf("the game was reset\n");
    std::fflush(stdout);
}

void retro_set_environment(retro_environment_t callback) {
    environment = callback;
    bool needs_no_game = true;
    environment(RETRO_ENVIRONMENT_SET_SUPPORT_NO_GAME, &needs_no_game);
}

void retro_set_input_poll(retro_input_poll_t callback) { poll_input = callback; }
void retro_set_input_state(retro_input_state_t callback) { input_state = callback; }
unsigned retro_api_version() { return RETRO_API_VERSION; }
void retro_get_system_info(retro_system_info* info) { *info = {"probe", "1", "", false, false}; }
void retro_get_system_av_info(retro_system_av_info* info) { *info = {{64, 64, 64, 64, 1}, {60, 44100}}; }
bool retro_load_game(const retro_game_info*) { return true; }

// RetroArch refuses a core that lacks any of these.
void retro_set_video_refresh(retro_video_refresh_t) {}
void retro_set_audio_sample(retro_audio_sample_t) {}
void retro_set_audio_sample_batch(retro_audio_sample_batch_t) {}
void retro_set_controller_port_device(unsigned, unsigned) {}
void retro_init() {}
void retro_deinit() {}
void retro_unload_game() {}
void retro_cheat_reset() {}
void retro_cheat_set(unsigned, bool, const char*) {}
bool retro_load_game_special(unsigned, const retro_game_info*, size_t) { return false; }
bool retro_serialize(void*, size_t) { return false; }
bool retro_unserialize(const void*, size_t) { return false; }
size_t retro_serialize_size() { return 0; }
size_t retro_get_memory_size(unsigned) { return 0; }
void* retro_get_memory_data(unsigned) { return nullptr; }
unsigned retro_get_region() { return RETRO_REGION_NTSC; }
