#include "base/log.hpp"

#include "base/text.hpp"

#include <sys/stat.h>
#include <syslog.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

namespace joybridge {
namespace {

constexpr std::size_t longest_log_backlog = 1000;
std::function<void(const std::string&)> redirected_log;

void write_to_stderr(const std::string& text) {
    std::fflush(stdout);
    std::fprintf(stderr, "%s\n", text.c_str());
}

bool stderr_is_journal() {
    const char* stream = std::getenv("JOURNAL_STREAM");
    struct stat status {};
    return stream != nullptr && fstat(STDERR_FILENO, &status) == 0 &&
           stream == std::to_string(status.st_dev) + ":" + std::to_string(status.st_ino);
}

/// A terminal would break a long line in the middle of a word.
Strings wrapped_for_a_terminal(const Strings& paragraphs, std::size_t label_width) {
    Strings lines;
    for (const std::string& paragraph : paragraphs)
        for (const std::string& line : wrap(paragraph, lines.empty() ? 68 - label_width : 77))
            lines.push_back((lines.empty() ? "" : "  ") + line);
    return lines;
}

void log_at(int priority, const std::string& label, std::string_view message) {
    static const bool journal = stderr_is_journal();
    Strings lines = split(message, '\n');
    for (std::string& line : lines)
        line = printable(line);
    if (isatty(STDERR_FILENO) != 0)
        lines = wrapped_for_a_terminal(lines, label.size());
    // The journal makes an entry of each line, and a remedy belongs with its cause.
    const std::string text = journal ? "<" + std::to_string(priority) + ">" + join(lines, " --")
                                     : "joybridge: " + label + join(lines, "\n");
    if (redirected_log)
        redirected_log(text);
    else
        write_to_stderr(text);
}

} // namespace

RedirectedLog::RedirectedLog(std::function<void(const std::string&)> write) { redirected_log = std::move(write); }
RedirectedLog::~RedirectedLog() { redirected_log = nullptr; }

BackgroundLog::BackgroundLog()
    : redirection_([this](const std::string& text) {
          if (writer_.backlog() < longest_log_backlog)
              writer_.post([text] { write_to_stderr(text); });
      }) {}

void log_info(std::string_view message) { log_at(LOG_INFO, "", message); }
void log_warning(std::string_view message) { log_at(LOG_WARNING, "warning: ", message); }
void log_error(std::string_view message) { log_at(LOG_ERR, "", message); }

} // namespace joybridge
