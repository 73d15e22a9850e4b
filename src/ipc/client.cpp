#include "ipc/client.hpp"

#include "base/log.hpp"
#include "base/system.hpp"

namespace joybridge {
namespace {

std::string see_the_log() { return advice("`{how}` shows how it is."); }

/// An invalid descriptor, with errno set, on failure.
Fd connect_to(const std::string& path) {
    const SocketAddress address(path);
    Fd fd(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));
    const timeval patience{.tv_sec = 10};
    for (const int option : {SO_RCVTIMEO, SO_SNDTIMEO})
        setsockopt(fd.get(), SOL_SOCKET, option, &patience, sizeof(patience));
    return connect(fd.get(), address.get(), address.size()) == 0 ? std::move(fd) : Fd();
}

} // namespace

SocketAddress::SocketAddress(const std::string& path) {
    if (path.empty() || path.size() >= sizeof(address_.sun_path))
        throw UsageError("\"" + path + "\" cannot be a socket's path", "Give --socket a path of 1 to 107 bytes.");
    address_.sun_family = AF_UNIX;
    path.copy(std::data(address_.sun_path), path.size());
}

ControlClient::ControlClient(const std::string& path) : fd_(connect_to(path)) {
    if (!fd_)
        throw Error("the service is not running: cannot connect to " + path + ": " + errno_text(),
                    advice("Start it with `{start}`. If it will not start, `joybridge doctor` says why."));
}

bool ControlClient::is_listening(const std::string& path) { return static_cast<bool>(connect_to(path)); }

bool ControlClient::is_closed() const {
    char next = 0;
    return recv(fd_.get(), &next, 1, MSG_PEEK | MSG_DONTWAIT) == 0;
}

bool ControlClient::fill() {
    std::array<char, 16384> block{};
    ssize_t got = 0;
    do
        got = read(fd_.get(), block.data(), block.size());
    while (got < 0 && errno == EINTR);
    if (got < 0 && errno == EAGAIN)
        throw Error("the service does not answer", see_the_log());
    buffer_.append(block.data(), static_cast<std::size_t>(std::max<ssize_t>(got, 0)));
    return got > 0;
}

void ControlClient::send_only(const std::string& command, Json arguments) {
    arguments["command"] = command;
    const std::string request = json_text(arguments) + "\n";
    // If this fails, so does the read that follows.
    send(fd_.get(), request.data(), request.size(), MSG_NOSIGNAL);
}

Json ControlClient::call(const std::string& command, Json arguments) {
    send_only(command, std::move(arguments));
    while (buffer_.find('\n') == std::string::npos)
        if (!fill())
            throw Error("the service has stopped", see_the_log());

    const std::size_t end = buffer_.find('\n');
    Json reply = parse_json(std::string_view(buffer_).substr(0, end));
    buffer_.erase(0, end + 1);
    if (reply.contains("error") && reply["status"] == 2)
        throw UsageError(reply["error"], reply["remedy"]);
    if (reply.contains("error"))
        throw Error(reply["error"], reply["remedy"]);
    if (reply.contains("warning"))
        log_warning(reply["warning"].get<std::string>());
    return reply;
}

std::string ControlClient::read_stream() {
    if (buffer_.empty())
        fill();
    return std::exchange(buffer_, {});
}

} // namespace joybridge
