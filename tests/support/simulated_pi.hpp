#pragma once

#include "base/json.hpp"
#include "base/log.hpp"
#include "config/read/reader.hpp"
#include "gpio/line.hpp"
#include "ipc/client.hpp"
#include "service/command_context.hpp"
#include "service/service.hpp"
#include "setup/setup.hpp"
#include "support/helpers.hpp"
#include "support/scripted_owner.hpp"

namespace joybridge::test {

using Keys = std::set<EventCode>;

inline const std::string atari_port = "[port.one]\ntype = \"atari\"\n";
inline const std::string expander_port = "[port.p]\ntype = 'atari'\npins = { up = '0x20:A0', fire = '0x20:A4' }\n";
inline const std::string gameport_port =
    "[port.pc]\ntype = \"pc-gameport\"\npins = { x = 20, y = 21, button1 = 16, button2 = 26 }\n";

/// The board command for a pot behind the 2.2 kΩ resistor.
std::string pot(int line, double kilohms, double nanofarads = 10);
std::string no_pot(int line);
/// The same position on GPIO20 and GPIO21.
std::string both_pots(double kilohms);

Turn working(const std::string& prompt, const Strings& moves, Duration each = 150ms);
/// Closes a contact and opens it again, for each prompt in turn.
Dialogue pressing(const Strings& prompts, const std::vector<int>& contacts);
/// Moves a pot and brings it back.
Turn swinging(const std::string& prompt, int line, double kilohms, double rest = 50);
/// The whole of `calibrate`, with these moves as the sweep.
Dialogue calibrating(const Strings& sweep);

/// What is typed at the editor's screen: the label of a row, or nothing to save.
inline Turn at_the_screen(const std::string& typed = "") { return {"Press Enter to save", typed}; }
/// What is typed at the menu with which `setup` opens once there are ports.
inline Turn at_the_menu(const std::string& typed) { return {"What do you want to do?", typed}; }

inline const Strings direction_prompts{"Push up:", "Push down:", "Push left:", "Push right:"};

/// An owner with a simulated Pi, a config, and the real service on a thread of its own.
///
/// The board starts with centred pots on GPIO20 and GPIO21. Each usual pin of `atari_port` and `gameport_port` has
/// an open contact to ground, whose number is that of the pin.
class SimulatedPi : public NonCopyable {
public:
    explicit SimulatedPi(const std::string& config = "");
    ~SimulatedPi() override;

    void start_service();
    void stop_service();

    /// Runs a command while the owner follows the dialogue, and returns all that was shown. If the command fails,
    /// that ends in "FAILED: " and the message.
    std::string run(const std::function<void(const CommandContext&)>& command, const Dialogue& dialogue = {});
    std::string setup(const SetupOptions& options, const Dialogue& dialogue = {});
    /// Gives the board these commands, and lets time pass.
    void move(const std::string& commands, Duration wait = 150ms);

    [[nodiscard]] std::string config() const { return read_all(paths.config); }
    void write_config(const std::string& text) const { replace_file(paths.config, text); }
    [[nodiscard]] ControlClient client() const { return ControlClient(paths.socket); }
    [[nodiscard]] PortStatus status(const std::string& port) const;
    [[nodiscard]] int axis(const std::string& port, EventCode code) const {
        return hardware.value(port, EV_ABS, code);
    }

    TemporaryFolder folder;
    PretendedSystem pretence{
        {.root = folder.path(), .boot_config = "/boot/firmware/config.txt", .has_sudo = true, .has_systemd = true}};
    Paths paths{folder.path() + "/config.toml", folder.path() + "/state", folder.path() + "/control"};
    VirtualHardware hardware;
    ScriptedOwner owner{hardware};

private:
    RedirectedLog log_{[this](const std::string& line) { owner.show(line); }};
    std::optional<Service> service_;
    std::jthread service_thread_;
};

inline bool succeeded(const std::string& transcript) { return !has(transcript, "FAILED: "); }

} // namespace joybridge::test
