#pragma once

#include "base/log.hpp"
#include "base/signals.hpp"
#include "control/server.hpp"
#include "gpio/discovery.hpp"
#include "gpio/pin_functions.hpp"
#include "recording/recorder.hpp"
#include "service/announcer.hpp"
#include "service/calibration_store.hpp"
#include "service/paths.hpp"
#include "service/station.hpp"

namespace joybridge {

/// `joybridge run`: the main thread. It looks after the station, and answers signals, udev and the socket. Once
/// play has begun it leaves every file to a worker.
class Service : public Pinned {
public:
    /// Starts playing. Throws Error.
    explicit Service(const Paths& paths);
    /// Returns when told to stop.
    void run();

private:
    using Caller = ControlServer::Caller;
    using Reply = ControlServer::Reply;

    // service.cpp
    Service(Paths paths, Plan plan);
    void open_socket();
    void wait_for_events(Instant until);
    void look_for_chip();
    void attach(ChipSearch& search);
    void detach();
    void reload(const std::optional<Caller>& caller);
    void take_up(Plan plan);
    void keep_house();
    void note_calibration(const std::vector<PortSnapshot>& ports);

    // requests.cpp
    Reply answer(const Json& request, const Caller& caller);
    Reply calibrate(const Json& request, const Caller& caller);
    Reply recentre(const Json& request, const Caller& caller);
    Reply save_calibration(const Caller& caller, Json reply);
    Reply test_board(const Json& request, const Caller& caller);
    /// For a worker.
    void settle_later(const Caller& caller, Json reply);
    [[nodiscard]] std::size_t analog_port(const std::string& name) const;
    void start_recording(const Caller& caller);
    void send_recording();
    void end_recording(std::string_view why);
    void tend_clients();

    Paths paths_;
    Signals signals_;
    bool memory_locked_;
    BackgroundLog log_;
    CalibrationStore store_;
    ChipMonitor monitor_;
    Announcer announcer_;
    std::optional<Recorder> recorder_;
    std::optional<Station> station_;
    std::optional<ControlServer> server_;

    std::string chip_path_;
    std::optional<Error> obstacle_; ///< Why no stick is being read.
    bool warned_of_priority_ = false;
    bool stopping_ = false;
    std::optional<ControlServer::ClientId> recording_client_;
    Instant next_recording_;
    /// `setup` has the lines for as long as it stays connected.
    std::optional<ControlServer::ClientId> borrower_;

    // Last, so that they finish first. The two have their own threads, as their files may be on different disks.
    Inbox inbox_;
    Worker saver_{"jb-save"};
    Worker errands_{"jb-errands"};
};

} // namespace joybridge
