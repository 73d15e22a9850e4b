// What a person has set is on the disk when the command returns, and stays there.

#include "base/json.hpp"
#include "setup/backup_file.hpp"
#include "setup/setup.hpp"
#include "support/simulated_pi.hpp"

#include <csignal>
#include <filesystem>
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

void put_calibration(const SimulatedPi& pi, const std::string& text) {
    make_folders(pi.paths.state_dir);
    replace_file(CalibrationFile::path_in(pi.paths.state_dir), text);
}

/// The centre that a service would start with now.
double saved_centre(const SimulatedPi& pi, const std::string& port) {
    const Config config = load_config(pi.paths.config);
    REQUIRE(config.find(port) != nullptr);
    return CalibrationStore(pi.paths.state_dir, pi.paths.config).find(*config.find(port))[axis::x].centre.count();
}

double live_centre(const SimulatedPi& pi) { return pi.status("pc").analog.at(0).calibration.centre.count(); }

/// Batocera, Recalbox, Lakka and LibreELEC keep the calibration beside the config.
void use_one_folder_if(bool wanted, SimulatedPi& pi) {
    if (wanted)
        pi.paths.state_dir = folder_of(pi.paths.config);
}

/// A process that works until it is killed.
class Victim : public NonCopyable {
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
    SimulatedPi pi(gameport_port);
    pi.start_service();
    pi.client().call("recenter");
    put_calibration(pi, calibration_text("pc", 500));
    const bool reloads = GENERATE(true, false);
    if (reloads) {
        pi.client().call("reload");
        CHECK(live_centre(pi) == 500);
    }
    pi.move(pot(20, 100), 400ms);
    pi.stop_service();
    CHECK(saved_centre(pi, "pc") == 500);
}

TEST_CASE("what is set before such a file has been reloaded is refused, and does not overwrite it") {
    SimulatedPi pi(gameport_port);
    pi.start_service();
    put_calibration(pi, calibration_text("pc", 400));
    const auto recentre = [&] { return pi.run([&](const CommandContext&) { pi.client().call("recenter"); }); };
    for (int tries = 0; tries < 2; ++tries) {
        CHECK(has(recentre(), "joybridge reload"));
        CHECK(read_all(CalibrationFile::path_in(pi.paths.state_dir)) == calibration_text("pc", 400));
    }
    pi.client().call("reload");
    pi.move("");
    CHECK(succeeded(recentre()));
    CHECK(saved_centre(pi, "pc") < 360);
}

TEST_CASE("a centre that was set is on the disk when a rename returns") {
    SimulatedPi pi(gameport_port);
    use_one_folder_if(GENERATE(false, true), pi);
    pi.start_service();
    pi.client().call("recenter");
    if (GENERATE(false, true))
        pi.stop_service();
    const double centre = saved_centre(pi, "pc");
    pi.run([](const CommandContext& context) { rename_port(context, "pc", "yoke"); });
    CHECK(centre > 300);
    CHECK(std::abs(saved_centre(pi, "yoke") - centre) < 1);
}

TEST_CASE("a command fails if what was set cannot be saved") {
    SimulatedPi pi(gameport_port);
    replace_file(pi.paths.state_dir, "a file in the place of the folder");
    pi.start_service();
    CHECK(has(pi.run([&](const CommandContext&) { pi.client().call("recenter"); }), "FAILED: this is not saved"));
}

TEST_CASE("a rename in another config leaves the calibration alone") {
    SimulatedPi pi(gameport_port);
    pi.start_service();
    pi.client().call("recenter");
    pi.stop_service();
    const std::string before = read_all(CalibrationFile::path_in(pi.paths.state_dir));
    pi.paths.config = pi.folder.path() + "/other.toml";
    pi.write_config(gameport_port);
    CHECK(succeeded(pi.run([](const CommandContext& context) { rename_port(context, "pc", "two"); })));
    CHECK(read_all(CalibrationFile::path_in(pi.paths.state_dir)) == before);
}

TEST_CASE("recenter does not give up ends that were set by hand") {
    SimulatedPi pi(gameport_port);
    put_calibration(pi, calibration_text("pc", 500));
    pi.move(pot(20, 28));
    pi.start_service();
    CHECK(has(pi.run([&](const CommandContext&) { pi.client().call("recenter"); }), "joybridge calibrate pc"));
    CHECK(live_centre(pi) == 500);
}

TEST_CASE("a backup brings both files back while the service runs, even over a damaged config") {
    const std::string config_text = "# \xE9 100%\r\n" + gameport_port;
    SimulatedPi pi(config_text);
    use_one_folder_if(GENERATE(false, true), pi);
    const std::string file = pi.folder.path() + "/backup";
    put_calibration(pi, calibration_text("pc", 500));
    pi.start_service();
    CHECK(succeeded(pi.run([&](const CommandContext& context) { back_up(context, file); })));
    pi.client().call("recenter");
    pi.write_config("[port");
    CHECK(succeeded(pi.run([&](const CommandContext& context) { restore_backup(context, file); })));
    CHECK(pi.config() == config_text);
    CHECK(live_centre(pi) == 500);
    CHECK(has(pi.run([&](const CommandContext& context) { back_up(context, pi.paths.config); }),
              "is not a joybridge backup"));
}

TEST_CASE("neither backup nor restore destroys a file that was not meant") {
    SimulatedPi pi(gameport_port);
    const std::string file = pi.folder.path() + "/backup";
    const std::string sample = read_all("tests/formats/backup-1.txt");
    replace_file(file, sample);
    pi.start_service();
    pi.client().call("recenter");
    CHECK(succeeded(pi.run([&](const CommandContext& context) { back_up(context, file); })));
    CHECK(read_if_possible(file + ".bak") == sample);

    pi.stop_service();
    const std::string calibration = read_all(CalibrationFile::path_in(pi.paths.state_dir));
    pi.paths.config = pi.folder.path() + "/other.toml";
    CHECK(
        has(pi.run([&](const CommandContext& context) { restore_backup(context, file + ".bak"); }), "--state-dir"));
    CHECK_FALSE(path_exists(pi.paths.config));
    CHECK(read_all(CalibrationFile::path_in(pi.paths.state_dir)) == calibration);
}

TEST_CASE("a backup of version 1 opens whole, and a damaged or foreign file changes nothing") {
    SimulatedPi pi(atari_port);
    const std::string sample = read_all("tests/formats/backup-1.txt");
    const auto restoring = [&](const std::string& text) {
        replace_file(pi.folder.path() + "/file", text);
        return pi.run([&](const CommandContext& context) { restore_backup(context, pi.folder.path() + "/file"); });
    };
    std::string edited = sample;
    edited.at(edited.find("330")) = '4';
    for (const std::string& bad : {edited, sample.substr(0, sample.size() / 2), atari_port, std::string(),
                                   Backup{"[port", ""}.text(), Backup{gameport_port, "{"}.text()}) {
        CHECK_FALSE(succeeded(restoring(bad)));
        CHECK(pi.config() == atari_port);
        CHECK_FALSE(path_exists(pi.paths.state_dir));
    }
    CHECK(succeeded(restoring(sample)));
    CHECK(saved_centre(pi, "p") == 330);
}

TEST_CASE("commands that run at once take turns") {
    const SimulatedPi pi(atari_port + gameport_port);
    const auto renaming = [&](const char* from, const char* to) {
        return [&pi, from, to] {
            SimulatedPi other;
            other.paths = pi.paths;
            other.run([&](const CommandContext& context) { rename_port(context, from, to); });
            std::filesystem::remove_all(other.folder.path());
        };
    };
    const Victim first(renaming("one", "x"));
    const Victim second(renaming("pc", "y"));
    CHECK(comes_true([&] { return load_config(pi.paths.config).port_names() == Strings{"x", "y"}; }));
}

TEST_CASE("whatever is killed, and whenever, the config and the calibration belong together") {
    const Backup other{"# other\n" + gameport_port, calibration_text("pc", 600)};
    const std::vector<std::function<void(const CommandContext&)>> commands{
        [](const CommandContext& context) { run_setup(context, {.controller = {.type = "atari"}, .name = "new"}); },
        [](const CommandContext& context) { rename_port(context, "pc", "new"); },
        [](const CommandContext& context) { remove_port(context, "spare"); },
        [](const CommandContext& context) {
            restore_backup(context, folder_of(context.paths.config) + "/backup");
        }};
    const std::string config_text = gameport_port + "[port.spare]\ntype = 'atari'\npins = { up = 4 }\n";
    const std::vector<Strings> new_names{{"pc", "spare", "new"}, {"new", "spare"}, {"pc"}, {"pc"}};

    std::minstd_rand dice(26);
    std::set<bool> outcomes;
    // Each kill comes a little later or sooner than the last, so that the kills gather round the moment of saving.
    std::vector<Micros> delays(2 * commands.size(), 2ms);
    for (std::size_t round = 0; round < 240; ++round) {
        const std::size_t which = round % commands.size();
        const bool has_a_service = round % delays.size() >= commands.size();
        Micros& delay = delays[round % delays.size()];
        INFO("round " << round);
        SimulatedPi pi(config_text);
        use_one_folder_if(dice() % 2 == 0, pi);
        put_calibration(pi, calibration_text("pc", 500));
        replace_file(pi.folder.path() + "/backup", other.text());
        {
            std::optional<Victim> service;
            if (has_a_service) {
                service.emplace([&] {
                    pi.start_service();
                    while (true)
                        pi.client().call("save");
                });
                REQUIRE(comes_true([&] { return ControlClient::is_listening(pi.paths.socket); }));
            }
            const Victim command([&] { commands[which]({pi.paths, pi.hardware, pi.owner}); });
            std::this_thread::sleep_for(delay * std::uniform_real_distribution(0.7, 1.3)(dice));
            if (dice() % 2 == 0)
                service.reset();
        }
        const bool is_new = pi.config() != config_text;
        delay *= is_new ? 0.8 : 1.6;
        outcomes.insert(is_new);
        const Strings names = load_config(pi.paths.config).port_names();
        CHECK((!is_new || names == new_names[which]));
        CHECK(saved_centre(pi, names.at(0)) == (is_new && which == 3 ? 600 : 500));
    }
    CHECK(outcomes.size() == 2);
}

TEST_CASE("a config or a calibration that is a symbolic link stays one, even if it dangles") {
    SimulatedPi pi;
    const std::string calibration = CalibrationFile::path_in(pi.paths.state_dir);
    remove_file(pi.paths.config);
    make_folders(pi.paths.state_dir);
    std::filesystem::create_symlink("real.toml", pi.paths.config);
    std::filesystem::create_symlink("../real.json", calibration);
    const auto links_stay_through = [&](const std::function<void(const CommandContext&)>& command) {
        return succeeded(pi.run(command)) && std::filesystem::is_symlink(pi.paths.config) &&
               std::filesystem::is_symlink(calibration);
    };
    CHECK(links_stay_through(
        [](const CommandContext& context) { restore_backup(context, "tests/formats/backup-1.txt"); }));
    CHECK(links_stay_through([](const CommandContext& context) { rename_port(context, "p", "q"); }));
    CHECK(has(read_all(pi.folder.path() + "/real.toml"), "[port.q]"));
    CHECK(has(read_all(pi.folder.path() + "/real.json"), "\"q\""));
}

TEST_CASE("a backup that came by mail is restored") {
    const std::string plain = read_all("tests/formats/backup-1.txt");
    for (const std::string& mail : {"Hello,\n\nhere is my joybridge-backup file:\n" + plain + "\nBest wishes\n",
                                    "```text\n" + plain + "```\n",
                                    "You wrote:\n> " + join(split(plain, '\n'), "\n> ") + "\n\nend of message\n"})
        CHECK(Backup::parse(mail, "").text() == Backup::parse(plain, "").text());
}

TEST_CASE("backup saves the config even if the calibration is damaged, or the config is long") {
    SimulatedPi pi(gameport_port + std::string(200'000, '\n'));
    put_calibration(pi, "{\"version\": 1, \"por");
    const std::string file = pi.folder.path() + "/saved.txt";
    const std::string shown = pi.run([&](const CommandContext& context) { back_up(context, file); });
    CHECK((succeeded(shown) && has(shown, "calibration.json is left out") && !has(shown, "upgrade")));
    const std::string text = pi.config();
    pi.write_config("");
    CHECK(succeeded(pi.run([&](const CommandContext& context) { restore_backup(context, file); })));
    CHECK((pi.config() == text));
}

TEST_CASE("restore leaves a calibration alone that it cannot read in full") {
    SimulatedPi pi(gameport_port);
    const std::string large(3'000'000, ' ');
    put_calibration(pi, large);
    CHECK(has(pi.run([](const CommandContext& context) { restore_backup(context, "tests/formats/backup-1.txt"); }),
              "is larger than 1 MiB"));
    CHECK((read_all(CalibrationFile::path_in(pi.paths.state_dir)) == large && pi.config() == gameport_port));
}

} // namespace joybridge::test
