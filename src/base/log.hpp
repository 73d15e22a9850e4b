#pragma once

#include "base/worker.hpp"

#include <string_view>

namespace joybridge {

void log_info(std::string_view message);
void log_warning(std::string_view message);
void log_error(std::string_view message);

/// While this lives, each finished line of the log goes to `write`, and not to the standard error. It must outlive
/// other threads.
class RedirectedLog : public NonCopyable {
public:
    explicit RedirectedLog(std::function<void(const std::string&)> write);
    ~RedirectedLog() override;
};

/// While this lives, logging never waits for whatever is behind the standard error. It must outlive other threads.
class BackgroundLog : public NonCopyable {
public:
    BackgroundLog();

private:
    Worker writer_{"jb-log"};
    RedirectedLog redirection_;
};

} // namespace joybridge
