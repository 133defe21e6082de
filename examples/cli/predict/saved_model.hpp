#pragma once

#include <iosfwd>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "commands/requests.hpp"
#include "equilasso/solver/fit.hpp"
#include "input/new_data.hpp"

// The file that `find --save` writes and `predict` reads. A change to what a key means needs a new
// format number, and a reader for each old one.
namespace equilasso::cli {

class Findings;
class Session;

inline constexpr int model_format = 1;
inline constexpr const char* model_kind = "equilasso model";

/// The keys of the columns that a model uses other than as features.
inline constexpr std::pair<Role, const char*> part_keys[] = {
    {Role::outcome, "outcome"},          {Role::event, "event"}, {Role::offset, "offset"},
    {Role::weights, "weights"},          {Role::start, "start"}, {Role::strata, "strata"},
    {Role::sample_names, "sample_names"}};

/// What a coefficient multiplies: a column's number, or the indicator of one of its levels.
struct Term {
  Index column = 0;  ///< Among the known features.
  Index level = -1;  ///< Or none.
  double fill = 0;   ///< Stands for a missing value: the term's mean over the training rows.
};

/// A linear predictor in the terms, or with several classes one for each.
using Predictors = std::vector<Model>;

struct SavedModel {
  LossKind loss = LossKind::rmse;
  std::vector<std::string> classes{};  ///< In the order of their codes, if there are classes.
  bool efron = false;                  ///< The rule for tied events, which only a score needs.
  KnownTable table{};
  std::vector<Term> terms{};
  /// By the word that --signature takes: "fit" first, then any others, then the numbers from 1.
  std::vector<std::pair<std::string, Predictors>> choices{};
};

/// Gives a notice if there are too many signatures to save them all.
void write_saved_model(std::ostream& out, Session& session, const Findings& findings);

/// Throws InputError for a file that is cut off, damaged, of another kind or of a later format.
SavedModel read_saved_model(const std::string& path, const InputLimits& limits);

}  // namespace equilasso::cli
