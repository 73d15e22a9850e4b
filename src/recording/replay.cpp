#include "recording/replay.hpp"

#include "base/json.hpp"
#include "base/wide_text.hpp"
#include "config/read/profiles.hpp"
#include "config/read/reader.hpp"
#include "config/toml/config_error.hpp"
#include "config/toml/source_text.hpp"
#include "model/calibration_json.hpp"
#include "output/pipeline.hpp"
#include "recording/recorder.hpp"

#include <fmt/core.h>
#include <libevdev/libevdev.h>

#include <charconv>
#include <sstream>

namespace joybridge {
namespace {

std::size_t port_of(const DeviceIdentity& identity, const Config& config) {
    const auto owns = [&](const Port& port) {
        const DeviceLayout layout = layout_of(port);
        return layout.identity == identity || layout.keys == identity;
    };
    return static_cast<std::size_t>(std::ranges::find_if(config.ports, owns) - config.ports.begin());
}

class Replayer {
public:
    Replayer(std::istream& input, const ReportHandler& handle) : input_(input), handle_(handle) {}

    ReplayResult run() {
        read_version();
        std::string config_text;
        bool more = next_line();
        for (; more && (line_ == "|" || line_.starts_with("| ")); more = next_line())
            config_text += line_.substr(std::min<std::size_t>(2, line_.size())) + "\n";
        config_ = parse_config(config_text, "the recording's config");
        if (config_.ports.empty())
            refuse("the recording has no config");
        ProfileSelection selection;
        for (; more && line_.starts_with(profile_mark); more = next_line())
            selection.insert(choice_in(words(line_)));
        if (!selection.empty())
            config_ = parse_config(config_text, "the recording's config", selection);
        pipeline_.emplace(
            config_,
            [this](const DeviceIdentity& identity) {
                return make_callback_device([this, port = port_of(identity, config_)](
                                                std::span<const Event> events) { sent(port, events); });
            },
            no_calibration);
        for (; more; more = next_line())
            if (const Strings fields = words(line_); !fields.empty() && !fields[0].starts_with('#'))
                play(fields);
            else if (fields.size() > 3 && fields[0] == memory_mark && is_a_known_version(fields[1]))
                restore(fields);
        if (!result_.cut_short && !unmatched_.empty())
            note_difference();
        return result_;
    }

private:
    void sent(std::size_t port, std::span<const Event> events) {
        ++result_.reports;
        std::ranges::copy(events, std::back_inserter(unmatched_[port]));
        handle_(now_ - start_.value_or(now_), config_.ports[port].name, events);
    }

    [[noreturn]] void refuse(const std::string& cause) const {
        throw ConfigError(number_, cause, "Use a file that `joybridge record` wrote, unchanged.");
    }

    /// A last line with no newline was cut off in writing, and is left out.
    bool next_line() {
        ++number_;
        input_.getline(buffer_.data(), static_cast<std::streamsize>(buffer_.size()));
        if (input_.eof()) {
            result_.cut_short = input_.gcount() > 0;
            return false;
        }
        if (input_.fail())
            refuse("this is not a line of a recording");
        line_.assign(buffer_, 0, static_cast<std::size_t>(input_.gcount() - 1));
        if (line_.ends_with('\r'))
            line_.pop_back();
        return true;
    }

    void read_version() {
        const Strings fields = next_line() ? words(line_) : Strings();
        if (fields.size() != 2 || !fields[0].ends_with(recording_magic))
            refuse("this is not a joybridge recording");
        if (to_integer(fields[1]) != recording_version)
            throw ConfigError(
                1,
                fmt::format("this recording has format version {}, and this joybridge reads version {}", fields[1],
                            recording_version),
                "Replay it with a newer joybridge.");
    }

    [[nodiscard]] long long number(const Strings& fields, std::size_t index, long long least,
                                   long long most) const {
        const auto value = index < fields.size() ? to_integer(fields[index]) : std::nullopt;
        if (!value || *value < least || *value > most)
            refuse(fmt::format("field {} must be a number from {} to {}", index + 1, least, most));
        return *value;
    }

    [[nodiscard]] ProfileSelection::value_type choice_in(const Strings& fields) const {
        const Port& port =
            config_.ports[static_cast<std::size_t>(number(fields, 1, 0, std::ssize(config_.ports) - 1))];
        const auto is_known = [&](const std::string& name) {
            return name == default_profile || has_profile(port, name);
        };
        if (fields.size() != 4 || !is_known(fields[2]) || !is_known(fields[3]))
            refuse("this line does not name two profiles of that port");
        return {normalize(port.name), {fields[2], fields[3]}};
    }

    [[nodiscard]] std::vector<Event> events_in(const Strings& fields) const {
        std::vector<Event> events;
        for (std::size_t i = 3; i < fields.size(); ++i) {
            const Strings parts = split(fields[i], '=');
            const int type = libevdev_event_type_from_code_name(parts[0].c_str());
            if (type < 0)
                refuse("unknown event code " + parts[0]);
            events.push_back({static_cast<EventCode>(type),
                              static_cast<EventCode>(libevdev_event_code_from_code_name(parts[0].c_str())),
                              static_cast<int>(number(parts, 1, -full_scale - 1, full_scale))});
        }
        return events;
    }

    void note_difference() {
        result_.first_difference = result_.first_difference.value_or(number_);
        unmatched_.clear();
    }

    void play(const Strings& fields) {
        now_ = Instant(Duration(number(fields, 0, 0, 1LL << 61)));
        start_ = start_.value_or(now_);
        const std::string what = fields.size() > 1 ? fields[1] : "";
        if (what != "events" && !unmatched_.empty())
            note_difference();
        if (what == "report" || what == "tick") {
            pipeline_->push({what == "tick" ? Sample::Kind::tick : Sample::Kind::report, now_, {}});
            return;
        }
        const auto port =
            static_cast<std::size_t>(number(fields, 2, 0, static_cast<long long>(config_.ports.size()) - 1));
        if (what == "events") {
            if (auto ours = unmatched_.extract(port); !ours || ours.mapped() != events_in(fields))
                note_difference();
        } else if (what == "shown") {
            pipeline_->set_shown(port, events_in(fields));
        } else if (what == "recenter") {
            pipeline_->recentre(port, now_);
        } else if (what == "restart") {
            pipeline_->restart(port, calibration_in(fields), now_);
        } else {
            pipeline_->push(sample_in(fields, port));
        }
    }

    [[nodiscard]] std::uint64_t hexadecimal(const std::string& field) const {
        std::uint64_t value = 0;
        const char* end = std::to_address(field.end());
        if (const auto [stop, error] = std::from_chars(field.data(), end, value, 16);
            stop != end || error != std::errc())
            refuse("this line has a damaged hexadecimal number");
        return value;
    }

    static bool is_a_known_version(const std::string& field) {
        const long long version = to_integer(field).value_or(0);
        return version >= 1 && std::cmp_less_equal(version, Serializer::latest_version);
    }

    void restore(const Strings& fields) {
        const auto version = static_cast<Serializer::Word>(*to_integer(fields[1]));
        const auto port = static_cast<std::size_t>(number(fields, 2, 0, std::ssize(config_.ports) - 1));
        std::vector<Serializer::Word> row;
        for (const std::string& field : std::span(fields).subspan(4))
            row.push_back(hexadecimal(field));
        if (checksum_of(row) != hexadecimal(fields[3]))
            refuse("this line is damaged");
        // If the config has been edited, the row may be for another kind of decoder, and is of no use.
        Serializer counter({}, Serializer::Direction::save, version);
        pipeline_->serialize(port, counter);
        // joybridge 0.3 did not write the last member, which has a word for each axis.
        if (Serializer serializer(row, Serializer::Direction::restore, version);
            counter.words_used() == row.size() || counter.words_used() == row.size() + axis::count)
            pipeline_->serialize(port, serializer);
    }

    [[nodiscard]] Calibration calibration_in(const Strings& fields) const {
        try {
            return calibration_from_json(parse_json(fields.back()));
        } catch (const std::exception&) {
            refuse("this calibration is damaged");
        }
    }

    void read_packet(const Strings& fields, const ControllerType& controller, Sample& sample) const {
        const Strings layouts = controller.driver->packet_names();
        if (layouts.empty() || fields.size() != 6)
            refuse("this is not a packet of that port's stick");

        const auto layout = std::ranges::find(layouts, fields[4]);
        if (layout == layouts.end())
            refuse("this packet is damaged");
        sample.bits = hexadecimal(fields[5]);
        sample.value = static_cast<int>(layout - layouts.begin());
    }

    [[nodiscard]] Sample sample_in(const Strings& fields, std::size_t port) const {
        const ControllerType& controller = config_.ports[port].controller();
        const std::string word = fields[1] == no_pad_name ? "pad0" : fields[1];
        const bool is_pad = word.starts_with("pad");
        const auto* name = std::ranges::find(kind_names, is_pad ? "pad" : word);
        const Signal* signal = fields.size() > 3 ? controller.find(fields[3]) : nullptr;
        if (name == kind_names.end() || signal == nullptr)
            refuse("unknown sample or signal");
        Sample sample{
            static_cast<Sample::Kind>(name - kind_names.begin()), now_, {port, controller.index_of(*signal)}};
        if (sample.kind == Sample::Kind::packet)
            read_packet(fields, controller, sample);
        if (sample.kind == Sample::Kind::cut_off) {
            const auto* fault = std::ranges::find(expander_fault_names, fields.back());
            if (fault == expander_fault_names.end())
                refuse("this line does not say why the expander was cut off");
            sample.value = static_cast<int>(fault - expander_fault_names.begin());
        }
        if (is_pad)
            sample.value = static_cast<int>(number({"", word.substr(3)}, 1, 0, max_buttons));
        if (sample.kind == Sample::Kind::timed) {
            sample.width = Duration(number(fields, 4, 0, 1LL << 40));
            sample.step = Duration(number(fields, 5, 0, 1LL << 40));
        }
        return sample;
    }

    std::istream& input_;
    const ReportHandler& handle_;
    std::string buffer_ = std::string(std::size_t{2} << 20, '\0');
    std::string line_;
    int number_ = 0;
    Config config_;
    std::optional<Pipeline> pipeline_;
    std::optional<Instant> start_;
    Instant now_;
    /// By port, the report that has been replayed but not yet found in the recording.
    std::map<std::size_t, std::vector<Event>> unmatched_;
    ReplayResult result_;
};

} // namespace

ReplayResult replay(std::istream& recording, const std::string& file_name, const ReportHandler& handle) {
    try {
        // A wide recording is rare enough to be converted in one piece.
        const std::string opening{static_cast<char>(recording.get()), static_cast<char>(recording.peek())};
        recording.clear();
        recording.unget();
        recording.clear();
        if (!is_wide(opening))
            return Replayer(recording, handle).run();
        const std::string bytes(std::istreambuf_iterator<char>(recording), {});
        std::istringstream lines(decode_text(bytes, bytes.size()));
        return Replayer(lines, handle).run();
    } catch (const ConfigError& error) {
        throw error.in_file(file_name);
    }
}

} // namespace joybridge
