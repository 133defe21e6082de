#include "system/signals.hpp"

#include <array>
#include <atomic>
#include <utility>

#include "platform/system.hpp"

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

void clean_up() {
  for (const std::atomic<const char*>& slot : doomed_files) {
    if (const char* path = slot.load()) platform::remove_file(path);
  }
  if (bar_is_showing) platform::write_to_standard_error("\r\x1b[K");
}

}  // namespace

void handle_signals() { platform::on_interrupt(clean_up); }

void note_progress_bar(bool is_showing) { bar_is_showing = is_showing; }

Removal::Removal(std::string path) : path_(std::move(path)) {
  replace_doomed_file(nullptr, path_.c_str());
}

Removal::~Removal() {
  platform::remove_file(path_.c_str());
  replace_doomed_file(path_.c_str(), nullptr);
}

}  // namespace equilasso::cli
