#include "gpio/discovery.hpp"
#include "ipc/client.hpp"
#include "support/bench.hpp"
#include "support/helpers.hpp"

#include <fcntl.h>
#include <linux/input.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>

#include <csignal>
#include <thread>

namespace joybridge::test {
namespace {

constexpr const char* rig_control = "/proc/gpio-rig";

void wire_rig(const std::string& commands) {
    const Fd control(open(rig_control, O_WRONLY));
    INFO(commands.substr(0, 200));
    REQUIRE(write(control.get(), commands.data(), commands.size()) == std::ssize(commands));
}

template <typename Condition> bool eventually(Condition condition) {
    for (int tries = 0; tries < 500 && !condition(); ++tries)
        std::this_thread::sleep_for(20ms);
    return condition();
}

class KernelBench final : public Bench {
public:
    explicit KernelBench(std::string binary) : binary_(std::move(binary)) { wire_rig("reset"); }
    ~KernelBench() override {
        stop();
        if (prepared_)
            wire_rig("unplug\nplug pinctrl-bcm2711\nreset");
    }

    void prepare(const Strings& commands) override {
        prepared_ = !commands.empty();
        wire_rig(join(commands, "\n"));
    }

    void start(const Config& config) override {
        replace_file(folder_.path() + "/config", config.text);
        Strings arguments{binary_,       "run",          "--config", folder_.path() + "/config",
                          "--state-dir", folder_.path(), "--socket", socket_};
        std::vector<char*> argv;
        for (std::string& argument : arguments)
            argv.push_back(argument.data());
        argv.push_back(nullptr);
        posix_spawn_file_actions_t quiet;
        posix_spawn_file_actions_init(&quiet);
        posix_spawn_file_actions_addopen(&quiet, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
        const int failure = posix_spawn(&service_, binary_.c_str(), &quiet, nullptr, argv.data(), environ);
        posix_spawn_file_actions_destroy(&quiet);
        REQUIRE(failure == 0);
        REQUIRE(eventually([&] { return ControlClient::is_listening(socket_); }));

        open_new_devices(config);
    }

    void reload(const Config& config) override {
        replace_file(folder_.path() + "/config", config.text);
        ControlClient(socket_).call("reload");
        open_new_devices(config);
    }

    void switch_profile(const std::string& port, const std::string& profile, const Config& config) override {
        ControlClient(socket_).call("profile", {{"port", port}, {"profile", profile}});
        open_new_devices(config);
    }

    std::vector<Report> run(const Script& script, Duration length) override {
        const Instant start = std::chrono::steady_clock::now() + 2ms + 30us * std::ssize(script);
        std::string commands;
        for (const auto& [offset, command] : script)
            // A node cannot be made or removed from the rig's timer.
            if (command.starts_with("gpiomem "))
                wire_rig(command);
            else
                commands +=
                    "at " + std::to_string((start + offset).time_since_epoch().count()) + " " + command + "\n";
        wire_rig(commands);
        std::vector<pollfd> fds;
        for (const Reader& reader : readers_)
            fds.push_back({reader.fd.get(), POLLIN, 0});
        while (std::chrono::steady_clock::now() < start + length) {
            poll(fds.data(), fds.size(), 2);
            for (Reader& reader : readers_)
                read_reports(reader);
        }
        return std::exchange(reports_, {});
    }

    Json ports() override { return ControlClient(socket_).call("status").at("ports"); }

    void finish() override {
        CHECK(stop() == 0);
        const std::string counters = "\n" + read_all(rig_control);
        INFO(counters);
        for (const char* zero : {"\nshorts 0\n", "\nfloating_reads 0\n", "\ndriven 0\n"})
            CHECK(has(counters, zero));
    }

private:
    struct Reader {
        Fd fd;
        Report report;
    };

    void open_new_devices(const Config& config) {
        std::erase_if(readers_, [](const Reader& reader) {
            int version = 0;
            return ioctl(reader.fd.get(), EVIOCGVERSION, &version) != 0;
        });
        const Json status = ports();
        for (const Port& port : config.ports) {
            open_device(port, status[port.name]["device"]);
            if (status[port.name].contains("keys_device"))
                open_device({.name = port.name + "-keys", .output = {OutputKind::keyboard}},
                            status[port.name]["keys_device"]);
        }
    }

    void open_device(const Port& port, const std::string& node) {
        if (std::ranges::any_of(readers_, [&](const Reader& reader) { return reader.report.port == port.name; }))
            return;
        readers_.push_back({Fd(open(node.c_str(), O_RDONLY | O_NONBLOCK)), {port.name}});
        REQUIRE(readers_.back().fd);
        // A control may have moved before the device could be opened.
        reports_.push_back({.port = port.name, .is_a_new_device = true});
        Report standing{port.name};
        for (EventCode code = ABS_X; code <= ABS_HAT3Y; ++code)
            if (input_absinfo axis{};
                ioctl(readers_.back().fd.get(), EVIOCGABS(code), &axis) == 0 && axis.value != 0)
                standing.events.push_back({EV_ABS, code, axis.value});
        std::array<std::uint8_t, KEY_CNT / 8> keys{};
        REQUIRE(ioctl(readers_.back().fd.get(), EVIOCGKEY(keys.size()), keys.data()) >= 0);
        for (EventCode code = 0; code < KEY_CNT; ++code)
            if ((keys.at(code / 8) >> code % 8 & 1) != 0)
                standing.events.push_back({EV_KEY, code, 1});
        reports_.push_back(standing);

        const std::map<OutputKind, const char*> others{{OutputKind::keyboard, "ID_INPUT_KEYBOARD"},
                                                       {OutputKind::pointer, "ID_INPUT_MOUSE"},
                                                       {OutputKind::mouse, "ID_INPUT_MOUSE"}};
        const bool is_joystick = !others.contains(port.output.kind);
        INFO("udev's class of " << port.name);
        REQUIRE(eventually([&] {
            return udev_property(node, is_joystick ? "ID_INPUT_JOYSTICK" : others.at(port.output.kind)) == "1";
        }));
        CHECK(udev_property(node, "ID_INPUT_JOYSTICK") == (is_joystick ? "1" : ""));
    }

    void read_reports(Reader& reader) {
        for (input_event event{}; read(reader.fd.get(), &event, sizeof(event)) == sizeof(event);) {
            if (event.type == EV_KEY && event.value == 2)
                continue;
            if (event.type != EV_SYN) {
                reader.report.events.push_back({event.type, event.code, event.value});
                continue;
            }
            if (event.code == SYN_DROPPED)
                FAIL("the kernel dropped events");
            reports_.push_back({reader.report.port, std::exchange(reader.report.events, {})});
        }
    }

    int stop() {
        int status = -1;
        if (service_ > 0 && kill(service_, SIGTERM) == 0)
            waitpid(std::exchange(service_, 0), &status, 0);
        return status;
    }

    std::string binary_;
    TemporaryFolder folder_;
    std::string socket_ = folder_.path() + "/control";
    bool prepared_ = false;
    pid_t service_ = 0;
    std::vector<Reader> readers_;
    std::vector<Report> reports_;
};

} // namespace

std::unique_ptr<Bench> make_kernel_bench(const std::string& binary) {
    return std::make_unique<KernelBench>(binary);
}

} // namespace joybridge::test
