#include <algorithm>
#include <set>

#include "commands/class_section.hpp"
#include "commands/fit_summary.hpp"
#include "commands/spread.hpp"
#include "commands/whole_features.hpp"
#include "path/result.hpp"

namespace equilasso::cli {
namespace {

std::string describe_choice(const PathResult& result, const CrossValidation& validation,
                            Index position) {
  const LassoFit& fit = result.path.fits[position];
  return sentence({rounded(fit.lambda, 6), ", with ",
                   count_of(count_features(result.session.data(), fit.model.features), "feature"),
                   " (", describe_held_out(validation, result.session.loss(), position), ")."});
}

std::string remark_on(const PathResult& result, Index position) {
  std::string text;
  const auto add = [&](bool holds, const char* words) {
    if (holds) (text += text.empty() ? "" : ", ") += words;
  };
  if (result.validation != nullptr && result.path.fits.size() > 1) {
    add(position == result.validation->best, "best");
    add(position == result.validation->one_standard_error, "one SE");
  }
  add(!result.path.fits[position].convergence.converged(), "not converged");
  return text;
}

}  // namespace

std::vector<std::string> describe_path(const PathResult& result) {
  const Path& path = result.path;
  std::vector<std::string> lines{
      describe_fit(result.session, result.request.fit),
      sentence({"The path has ", count_of(std::ssize(path.fits), "lambda"),
                ". No penalised feature is selected from ", rounded(path.lambda_max, 6), " up.",
                path.saturated ? " It ends early, where the fit stopped improving." : ""})};
  if (result.validation == nullptr) return lines;
  const CrossValidation& validation = *result.validation;
  const std::string folds = grouped(validation.folds) + "-fold cross-validation";
  if (path.fits.size() == 1) {
    lines.push_back(sentence({folds, " at lambda ", describe_choice(result, validation, 0)}));
    return lines;
  }
  lines.push_back(sentence({"Best lambda by ", folds, ": ",
                            describe_choice(result, validation, validation.best),
                            describe_optimism(validation)}));
  lines.push_back("Largest within one standard error: " +
                  describe_choice(result, validation, validation.one_standard_error));
  return lines;
}

Section path_section(const PathResult& result, Index most) {
  const std::vector<LassoFit>& fits = result.path.fits;
  const CrossValidation* validation = result.validation;
  const Indices spread = evenly_spread(std::ssize(fits), most);
  std::set<Index> shown(spread.begin(), spread.end());
  Section section{.title = sentence({"The path (loss: ", loss_words(result.session.loss()), ")"}),
                  .headings = {numeric("lambda"), numeric("features"), numeric("training loss")}};
  std::vector<const Curve*> curves;
  const auto add_curve = [&](const std::string& name, const Curve& curve) {
    section.headings.insert(section.headings.end(), {numeric(name), numeric("SE")});
    curves.push_back(&curve);
  };
  if (validation != nullptr) {
    shown.insert({validation->best, validation->one_standard_error});
    add_curve("held-out loss", validation->loss);
    const std::string score = score_words(*validation);
    if (!score.empty()) add_curve(score, validation->score);
  }
  section.headings.push_back({""});
  for (const Index k : shown) {
    std::vector<std::string> row{
        rounded(fits[k].lambda, 4),
        grouped(count_features(result.session.data(), fits[k].model.features)),
        rounded(fits[k].model.loss, 4)};
    for (const Curve* curve : curves) {
      row.insert(row.end(), {rounded(curve->mean[k], 4), rounded(curve->standard_error[k], 2)});
    }
    row.push_back(remark_on(result, k));
    section.rows.push_back(std::move(row));
  }
  if (shown.size() < fits.size()) {
    section.footnote = sentence({grouped(std::ssize(shown)), " of the ", grouped(std::ssize(fits)),
                                 " lambdas are shown; --full or --json gives them all. "});
  }
  section.footnote += define_loss(result.session.loss());
  if (validation != nullptr) section.footnote += " SE is the standard error over the folds.";
  return section;
}

Section chosen_model_section(const PathResult& result, const Names& names, Index most) {
  if (result.validation == nullptr && result.path.fits.size() > 1) return {};
  const LassoFit& fit =
      result.path.fits[result.validation != nullptr ? result.validation->best : 0];
  const Model& model = fit.model;
  const std::string title = "The model at lambda " + rounded(fit.lambda, 6);
  if (model.classes() > 0) {
    Section by_class = class_section(result.session, model, names, most);
    by_class.title = title;
    return by_class;
  }
  Section section{.title = title,
                  .headings = {{"feature"}, numeric("coefficient"), numeric("per SD")}};
  if (result.session.loss() != LossKind::cox && !result.request.fit.no_intercept) {
    section.rows.push_back({"(intercept)", rounded(model.intercept, 4), ""});
  }
  if (model.features.empty()) section.footnote = "It has no features.";
  if (!model.features.empty())
    section.paragraphs = {"Per SD is the coefficient times the feature's standard deviation."};
  Indices order = by_weight(result.session, model);
  if (std::ssize(order) > most) {
    section.footnote = sentence({"And ", names.list({order.begin() + most, order.end()}, 80), "."});
    order.resize(most);
  }
  for (const Index j : order) {
    const double value = model.coefficient(j);
    section.rows.push_back(
        {names(j), rounded(value, 4), rounded(value * spread_of(result.session, j))});
  }
  return section;
}

}  // namespace equilasso::cli
