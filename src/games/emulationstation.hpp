#pragma once

#include "games/es_input_file.hpp"
#include "games/frontend.hpp"

namespace joybridge {

/// The menu of RetroPie, Batocera and Recalbox.
class EmulationStation final : public Frontend {
public:
    explicit EmulationStation(User user);

    /// The kind that this system has, or RetroPie's if it has none.
    static EsDialect dialect_here();

    [[nodiscard]] std::string title() const override { return "the menu, EmulationStation,"; }
    [[nodiscard]] bool is_installed() const override;
    [[nodiscard]] bool knows(const GameMapping& mapping) const override;
    [[nodiscard]] bool has_ours_for(const GameMapping& mapping) const override;
    void update(Prompter& owner, const std::vector<GameMapping>& gone,
                const std::vector<GameMapping>& wanted) override;

private:
    [[nodiscard]] std::string present_bytes() const;
    [[nodiscard]] bool comes_with(const GameMapping& mapping) const;
    void configure_emulators(Prompter& owner, const GameMapping& mapping, const GameMappings& wanted) const;

    User user_;
    EsDialect dialect_ = dialect_here();
    std::string path_;
};

} // namespace joybridge
