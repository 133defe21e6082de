#pragma once

#include <Eigen/Core>
#include <Eigen/SparseCore>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "input/known_column.hpp"
#include "input/message.hpp"
#include "input/options.hpp"
#include "input/role.hpp"

namespace equilasso::cli {

/// Column-major. A missing value is NaN; a column with no values at all is all zeros.
using Features = std::variant<Eigen::MatrixXd, Eigen::SparseMatrix<double>>;

/// The classes coded 0 and 1, as the file spells them.
struct ClassLabels {
  std::string negative{};
  std::string positive{};
};

/// A column of sample names in which some repeat.
struct Subjects {
  std::string column{};               ///< its name, or else its position
  std::vector<Eigen::Index> codes{};  ///< equal for rows of one name; -1 where there is none
};

/// A column of words, and the indicators that it became.
struct FactorColumns {
  std::string name{};                   ///< no other factor or column of numbers has it
  std::vector<Eigen::Index> columns{};  ///< of the features; two levels have only one
  std::vector<std::string> levels{};
  std::vector<std::size_t> marked{};  ///< for each of `columns`, the level where it is 1
};

/// The rows of a file that have an outcome. Names and labels are valid UTF-8 but may hold control
/// characters: pass them through `printable` for a terminal.
struct Dataset {  // NOLINT(bugprone-exception-escape): Eigen 3.4 copies a moved sparse matrix
  Features features{};
  std::vector<std::string> feature_names{};  ///< unique
  std::vector<FactorColumns> factors{};
  std::string outcome_name{};
  Eigen::VectorXd y{};
  std::optional<ClassLabels> classes{};      ///< set when y is two classes, coded 0 and 1
  std::optional<Eigen::VectorXd> event{};    ///< 1 for an event, 0 for a censored time
  std::optional<Eigen::VectorXd> offset{};   ///< finite
  std::optional<Eigen::VectorXd> weights{};  ///< not negative, and not all zero
  std::vector<Eigen::Index> folds{};  ///< each row's index into fold_labels; empty if not asked
  std::vector<std::string> fold_labels{};  ///< sorted
  std::optional<Subjects> subjects{};

  std::map<Role, KnownColumn> parts{};  ///< how the columns that are no features were read
  std::size_t unnamed_columns = 0;      ///< the file's columns, if features are named by position
  std::optional<Eigen::VectorXd> start{};    ///< of each row's time at risk
  std::optional<Eigen::VectorXd> stratum{};  ///< each row's index among the `strata`
  std::size_t strata = 0;
  bool efron = false;                ///< tied events follow Efron's rule
  bool is_proportion = false;        ///< y is from 0 to 1, and not two classes
  std::string source{};              ///< the printable name of the file with the outcome
  std::vector<std::size_t> lines{};  ///< each row's line there; its column if `transposed`

  bool transposed = false;
  Notices notices{};
  Notices warnings{};  ///< reasons to doubt that the data is what the user meant

  std::vector<std::string> class_names{};  ///< set when y numbers several classes, from 0

  /// Where a row's outcome stands, for messages: "data.csv, line 12".
  [[nodiscard]] std::string place(Eigen::Index row) const;
};

/// Throws InputError for a file that cannot be read or is ambiguous, and Cancelled if told to stop.
Dataset read_dataset(const InputOptions& options);

}  // namespace equilasso::cli
