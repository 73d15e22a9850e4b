#pragma once

#include "base/signal_fd.hpp"
#include "base/worker.hpp"
#include "ipc/server.hpp"

#include "config/read/profile_selector.hpp"
#include "service/calibration/calibration_store.hpp"
#include "service/game_profiles.hpp"
#include "service/paths.hpp"
#include "service/runtime/runtime.hpp"
#include "service/status_logger.hpp"

#include <variant>

namespace joybridge {

/// `joybridge run`: the main thread. It looks after the runtime, and answers signals, udev and the socket. Once
/// play has begun, it leaves every file on a disk to a worker thread.
///
/// Its states say who has the GPIO lines. The joystick devices that games see exist in all three.
///
///     Waiting   The lines cannot be claimed, for example because the chip is missing or another program holds one
///               of them. It tries again twice a second, and whenever udev reports a chip.
///     Lent      A client such as `setup` has borrowed the lines. No line is claimed.
///     Playing   The runtime has the lines, and is reading the sticks.
///
/// The transitions, all of which go through enter():
///
///     start -> Waiting            Always. The first try follows at once.
///     Waiting -> Playing          The chip is there, and every line could be claimed.
///     Playing -> Waiting          The chip has gone. Or a reload gave up the old lines, failed, and could not get
///                                 them back.
///     Playing -> Playing          A reload names another chip.
///     any -> Lent                 A privileged client asks to borrow the lines, and no other has them.
///     any -> Waiting              The service is stopping.
///     Lent -> Waiting             That client has disconnected. The next try follows at once.
///
/// Leaving Playing ends any recording, gives up every line, releases every button and centres every stick.
///
/// Unplugging a stick changes no state here, and no device goes away. In Playing, the runtime's readers notice it
/// and release that stick's controls. In Waiting and Lent nothing is read, and all controls are released already.
class Service : public NonCopyable {
public:
    /// Creates the devices, and plays if it can. Throws Error for what waiting cannot cure: no uinput, or
    /// another joybridge that has both this socket and these lines.
    Service(Paths paths, const Config& config, Hardware& hardware, bool memory_locked);
    /// Returns after stop(), or after any signal but SIGHUP, which reloads the config.
    void run(SignalFd& signals);
    /// Any thread may call this.
    void stop();

private:
    using Caller = ControlServer::Caller;
    using Reply = ControlServer::Reply;

    struct Waiting {
        std::optional<WaitReason> why; ///< Nothing until a try has failed.
    };
    struct Lent {
        ControlServer::ClientId client;
    };
    struct Playing {
        std::string chip_path;
    };
    using State = std::variant<Waiting, Lent, Playing>;

    /// A port's player is whoever can open its device. The handler of a player's request looks at which ports
    /// the caller plays. An admin plays them all.
    enum class Privilege { anyone, player, admin };
    /// One row of the table of what a client may ask for.
    struct Command {
        std::string_view name;
        Privilege privilege;
        Reply (Service::*handle)(const Json& request, const Caller& caller);
    };

    // service.cpp
    void refuse_hopeless_start(const Config& config) const;
    void open_socket();
    void name_pin_functions(const Config& config);
    void wait_for_events(SignalFd& signals, Instant until);
    void enter(State next);
    void try_to_play();
    void check_state();
    void warn_of_priority();
    void reload(const std::optional<Caller>& caller);
    /// Returns what the owner should be warned of.
    Strings adopt_config(const ProfileSelector& profiles);
    void follow_renames(const Config& before, const Config& after);
    void do_periodic_work();
    void note_calibration(const std::vector<PortSnapshot>& ports);

    // profile_requests.cpp
    Reply switch_profile(const Json& request, const Caller& caller);
    Reply begin_game(const Json& request, const Caller& caller);
    Reply end_game(const Json& request, const Caller& caller);
    /// Of the `wanted` ports, those among whose profiles the caller may choose.
    Strings ports_to_switch(const Caller& caller, Strings wanted);
    void lay_over(const std::map<std::string, std::string>& profiles, const Caller& caller, bool is_for_a_hook);
    void follow_profile_chords();
    void follow_profile_chord(const std::string& port, const std::string& asked_for);
    void choose_profile_of(const Strings& ports, const std::string& profile);
    void switch_to(const ProfileSelection& wanted);
    void end_games(const std::function<bool(const GameProfiles::Layer&)>& has_ended);
    void play_game_profiles();
    void save_game_profiles();
    [[nodiscard]] ProfileSelection selection() const;
    Config with_profiles_in_force(const ProfileSelector& profiles, Config config, Strings& warnings) const;
    void play_profiles(Config config);

    // requests.cpp
    Reply answer(const Json& request, const Caller& caller);
    [[nodiscard]] static bool plays(const Caller& caller, const std::string& device);
    [[nodiscard]] static Error not_a_player(const std::string& of_what);
    bool plays_every_port(const Caller& caller);
    Reply report_status(const Json& request, const Caller& caller);
    Reply start_recording(const Json& request, const Caller& caller);
    Reply stop_recording(const Json& request, const Caller& caller);
    Reply reload_for_client(const Json& request, const Caller& caller);
    Reply lend_lines(const Json& request, const Caller& caller);
    Reply permit_calibration(const Json& request, const Caller& caller);
    Reply calibrate(const Json& request, const Caller& caller);
    Reply reset_calibration(const Json& request, const Caller& caller);
    Reply recentre(const Json& request, const Caller& caller);
    Reply copy_calibration(const Json& request, const Caller& caller);
    Reply save_for_client(const Json& request, const Caller& caller);
    Reply save_calibration(const Caller& caller, Json reply);
    void note_what_a_person_set(std::size_t port);
    Reply test_board(const Json& request, const Caller& caller);
    /// For a worker.
    void settle_later(const Caller& caller, Json reply);
    [[nodiscard]] std::size_t analog_port(const std::string& name) const;

    void send_recording();
    void end_recording(std::string_view why);

    Paths paths_;
    Hardware& hardware_;
    bool memory_locked_;

    CalibrationStore store_;
    ProfileSelector profiles_;
    std::unique_ptr<ChipHotplugMonitor> monitor_ = watch_for_chips();
    StatusLogger status_logger_;
    std::optional<Runtime> runtime_;
    std::optional<ControlServer> server_;

    State state_;
    GameProfiles games_;
    /// By port: the profile that was chosen before a chord chose another, and that the chord goes back to.
    std::map<std::string, std::string> chosen_before_chord_;
    std::optional<Caller> recording_client_;
    Instant next_recording_;
    bool warned_of_priority_ = false;
    bool stopping_ = false;

    // These are last, so that they finish first. The two workers' files may be on different disks.
    JobQueue main_jobs_;
    Worker saver_{"jb-save"};
    Worker io_worker_{"jb-io"};
};

} // namespace joybridge
