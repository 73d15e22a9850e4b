// A choice from the command line.
#include "config/free_pins.hpp"
#include "setup/chooser.hpp"
#include "setup/learn.hpp"

namespace joybridge {
namespace {

class FlagChooser final : public Chooser {
public:
    FlagChooser(Prompter& owner, SetupOptions options)
        : owner_(owner), options_(std::move(options)), choice_{.name = options_.name,
                                                               .stick = options_.stick,
                                                               .half_plug = options_.pair,
                                                               .chords = options_.chords} {}

    PortChoice first(const Draft& draft) override {
        const Stick& stick = stick_of(choice_.stick);
        if (options_.pair)
            second_on_plug(stick);
        if (draft.plan().find(choice_.name) != nullptr)
            replace({choice_.name, "the config already has a port \"" + choice_.name + "\""},
                    "Choose another --name");
        keep_universal_socket(draft, choice_);
        choice_.stick.pins = with_expander_lines(choice_.stick, with_room(draft, choice_).plan());
        if (options_.learn)
            choice_.stick.pins = pins_text(learn_wires(draft.context(), stick, with_room(draft, choice_).plan()));
        return with_clashes_settled(draft);
    }

    std::optional<PortChoice> second(const Draft& draft) override {
        if (options_.pair) {
            choice_ = second_like(choice_);
            return with_clashes_settled(draft);
        }
        if (const Stick& stick = stick_of(choice_.stick); stick.comes_as_a_pair && stick.player == 1)
            owner_.say("This plug has a second stick. --pair sets up both, or --player 2 adds that one.");
        return std::nullopt;
    }

private:
    void replace(const Clash& clash, const std::string& other_remedy) {
        if (!options_.replace)
            throw UsageError(clash.cause, other_remedy + ", or add --replace to replace that port.");
        choice_.replaces.push_back(clash.port);
    }

    PortChoice with_clashes_settled(const Draft& draft) {
        while (const auto clash = first_clash(draft, choice_))
            replace(*clash, "Choose other pins");
        return choice_;
    }

    Prompter& owner_;
    SetupOptions options_;
    PortChoice choice_;
};

} // namespace

std::unique_ptr<Chooser> choose_by_flags(Prompter& owner, SetupOptions options) {
    return std::make_unique<FlagChooser>(owner, std::move(options));
}

} // namespace joybridge
