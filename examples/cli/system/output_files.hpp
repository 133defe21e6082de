#pragma once

#include <functional>
#include <iosfwd>
#include <list>
#include <optional>
#include <string>
#include <vector>

#include "system/signals.hpp"

namespace equilasso::cli {

/// A path and the option that gave it. The path is empty if the option was not used.
struct NamedFile {
  std::string flag;
  std::string path;
};

/// The files that a command writes. Each is written beside its destination, and none takes its
/// place until all are whole.
class OutputFiles {
 public:
  /// Throws if an output cannot be written, or is an input or another output.
  OutputFiles(const std::vector<NamedFile>& outputs, const std::vector<NamedFile>& inputs);

  /// Does nothing if that option was not used.
  void write(const std::string& flag, const std::function<void(std::ostream&)>& contents);

  void commit();

 private:
  struct File : NamedFile {
    std::string destination;  ///< With links followed. Empty for a device or a pipe.
    std::optional<Removal> draft{};
  };

  static void start_draft(File& file);

  std::list<File> files_;
};

}  // namespace equilasso::cli
