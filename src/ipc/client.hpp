#pragma once

#include "base/handles.hpp"
#include "base/json.hpp"
#include "ipc/status_json.hpp"

#include <sys/socket.h>
#include <sys/un.h>

namespace joybridge {

class SocketAddress {
public:
    /// Throws UsageError if the path is too long.
    explicit SocketAddress(const std::string& path);

    [[nodiscard]] const sockaddr* get() const { return reinterpret_cast<const sockaddr*>(&address_); }
    [[nodiscard]] socklen_t size() const { return sizeof(address_); }

private:
    sockaddr_un address_{};
};

/// A connection to the running service. Every method throws Error.
class ControlClient {
public:
    explicit ControlClient(const std::string& path);
    static bool is_listening(const std::string& path);

    /// Sends a command and returns the reply. A refusal is thrown as the service's own error, and a warning is
    /// logged.
    Json call(const std::string& command, Json arguments = Json::object());

    Status status() { return status_from_json(call("status")); }

    /// Sends a command whose answer is the rest of a stream.
    void send_only(const std::string& command, Json arguments = Json::object());

    /// For text that follows a reply: waits for some, and returns nothing when the service has closed.
    std::string read_stream();
    /// Whether the service has closed this connection, which it does when it stops.
    [[nodiscard]] bool is_closed() const;
    [[nodiscard]] int fd() const { return fd_.get(); }
    [[nodiscard]] bool has_buffered() const { return !buffer_.empty(); }

private:
    bool fill();

    Fd fd_;
    std::string buffer_;
};

} // namespace joybridge
