#pragma once

#include "base/worker.hpp"

#include <string_view>

namespace joybridge {

void log_info(std::string_view message);
void log_warning(std::string_view message);
void log_error(std::string_view message);

/// While this lives, logging never waits for whatever is behind the standard error. It must outlive other threads.
class BackgroundLog : public Pinned {
public:
    BackgroundLog();
    ~BackgroundLog() override;

private:
    Worker writer_{"jb-log"};
};

} // namespace joybridge
