#pragma once

#include <string>

namespace equilasso::cli {

/// Makes Ctrl-C end the program at once, wherever it is, leaving no half-written file or progress
/// bar behind. A closed pipe or a full quota becomes an ordinary write error.
void handle_signals();

/// Tells the handler whether there is a progress bar to erase.
void note_progress_bar(bool is_showing);

/// Removes a file when it goes out of scope or the program is interrupted.
class Removal {
 public:
  explicit Removal(std::string path);
  Removal(const Removal&) = delete;
  Removal& operator=(const Removal&) = delete;
  ~Removal();

  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_;
};

}  // namespace equilasso::cli
