#pragma once

#include <Eigen/Core>
#include <map>
#include <string>
#include <vector>

#include "input/dataset.hpp"

// Reads a file for a model that was fitted to another. The model says what each column is, so
// nothing is decided from the new values, and one row is as good as many.
namespace equilasso::cli {

/// What the reader keeps of a training file, in order to read others alike.
struct KnownTable {
  std::vector<KnownColumn> features{};
  std::map<Role, KnownColumn> parts{};  ///< the outcome, the offset, the sample names and so on
  std::vector<std::string> missing{};   ///< the codes that --missing gave
  std::size_t unnamed_columns = 0;      ///< as in Dataset
};

/// Every row of the file. A missing value is NaN.
struct NewData {
  std::string source{};
  std::vector<std::size_t> lines{};  ///< each row's line there; its column if `transposed`
  bool transposed = false;
  /// By known feature. If a wanted one is absent, nothing below is read.
  std::vector<bool> is_absent{};
  /// By known feature, and empty if it is not wanted: its numbers, or the positions of its levels.
  std::vector<Eigen::VectorXd> features{};
  /// The parts that were found, as the fit took them. An offset is there if the fit had one.
  std::map<Role, Eigen::VectorXd> parts{};
  std::string name_heading{};  ///< empty if the samples have no names
  std::vector<std::string> names{};
  Eigen::Index rows = 0;
  Notices notices{};
  Notices warnings{};
};

/// `wanted` are positions among the known features. Throws InputError for a value that the model
/// cannot take, such as a level that it has not seen. An unreadable outcome is only a warning.
NewData read_new_data(InputOptions options, const KnownTable& known,
                      const std::vector<Eigen::Index>& wanted);

}  // namespace equilasso::cli
