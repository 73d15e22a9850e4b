#include "service/game_profiles.hpp"

#include <algorithm>

namespace joybridge {

GameProfiles::GameProfiles(const std::string& note) {
    try {
        for (const Json& layer : parse_json(note))
            add({std::nullopt, layer.at("user"), layer.at("port"), layer.at("profile"), layer.at("lifted")});
    } catch (const Json::exception&) {
        layers_.clear();
    }
}

std::string GameProfiles::note() const {
    Json list = Json::array();
    for (const Layer& layer : layers_)
        if (!layer.client)
            list.push_back(
                {{"user", layer.user}, {"port", layer.port}, {"profile", layer.profile}, {"lifted", layer.lifted}});
    return list.empty() ? "" : json_text(list);
}

bool GameProfiles::toggle(const std::string& port, const std::string& profile) {
    const auto newest = std::ranges::find(layers_.rbegin(), layers_.rend(), normalize(port), &Layer::port);
    if (newest == layers_.rend() || newest->profile != profile)
        return false;
    newest->lifted = !newest->lifted;
    return true;
}

void GameProfiles::follow_rename(const std::string& old_name, const std::string& new_name) {
    for (Layer layer : std::vector(layers_))
        if (std::exchange(layer.port, normalize(new_name)) == normalize(old_name))
            add(std::move(layer));
}

void GameProfiles::lay_over(ProfileSelection& selection) const {
    for (const Layer& layer : layers_)
        selection[layer.port].for_a_game = layer.lifted ? "" : layer.profile;
}

bool GameProfiles::has_one_by(uid_t user, const std::string& port) const {
    return std::ranges::any_of(
        layers_, [&](const Layer& layer) { return layer.user == user && layer.port == normalize(port); });
}

} // namespace joybridge
