// The back end for libgpiod 2, as in Debian 13.
#include "gpio/chip.hpp"

#include <gpiod.h>

#include <array>

namespace joybridge {
namespace {

using EventBuffer = Handle<gpiod_edge_event_buffer, gpiod_edge_event_buffer_free>;
using LineInfo = Handle<gpiod_line_info, gpiod_line_info_free>;
constexpr std::size_t events_per_read = 16;

class Gpiod2Request final : public LineRequest {
public:
    Gpiod2Request(gpiod_line_request* request, unsigned offset, EventBuffer events)
        : request_(request), offset_(offset), events_(std::move(events)) {}

    Level read() override {
        const gpiod_line_value value = gpiod_line_request_get_value(request_.get(), offset_);
        return value == GPIOD_LINE_VALUE_ERROR ? Level::unknown : static_cast<Level>(value);
    }

    bool hold_low(bool hold) override {
        const gpiod_line_value value = hold ? GPIOD_LINE_VALUE_INACTIVE : GPIOD_LINE_VALUE_ACTIVE;
        return gpiod_line_request_set_value(request_.get(), offset_, value) == 0;
    }

    [[nodiscard]] int edge_fd() const override { return gpiod_line_request_get_fd(request_.get()); }

    EdgeEvents take_edges() override {
        const int count = gpiod_line_request_read_edge_events(request_.get(), events_.get(), events_per_read);
        if (count < 0)
            return {count};
        EdgeEvents edges;
        for (unsigned long index = 0; index < static_cast<unsigned long>(count); ++index) {
            gpiod_edge_event* event = gpiod_edge_event_buffer_get_event(events_.get(), index);
            edges.add({Instant(Duration(gpiod_edge_event_get_timestamp_ns(event))),
                       gpiod_edge_event_get_event_type(event) == GPIOD_EDGE_EVENT_RISING_EDGE});
        }
        return edges;
    }

private:
    Handle<gpiod_line_request, gpiod_line_request_release> request_;
    unsigned offset_;
    EventBuffer events_;
};

class Gpiod2Group final : public GroupRequest {
public:
    Gpiod2Group(gpiod_line_request* request, std::size_t count) : request_(request), count_(count) {}

    int read() override {
        std::array<gpiod_line_value, most_lines_in_a_group> values{};
        if (gpiod_line_request_get_values(request_.get(), values.data()) != 0)
            return -1;
        int levels = 0;
        for (std::size_t i = 0; i < count_; ++i)
            levels |= values.at(i) << i;
        return levels;
    }

private:
    Handle<gpiod_line_request, gpiod_line_request_release> request_;
    std::size_t count_;
};

class Gpiod2Chip final : public Chip {
public:
    Gpiod2Chip(Handle<gpiod_chip, gpiod_chip_close> chip, gpiod_chip_info* info)
        : chip_(std::move(chip)), info_(info) {}

    [[nodiscard]] std::string label() const override { return gpiod_chip_info_get_label(info_.get()); }
    [[nodiscard]] int line_count() const override {
        return static_cast<int>(gpiod_chip_info_get_num_lines(info_.get()));
    }

    std::optional<std::string> holder(Gpio gpio) override {
        const LineInfo info = info_of(gpio);
        if (!info || !gpiod_line_info_is_used(info.get()))
            return std::nullopt;
        const char* name = gpiod_line_info_get_consumer(info.get());
        return name != nullptr ? name : "";
    }

    bool is_output(Gpio gpio) override {
        const LineInfo info = info_of(gpio);
        return info && gpiod_line_info_get_direction(info.get()) == GPIOD_LINE_DIRECTION_OUTPUT;
    }

    std::unique_ptr<LineRequest> request(Gpio gpio, Mode mode, Bias bias) override {
        EventBuffer events(gpiod_edge_event_buffer_new(events_per_read));
        gpiod_line_request* request = events ? request_lines({&gpio, 1}, mode, bias) : nullptr;
        if (request == nullptr)
            return nullptr;
        return std::make_unique<Gpiod2Request>(request, static_cast<unsigned>(gpio.number), std::move(events));
    }

    std::unique_ptr<GroupRequest> request_group(std::span<const Gpio> gpios, Bias bias) override {
        gpiod_line_request* request = request_lines(gpios, Mode::input, bias);
        return request != nullptr ? std::make_unique<Gpiod2Group>(request, gpios.size()) : nullptr;
    }

private:
    LineInfo info_of(Gpio gpio) {
        return LineInfo(gpiod_chip_get_line_info(chip_.get(), static_cast<unsigned>(gpio.number)));
    }

    gpiod_line_request* request_lines(std::span<const Gpio> gpios, Mode mode, Bias bias) {
        const Handle<gpiod_line_settings, gpiod_line_settings_free> settings(gpiod_line_settings_new());
        const Handle<gpiod_line_config, gpiod_line_config_free> lines(gpiod_line_config_new());
        const Handle<gpiod_request_config, gpiod_request_config_free> config(gpiod_request_config_new());
        if (!settings || !lines || !config)
            return nullptr;

        apply(settings.get(), mode, bias);
        gpiod_request_config_set_consumer(config.get(), consumer_name);
        for (const Gpio gpio : gpios) {
            const auto offset = static_cast<unsigned>(gpio.number);
            if (gpiod_line_config_add_line_settings(lines.get(), &offset, 1, settings.get()) != 0)
                return nullptr;
        }
        return gpiod_chip_request_lines(chip_.get(), config.get(), lines.get());
    }

    static void apply(gpiod_line_settings* settings, Mode mode, Bias bias) {
        constexpr std::array biases{GPIOD_LINE_BIAS_DISABLED, GPIOD_LINE_BIAS_PULL_UP, GPIOD_LINE_BIAS_PULL_DOWN,
                                    GPIOD_LINE_BIAS_AS_IS};
        gpiod_line_settings_set_bias(settings, biases.at(static_cast<std::size_t>(bias)));
        if (mode == Mode::open_drain) {
            gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT);
            gpiod_line_settings_set_drive(settings, GPIOD_LINE_DRIVE_OPEN_DRAIN);
            gpiod_line_settings_set_output_value(settings, GPIOD_LINE_VALUE_ACTIVE);
            return;
        }
        gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_INPUT);
        if (mode == Mode::edges)
            gpiod_line_settings_set_edge_detection(settings, GPIOD_LINE_EDGE_BOTH);
    }

    Handle<gpiod_chip, gpiod_chip_close> chip_;
    Handle<gpiod_chip_info, gpiod_chip_info_free> info_;
};

} // namespace

std::unique_ptr<Chip> open_chip(const std::string& path) {
    Handle<gpiod_chip, gpiod_chip_close> chip(gpiod_chip_open(path.c_str()));
    gpiod_chip_info* info = chip ? gpiod_chip_get_info(chip.get()) : nullptr;
    return info != nullptr ? std::make_unique<Gpiod2Chip>(std::move(chip), info) : nullptr;
}

} // namespace joybridge
