#include "service/service.hpp"

#include "base/files.hpp"
#include "base/log.hpp"
#include "base/system.hpp"
#include "config/read/reader.hpp"
#include "gpio/line.hpp"
#include "ipc/client.hpp"

#include <fmt/core.h>
#include <systemd/sd-daemon.h>

#include <future>

namespace joybridge {
namespace {

constexpr Duration work_period = 500ms;
constexpr Duration recording_period = 50ms;

void list_ports(Runtime& runtime) {
    for (const PortStatus& port : runtime.status().ports)
        log_info(fmt::format("{}: {} is {}", port.name, port.type,
                             port.device.empty() ? "waiting for the evdev module" : port.device));
    if (runtime.config().ports.empty())
        log_info(advice("the config has no port yet, so no pin is claimed\n  Run `{sudo}joybridge setup`."));
}

} // namespace

Service::Service(Paths paths, const Config& config, Hardware& hardware, bool memory_locked)
    : paths_(std::move(paths)), hardware_(hardware), memory_locked_(memory_locked),
      store_(paths_.state_dir, absolute_path(paths_.config)), profiles_(config),
      games_(read_if_possible(GameProfiles::note_beside(paths_.socket))) {
    refuse_hopeless_start(config);
    Strings warnings;
    runtime_.emplace(with_profiles_in_force(profiles_, config, warnings), hardware_, hardware_.device_maker(),
                     [this](const Port& port) { return store_.find(port); });
    open_socket();
    try_to_play();
    list_ports(*runtime_);
    do_periodic_work();
    sd_notify(0, "READY=1");
}

void Service::refuse_hopeless_start(const Config& config) const {
    const ChipSearchResult search = hardware_.find_chip(config.chip);
    if (const auto problem = hardware_.device_problem()) {
        if (!search.chip)
            log_error(search.why_not_found().what());
        throw Error(*problem);
    }
    if (!search.chip)
        return;
    for (const Gpio gpio : config.gpios())
        if (gpio.number >= search.chip->line_count() ||
            (search.chip->holder(gpio) == consumer_name && ControlClient::is_listening(paths_.socket)))
            require_free(*search.chip, gpio);
}

void Service::open_socket() {
    try {
        server_.emplace(paths_.socket,
                        [this](const Json& request, const Caller& caller) { return answer(request, caller); });
    } catch (const Error& error) {
        log_warning(std::string(error.what()) + " Play goes on, but `status` and `calibrate` cannot reach it.");
    }
}

void Service::name_pin_functions(const Config& config) {
    for (const Error& conflict : hardware_.pin_conflicts(config, config.gpios()))
        log_warning(conflict.what());
}

void Service::stop() {
    main_jobs_.post([this] { stopping_ = true; });
}

void Service::run(SignalFd& signals) {
    Instant next_periodic_work = std::chrono::steady_clock::now() + work_period;
    while (!stopping_) {
        wait_for_events(signals, recording_client_ ? std::chrono::steady_clock::now() + recording_period
                                                   : next_periodic_work);
        send_recording();
        check_state();
        if (const Instant now = std::chrono::steady_clock::now(); now >= next_periodic_work) {
            do_periodic_work();
            next_periodic_work = std::chrono::steady_clock::now() + work_period;
        }
    }
    sd_notify(0, "STOPPING=1");
    enter(Waiting());
    note_calibration(runtime_->snapshot());
    runtime_.reset();
    saver_.post([this] { store_.flush(); });
}

void Service::wait_for_events(SignalFd& signals, Instant until) {
    std::vector<pollfd> fds{{signals.fd(), POLLIN, 0},
                            {monitor_ ? monitor_->fd() : -1, POLLIN, 0},
                            {main_jobs_.fd(), POLLIN, 0},
                            {runtime_->profile_chord_fd(), POLLIN, 0}};
    if (server_)
        server_->list_fds(fds);
    const timespec timeout = to_timespec(std::max(until - std::chrono::steady_clock::now(), 0ns));
    if (ppoll(fds.data(), fds.size(), &timeout, nullptr) <= 0)
        return;

    if (const auto signal = signals.take(); signal == SIGHUP)
        reload(std::nullopt);
    else if (signal && signal != SIGPIPE)
        stopping_ = true;
    if (fds[3].revents != 0)
        follow_profile_chords();
    if (fds[2].revents != 0)
        main_jobs_.run_all();
    if (fds[1].revents != 0) {
        const Strings removed = monitor_->take_events();
        if (const auto* playing = std::get_if<Playing>(&state_);
            playing != nullptr && std::ranges::count(removed, playing->chip_path) != 0)
            enter(Waiting());
        try_to_play();
    }
    if (server_)
        server_->serve();
}

void Service::enter(State next) {
    if (std::holds_alternative<Playing>(state_) && !std::holds_alternative<Playing>(next)) {
        end_recording("the service let go of the GPIO lines");
        runtime_->detach();
    }
    state_ = std::move(next);
}

void Service::try_to_play() {
    const auto* waiting = std::get_if<Waiting>(&state_);
    if (waiting == nullptr)
        return;
    try {
        ChipSearchResult search = hardware_.require_chip(runtime_->config().chip);
        const std::string label = search.chip->label();
        for (const Gpio gpio : runtime_->config().gpios())
            require_free(*search.chip, gpio);
        // Claiming a line can hide its other function, so those are looked up first.
        name_pin_functions(runtime_->config());
        runtime_->attach(std::move(search.chip));
        log_info(fmt::format("reading {} ({})", search.path, label));
        warn_of_priority();
        enter(Playing{search.path});
    } catch (const Error& error) {
        if (!waiting->why || waiting->why->cause != error.cause())
            log_warning(std::string(error.what()) + " Waiting for it.");
        enter(Waiting{WaitReason{error.cause(), error.remedy()}});
    }
}

/// Makes the transitions that no event announces.
void Service::check_state() {
    end_games([&](const GameProfiles::Layer& layer) { return layer.client && !server_->connected(*layer.client); });
    const auto* lent = std::get_if<Lent>(&state_);
    const bool given_back = lent != nullptr && !server_->connected(lent->client);
    const bool lost = std::holds_alternative<Playing>(state_) && (!runtime_->attached() || runtime_->chip_lost());
    if (given_back || lost)
        enter(Waiting());
    if (given_back)
        try_to_play();
}

void Service::warn_of_priority() {
    if ((runtime_->realtime() && memory_locked_) || std::exchange(warned_of_priority_, true))
        return;
    if (runtime_->realtime())
        log_warning(advice(
            "memory cannot be locked, so swapping may delay input\n  {be_root}, or raise `ulimit -l` to 131072."));
    else
        log_warning(fmt::format("realtime priority was refused, so a busy machine may delay input\n  {}",
                                realtime_remedy()));
}

void Service::reload(const std::optional<Caller>& caller) {
    io_worker_.post([this, caller] {
        const auto reading = std::async(std::launch::deferred, [this] {
                                 return ProfileSelector(load_and_warn(paths_.config));
                             }).share();
        reading.wait();
        store_.look_at_disk();
        main_jobs_.post([this, caller, reading] {
            Json reply = Json::object();
            try {
                if (const Strings warnings = adopt_config(reading.get()); !warnings.empty())
                    reply["warning"] = join(warnings, "\n");
            } catch (const Error& error) {
                log_error(std::string(error.what()) + " The reload is refused, and the old config stays in force.");
                check_state();
                reply = ControlServer::refusal(error);
            }
            if (caller)
                server_->settle(*caller, reply);
        });
    });
}

/// A port that has a new name and the same wires keeps its calibration and its profiles.
void Service::follow_renames(const Config& before, const Config& after) {
    for (const Port& port : after.ports)
        for (const Port& old : before.ports) {
            if (before.find(port.name) != nullptr || after.find(old.name) != nullptr ||
                old.wiring.wires != port.wiring.wires)
                continue;
            if (!store_.was_replaced() && store_.rename(old.name, port.name))
                saver_.post([this] { store_.flush(); });
            games_.follow_rename(old.name, port.name);
            save_game_profiles();
        }
}

Strings Service::adopt_config(const ProfileSelector& profiles) {
    note_calibration(runtime_->snapshot());
    follow_renames(profiles_.own(), profiles.own());
    Strings warnings;
    Config config = with_profiles_in_force(profiles, profiles.own(), warnings);

    // Otherwise joysticks might be closed that cannot be made again.
    if (const auto problem = hardware_.device_problem(); problem && config.ports != runtime_->config().ports)
        throw Error(*problem);
    std::optional<ChipSearchResult> search;
    if (const auto* playing = std::get_if<Playing>(&state_);
        playing != nullptr && config.chip != runtime_->config().chip) {
        search = hardware_.require_chip(config.chip);
        if (search->path == playing->chip_path)
            search.reset();
    }

    if (search || !runtime_->plays(config)) {
        end_recording("the config changed");
        name_pin_functions(config);
    }
    runtime_->apply(std::move(config), search ? std::move(search->chip) : nullptr);
    profiles_ = profiles;
    if (search)
        enter(Playing{search->path});
    if (store_.was_replaced()) {
        for (std::size_t port = 0; port < runtime_->config().ports.size(); ++port)
            if (const Port& one = runtime_->config().ports[port]; one.controller().has_pots())
                runtime_->calibrate(port, store_.find(one));
        store_.note_decoders_updated();
    }
    log_info("reloaded " + paths_.config + ": " + join(runtime_->config().port_names()));
    status_logger_.update(runtime_->snapshot(), runtime_->attached());
    return warnings;
}

void Service::note_calibration(const std::vector<PortSnapshot>& ports) {
    for (const PortSnapshot& port : ports)
        store_.note(port.decoder.port(), port.decoder.calibration());
}

void Service::do_periodic_work() {
    try_to_play();
    // Another user may have taken the seat.
    if (recording_client_ && !plays_every_port(*recording_client_))
        end_recording("its user can no longer open the devices");
    const std::vector<PortSnapshot> ports = runtime_->snapshot();
    status_logger_.update(ports, runtime_->attached());
    note_calibration(ports);
    if (store_.due(std::chrono::steady_clock::now()))
        saver_.post([this] { store_.flush(); });
    if (runtime_->made_progress())
        sd_notify(0, "WATCHDOG=1");
}

} // namespace joybridge
