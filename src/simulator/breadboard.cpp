#include "simulator/breadboard.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace joybridge {
namespace {

constexpr double supply_volts = 3.3;
constexpr double drive_ohms = 510; // The pad's driver and the 470 Ω resistor.
constexpr double bias_ohms = 50'000;
constexpr double leak_ohms = 1e9;

} // namespace

std::size_t Breadboard::net(const std::string& name) {
    if (name == "gnd" || name == "3v3")
        return name == "gnd" ? ground : supply;
    return name.starts_with('n') ? lines + std::stoul(name.substr(1)) : std::stoul(name);
}

void Breadboard::wire(const Strings& command, Instant now) {
    advance(now);
    if (!controllers_.wire(join(command, " ")) && !wire_part(command, now) && !adjust(command, now))
        throw Error("unknown board command: " + join(command, " "), "");
    resolve(now);
}

bool Breadboard::wire_part(const Strings& command, Instant now) {
    const std::string& verb = command.at(0);
    if (verb == "switch") {
        Switch& contact = switches_[std::stoi(command.at(1))];
        contact = {net(command.at(2)), net(command.at(3)), command.back() == "diode", contact.closed};
    } else if (verb == "pull") {
        const std::map<std::string, Bias> biases{
            {"up", Bias::pull_up}, {"down", Bias::pull_down}, {"none", Bias::none}};
        Pin& pin = pins_.at(net(command.at(1)));
        pin.external = biases.at(command.at(2));
        pin.own_settle = command.size() > 3 ? std::optional(Duration(std::stoll(command[3]))) : std::nullopt;
    } else if (verb == "pot") {
        Pin& pin = pins_.at(net(command.at(1)));
        if (!pin.capacitor)
            pin.capacitor = Capacitor{.since = now};
        pin.capacitor->ohms = std::stod(command.at(2));
        pin.capacitor->farads = std::stod(command.at(3)) * 1e-12;
        pin.capacitor->wear.moved_at = now;
        restart_charge(pin, now);
    } else if (verb == "dirt") {
        Wear& wear = pins_.at(net(command.at(1))).capacitor.value().wear;
        wear.lift_every = Duration(std::stoll(command.at(2)));
        wear.lift_ohms = std::stod(command.at(3));
    } else if (verb == "hum") {
        Wear& wear = pins_.at(net(command.at(1))).capacitor.value().wear;
        wear.hum_hertz = std::stod(command.at(2)) / 1000;
        wear.hum_size = std::stod(command.at(3)) / 1000;
    } else if (verb == "oneshot") {
        one_shots_[std::stoi(command.at(1))] = {net(command.at(2)), net(command.at(3)), command.back() == "high"};
    } else if (verb == "crosstalk") {
        pins_.at(net(command.at(1))).coupled.set(net(command.at(2)));
        dip_ = Duration(std::stoll(command.at(3)));
    } else {
        return false;
    }
    return true;
}

bool Breadboard::adjust(const Strings& command, Instant now) {
    const std::string& verb = command.at(0);
    const int first = std::stoi(command.at(1));
    if (verb == "close" || verb == "open") {
        switches_[first].closed = verb == "close";
    } else if (verb == "width") {
        OneShot& shot = one_shots_[first];
        shot.width = Duration(std::stoll(command.at(2)));
        if (shot.running && shot.ends == never && shot.width > 0ns)
            shot.ends = now;
    } else if (verb == "lose") {
        pins_.at(net(command.at(1))).loses_next_edge = true;
    } else if (verb == "settle") {
        settle_ = Duration(first);
    } else if (verb == "threshold" || verb == "noise") {
        (verb == "noise" ? noise_volts_ : threshold_volts_) = first / 1000.0;
    } else {
        return false;
    }
    return true;
}

void Breadboard::set_pin(std::size_t line, bool held_low, Bias bias, Instant now) {
    advance(now);
    Pin& pin = pins_.at(line);
    pin.held_low = held_low;
    pin.bias = bias;
    if (pin.capacitor)
        restart_charge(pin, now);
    if (!pin.capacitor || dip_ > 0ns)
        resolve(now);
}

Instant Breadboard::next_change() const {
    Instant next = never;
    for (const Pin& pin : pins_)
        next = std::min(next, pin.flips_at);
    for (const auto& [id, shot] : one_shots_)
        next = std::min(next, shot.ends);
    return next;
}

void Breadboard::advance(Instant now) {
    for (Instant time = next_change(); time <= now; time = next_change()) {
        for (Pin& pin : pins_)
            if (pin.flips_at == time)
                set_level(pin, !pin.high, time);
        resolve(time);
    }
    if (now >= controllers_change_)
        resolve(now);
}

Level Breadboard::read(std::size_t line) {
    const Pin& pin = pins_.at(line);
    const bool floating = pin.floating && !pin.capacitor;
    floating_reads_ += floating ? 1 : 0;
    return (floating ? dice_() % 2 == 0 : pin.high) ? Level::high : Level::low;
}

int Breadboard::lines_held_low() const { return static_cast<int>(std::ranges::count(pins_, true, &Pin::held_low)); }

void Breadboard::set_level(Pin& pin, bool high, Instant now) {
    if (pin.edges.count == 0)
        pin.first_edge = now;
    if (pin.high != high) {
        if (!std::exchange(pin.loses_next_edge, false))
            pin.edges.add({now, high});
        controllers_stirred_ |= controllers_.see(static_cast<std::size_t>(&pin - pins_.data()), high, now);
    }
    pin.high = high;
    pin.flips_at = never;
}

void Breadboard::spread(Nets& low, Nets& high) const {
    for (std::size_t before = 0; std::exchange(before, low.count() + high.count()) != before;)
        for (const auto& [id, contact] : switches_) {
            const auto conduct = [&](std::size_t anode, std::size_t cathode) {
                low[anode] = low[anode] || (low[cathode] && anode < ground);
                high[cathode] = high[cathode] || (high[anode] && cathode < ground);
            };
            if (contact.closed)
                conduct(contact.from, contact.to);
            if (contact.closed && !contact.diode)
                conduct(contact.to, contact.from);
        }
}

void Breadboard::run_one_shots(Nets& low, Nets& high, Instant now) {
    for (auto& [id, shot] : one_shots_) {
        if (now >= shot.ends) {
            shot.running = false;
            shot.ends = never;
        }
        if (low[shot.trigger] && shot.armed && !shot.running) {
            shot.running = true;
            shot.ends = shot.width > 0ns ? now + shot.width : never;
        }
        shot.armed = !low[shot.trigger];
        if (shot.drives_high || shot.running)
            (shot.drives_high && shot.running ? high : low).set(shot.out);
    }
}

void Breadboard::resolve(Instant now) {
    for (controllers_stirred_ = true; std::exchange(controllers_stirred_, false);)
        resolve_once(now);
}

void Breadboard::resolve_once(Instant now) {
    Nets low;
    Nets high;
    low.set(ground);
    high.set(supply);
    for (std::size_t line = 0; line < lines; ++line)
        low[line] = pins_.at(line).held_low;
    spread(low, high);
    run_one_shots(low, high, now);
    model_outputs outputs{};
    controllers_change_ = controllers_.drive(outputs, now);
    low |= outputs.low;
    high |= outputs.high;
    spread(low, high);
    shorts_ += (low & high).any() ? 1 : 0;

    for (std::size_t line = 0; line < lines; ++line) {
        Pin& pin = pins_.at(line);
        if (pin.capacitor)
            continue;
        const Bias pull = pin.external != Bias::none ? pin.external : pin.bias;
        const bool driven = low[line] || high[line];
        pin.floating = !driven && pull == Bias::none;
        if (driven)
            set_level(pin, !low[line], now);
        else if (pin.floating || pin.high == (pull == Bias::pull_up))
            pin.flips_at = never;
        else if (settle_ == 0ns)
            set_level(pin, !pin.high, now);
        else
            pin.flips_at = std::min(pin.flips_at, now + pin.own_settle.value_or(settle_));
    }
    dip(low, high, now);
}

/// What a cable's capacitance does to lines that only a pull holds high.
void Breadboard::dip(const Nets& low, const Nets& high, Instant now) {
    const Nets fallen = low & ~std::exchange(was_low_, low);
    for (std::size_t source = 0; dip_ > 0ns && source < lines; ++source)
        for (std::size_t line = 0; fallen[source] && line < lines; ++line)
            if (Pin& pin = pins_.at(line);
                pins_.at(source).coupled[line] && pin.high && !high[line] && !pin.capacitor) {
                set_level(pin, false, now);
                pin.flips_at = now + dip_;
            }
}

double Breadboard::worn_ohms(Capacitor& rc, Instant now) {
    Wear& wear = rc.wear;
    if (wear.lift_every > 0ns && now >= wear.next_lift && now - wear.moved_at < 20ms) {
        std::uniform_real_distribution<double> roll;
        wear.lands_at = now + 2ms + std::chrono::round<Duration>(12ms * roll(dice_));
        wear.next_lift = wear.lands_at + std::chrono::round<Duration>(2 * wear.lift_every * roll(dice_));
        wear.extra_ohms = wear.lift_ohms * (0.1 + 0.9 * roll(dice_));
    }
    const double turns = wear.hum_hertz * Seconds(now.time_since_epoch()).count();
    return (rc.ohms + (now < wear.lands_at ? wear.extra_ohms : 0)) *
           (1 + wear.hum_size * std::sin(2 * std::numbers::pi * turns));
}

void Breadboard::restart_charge(Pin& pin, Instant now) {
    Capacitor& rc = *pin.capacitor;
    rc.volts = rc.final_volts + (rc.volts - rc.final_volts) * std::exp(-(now - rc.since) / rc.time_constant);
    rc.since = now;
    const double up = (rc.ohms > 0 ? 1 / worn_ohms(rc, now) : 0) + (pin.bias == Bias::pull_up ? 1 / bias_ohms : 0);
    const double down =
        1 / leak_ohms + (pin.held_low ? 1 / drive_ohms : 0) + (pin.bias == Bias::pull_down ? 1 / bias_ohms : 0);
    rc.final_volts = supply_volts * up / (up + down);
    rc.time_constant = Seconds(rc.farads / (up + down));

    std::uniform_real_distribution<double> spread(-noise_volts_ / 2, noise_volts_ / 2);
    const double threshold = threshold_volts_ + spread(dice_) + spread(dice_);
    set_level(pin, !pin.held_low && rc.volts >= threshold, now);
    if (!pin.held_low && !pin.high && rc.final_volts > threshold)
        pin.flips_at =
            now + std::chrono::round<Duration>(
                      rc.time_constant * std::log((rc.final_volts - rc.volts) / (rc.final_volts - threshold)));
}

} // namespace joybridge
