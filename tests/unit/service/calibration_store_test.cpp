#include "service/calibration/calibration_store.hpp"
#include "support/helpers.hpp"

#include <fcntl.h>

namespace joybridge::test {
namespace {

Port stick_on(int gpio) { return port_with("type = 'pc-gameport'\npins = { x = " + std::to_string(gpio) + " }"); }
Calibration reaching(double high) {
    return {AxisCalibration{8us, 330us, Micros(high), AxisCalibration::Origins::all(Provenance::seen)}};
}

/// Keeps the warnings that a test provokes out of its output.
class CaughtLog : public NonCopyable {
public:
    CaughtLog() { dup2(Fd(open(path_.c_str(), O_WRONLY | O_CREAT, 0600)).get(), STDERR_FILENO); }
    ~CaughtLog() override { dup2(original_.get(), STDERR_FILENO); }
    [[nodiscard]] std::string text() const { return read_all(path_); }

private:
    TemporaryFolder folder_;
    std::string path_ = folder_.path() + "/log";
    Fd original_{dup(STDERR_FILENO)};
};

struct StoreFolder : TemporaryFolder {
    std::string file = path() + "/calibration.json";
};

} // namespace

TEST_CASE("calibration survives a restart, unless the wiring has changed") {
    const StoreFolder folder;
    CalibrationStore store(folder.path());
    store.note(stick_on(20), reaching(980));
    store.flush();
    CHECK((CalibrationStore(folder.path()).find(stick_on(20)) == reaching(980)));
    CHECK(CalibrationStore(folder.path()).find(stick_on(21))[axis::x].unknown());
}

TEST_CASE("a calibration file of version 1 opens whole, and keeps ports that are not configured") {
    const StoreFolder folder;
    replace_file(folder.file, read_all("tests/formats/calibration-1.json"));
    CalibrationStore store(folder.path());
    const Port fcs = port_with("type = 'pc-gameport'\nmodel = 'thrustmaster-fcs'");
    CHECK((store.find(fcs)[axis::x] == reaching(980)[axis::x]));
    CHECK((store.find(fcs)[axis::y2].hat_levels == std::array{0.1, 0.29, 0.48, 0.65}));
    REQUIRE_FALSE(store.save());
    CHECK(has(read_all(folder.file), "\"retired\""));
}

TEST_CASE("origins are read from a file that has them, and worked out for a file that has none") {
    const StoreFolder folder;
    std::string text = read_all("tests/formats/calibration-1-origins.json");
    const auto opened = [&] {
        replace_file(folder.file, text);
        return CalibrationStore(folder.path()).find(port_with("type = 'pc-gameport'\naxes.y.pedal = 'brake'"));
    };
    CHECK((opened()[axis::x].origins == AxisCalibration::Origins::all(Provenance::set)));
    CHECK((opened()[axis::y].rests_at == AxisCalibration::End::high));
    text.replace(text.find("origins"), 1, "_");
    CHECK((opened()[axis::x].origins ==
           AxisCalibration::Origins{Provenance::guessed, Provenance::seen, Provenance::guessed}));
}

TEST_CASE("a file keeps one calibration for each use of an axis") {
    const StoreFolder folder;
    replace_file(folder.file, read_all("tests/formats/calibration-1-uses.json"));
    REQUIRE_FALSE(CalibrationStore(folder.path()).save());
    const CalibrationStore store(folder.path());
    CHECK((store.find(port_with("type = 'pc-gameport'"))[axis::y].high == 670us));
    CHECK((store.find(port_with("type = 'pc-gameport'\naxes.y.pedal = 'brake'"))[axis::y].high == 350us));
}

TEST_CASE("calibration is written rarely") {
    const StoreFolder folder;
    CalibrationStore store(folder.path());
    const Port port = stick_on(20);
    auto writes_in_an_hour = [&, now = Instant()](double from, double growth) mutable {
        int writes = 0;
        for (int second = 0; second < 3600; ++second) {
            store.note(port, reaching(from + growth * second));
            if (store.due(now += 1s))
                store.flush();
            writes += std::filesystem::remove(folder.file) ? 1 : 0;
        }
        return writes;
    };
    CHECK(writes_in_an_hour(980, 0.001) == 1);
    CHECK(writes_in_an_hour(2000, 10) == 12);
}

TEST_CASE("a damaged calibration file is set aside") {
    for (const char* damaged :
         {"", R"({"version": 1, "ports": {"p": {"x")", "[1]", R"({"version": 1, "ports": {"p": {"x":
             {"low_us": 900, "centre_us": 330, "high_us": 8, "settled": true, "wiring": ""}}}})"}) {
        const StoreFolder folder;
        replace_file(folder.file, damaged);
        const CaughtLog log;
        CalibrationStore store(folder.path());
        CHECK(has(log.text(), "is set aside"));
        CHECK(read_all(folder.file + ".damaged") == damaged);
        CHECK_FALSE(store.save());
    }
}

TEST_CASE("a newer release's calibration file is left alone") {
    const StoreFolder folder;
    replace_file(folder.file, R"({"version": 2})");
    const CaughtLog log;
    CalibrationStore store(folder.path());
    CHECK(has(log.text(), "left as it is"));
    store.note(stick_on(20), reaching(980));
    CHECK(has(store.save().value().cause(), "newer"));
    CHECK(read_all(folder.file) == R"({"version": 2})");
}

} // namespace joybridge::test
