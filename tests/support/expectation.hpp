#pragma once

#include "support/bench.hpp"

namespace joybridge::test {

/// Follows the devices of a scenario, and checks them against what stands after a `->`.
class Observer {
public:
    /// check() throws UsageError for a device or a code that this config does not have.
    void expect_devices_of(const Config& config);
    void add(const std::vector<Report>& reports);
    /// Forgets the events so far, but not where they left the devices.
    void forget();
    void check(const Strings& expectation);

private:
    struct Code {
        int value = 0;
        int start = 0;
        int least = 0;
        int most = 0;
        int events = 0;
    };

    std::map<std::string, Code> codes_; ///< By "port:CODE".
    std::map<std::string, int> reports_;
    std::set<std::string> known_; ///< Each "port:CODE" that exists, and each "port:reports".
};

/// Whether a number fits "5" or "3..7".
bool fits(double value, const std::string& wanted);

} // namespace joybridge::test
