#include "system/progress_bar.hpp"

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <string>

#include "platform/system.hpp"
#include "system/signals.hpp"

namespace equilasso::cli {
namespace {

bool can_redraw_errors() {
  const char* terminal = std::getenv("TERM");
  return platform::is_terminal(stderr) &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

std::size_t terminal_columns() {
  constexpr std::size_t usual_columns = 80;
  const std::size_t columns = platform::terminal_columns();
  return columns > 0 ? columns : usual_columns;
}

}  // namespace

bool output_is_terminal() { return platform::is_terminal(stdout); }

ProgressBar::ProgressBar()
    : is_enabled_(can_redraw_errors()),
      next_frame_(std::chrono::steady_clock::now() + std::chrono::milliseconds(300)) {}

void ProgressBar::show(std::string_view stage, std::uint64_t done, std::uint64_t total) {
  if (!is_enabled_) return;
  const auto now = std::chrono::steady_clock::now();
  if (now < next_frame_) return;
  next_frame_ = now + std::chrono::milliseconds(100);

  constexpr std::size_t cells = 30;
  std::string line = "[" + std::string(cells, ' ') + "] ";
  line += stage;
  if (total > 0) {
    done = std::min(done, total);
    std::fill_n(line.begin() + 1, done * cells / total, '#');
    line += ' ';
    line += std::to_string(100 * done / total);
    line += '%';
  } else {
    std::fill_n(line.begin() + 1 + static_cast<Index>(frames_++ % (cells - 2)), 3, '#');
    if (done > 0) line.append(" ").append(std::to_string(done));
  }
  line.resize(std::min(line.size(), terminal_columns() - 1));  // a wrapped line cannot be redrawn
  is_showing_ = true;
  note_progress_bar(true);
  std::cerr << "\r" + line + "\x1b[K";
}

void ProgressBar::clear() {
  if (is_showing_) std::cerr << "\r\x1b[K";
  is_showing_ = false;
  note_progress_bar(false);
}

std::function<bool(const Progress&)> ProgressBar::callback() {
  if (!is_enabled_) return {};
  return [this](const Progress& progress) {
    show(progress.stage, progress.done, progress.total);
    return true;
  };
}

}  // namespace equilasso::cli
