#pragma once

#include <filesystem>
#include <fstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "platform/system.hpp"

namespace input_test {

/// A new, empty file.
inline std::string unique_path() {
  namespace platform = equilasso::cli::platform;
  const std::string prefix =
      platform::path_text(std::filesystem::temp_directory_path() / "equilasso-");
  std::string path = platform::create_unique_file(prefix);
  if (path.empty()) throw std::runtime_error("cannot create a file at " + prefix);
  return path;
}

class TemporaryFile {
 public:
  explicit TemporaryFile(std::string_view bytes, std::string path = unique_path())
      : path_(std::move(path)) {
    std::ofstream(equilasso::cli::platform::native_path(path_), std::ios::binary) << bytes;
  }
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile() { equilasso::cli::platform::remove_file(path_.c_str()); }

  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_;
};

}  // namespace input_test
