#include "service/station.hpp"

namespace joybridge {

Station::Station(Plan plan, DeviceMaker make_device, CalibrationSource calibration)
    : make_device_(std::move(make_device)), calibration_(std::move(calibration)), plan_(std::move(plan)),
      pipeline_(std::make_unique<Pipeline>(plan_, make_device_, calibration_)) {}

void Station::attach(std::unique_ptr<Chip> chip) {
    engine_ = std::make_unique<Engine>(plan_, *chip, clock_, *pipeline_, mutex_);
    chip_ = std::move(chip);
}

void Station::detach() {
    engine_.reset();
    chip_.reset();
    pipeline_->let_go();
}

std::unique_ptr<Pipeline> Station::follow_on(const Plan& plan, const DeviceMaker& make_device) {
    auto pipeline = std::make_unique<Pipeline>(plan, make_device, calibration_, pipeline_.get());
    pipeline->take_over(*pipeline_);
    return pipeline;
}

void Station::apply(Plan plan, std::unique_ptr<Chip> chip) {
    if (plan.ports == plan_.ports && !chip) {
        plan_ = std::move(plan);
        return;
    }
    // What is likely to fail is found while the old plan is still playing.
    Chip* target = chip ? chip.get() : chip_.get();
    const std::set<Gpio> ours = chip ? std::set<Gpio>() : plan_.gpios();
    for (const Gpio gpio : plan.gpios())
        if (target != nullptr && !ours.contains(gpio))
            require_free(*target, gpio);

    engine_.reset();
    pipeline_->make_way_for(plan);
    std::unique_ptr<Pipeline> pipeline;
    try {
        pipeline = follow_on(plan, make_device_);
        if (target != nullptr)
            engine_ = std::make_unique<Engine>(plan, *target, clock_, *pipeline, mutex_);
    } catch (const Error&) {
        pipeline.reset();
        pipeline_ = follow_on(plan_, [this](const Identity& identity) {
            try {
                return make_device_(identity);
            } catch (const Error&) {
                return make_null_device(identity);
            }
        });
        if (chip_)
            attach(std::move(chip_));
        throw;
    }
    if (chip)
        chip_ = std::move(chip);
    pipeline_ = std::move(pipeline);
    plan_ = std::move(plan);
}

std::vector<PortSnapshot> Station::snapshot() {
    return with_pipeline([](const Pipeline& pipeline, Instant /*now*/) { return take_snapshot(pipeline); });
}

Json Station::status() {
    const std::vector<PortSnapshot> ports = snapshot();
    return {{"version", JOYBRIDGE_VERSION},
            {"chip", attached() ? Json(chip_->label()) : Json()},
            {"realtime", realtime()},
            {"ports", ports_status(ports, attached(), clock_.now())}};
}

} // namespace joybridge
