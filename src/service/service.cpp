#include "service/service.hpp"

#include "base/log.hpp"
#include "config/reader.hpp"

#include <fmt/core.h>
#include <systemd/sd-daemon.h>

#include <future>

namespace joybridge {
namespace {

constexpr Duration housekeeping_period = 500ms;
constexpr Duration recording_period = 50ms;

void list_ports(Station& station) {
    for (const PortSnapshot& port : station.snapshot())
        log_info(fmt::format("{}: {} is {}", port.decoder.port().name, port.decoder.port().stick->type,
                             port.device->node().empty() ? "waiting for the evdev module" : port.device->node()));
    if (station.plan().ports.empty())
        log_info("the config has no port yet, so no pin is claimed\n  Run `sudo joybridge setup`.");
}

void name_pin_functions(const Plan& plan) {
    if (plan.on_pi())
        for (const Error& conflict : PinFunctions::read().conflicts(plan.gpios()))
            log_warning(conflict.what());
}

} // namespace

Service::Service(const Paths& paths) : Service(paths, load_and_warn(paths.config)) {}

Service::Service(Paths paths, Plan plan)
    : paths_(std::move(paths)), memory_locked_(lock_memory()), store_(paths_.state_dir) {
    // Whatever can be refused is refused before a device appears.
    ChipSearch search(plan.chip);
    if (const auto problem = uinput_problem()) {
        if (!search.chip)
            log_error(search.why_not_found().what());
        throw Error(*problem);
    }
    if (search.chip)
        for (const Gpio gpio : plan.gpios())
            require_free(*search.chip, gpio);

    station_.emplace(std::move(plan), make_uinput_device, [this](const Port& port) { return store_.find(port); });
    open_socket();
    if (search.chip)
        attach(search);
    list_ports(*station_);
    keep_house();
    sd_notify(0, "READY=1");
}

void Service::open_socket() {
    try {
        server_.emplace(paths_.socket,
                        [this](const Json& request, const Caller& caller) { return answer(request, caller); });
    } catch (const Error& error) {
        log_warning(std::string(error.what()) + " Play goes on, but `status` and `calibrate` cannot reach it.");
    }
}

void Service::run() {
    Instant next_housekeeping = std::chrono::steady_clock::now() + housekeeping_period;
    while (!stopping_) {
        wait_for_events(recorder_ ? std::chrono::steady_clock::now() + recording_period : next_housekeeping);
        tend_clients();
        if (const Instant now = std::chrono::steady_clock::now(); now >= next_housekeeping) {
            keep_house();
            next_housekeeping = std::chrono::steady_clock::now() + housekeeping_period;
        }
    }
    sd_notify(0, "STOPPING=1");
    detach();
    note_calibration(station_->snapshot());
    station_.reset();
    saver_.post([this] { store_.flush(); });
}

void Service::wait_for_events(Instant until) {
    std::vector<pollfd> fds{{signals_.fd(), POLLIN, 0}, {monitor_.fd(), POLLIN, 0}, {inbox_.fd(), POLLIN, 0}};
    if (server_)
        server_->list_fds(fds);
    const timespec timeout = to_timespec(std::max(until - std::chrono::steady_clock::now(), 0ns));
    if (ppoll(fds.data(), fds.size(), &timeout, nullptr) <= 0)
        return;

    if (const auto signal = signals_.take(); signal == SIGHUP)
        reload(std::nullopt);
    else if (signal && signal != SIGPIPE)
        stopping_ = true;
    if (fds[2].revents != 0)
        inbox_.run_all();
    if (fds[1].revents != 0) {
        if (std::ranges::count(monitor_.take_events(), chip_path_) != 0)
            detach();
        look_for_chip();
    }
    if (server_)
        server_->serve();
}

void Service::look_for_chip() {
    if (station_->attached() || borrower_)
        return;
    try {
        ChipSearch search = ChipSearch::require(station_->plan().chip);
        attach(search);
    } catch (const Error& error) {
        if (!obstacle_ || obstacle_->cause() != error.cause())
            log_warning(std::string(error.what()) + " Waiting for it.");
        obstacle_ = error;
    }
}

void Service::attach(ChipSearch& search) {
    const std::string label = search.chip->label();
    name_pin_functions(station_->plan());
    station_->attach(std::move(search.chip));
    chip_path_ = search.path;
    obstacle_.reset();
    log_info(fmt::format("reading {} ({})", chip_path_, label));

    if ((station_->realtime() && memory_locked_) || std::exchange(warned_of_priority_, true))
        return;
    if (station_->realtime())
        log_warning(
            "memory cannot be locked, so swapping may delay input\n  Use sudo, or raise `ulimit -l` to 131072.");
    else
        log_warning(
            fmt::format("realtime priority was refused, so a busy machine may delay input\n  {}", realtime_remedy));
}

void Service::detach() {
    end_recording("the service let go of the GPIO lines");
    station_->detach();
    chip_path_.clear();
}

void Service::reload(const std::optional<Caller>& caller) {
    errands_.post([this, caller] {
        const auto reading = std::async(std::launch::deferred, load_and_warn, paths_.config).share();
        reading.wait();
        inbox_.post([this, caller, reading] {
            Json reply = Json::object();
            try {
                take_up(reading.get());
            } catch (const Error& error) {
                log_error(std::string(error.what()) + " The reload is refused, and the old config plays on.");
                reply = ControlServer::refusal(error);
            }
            if (caller)
                server_->settle(*caller, reply);
        });
    });
}

void Service::take_up(Plan plan) {
    // Otherwise joysticks might be closed that cannot be made again.
    if (const auto problem = uinput_problem(); problem && plan.ports != station_->plan().ports)
        throw Error(*problem);
    std::optional<ChipSearch> search;
    if (station_->attached() && plan.chip != station_->plan().chip) {
        search = ChipSearch::require(plan.chip);
        if (search->path == chip_path_)
            search.reset();
    }
    note_calibration(station_->snapshot());
    if (search || plan.ports != station_->plan().ports) {
        end_recording("the config changed");
        name_pin_functions(plan);
    }
    station_->apply(std::move(plan), search ? std::move(search->chip) : nullptr);
    if (search)
        chip_path_ = search->path;
    log_info("reloaded " + paths_.config + ": " + join(station_->plan().port_names()));
    announcer_.update(station_->snapshot(), station_->attached());
}

void Service::note_calibration(const std::vector<PortSnapshot>& ports) {
    for (const PortSnapshot& port : ports)
        store_.note(port.decoder.port(), port.decoder.calibration());
}

void Service::keep_house() {
    if (station_->chip_lost())
        detach();
    look_for_chip();
    const std::vector<PortSnapshot> ports = station_->snapshot();
    announcer_.update(ports, station_->attached());
    note_calibration(ports);
    if (store_.due(std::chrono::steady_clock::now()))
        saver_.post([this] { store_.flush(); });
    if (station_->made_progress())
        sd_notify(0, "WATCHDOG=1");
}

} // namespace joybridge
