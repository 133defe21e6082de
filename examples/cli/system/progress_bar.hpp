#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <string_view>

#include "equilasso/core/execution.hpp"

namespace equilasso::cli {

bool output_is_terminal();

/// One line on standard error, if that is a terminal and the work has lasted a while.
class ProgressBar {
 public:
  ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() { clear(); }

  /// A total of 0 is not known.
  void show(std::string_view stage, std::uint64_t done, std::uint64_t total);

  /// Call it before anything else is printed.
  void clear();

  /// For Execution::on_progress. It is empty when there is no terminal.
  std::function<bool(const Progress&)> callback();

 private:
  bool is_enabled_;
  bool is_showing_ = false;
  std::size_t frames_ = 0;
  std::chrono::steady_clock::time_point next_frame_;
};

}  // namespace equilasso::cli
