#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "input/options.hpp"

// What the command line asks for. Nothing here needs the library or CLI11, so that no unit has to
// compile both.
namespace equilasso::cli {

/// Options that contradict each other. The program exits with status 2.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

using Count = std::ptrdiff_t;
inline constexpr Count unlimited = std::numeric_limits<Count>::max();

/// `proportions` is `deviance`, once the data show that they are no classes.
enum class LossKind { automatic, rmse, deviance, poisson, cox, multinomial, proportions };

/// What every command that reads a table takes.
struct CommonRequest {
  InputOptions input{};
  LossKind loss = LossKind::automatic;
  int threads = 0;
  bool json = false;
  bool timings = false;
  std::string report{};
  std::string command_line{};  ///< As a shell would take it.
};

struct SolverRequest {
  bool fista = false;
  Count max_iterations = 100'000;
};

/// What is fitted, and how lambda is chosen.
struct FitRequest {
  std::optional<double> lambda{};
  std::string lambdas{};  ///< A file.
  Count folds = 10;
  std::uint64_t seed = 1;
  bool choose_by_loss = false;
  double l1_ratio = 1;
  bool scale_outcome = false;
  bool no_intercept = false;
  bool no_standardize = false;
  std::vector<std::string> force{};
  std::string penalty_factors{};  ///< A file.
  SolverRequest solver{};
};

struct SignalRequest {
  double level = 0.95;
  double least_correlation = 0.5;
  double effort = 1;
};

struct PathRequest {
  CommonRequest common{};
  FitRequest fit{};
  bool full = false;
};

struct FindRequest {
  CommonRequest common{};
  FitRequest fit{};
  bool one_standard_error = false;

  double tolerance = 0.01;
  bool strong = false;
  Count max_dimension = 20;
  Count max_vertices = 100'000;
  bool no_bound = false;
  bool no_merge = false;
  bool no_stop_early = false;

  SignalRequest signals{};
  bool no_signals = false;

  bool no_replacements = false;
  bool no_smallest = false;
  Count alternatives = 0;
  std::vector<std::string> without{};
  std::string costs{};  ///< A file.
  std::optional<double> default_cost{};

  Count bootstrap = 0;
  bool subsample = false;
  double stability_threshold = 0.8;

  std::string reference{};  ///< A file.
  bool polish = false;
  Count bootstrap_reference = 0;

  Count top = 20;
  bool full = false;
  bool roles = false;
  std::string features_csv{};
  std::string signatures_csv{};
  std::string save{};
};

}  // namespace equilasso::cli
