#include "support/expectation.hpp"

#include "support/helpers.hpp"

namespace joybridge::test {

bool fits(double value, const std::string& wanted) {
    const std::size_t dots = wanted.find("..");
    if (dots == std::string::npos)
        return value == std::stod(wanted);
    return value >= std::stod(wanted.substr(0, dots)) && value <= std::stod(wanted.substr(dots + 2));
}

void Observer::expect_devices_of(const Config& config) {
    const auto add_device = [&](const std::string& name, const DeviceIdentity& identity) {
        known_.insert(name + ":reports");
        for (const auto& [type, code] : identity.codes)
            known_.insert(name + ":" + name_of(type, code));
    };
    for (const Port& port : config.ports) {
        const DeviceLayout layout = layout_of(port);
        add_device(port.name, layout.identity);
        if (layout.keys)
            add_device(port.name + "-keys", *layout.keys);
    }
}

void Observer::add(const std::vector<Report>& reports) {
    for (const Report& report : reports) {
        if (report.is_a_new_device)
            std::erase_if(codes_, [&](const auto& code) { return code.first.starts_with(report.port + ":"); });
        else
            ++reports_[report.port + ":"];
        for (const Event& event : report.events) {
            Code& code = codes_[report.port + ":" + name_of(event.type, event.code)];
            code.value = event.type == EV_REL ? code.value + event.value : event.value;
            code.least = std::min(code.least, code.value);
            code.most = std::max(code.most, code.value);
            ++code.events;
        }
    }
}

void Observer::forget() {
    reports_.clear();
    for (auto& [name, code] : codes_) {
        const int value = has(name, ":REL_") ? 0 : code.value;
        code = {value, value, value, value, 0};
    }
}

void Observer::check(const Strings& expectation) {
    std::map<std::string, std::string> values;
    std::set<std::string> counted;
    std::string port = "p:";
    for (const std::string& term : expectation) {
        if (term.ends_with(':')) {
            port = term;
            continue;
        }
        const std::size_t sign = term.find_first_of("=~*<");
        const std::string name = port + term.substr(0, sign);
        const std::string wanted = term.substr(sign + 1);
        INFO(port << " " << term);
        if (!known_.contains(name))
            throw UsageError("no device of this scenario has " + name, "Check its spelling.");
        if (term.starts_with("reports=")) {
            CHECK(reports_[port] == std::stoi(wanted));
            continue;
        }
        const Code& code = codes_[name];
        if (term[sign] == '*') {
            counted.insert(name);
            INFO("events: " << code.events);
            CHECK(fits(code.events, wanted));
        } else if (term[sign] == '<') {
            CHECK(code.most - code.least < std::stoi(wanted));
        } else {
            values[name] = term[sign] == '=' ? wanted
                                             : std::to_string(std::stoi(wanted) - 1200) + ".." +
                                                   std::to_string(std::stoi(wanted) + 1200);
        }
    }
    for (const auto& [name, code] : codes_) {
        const std::string wanted = values.contains(name) ? values[name] : "0";
        INFO(name << " is " << code.value << " after " << code.events << " events, and should be " << wanted);
        CHECK(fits(code.value, wanted));
        const bool is_switch = has(name, ":BTN_") || has(name, ":KEY_") || has(name, ":ABS_HAT");
        // A hat that reverses may be seen to pass its centre.
        if (!counted.contains(name) && (is_switch || (code.start == 0 && wanted == "0")))
            CHECK(code.events <= std::abs(code.value - code.start));
    }
    forget();
}

} // namespace joybridge::test
