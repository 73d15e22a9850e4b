// What the service does for the clients of its socket.
#include "base/files.hpp"
#include "base/system.hpp"
#include "ipc/status_json.hpp"
#include "model/calibration_json.hpp"
#include "service/runtime/board_speed.hpp"
#include "service/service.hpp"

#include <fmt/core.h>

namespace joybridge {

namespace {

void refuse_centre_at_an_end(const PortStatus& port) {
    for (const AxisStatus& axis : port.analog)
        if (axis.has_centre && axis.has_a_time() && axis.calibration.would_lose_its_ends(axis.filtered))
            throw Error(
                fmt::format("{} of port \"{}\" is close to one of the ends that you set, so nothing was changed",
                            axis.name, port.name),
                advice("Let go of the stick, and try again. If it really rests there, run `{sudo}joybridge "
                       "calibrate {}`.",
                       shell_word(port.name)));
}

} // namespace

Service::Reply Service::answer(const Json& request, const Caller& caller) {
    static constexpr std::array commands{
        Command{"status", Privilege::anyone, &Service::report_status},
        Command{"record", Privilege::player, &Service::start_recording},
        Command{"stop", Privilege::anyone, &Service::stop_recording},
        Command{"may-calibrate", Privilege::admin, &Service::permit_calibration},
        Command{"calibrate", Privilege::admin, &Service::calibrate},
        Command{"reset-calibration", Privilege::admin, &Service::reset_calibration},
        Command{"recenter", Privilege::admin, &Service::recentre},
        Command{"copy-calibration", Privilege::admin, &Service::copy_calibration},
        Command{"save", Privilege::admin, &Service::save_for_client},
        Command{"reload", Privilege::admin, &Service::reload_for_client},
        Command{"profile", Privilege::player, &Service::switch_profile},
        Command{"game", Privilege::player, &Service::begin_game},
        Command{"lift-profile", Privilege::player, &Service::end_game},
        Command{"borrow", Privilege::admin, &Service::lend_lines},
        Command{"selftest", Privilege::admin, &Service::test_board},
    };
    const std::string name = request.at("command");
    const auto* command = std::ranges::find(commands, name, &Command::name);
    if (command == commands.end())
        throw UsageError("unknown command \"" + name + "\"",
                         "Restart the service if joybridge has just been upgraded.");
    if (command->privilege == Privilege::admin && !caller.privileged)
        throw Error("permission denied: only root and the group " + std::string(admin_group) +
                        " may change the service",
                    advice("{be_root}, or run `{sudo}adduser $USER {}` and log in again.", admin_group));
    return (this->*command->handle)(request, caller);
}

bool Service::plays(const Caller& caller, const std::string& device) {
    return caller.privileged || caller.credentials.may_open(device, R_OK);
}

Error Service::not_a_player(const std::string& of_what) {
    return {"permission denied: you cannot open the device of " + of_what, how_to_become_a_player()};
}

bool Service::plays_every_port(const Caller& caller) {
    return caller.privileged || std::ranges::all_of(runtime_->status().ports, [&](const PortStatus& port) {
               return plays(caller, port.device);
           });
}

Service::Reply Service::report_status(const Json& /*request*/, const Caller& caller) {
    Status status = runtime_->status();
    for (PortStatus& port : status.ports)
        if (!plays(caller, port.device))
            port = port.without_input();
    status.memory_locked = memory_locked_;
    status.config = absolute_path(paths_.config);
    if (const auto* waiting = std::get_if<Waiting>(&state_))
        status.waiting = waiting->why;
    else if (std::holds_alternative<Lent>(state_))
        status.waiting = {"`joybridge setup` has the GPIO lines", "Finish it, or end it with Ctrl-C."};
    return {to_json(status)};
}

Service::Reply Service::reload_for_client(const Json& /*request*/, const Caller& caller) {
    reload(caller);
    return Reply::unless_settled({"the config's disk does not answer", "The reload follows when it does."});
}

Service::Reply Service::lend_lines(const Json& /*request*/, const Caller& caller) {
    if (const auto* lent = std::get_if<Lent>(&state_);
        lent != nullptr && lent->client != caller.id && server_->connected(lent->client))
        throw Error("another joybridge command has borrowed the GPIO lines",
                    "Finish that command first, or end it with Ctrl-C.");
    enter(Lent{caller.id});
    server_->keep(caller.id);
    return {};
}

Service::Reply Service::permit_calibration(const Json& request, const Caller& /*caller*/) {
    const Port& port = runtime_->config().ports[analog_port(request.at("port"))];
    return {Json{{"port", port.name}, {"owner", calibration_owner(port)}}};
}

void Service::settle_later(const Caller& caller, Json reply) {
    main_jobs_.post([this, caller, reply = std::move(reply)] { server_->settle(caller, reply); });
}

Service::Reply Service::test_board(const Json& request, const Caller& caller) {
    std::vector<Gpio> gpios{Gpio(request.at("gpio").get<int>())};
    for (const int number : request.value("more_gpios", std::vector<int>()))
        gpios.emplace_back(number);
    io_worker_.post([this, caller, label = runtime_->config().chip, gpios] {
        try {
            settle_later(caller,
                         to_json(measure_board(*hardware_.require_chip(label).chip, hardware_.clock(), gpios)));
        } catch (const Error& error) {
            settle_later(caller, ControlServer::refusal(error));
        }
    });
    return Reply::unless_settled({"the service is too busy to test the board", "Try again."});
}

std::size_t Service::analog_port(const std::string& name) const {
    const Config& config = runtime_->config();
    const Port* port = &config.require(name);
    if (!port->controller().has_pots())
        throw UsageError(fmt::format("port \"{}\" has no pots", port->name), "It needs no calibration.");
    return static_cast<std::size_t>(port - config.ports.data());
}

Service::Reply Service::calibrate(const Json& request, const Caller& caller) {
    const std::size_t port = analog_port(request.at("port"));
    if (const Port& now = runtime_->config().ports[port];
        request.contains("owner") && request["owner"] != calibration_owner(now))
        throw Error(fmt::format("the profile of port \"{}\" changed during the calibration, so nothing was saved",
                                now.name),
                    "Choose the controller's profile with `joybridge profile`, and run `calibrate` again.");
    const Calibration calibration =
        calibration_from_json(request.at("axes"), runtime_->snapshot().at(port).decoder.calibration());
    runtime_->calibrate(port, calibration);
    note_what_a_person_set(port);
    return save_calibration(caller, Json::object());
}

Service::Reply Service::reset_calibration(const Json& request, const Caller& caller) {
    const std::size_t port = analog_port(request.at("port"));
    runtime_->calibrate(port, {});
    store_.forget(runtime_->config().ports[port]);
    return save_calibration(caller, {{"port", runtime_->config().ports[port].name}});
}

Service::Reply Service::recentre(const Json& request, const Caller& caller) {
    const Config& config = runtime_->config();
    const auto named = request.contains("port") ? std::optional(analog_port(request.at("port"))) : std::nullopt;
    std::vector<std::size_t> wanted;
    for (std::size_t port = 0; port < config.ports.size(); ++port)
        // A stick with no springs may be lying anywhere, so it is centred only when it is named.
        if (named ? named == port : config.ports[port].has_a_spring())
            wanted.push_back(port);
    const Status status = runtime_->status();
    for (const std::size_t port : wanted)
        refuse_centre_at_an_end(status.ports.at(port));

    Strings done;
    for (const std::size_t port : wanted)
        if (runtime_->recentre(port)) {
            note_what_a_person_set(port);
            done.push_back(config.ports[port].name);
        }
    if (done.empty())
        throw Error("there is no axis to centre",
                    "Plug the stick in. Switches, paddles and throttles have no centre.");
    return save_calibration(caller, {{"ports", done}});
}

void Service::note_what_a_person_set(std::size_t port) {
    store_.note(runtime_->config().ports.at(port), runtime_->snapshot().at(port).decoder.calibration(),
                CalibrationStore::Source::person);
}

/// A port is about to be renamed.
Service::Reply Service::copy_calibration(const Json& request, const Caller& caller) {
    note_calibration(runtime_->snapshot());
    return store_.rename(request.at("port"), request.at("to")) ? save_calibration(caller, Json::object()) : Reply();
}

Service::Reply Service::save_for_client(const Json& /*request*/, const Caller& caller) {
    note_calibration(runtime_->snapshot());
    return save_calibration(caller, Json::object());
}

Service::Reply Service::save_calibration(const Caller& caller, Json reply) {
    saver_.post([this, caller, reply = std::move(reply)] {
        const auto problem = store_.save();
        settle_later(
            caller, problem ? ControlServer::refusal(
                                  {"this is not saved, and lasts only until the service stops: " + problem->cause(),
                                   problem->remedy()})
                            : reply);
    });
    return Reply::unless_settled({"this is in force, but is not saved, because its disk does not answer",
                                  "It is saved when the disk does."});
}

Service::Reply Service::start_recording(const Json& /*request*/, const Caller& caller) {
    if (!plays_every_port(caller))
        throw not_a_player("every port, and a recording shows them all");
    // Starting a recording costs the main thread some work, so not just anyone may do it often.
    const Instant asked_at = std::chrono::steady_clock::now();
    if (!caller.privileged && (recording_client_ || asked_at < next_recording_))
        throw Error("another recording is being made, or has only just begun",
                    "Wait for it to end, or take over as root.");
    next_recording_ = asked_at + 2s;
    if (!runtime_->attached())
        throw Error("the service has no GPIO lines to record", "`joybridge doctor` says why.");
    end_recording("another recording began");
    runtime_->start_recording();
    recording_client_ = caller;
    return {};
}

Service::Reply Service::stop_recording(const Json& /*request*/, const Caller& caller) {
    if (!recording_client_ || recording_client_->id != caller.id)
        throw UsageError("this client is not making a recording",
                         "Only the client that began a recording can stop it.");
    end_recording("as asked");
    return {};
}

void Service::send_recording() {
    if (!recording_client_)
        return;
    if (!server_->connected(recording_client_->id))
        end_recording("the client left");
    else if (const auto text = runtime_->take_recording())
        server_->stream(recording_client_->id, *text);
    else
        end_recording("the machine was too busy to keep every sample");
}

void Service::end_recording(std::string_view why) {
    if (const auto client = std::exchange(recording_client_, std::nullopt))
        server_->finish(client->id, runtime_->end_recording() + fmt::format("# ended: {}\n", why));
}

} // namespace joybridge
