#include "diagnosis/doctor.hpp"

#include "base/files.hpp"
#include "base/signal_fd.hpp"
#include "base/system.hpp"
#include "config/read/reader.hpp"
#include "diagnosis/access.hpp"
#include "diagnosis/checks.hpp"
#include "gpio/line.hpp"
#include "import/import.hpp"
#include "ipc/client.hpp"
#include "service/active_config.hpp"
#include "service/runtime/runtime.hpp"

#include <fmt/core.h>
#include <pwd.h>

namespace joybridge {
namespace {

class Doctor : private DoctorReport {
public:
    explicit Doctor(const CommandContext& context)
        : DoctorReport(context.owner), hardware_(context.hardware), owner_(context.owner) {
        const Paths& paths = context.paths;
        if (ControlClient::is_listening(paths.socket))
            service_.emplace(paths.socket);
        // With no config named, the one that matters is the one that the service reads.
        const bool named = paths.config != Paths().config;
        const std::string config_path = service_ && !named ? service_->status().config : paths.config;
        try {
            config_ = load_active_config({config_path, paths.state_dir, paths.socket});
            if (config_.ports.empty())
                note("the config has no port yet", advice("`{sudo}joybridge setup` adds one."));
            else
                pass("the config is good: " + join(config_.port_names()));
        } catch (const UsageError& error) {
            fail(error);
            bad_config_ = true;
        }
    }

    int run() {
        check_games(config_, *this);
        for (const Error& driver : loaded_drivers())
            fail(driver);
        ChipSearchResult search = hardware_.find_chip(config_.chip);
        const Status status = service_ ? service_->status() : Status();
        const bool playing = status.chip.has_value();
        if (!service_ && !search.chip && !search.forbidden_paths.empty() && getpwnam(service_user) != nullptr) {
            fail({"the service is not running, and this user has no permission to read the pins",
                  advice("Run `{start}`, or `{sudo}joybridge doctor`.")});
            return conclude();
        }
        if (service_)
            pass("the service is running");
        else
            note("the service is not running, so the sticks are read directly", advice("`{start}` starts it."));
        check_chip(search);
        if (!service_ || playing)
            check_pins(search);
        else if (status.waiting)
            fail({"the service reads no stick: " + status.waiting->cause, status.waiting->remedy});
        has_devices_ = check_uinput() || service_;

        if (playing) {
            check_running([&] { return service_->status(); });
        } else if (search.chip && !service_ && !config_.ports.empty()) {
            SignalFd signals;
            Runtime runtime(config_, hardware_, has_devices_ ? hardware_.device_maker() : make_null_device,
                            no_calibration);
            runtime.attach(std::move(search.chip));
            check_running([&] {
                if (signals.take())
                    throw Interrupted();
                return runtime.status();
            });
        }
        return conclude();
    }

private:
    [[nodiscard]] int conclude() const {
        constexpr const char* no_fault = "No fault found. But a switch whose wire is broken, or is on another pin, "
                                         "looks just like a switch that "
                                         "nobody is pressing. To test each control, run `joybridge monitor`.";
        owner_.show(fmt::format(
            "\n{}\n", faults() == 0 ? join(wrap(no_fault, 79), "\n")
                                    : fmt::format("{} fault{} found.", faults(), faults() == 1 ? "" : "s")));
        return bad_config_ ? 2 : std::min(faults(), 1);
    }

    void check_permissions(const std::string& node, std::string_view keyword) {
        if (const auto problem = service_access_problem(node, keyword))
            fail(*problem);
    }

    void check_chip(const ChipSearchResult& search) {
        if (!search.chip) {
            if (!service_)
                fail(search.why_not_found());
            return;
        }
        pass(fmt::format("the GPIO chip is {} ({})", search.path, search.chip->label()));
        check_permissions(search.path, "gpio");
    }

    /// Leaves out of the config each port that cannot be read.
    void check_pins(const ChipSearchResult& search) {
        for (const Error& conflict : hardware_.pin_conflicts(config_, config_.gpios()))
            fail(conflict);
        if (!search.chip)
            return;
        const auto is_blocked = [&](const Wire& wire) {
            if (wire.line.on_expander())
                return false;
            if (!hardware_.pin_conflicts(config_, {wire.gpio()}).empty())
                return true;
            try {
                if (!service_ || search.chip->holder(wire.gpio()) != consumer_name)
                    require_free(*search.chip, wire.gpio());
                return false;
            } catch (const Error& error) {
                fail(error);
                return true;
            }
        };
        if (std::erase_if(config_.ports, [&](const Port& port) {
                return std::ranges::count_if(port.wiring.wires, is_blocked) > 0;
            }) == 0)
            pass("no other program or function has a configured pin");
    }

    bool check_uinput() {
        const auto problem = hardware_.device_problem();
        if (problem && !service_)
            fail(*problem);
        else
            pass("uinput is there");
        check_permissions(uinput_path, "uinput");
        return !problem;
    }

    void check_running(const std::function<Status()>& read_status) {
        owner_.show("       Watching for two seconds. Please leave the sticks alone.");
        const std::vector<Status> looks = watch_at_rest(read_status, hardware_.clock());
        const Status& status = looks.back();
        if (status.realtime.value_or(false))
            pass("realtime priority is granted");
        else
            fail({"realtime priority is refused", realtime_remedy()});
        if (status.levels)
            check_level_source(*status.levels);
        for (const PortStatus& port : status.ports) {
            const int faults_before = faults();
            check_udev(port.name, port.device);
            if (!port.may_watch) {
                note(port.name + ": its inputs were not checked, because you cannot open its device",
                     advice("`{sudo}joybridge doctor` checks them."));
                continue;
            }
            check_inputs(looks, port.name, config_, *this);
            if (faults() == faults_before)
                pass(port.name + ": at rest, its inputs look right");
        }
    }

    void check_level_source(LevelSource source) {
        const std::string finding = std::string("the pins are read ") + describe(source);
        if (source == LevelSource::level_register)
            pass(finding);
        else
            note(finding,
                 "Switches and pads work just as well that way. But an analog stick has coarser steps, and "
                 "a SideWinder may not work." +
                     (source == LevelSource::forbidden
                          ? std::string(" Look for a udev rule that takes the access to /dev/gpiomem away.")
                          : ""));
    }

    void check_udev(const std::string& name, const std::string& node) {
        if (node.empty()) {
            if (has_devices_)
                fail({name + ": it has no node in /dev/input, so games cannot see it",
                      advice("Run `{sudo}modprobe evdev`, and then `{sudo}joybridge reload`.")});
            return;
        }
        const Port* planned = config_.find(name);
        const auto kind = planned != nullptr ? layout_of(*planned).identity.kind : DeviceIdentity::Kind::joystick;
        const char* property = std::array{"ID_INPUT_JOYSTICK", "ID_INPUT_KEYBOARD", "ID_INPUT_MOUSE"}.at(
            static_cast<std::size_t>(kind));
        if (const auto problem = player_access_problem(node); problem && kind == DeviceIdentity::Kind::joystick)
            fail({name + ": " + problem->cause(), problem->remedy()});
        if (!this_system().has_udev)
            note(name + ": this system has no udev",
                 "A game that finds its controllers through udev cannot see this port.");
        else if (udev_property(node, property) == "1")
            pass(fmt::format("{}: udev marks {} {}", name, node, property));
        else
            fail({fmt::format("{}: udev does not mark {} {}, so games may ignore it", name, node, property),
                  "Check that udev is running, and that no rule in /etc/udev/rules.d or hwdb entry clears "
                  "the mark."});
    }

    Hardware& hardware_;
    Prompter& owner_;
    std::optional<ControlClient> service_;
    Config config_;
    bool bad_config_ = false;
    bool has_devices_ = false;
};

} // namespace

int run_doctor(const CommandContext& context) { return Doctor(context).run(); }

} // namespace joybridge
