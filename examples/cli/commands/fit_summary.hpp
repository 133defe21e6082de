#pragma once

#include <string>

#include "commands/run.hpp"
#include "equilasso/solver/cross_validation.hpp"

// What was fitted, in words.
namespace equilasso::cli {

/// As --loss spells it.
const char* loss_name(LossKind loss);

/// The reverse. Any other name gives `automatic`.
LossKind loss_named(const std::string& name);

Index count_events(const Dataset& data);

/// What the loss measures: "RMSE", "log loss".
const char* loss_words(LossKind loss);

/// The loss's own held-out score: "AUC". Empty if it has none.
std::string score_words(const CrossValidation& validation);
/// The same from a loss's own name for its score.
std::string score_words(const std::string& name);

/// "'y' (an amount) on 442 rows and 10 features"
std::string describe_data(const Run& session);

/// "Logistic Lasso of 'y' (positive class 'M', against 'B') on 569 rows and 30 features."
std::string describe_fit(const Run& session, const FitRequest& fit);

/// "held-out AUC 0.99 +/- 0.002, against 0.5 with no feature selected", at one position of the
/// path.
std::string describe_held_out(const CrossValidation& validation, LossKind loss, Index position);

/// A sentence that says what loss_words() means.
std::string define_loss(LossKind loss);

/// A sentence, after a space, on why a held-out score that chose lambda flatters the fit.
std::string describe_optimism(const CrossValidation& validation);

}  // namespace equilasso::cli
