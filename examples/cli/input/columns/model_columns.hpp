#pragma once

#include <array>
#include <string>

#include "input/samples/samples.hpp"

namespace equilasso::cli::reading {

/// A column that the model uses other than as a feature.
struct ModelColumn {
  Table* table = nullptr;  ///< null if it was not asked for
  std::size_t column = 0;
  const Rows* rows = nullptr;  ///< each sample's row in the table

  explicit operator bool() const { return table != nullptr; }
  [[nodiscard]] bool is(const Table& other, std::size_t j) const {
    return table == &other && column == j;
  }
  [[nodiscard]] const std::string& name() const { return table->names[column]; }
  [[nodiscard]] Cell at(std::size_t sample) const { return table->at((*rows)[sample], column); }
  [[nodiscard]] std::string place() const { return table->place(column); }
  [[nodiscard]] std::string place(std::size_t sample) const {
    return table->place((*rows)[sample], column);
  }
};

struct ModelColumns {
  ModelColumn target{}, event{}, offset{}, weights{}, folds{}, start{}, strata{};

  [[nodiscard]] std::array<const ModelColumn*, 7> all() const {
    return {&target, &event, &offset, &weights, &folds, &start, &strata};
  }
};

/// Finds the columns that the options name, in the target file first. With no --target, the outcome
/// is the format's own, or the only column of the target file that can be one; else it stays unset.
/// The result points into `samples`.
ModelColumns find_model_columns(Samples& samples);

}  // namespace equilasso::cli::reading
