#pragma once

namespace equilasso::cli {

/// What becomes of a column.
enum class Role : char {
  feature,
  indicators,  ///< a feature for each of its values
  outcome,
  event,
  start,
  strata,
  offset,
  weights,
  folds,
  sample_names,  ///< named by --id, or matched with the target file's
  ignored,
  identifier,
  free_text,
  date,
  many_values,  ///< too many for indicators
  annotation,
  blank,
  unreadable
};

}  // namespace equilasso::cli
