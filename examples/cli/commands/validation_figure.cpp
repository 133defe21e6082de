#include "commands/validation_figure.hpp"

#include <algorithm>
#include <map>

#include "commands/fit_summary.hpp"
#include "commands/whole_features.hpp"
#include "format/words.hpp"

namespace equilasso::cli {

namespace {

/// Removes the smallest lambdas while their held-out error is so large that it would flatten the
/// rest of the curve. Returns whether there were any.
bool cut_overfitted(Indices& positions, const Curve& curve, Index best) {
  if (positions.empty()) return false;
  const double ceiling = 1.5 * std::max(curve.mean[positions.back()], curve.mean[best]);
  const auto first = std::find_if(positions.begin(), positions.end(),
                                  [&](Index k) { return curve.mean[k] <= ceiling; });
  const bool is_cut = first != positions.begin();
  positions.erase(positions.begin(), first);
  return is_cut;
}

}  // namespace

Indices drawn_positions(const Path& path) {
  std::map<double, Index> by_lambda;
  for (Index k = 0; k < std::ssize(path.fits); ++k) {
    if (path.fits[k].lambda > 0) by_lambda.emplace(path.fits[k].lambda, k);
  }
  Indices rising;
  for (const auto& [lambda, k] : by_lambda) rising.push_back(k);
  Indices drawn = evenly_spread(std::ssize(rising), 200);
  for (Index& k : drawn) k = rising[k];
  return drawn;
}

Chart lambda_chart(const Path& path, const Axis& y, const std::string& y_title) {
  std::vector<double> lambdas;
  for (const LassoFit& fit : path.fits) lambdas.push_back(fit.lambda);
  return {Axis::logarithmic(lambdas), "lambda (fewer features to the right)", y, y_title};
}

void mark_lambdas(Chart& chart, const Dataset& data, const CrossValidation& validation) {
  const auto mark = [&](Index position, const char* words, int row) {
    const LassoFit& fit = validation.path.fits[position];
    chart.marker(fit.lambda, words + count_of(count_features(data, fit.model.features), "feature"),
                 row);
  };
  mark(validation.best, "best: ", 0);
  if (validation.one_standard_error != validation.best) {
    mark(validation.one_standard_error, "one SE: ", 1);
  }
}

void add_validation_figure(Page& page, const CrossValidation& validation, LossKind loss) {
  const bool by_score = validation.chosen_by_score;
  const Curve& curve = by_score ? validation.score : validation.loss;
  const std::string measure = "held-out " + (by_score ? score_words(validation) : loss_words(loss));
  std::vector<Point> mean;
  std::vector<Point> upper;
  std::vector<Point> lower;
  std::vector<double> extremes;
  Indices positions = drawn_positions(validation.path);
  const bool is_cut = cut_overfitted(positions, curve, validation.best);
  for (const Index k : positions) {
    const double lambda = validation.path.fits[k].lambda;
    mean.push_back({lambda, curve.mean[k]});
    upper.push_back({lambda, curve.mean[k] + curve.standard_error[k]});
    lower.push_back({lambda, curve.mean[k] - curve.standard_error[k]});
    extremes.insert(extremes.end(), {upper.back().y, lower.back().y});
  }
  page.heading("Cross-validation");
  page.paragraph(sentence({"The ", measure, " over ", count_of(validation.folds, "fold"),
                           ", with one standard error (SE) either side. The best lambda is ",
                           rounded(validation.best_lambda(), 6), " (",
                           describe_held_out(validation, loss, validation.best), ").",
                           describe_optimism(validation)}));
  if (mean.empty()) return;
  Chart chart = lambda_chart(validation.path, Axis::linear(extremes), measure);
  chart.band(upper, lower, "blue");
  chart.line(mean, "blue");
  mark_lambdas(chart, page.session().data(), validation);
  page.add(chart.finish("The " + measure + " against lambda"));
  if (is_cut) page.paragraph("Further left the curve rises out of the plot.", "note");
  if (validation.stopped_early) {
    page.paragraph("The path was ended early, as larger models predicted clearly worse.", "note");
  }
}

}  // namespace equilasso::cli
