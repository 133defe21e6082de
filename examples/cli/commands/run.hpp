#pragma once

#include <string>
#include <vector>

#include "commands/requests.hpp"
#include "equilasso/data/design.hpp"
#include "input/dataset.hpp"

namespace equilasso::cli {

/// What a description of results may know of the run that gave them. The program's Session is one,
/// and the Python and R packages have another, so code that takes a Run serves all three.
class Run {
 public:
  virtual ~Run() = default;

  [[nodiscard]] virtual const CommonRequest& request() const = 0;
  /// Its `features` may be empty: read them from design().
  [[nodiscard]] virtual const Dataset& data() const = 0;
  [[nodiscard]] virtual Design design() const = 0;
  /// Never `automatic`.
  [[nodiscard]] virtual LossKind loss() const = 0;
  [[nodiscard]] virtual const Notices& notices() const = 0;
  [[nodiscard]] virtual const Notices& warnings() const = 0;

  /// What the reader calls one of the program's options, such as "--strong".
  [[nodiscard]] virtual std::string spelled(const char* option) const { return option; }

  [[nodiscard]] const std::vector<std::string>& names() const { return data().feature_names; }
};

}  // namespace equilasso::cli
