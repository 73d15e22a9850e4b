// The back end for libgpiod 1.6, as in Debian 12.
#include "gpio/chip.hpp"

#include <gpiod.h>

#include <array>

namespace joybridge {
namespace {

int flag_of(Bias bias) {
    constexpr std::array<int, 4> flags{GPIOD_LINE_REQUEST_FLAG_BIAS_DISABLE, GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP,
                                       GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN, 0};
    return flags.at(static_cast<std::size_t>(bias));
}

class Gpiod1Request final : public LineRequest {
public:
    explicit Gpiod1Request(gpiod_line* line) : line_(line) {}

    Level read() override {
        const int value = gpiod_line_get_value(line_.get());
        return value < 0 ? Level::unknown : static_cast<Level>(value);
    }

    bool hold_low(bool hold) override { return gpiod_line_set_value(line_.get(), hold ? 0 : 1) == 0; }

    [[nodiscard]] int edge_fd() const override { return gpiod_line_event_get_fd(line_.get()); }

    EdgeEvents take_edges() override {
        std::array<gpiod_line_event, 16> events{};
        const int count = gpiod_line_event_read_multiple(line_.get(), events.data(), events.size());
        if (count < 0)
            return {count};
        EdgeEvents edges;
        for (const gpiod_line_event& event : std::span(events).first(static_cast<std::size_t>(count)))
            edges.add({Instant(std::chrono::seconds(event.ts.tv_sec) + Duration(event.ts.tv_nsec)),
                       event.event_type == GPIOD_LINE_EVENT_RISING_EDGE});
        return edges;
    }

private:
    Handle<gpiod_line, gpiod_line_release> line_;
};

class Gpiod1Group final : public GroupRequest {
public:
    explicit Gpiod1Group(const gpiod_line_bulk& lines) : lines_(lines) {}
    ~Gpiod1Group() override { gpiod_line_release_bulk(&lines_); }

    int read() override {
        std::array<int, most_lines_in_a_group> values{};
        if (gpiod_line_get_value_bulk(&lines_, values.data()) != 0)
            return -1;
        int levels = 0;
        for (std::size_t i = 0; i < lines_.num_lines; ++i)
            levels |= values.at(i) << i;
        return levels;
    }

private:
    gpiod_line_bulk lines_;
};

class Gpiod1Chip final : public Chip {
public:
    explicit Gpiod1Chip(gpiod_chip* chip) : chip_(chip) {}

    [[nodiscard]] std::string label() const override { return gpiod_chip_label(chip_.get()); }
    [[nodiscard]] int line_count() const override { return static_cast<int>(gpiod_chip_num_lines(chip_.get())); }

    std::optional<std::string> holder(Gpio gpio) override {
        gpiod_line* line = gpiod_chip_get_line(chip_.get(), static_cast<unsigned>(gpio.number));
        if (line == nullptr || !gpiod_line_is_used(line))
            return std::nullopt;
        const char* name = gpiod_line_consumer(line);
        return name != nullptr ? name : "";
    }

    bool is_output(Gpio gpio) override {
        gpiod_line* line = gpiod_chip_get_line(chip_.get(), static_cast<unsigned>(gpio.number));
        return line != nullptr && gpiod_line_direction(line) == GPIOD_LINE_DIRECTION_OUTPUT;
    }

    std::unique_ptr<LineRequest> request(Gpio gpio, Mode mode, Bias bias) override {
        constexpr std::array types{GPIOD_LINE_REQUEST_DIRECTION_INPUT, GPIOD_LINE_REQUEST_EVENT_BOTH_EDGES,
                                   GPIOD_LINE_REQUEST_DIRECTION_OUTPUT};
        gpiod_line_request_config config{consumer_name, types.at(static_cast<std::size_t>(mode)), flag_of(bias)};
        if (mode == Mode::open_drain)
            config.flags |= GPIOD_LINE_REQUEST_FLAG_OPEN_DRAIN;
        gpiod_line* line = gpiod_chip_get_line(chip_.get(), static_cast<unsigned>(gpio.number));
        if (line == nullptr || gpiod_line_request(line, &config, 1) != 0)
            return nullptr;
        return std::make_unique<Gpiod1Request>(line);
    }

    std::unique_ptr<GroupRequest> request_group(std::span<const Gpio> gpios, Bias bias) override {
        gpiod_line_bulk lines{};
        for (const Gpio gpio : gpios) {
            gpiod_line* line = gpiod_chip_get_line(chip_.get(), static_cast<unsigned>(gpio.number));
            if (line == nullptr)
                return nullptr;
            gpiod_line_bulk_add(&lines, line);
        }
        if (gpiod_line_request_bulk_input_flags(&lines, consumer_name, flag_of(bias)) != 0)
            return nullptr;
        return std::make_unique<Gpiod1Group>(lines);
    }

private:
    Handle<gpiod_chip, gpiod_chip_close> chip_;
};

} // namespace

std::unique_ptr<Chip> open_chip(const std::string& path) {
    gpiod_chip* chip = gpiod_chip_open(path.c_str());
    return chip != nullptr ? std::make_unique<Gpiod1Chip>(chip) : nullptr;
}

} // namespace joybridge
