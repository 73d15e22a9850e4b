// What a person has set is on the disk when the command returns, and stays there.

#include "base/json.hpp"
#include "setup/backup.hpp"
#include "setup/backup_file.hpp"
#include "unit/workshop.hpp"

#include <csignal>
#include <fmt/core.h>
#include <sys/wait.h>

namespace joybridge::test {
namespace {

std::string calibration_text(const std::string& port, int centre) {
    return fmt::format(
        R"({{"version": 1, "ports": {{"{}": {{"x": {{"low_us": 100, "centre_us": {}, "high_us": 1000, "settled": true,
        "origins": {{"low": "set", "centre": "set", "high": "set"}}, "wiring": "pc-gameport GPIO20 rc 10nF"}}}}}}}})",
        port, centre);
}

void put_calibration(const Workshop& shop, const std::string& text) {
    make_folders(shop.paths.state_dir);
    replace_file(CalibrationFile::path_in(shop.paths.state_dir), text);
}

/// The centre that a service would start with now.
double saved_centre(const Workshop& shop, const std::string& port) {
    const Plan plan = load_config(shop.paths.config);
    REQUIRE(plan.find(port) != nullptr);
    return CalibrationStore(shop.paths.state_dir, shop.paths.config).find(*plan.find(port))[axis::x].centre.count();
}

double live_centre(const Workshop& shop) { return shop.status("pc").analog.at(0).calibration.centre.count(); }

/// Batocera, Recalbox, Lakka and LibreELEC keep the calibration beside the config.
void use_one_folder_if(bool wanted, Workshop& shop) {
    if (wanted)
        shop.paths.state_dir = folder_of(shop.paths.config);
}

/// A process that works until it is killed.
class Victim : public Pinned {
public:
    explicit Victim(const std::function<void()>& work) : id_(fork()) {
        if (id_ != 0)
            return;
        try {
            work();
        } catch (const Error&) {
            // The service was killed while this command spoke to it.
        }
        while (true)
            pause();
    }
    ~Victim() override {
        kill(id_, SIGKILL);
        waitpid(id_, nullptr, 0);
    }

private:
    pid_t id_;
};

} // namespace

TEST_CASE("a calibration file that is copied into place is taken up, and never overwritten") {
    Workshop shop(gameport_port);
    shop.start_service();
    shop.client().call("recenter");
    put_calibration(shop, calibration_text("pc", 500));
    const bool reloads = GENERATE(true, false);
    if (reloads) {
        shop.client().call("reload");
        CHECK(live_centre(shop) == 500);
    }
    shop.move(pot(20, 100), 400ms);
    shop.stop_service();
    CHECK(saved_centre(shop, "pc") == 500);
}

TEST_CASE("what is set before such a file has been reloaded is refused, and does not overwrite it") {
    Workshop shop(gameport_port);
    shop.start_service();
    put_calibration(shop, calibration_text("pc", 400));
    const auto recentre = [&] { return shop.run([&](const Context&) { shop.client().call("recenter"); }); };
    for (int tries = 0; tries < 2; ++tries) {
        CHECK(has(recentre(), "joybridge reload"));
        CHECK(read_all(CalibrationFile::path_in(shop.paths.state_dir)) == calibration_text("pc", 400));
    }
    shop.client().call("reload");
    shop.move("");
    CHECK(succeeded(recentre()));
    CHECK(saved_centre(shop, "pc") < 360);
}

TEST_CASE("a centre that was set is on the disk when a rename returns") {
    Workshop shop(gameport_port);
    use_one_folder_if(GENERATE(false, true), shop);
    shop.start_service();
    shop.client().call("recenter");
    if (GENERATE(false, true))
        shop.stop_service();
    const double centre = saved_centre(shop, "pc");
    shop.run([](const Context& context) { rename_port(context, "pc", "yoke"); });
    CHECK(centre > 300);
    CHECK(std::abs(saved_centre(shop, "yoke") - centre) < 1);
}

TEST_CASE("a command fails if what was set cannot be saved") {
    Workshop shop(gameport_port);
    replace_file(shop.paths.state_dir, "a file in the place of the folder");
    shop.start_service();
    CHECK(has(shop.run([&](const Context&) { shop.client().call("recenter"); }), "FAILED: this is not saved"));
}

TEST_CASE("a rename in another config leaves the calibration alone") {
    Workshop shop(gameport_port);
    shop.start_service();
    shop.client().call("recenter");
    shop.stop_service();
    const std::string before = read_all(CalibrationFile::path_in(shop.paths.state_dir));
    shop.paths.config = shop.folder.path() + "/other.toml";
    shop.write_config(gameport_port);
    CHECK(succeeded(shop.run([](const Context& context) { rename_port(context, "pc", "two"); })));
    CHECK(read_all(CalibrationFile::path_in(shop.paths.state_dir)) == before);
}

TEST_CASE("recenter does not give up ends that were set by hand") {
    Workshop shop(gameport_port);
    put_calibration(shop, calibration_text("pc", 500));
    shop.move(pot(20, 28));
    shop.start_service();
    CHECK(has(shop.run([&](const Context&) { shop.client().call("recenter"); }), "joybridge calibrate pc"));
    CHECK(live_centre(shop) == 500);
}

TEST_CASE("a second client cannot borrow the lines") {
    Workshop shop(atari_port);
    shop.start_service();
    ControlClient first = shop.client();
    first.call("borrow");
    CHECK(
        has(shop.run([&](const Context&) { shop.client().call("borrow"); }), "FAILED: another joybridge command"));
    CHECK_FALSE(first.status().chip);
}

TEST_CASE("a backup brings both files back while the service runs, even over a damaged config") {
    const std::string config = "# \xE9 100%\r\n" + gameport_port;
    Workshop shop(config);
    use_one_folder_if(GENERATE(false, true), shop);
    const std::string file = shop.folder.path() + "/backup";
    put_calibration(shop, calibration_text("pc", 500));
    shop.start_service();
    CHECK(succeeded(shop.run([&](const Context& context) { back_up(context, file); })));
    shop.client().call("recenter");
    shop.write_config("[port");
    CHECK(succeeded(shop.run([&](const Context& context) { restore_backup(context, file); })));
    CHECK(shop.config() == config);
    CHECK(live_centre(shop) == 500);
    CHECK(has(shop.run([&](const Context& context) { back_up(context, shop.paths.config); }),
              "is not a joybridge backup"));
}

TEST_CASE("neither backup nor restore destroys a file that was not meant") {
    Workshop shop(gameport_port);
    const std::string file = shop.folder.path() + "/backup";
    const std::string sample = read_all("tests/formats/backup-1.txt");
    replace_file(file, sample);
    shop.start_service();
    shop.client().call("recenter");
    CHECK(succeeded(shop.run([&](const Context& context) { back_up(context, file); })));
    CHECK(read_if_possible(file + ".bak") == sample);

    shop.stop_service();
    const std::string calibration = read_all(CalibrationFile::path_in(shop.paths.state_dir));
    shop.paths.config = shop.folder.path() + "/other.toml";
    CHECK(has(shop.run([&](const Context& context) { restore_backup(context, file + ".bak"); }), "--state-dir"));
    CHECK_FALSE(path_exists(shop.paths.config));
    CHECK(read_all(CalibrationFile::path_in(shop.paths.state_dir)) == calibration);
}

TEST_CASE("a backup of version 1 opens whole, and a damaged or foreign file changes nothing") {
    Workshop shop(atari_port);
    const std::string sample = read_all("tests/formats/backup-1.txt");
    const auto restoring = [&](const std::string& text) {
        replace_file(shop.folder.path() + "/file", text);
        return shop.run([&](const Context& context) { restore_backup(context, shop.folder.path() + "/file"); });
    };
    std::string edited = sample;
    edited.at(edited.find("330")) = '4';
    for (const std::string& bad : {edited, sample.substr(0, sample.size() / 2), atari_port, std::string(),
                                   Backup{"[port", ""}.text(), Backup{gameport_port, "{"}.text()}) {
        CHECK_FALSE(succeeded(restoring(bad)));
        CHECK(shop.config() == atari_port);
        CHECK_FALSE(path_exists(shop.paths.state_dir));
    }
    CHECK(succeeded(restoring(sample)));
    CHECK(saved_centre(shop, "p") == 330);
}

TEST_CASE("commands that run at once take turns") {
    const Workshop shop(atari_port + gameport_port);
    const auto renaming = [&](const char* from, const char* to) {
        return [&shop, from, to] {
            Workshop other;
            other.paths = shop.paths;
            other.run([&](const Context& context) { rename_port(context, from, to); });
            std::filesystem::remove_all(other.folder.path());
        };
    };
    const Victim first(renaming("one", "x"));
    const Victim second(renaming("pc", "y"));
    CHECK(comes_true([&] { return load_config(shop.paths.config).port_names() == Names{"x", "y"}; }));
}

TEST_CASE("whatever is killed, and whenever, the config and the calibration belong together") {
    const Backup other{"# other\n" + gameport_port, calibration_text("pc", 600)};
    const std::vector<std::function<void(const Context&)>> commands{
        [](const Context& context) { run_setup(context, {.stick = {.type = "atari"}, .name = "new"}); },
        [](const Context& context) { rename_port(context, "pc", "new"); },
        [](const Context& context) { remove_port(context, "spare"); },
        [](const Context& context) { restore_backup(context, folder_of(context.paths.config) + "/backup"); }};
    const std::string config = gameport_port + "[port.spare]\ntype = 'atari'\npins = { up = 4 }\n";
    const std::vector<Names> new_names{{"pc", "spare", "new"}, {"new", "spare"}, {"pc"}, {"pc"}};

    std::minstd_rand dice(26);
    std::set<bool> outcomes;
    // Each kill comes a little later or sooner than the last, so that the kills gather round the moment of saving.
    std::vector<Micros> delays(2 * commands.size(), 2ms);
    for (std::size_t round = 0; round < 240; ++round) {
        const std::size_t which = round % commands.size();
        const bool has_a_service = round % delays.size() >= commands.size();
        Micros& delay = delays[round % delays.size()];
        INFO("round " << round);
        Workshop shop(config);
        use_one_folder_if(dice() % 2 == 0, shop);
        put_calibration(shop, calibration_text("pc", 500));
        replace_file(shop.folder.path() + "/backup", other.text());
        {
            std::optional<Victim> service;
            if (has_a_service) {
                service.emplace([&] {
                    shop.start_service();
                    while (true)
                        shop.client().call("save");
                });
                REQUIRE(comes_true([&] { return ControlClient::is_listening(shop.paths.socket); }));
            }
            const Victim command([&] { commands[which]({shop.paths, shop.hardware, shop.owner}); });
            std::this_thread::sleep_for(delay * std::uniform_real_distribution(0.7, 1.3)(dice));
            if (dice() % 2 == 0)
                service.reset();
        }
        const bool is_new = shop.config() != config;
        delay *= is_new ? 0.8 : 1.6;
        outcomes.insert(is_new);
        const Names names = load_config(shop.paths.config).port_names();
        CHECK((!is_new || names == new_names[which]));
        CHECK(saved_centre(shop, names.at(0)) == (is_new && which == 3 ? 600 : 500));
    }
    CHECK(outcomes.size() == 2);
}

} // namespace joybridge::test
