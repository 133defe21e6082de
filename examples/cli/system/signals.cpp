#include "system/signals.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <string_view>
#include <utility>

namespace equilasso::cli {
namespace {

// All that a signal handler may touch.
std::atomic<bool> bar_is_showing = false;
std::array<std::atomic<const char*>, 8> doomed_files{};

void replace_doomed_file(const char* before, const char* after) {
  for (std::atomic<const char*>& slot : doomed_files) {
    const char* expected = before;
    if (slot.compare_exchange_strong(expected, after)) return;
  }
}

void clean_up_and_end(int signal) {
  for (const std::atomic<const char*>& slot : doomed_files) {
    if (const char* path = slot.load()) unlink(path);
  }
  if (bar_is_showing) {
    constexpr std::string_view erase_line = "\r\x1b[K";
    [[maybe_unused]] const auto written =
        write(STDERR_FILENO, erase_line.data(), erase_line.size());
  }
  // Dying of the signal tells a calling script to stop too.
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

void handle_signals() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    if (std::signal(signal, clean_up_and_end) == SIG_IGN) std::signal(signal, SIG_IGN);  // nohup
  }
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

void note_progress_bar(bool is_showing) { bar_is_showing = is_showing; }

Removal::Removal(std::string path) : path_(std::move(path)) {
  replace_doomed_file(nullptr, path_.c_str());
}

Removal::~Removal() {
  unlink(path_.c_str());
  replace_doomed_file(path_.c_str(), nullptr);
}

}  // namespace equilasso::cli
