// A choice from the command line.
#include "config/edit/free_pins.hpp"
#include "setup/chooser.hpp"
#include "setup/learn.hpp"

namespace joybridge {
namespace {

class FlagChooser final : public Chooser {
public:
    FlagChooser(Prompter& owner, SetupOptions options)
        : owner_(owner), options_(std::move(options)), choice_{.name = options_.name,
                                                               .controller = options_.controller,
                                                               .half_plug = options_.pair,
                                                               .chords = options_.chords} {}

    PortChoice first(const ConfigDraft& draft) override {
        const ControllerType& controller = controller_of(choice_.controller);
        if (options_.pair)
            second_on_plug(controller);
        if (draft.config().find(choice_.name) != nullptr)
            replace({choice_.name, "the config already has a port \"" + choice_.name + "\""},
                    "Choose another --name");
        keep_universal_socket(draft, choice_);
        choice_.controller.pins = with_expander_lines(choice_.controller, with_room(draft, choice_).config());
        if (options_.learn)
            choice_.controller.pins =
                pins_text(learn_wires(draft.context(), controller, with_room(draft, choice_).config()));
        return with_clashes_settled(draft);
    }

    std::optional<PortChoice> second(const ConfigDraft& draft) override {
        if (options_.pair) {
            choice_ = second_like(choice_);
            return with_clashes_settled(draft);
        }
        if (const ControllerType& controller = controller_of(choice_.controller);
            controller.comes_as_a_pair && controller.player == 1)
            owner_.say("This plug has a second stick. --pair sets up both, or --player 2 adds that one.");
        return std::nullopt;
    }

private:
    void replace(const Clash& clash, const std::string& other_remedy) {
        if (!options_.replace)
            throw UsageError(clash.cause, other_remedy + ", or add --replace to replace that port.");
        choice_.replaces.push_back(clash.port);
    }

    PortChoice with_clashes_settled(const ConfigDraft& draft) {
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
