#include "ipc/server.hpp"

#include "base/files.hpp"
#include "ipc/client.hpp"

#include <algorithm>
#include <grp.h>
#include <sys/socket.h>
#include <sys/stat.h>

namespace joybridge {
namespace {

constexpr int most_clients = 32;
constexpr std::size_t longest_request = 4096;
constexpr std::size_t longest_backlog = std::size_t{2} * 1024 * 1024;
constexpr Duration longest_hold = 5s;

/// If the kernel does not say, these are the credentials of nobody at all.
Credentials credentials_of(int fd) {
    ucred peer{.uid = ~uid_t{0}, .gid = ~gid_t{0}};
    socklen_t size = sizeof(peer);
    getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &peer, &size);
    std::vector<gid_t> groups(1024);
    size = static_cast<socklen_t>(groups.size() * sizeof(gid_t));
    groups.resize(getsockopt(fd, SOL_SOCKET, SO_PEERGROUPS, groups.data(), &size) == 0 ? size / sizeof(gid_t) : 0);
    groups.push_back(peer.gid);
    groups.shrink_to_fit();
    return {peer.uid, groups};
}

} // namespace

Json ControlServer::refusal(const Error& error) {
    const int status = dynamic_cast<const UsageError*>(&error) != nullptr ? 2 : 1;
    return {{"error", error.cause()}, {"remedy", error.remedy()}, {"status", status}};
}

ControlServer::ControlServer(std::string path, Handler handler)
    : path_(std::move(path)), handler_(std::move(handler)),
      listener_(socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0)) {
    // Once, as this reads a file.
    if (const group* admins = getgrnam(admin_group))
        admins_ = admins->gr_gid;
    const SocketAddress address(path_);
    if (ControlClient::is_listening(path_))
        throw Error("another joybridge is listening on " + path_, "Give this one its own --socket.");
    make_folders(folder_of(path_));
    if (struct stat left{}; lstat(path_.c_str(), &left) == 0 && S_ISSOCK(left.st_mode))
        unlink(path_.c_str());
    // Anyone may connect. What they may do depends on who they are.
    if (bind(listener_.get(), address.get(), address.size()) != 0 || chmod(path_.c_str(), 0666) != 0 ||
        listen(listener_.get(), 64) != 0)
        throw Error("cannot listen on " + path_ + ": " + errno_text(), "Name another place with --socket.");
}

ControlServer::~ControlServer() { unlink(path_.c_str()); }

void ControlServer::list_fds(std::vector<pollfd>& fds) const {
    fds.push_back({listener_.get(), POLLIN, 0});
    const Instant now = std::chrono::steady_clock::now();
    for (const Client& client : clients_) {
        if (now < client.held_until)
            continue;
        const bool has_work =
            !client.output.empty() || client.finishing || client.input.find('\n') != std::string::npos;
        fds.push_back({client.fd.get(), static_cast<short>(has_work ? POLLOUT : POLLIN), 0});
    }
}

void ControlServer::serve() {
    accept_client();
    for (auto client = clients_.begin(); client != clients_.end();)
        client = exchange(*client) ? std::next(client) : clients_.erase(client);
}

void ControlServer::accept_client() {
    Fd fd(accept4(listener_.get(), nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC));
    if (!fd)
        return;
    // A crowd of idle connections must not lock others out, so one has to go. That is the oldest
    // unprivileged one, and among those first one that has made no request.
    if (std::ranges::count(clients_, false, &Client::kept) >= most_clients)
        clients_.erase(std::ranges::min_element(clients_, {}, [](const Client& one) {
            return std::tuple(one.kept, one.caller.privileged, one.known);
        }));
    const Credentials who = credentials_of(fd.get());
    const bool privileged =
        who.user == 0 || who.user == geteuid() || (admins_ && std::ranges::count(who.groups, *admins_) != 0);
    clients_.push_back({std::move(fd), {++last_id_, privileged, who}});
}

/// Takes at most one request, so that no client can keep the others waiting. False when the client is done with.
bool ControlServer::exchange(Client& client) {
    if (client.output.empty() && !client.finishing) {
        if (client.input.find('\n') == std::string::npos) {
            std::array<char, longest_request> block{};
            const ssize_t got = read(client.fd.get(), block.data(), block.size());
            if (got <= 0)
                return got < 0 && errno == EAGAIN;
            client.input.append(block.data(), static_cast<std::size_t>(got));
        }
        const std::size_t end = client.input.find('\n');
        if (end == std::string::npos)
            return client.input.size() <= longest_request;
        // A request that ends this client's stream gets the end of the stream as its answer.
        const std::string reply = answer(std::string_view(client.input).substr(0, end), client);
        if (client.output.empty())
            client.output = reply + "\n";
        client.input.erase(0, end + 1);
    }
    if (std::chrono::steady_clock::now() < client.held_until)
        return true;
    client.held_until = {};
    const ssize_t sent = send(client.fd.get(), client.output.data(), client.output.size(), MSG_NOSIGNAL);
    if (sent < 0)
        return errno == EAGAIN;
    client.output.erase(0, static_cast<std::size_t>(sent));
    return !client.finishing || !client.output.empty();
}

std::string ControlServer::answer(std::string_view line, Client& client) {
    try {
        ++client.caller.requests;
        const Reply reply = handler_(parse_json(line), client.caller);
        client.known = true;
        if (reply.provisional)
            client.held_until = std::chrono::steady_clock::now() + longest_hold;
        return json_text(reply.json);
    } catch (const Error& error) {
        return json_text(refusal(error));
    } catch (const Json::exception&) {
        client.finishing = true;
        return json_text(refusal(
            UsageError("that is not a request", R"(Send one line of JSON, such as {"command": "status"}.)")));
    }
}

void ControlServer::settle(const Caller& caller, const Json& reply) {
    for (Client& client : clients_)
        if (client.caller.id == caller.id && client.caller.requests == caller.requests &&
            std::exchange(client.held_until, {}) != Instant())
            client.output = json_text(reply) + "\n";
}

void ControlServer::stream(ClientId id, std::string_view text) {
    clients_.remove_if([&](Client& client) {
        return client.caller.id == id && client.output.append(text).size() > longest_backlog;
    });
}

void ControlServer::finish(ClientId id, std::string_view last_text) {
    for (Client& client : clients_)
        if (client.caller.id == id) {
            client.output += last_text;
            client.finishing = true;
        }
}

void ControlServer::keep(ClientId id) {
    for (Client& client : clients_)
        client.kept |= client.caller.id == id;
}

bool ControlServer::connected(ClientId id) const {
    return std::ranges::any_of(clients_, [&](const Client& client) { return client.caller.id == id; });
}

} // namespace joybridge
