#pragma once

#include <list>
#include <string>
#include <string_view>

#include "temporary_file.hpp"

namespace input_test {

/// Files whose paths differ only in their endings, as x.bed, x.bim and x.fam do.
class FileSet {
 public:
  /// Returns the file's path.
  std::string add(const std::string& ending, std::string_view bytes) {
    return files_.emplace_back(bytes, stem_.path() + ending).path();
  }

 private:
  TemporaryFile stem_{""};
  std::list<TemporaryFile> files_;
};

}  // namespace input_test
