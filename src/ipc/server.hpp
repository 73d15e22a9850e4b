#pragma once

#include "base/handles.hpp"
#include "base/json.hpp"
#include "base/permissions.hpp"
#include "base/units.hpp"

#include <poll.h>

#include <list>

namespace joybridge {

/// Members of this group may change calibration without being root.
inline constexpr const char* admin_group = "joybridge-admin";

/// The control socket: one line of JSON in, one line out. It never waits for a client.
class ControlServer : public NonCopyable {
public:
    using ClientId = std::uint64_t;
    struct Caller {
        ClientId id;
        /// Root, the service's own user or a member of admin_group.
        bool privileged;
        Credentials credentials;
        std::uint64_t requests = 0; ///< How many it has made.
    };
    struct Reply {
        Json json = Json::object();
        /// It is held back for some seconds, in which settle() may give a better one.
        bool provisional = false;

        /// For work that goes on elsewhere. The client gets this error unless settle() comes in time.
        static Reply unless_settled(const Error& error) { return {refusal(error), true}; }
    };
    /// An Error that it throws becomes the reply.
    using Handler = std::function<Reply(const Json& request, const Caller& caller)>;
    static Json refusal(const Error& error);

    /// Throws Error.
    ControlServer(std::string path, Handler handler);
    ~ControlServer() override;

    /// Adds the descriptors to wait for.
    void list_fds(std::vector<pollfd>& fds) const;
    /// Does whatever can be done without waiting.
    void serve();

    /// Replaces a provisional reply, unless that has gone.
    void settle(const Caller& caller, const Json& reply);
    /// Sends more text to a client. One that has fallen too far behind is dropped.
    void stream(ClientId id, std::string_view text);
    /// Closes a connection once `last_text` has gone too.
    void finish(ClientId id, std::string_view last_text);
    /// This client holds something that ends with its connection, so it is never dropped to make room for others.
    void keep(ClientId id);
    [[nodiscard]] bool connected(ClientId id) const;

private:
    struct Client {
        Fd fd;
        Caller caller;
        std::string input;
        std::string output;
        Instant held_until; ///< Of a provisional reply.
        bool finishing = false;
        bool kept = false;
        bool known = false; ///< It has made a request that made sense.
    };

    void accept_client();
    bool exchange(Client& client);
    std::string answer(std::string_view line, Client& client);

    std::string path_;
    Handler handler_;
    Fd listener_;
    std::optional<gid_t> admins_;
    std::list<Client> clients_;
    ClientId last_id_ = 0;
};

} // namespace joybridge
