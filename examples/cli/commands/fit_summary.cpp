#include "commands/fit_summary.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "format/section.hpp"
#include "format/words.hpp"

namespace equilasso::cli {
namespace {

struct LossNames {
  const char* option;
  const char* measure;
  const char* model;
};

constexpr std::array<LossNames, 7> loss_names{{{"auto", "loss", "A"},
                                               {"rmse", "RMSE", "Linear"},
                                               {"deviance", "log loss", "Logistic"},
                                               {"poisson", "Poisson half-deviance", "Poisson"},
                                               {"cox", "Cox half-deviance", "Cox"},
                                               {"multinomial", "log loss", "Multinomial"},
                                               {"deviance", "binomial half-deviance", "Logistic"}}};

const LossNames& names_of(LossKind loss) { return loss_names[static_cast<std::size_t>(loss)]; }

std::string describe_outcome(const Dataset& data, LossKind loss) {
  using reading::in_quotes;
  std::string name = in_quotes(data.outcome_name);
  if (data.classes) {
    return sentence({name, " (positive class ", in_quotes(data.classes->positive), ", against ",
                     in_quotes(data.classes->negative), ")"});
  }
  if (loss == LossKind::proportions) return name + " (proportions)";
  if (!data.class_names.empty()) {
    const Index count = std::ssize(data.class_names);
    const Names classes(data.class_names, 24);
    return sentence({name, " (", grouped(count),
                     " classes: ", classes.list(evenly_spread(count, count), 60), ")"});
  }
  if (!data.event) return name + (loss == LossKind::poisson ? " (counts)" : " (an amount)");
  return sentence(
      {name, " (survival times, ", count_of(count_events(data), "event"),
       data.start ? ", with starts" : "",
       data.strata > 1 ? ", in " + grouped(static_cast<Index>(data.strata)) + " strata" : "",
       data.efron ? ", Efron's ties" : "", ")"});
}

}  // namespace

const char* loss_name(LossKind loss) { return names_of(loss).option; }

LossKind loss_named(const std::string& name) {
  for (std::size_t k = 0; k < loss_names.size(); ++k) {
    if (name == loss_names[k].option) return static_cast<LossKind>(k);
  }
  return LossKind::automatic;
}

Index count_events(const Dataset& data) {
  return std::count(data.event->begin(), data.event->end(), 1.0);
}

const char* loss_words(LossKind loss) { return names_of(loss).measure; }

std::string score_words(const std::string& name) {
  return name == "mae" ? "mean absolute error" : name == "auc" ? "AUC" : name;
}

std::string score_words(const CrossValidation& validation) {
  const std::string& name = validation.score_name;
  if (name.empty() || std::isnan(validation.score.mean[validation.best])) return {};
  return score_words(name);
}

std::string describe_data(const Run& session) {
  const Dataset& data = session.data();
  const Index columns = std::ssize(session.names());
  Index features = columns;
  for (const FactorColumns& factor : data.factors) features -= std::ssize(factor.columns) - 1;
  return sentence({describe_outcome(data, session.loss()), " on ",
                   count_of(data.y.size(), data.weights ? "weighted row" : "row"), " and ",
                   count_of(features, "feature"),
                   features < columns ? " (" + count_of(columns, "column") +
                                            " with one for each level of a factor)"
                                      : "",
                   data.offset ? ", with an offset" : ""});
}

std::string describe_fit(const Run& session, const FitRequest& fit) {
  const std::string penalty =
      fit.l1_ratio < 1 ? "elastic net (l1 ratio " + exact(fit.l1_ratio) + ")" : "Lasso";
  return sentence({names_of(session.loss()).model, " ", penalty, " of ", describe_data(session),
                   fit.no_intercept ? ", without an intercept" : "",
                   fit.no_standardize ? ", not standardised" : "", "."});
}

std::string describe_held_out(const CrossValidation& validation, LossKind loss, Index position) {
  const bool is_empty = validation.path.fits[position].lambda >= validation.path.lambda_max;
  const auto measure = [&](const std::string& name, const Curve& curve, double of_empty) {
    if (is_empty) return sentence({name, " ", rounded(of_empty)});
    return sentence({name, " ", rounded(curve.mean[position]), " +/- ",
                     rounded(curve.standard_error[position], 2), ", against ", rounded(of_empty)});
  };
  const std::string name = score_words(validation);
  const std::string by_score = measure(name, validation.score, validation.empty_score);
  const std::string by_loss = measure(loss_words(loss), validation.loss, validation.empty_loss);
  const bool shows_both = !validation.chosen_by_score && !name.empty();
  return sentence({"held-out ", validation.chosen_by_score ? by_score : by_loss,
                   " with no feature selected", shows_both ? "; " + by_score : ""});
}

std::string define_loss(LossKind loss) {
  if (loss == LossKind::rmse) return "The RMSE is the root mean squared error.";
  if (loss == LossKind::cox) {
    return "The Cox half-deviance is half the mean deviance. On held-out rows it has a higher "
           "scale, so that gap does not show overfitting. A positive coefficient means earlier "
           "events.";
  }
  return sentence({"The ", loss_words(loss), " is half the mean deviance that glmnet reports."});
}

std::string describe_optimism(const CrossValidation& validation) {
  const Index tried = std::ssize(validation.path.fits);
  if (tried < 2 || validation.path.fits[validation.best].model.features.empty()) return "";
  return sentence({" That is optimistic, as the same rows chose among ", grouped(tried), " fits."});
}

}  // namespace equilasso::cli
