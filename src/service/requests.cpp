// What the service does for the clients of its socket.
#include "base/files.hpp"
#include "service/calibration_json.hpp"
#include "service/service.hpp"

#include <fmt/core.h>

namespace joybridge {

Json Service::answer(const Json& request, const Caller& caller) {
    const std::string command = request.at("command");
    if (command == "status") {
        Json status = station_->status();
        status["memory_locked"] = memory_locked_;
        status["config"] = absolute_path(paths_.config);
        status["waiting"] =
            obstacle_ ? Json{{"cause", obstacle_->cause()}, {"remedy", obstacle_->remedy()}} : Json();
        return status;
    }
    if (command == "record") {
        start_recording(caller);
        return Json::object();
    }

    if (command == "stop" && recorder_ && recording_client_ == caller.id) {
        end_recording("as asked");
        return Json::object();
    }

    const Names changes{"may-calibrate", "calibrate", "recenter", "reload", "borrow"};
    if (std::ranges::count(changes, command) == 0)
        throw UsageError("unknown command \"" + command + "\"",
                         "Restart the service if joybridge has just been upgraded.");
    if (!caller.privileged)
        throw Error("permission denied: only root and the group " + std::string(admin_group) +
                        " may change the service",
                    fmt::format("Use sudo, or run `sudo adduser $USER {}` and log in again.", admin_group));
    if (command == "may-calibrate")
        return {{"port", station_->plan().ports[analog_port(request.at("port"))].name}};
    if (command == "calibrate")
        return calibrate(request);
    if (command == "recenter")
        return recentre(request);
    if (command == "reload")
        reload();
    if (command == "borrow") {
        borrower_ = caller.id;
        obstacle_.emplace("`joybridge setup` has the GPIO lines", "Finish it, or end it with Ctrl-C.");
        detach();
    }
    return Json::object();
}

std::size_t Service::analog_port(const std::string& name) const {
    const Plan& plan = station_->plan();
    const Port* port = plan.find(name);
    if (port == nullptr)
        throw UsageError(name.empty() ? "no port is named" : "unknown port \"" + name + "\"",
                         suggest(name, plan.port_names()));
    if (!port->stick->analog())
        throw UsageError(fmt::format("port \"{}\" has only switches", port->name), "It needs no calibration.");
    return static_cast<std::size_t>(port - plan.ports.data());
}

Json Service::calibrate(const Json& request) {
    const std::size_t port = analog_port(request.at("port"));
    const Calibration calibration =
        calibration_from_json(request.at("axes"), station_->snapshot().at(port).decoder.calibration());
    station_->with_pipeline([&](Pipeline& pipeline, Instant now) { pipeline.restart(port, calibration, now); });
    return save_calibration();
}

Json Service::recentre(const Json& request) {
    const Plan& plan = station_->plan();
    const std::size_t first = request.contains("port") ? analog_port(request.at("port")) : 0;
    const std::size_t end = request.contains("port") ? first + 1 : plan.ports.size();
    Names done;
    for (std::size_t port = first; port < end; ++port)
        if (station_->with_pipeline([&](Pipeline& pipeline, Instant now) { return pipeline.recentre(port, now); }))
            done.push_back(plan.ports[port].name);
    if (done.empty())
        throw Error("there is no axis to centre",
                    "Plug the stick in. Switches, paddles and throttles have no centre.");
    Json reply = save_calibration();
    reply["ports"] = done;
    return reply;
}

Json Service::save_calibration() {
    note_calibration(station_->snapshot());
    const auto problem = store_.save();
    return problem ? Json{{"warning", "this lasts only until the service stops: " + *problem}} : Json::object();
}

void Service::start_recording(const Caller& caller) {
    // Each start makes the axes' filters begin again, so not just anyone may do it often.
    const Instant asked_at = std::chrono::steady_clock::now();
    if (!caller.privileged && (recorder_ || asked_at < next_recording_))
        throw Error("another recording is being made, or has only just begun",
                    "Wait for it to end, or use sudo to take over.");
    next_recording_ = asked_at + 2s;
    if (!station_->attached())
        throw Error("the service has no GPIO lines to record", "`joybridge doctor` says why.");
    end_recording("another recording began");
    recorder_.emplace(station_->plan());
    recording_client_ = caller.id;
    station_->with_pipeline([&](Pipeline& pipeline, Instant now) { pipeline.record_to(&*recorder_, now); });
}

void Service::send_recording() {
    server_->stream(*recording_client_,
                    station_->with_pipeline([&](Pipeline&, Instant) { return recorder_->take(); }));
}

void Service::end_recording(std::string_view why) {
    if (!recorder_)
        return;
    station_->with_pipeline([](Pipeline& pipeline, Instant now) { pipeline.record_to(nullptr, now); });
    server_->finish(*recording_client_, recorder_->take() + fmt::format("# ended: {}\n", why));
    recorder_.reset();
}

void Service::tend_clients() {
    if (recorder_ && server_->connected(*recording_client_))
        send_recording();
    else
        end_recording("the client left");
    if (borrower_ && !server_->connected(*borrower_)) {
        borrower_.reset();
        look_for_chip();
    }
}

} // namespace joybridge
