#pragma once

#include "ipc/server.hpp"
#include "model/config.hpp"

namespace joybridge {

/// The profiles that lie over the chosen ones while games run. The newest one of a port is in force.
class GameProfiles {
public:
    struct Layer {
        /// The layer lasts for as long as this client stays connected. A menu's hook cannot stay, so its layer has
        /// no client, and lasts until the next hook ends it.
        std::optional<ControlServer::ClientId> client;
        uid_t user;       ///< Who asked for it.
        std::string port; ///< Normalized.
        std::string profile;
        bool lifted = false; ///< A chord has set it aside.
    };

    /// Where the layers of hooks are kept through a restart of the service. Nothing there outlasts a reboot.
    static std::string note_beside(const std::string& socket) { return socket + ".game"; }
    /// Takes what note() gave. Anything else gives no layer.
    explicit GameProfiles(const std::string& note);
    /// It is empty if no hook has a layer.
    [[nodiscard]] std::string note() const;

    void add(Layer layer) { layers_.push_back(std::move(layer)); }
    /// Returns whether any layer has ended.
    bool end(const std::function<bool(const Layer&)>& has_ended) { return std::erase_if(layers_, has_ended) > 0; }
    /// Sets the port's layer aside or brings it back, if it has this profile. Returns whether it has.
    bool toggle(const std::string& port, const std::string& profile);
    /// The old name stays too, in case the reload is refused.
    void follow_rename(const std::string& old_name, const std::string& new_name);

    void lay_over(ProfileSelection& selection) const;
    [[nodiscard]] bool has_one_by(uid_t user, const std::string& port) const;

private:
    std::vector<Layer> layers_; ///< Oldest first.
};

} // namespace joybridge
