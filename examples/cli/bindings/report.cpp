#include "find/report.hpp"

#include <algorithm>
#include <set>
#include <sstream>

#include "bindings/bindings.hpp"
#include "bindings/feature_name.hpp"
#include "commands/fit_summary.hpp"

namespace equilasso::cli {
namespace {

/// The program's request that would have made this search, as far as the report reads it.
FindRequest request_for(const ModelOptions& model, const SearchOptions& options,
                        const ReportNotes& notes) {
  FindRequest request;
  request.common.input.path = notes.source;
  request.common.command_line = notes.call;
  request.fit.lambda = options.lambda;
  request.fit.l1_ratio = model.l1_ratio;
  request.fit.no_intercept = !model.intercept;
  request.fit.no_standardize = !model.standardize;
  request.one_standard_error = options.one_standard_error;
  request.strong = options.strong;
  request.max_dimension = options.max_dimension;
  request.max_vertices = options.max_vertices;
  request.no_replacements = !options.replacements;
  request.alternatives = options.alternatives;
  if (options.supplied_reference) {
    request.reference = "supplied";
    request.polish = options.supplied_reference->polish;
  }
  if (options.bootstrap_reference) {
    request.bootstrap_reference = options.bootstrap_reference->resamples;
  }
  return request;
}

/// All but the features.
void fill_dataset(Dataset& data, const Design& x, const Outcome& y, const ModelOptions& model,
                  const TableNames& names) {
  for (Index j = 0; j < x.cols(); ++j) data.feature_names.push_back(feature_name(names, j));
  for (std::size_t k = 0; k < model.factors.size(); ++k) {
    const Indices& columns = model.factors[k];
    if (columns.empty()) continue;
    const bool is_named = k < names.factors.size();
    data.factors.push_back(
        {is_named ? names.factors[k] : feature_name(names, columns[0]), columns});
  }
  data.outcome_name = names.outcome;
  data.y = y.y;
  if (names.classes.size() == 2) data.classes = {names.classes[0], names.classes[1]};
  if (y.event.size() > 0) data.event = y.event;
  if (y.start.size() > 0) data.start = y.start;
  data.strata = std::set<double>(y.stratum.begin(), y.stratum.end()).size();
  data.efron = y.ties == Ties::efron;
  if (y.offset.size() > 0) data.offset = y.offset;
  if (model.weights.size() > 0) data.weights = model.weights;
}

LossKind loss_of(const SearchResult& result, const Outcome& y) {
  const LossKind loss = loss_named(result.loss);
  const auto is_fraction = [](double value) { return value > 0 && value < 1; };
  const bool has_fractions = std::any_of(y.y.begin(), y.y.end(), is_fraction);
  return loss == LossKind::deviance && has_fractions ? LossKind::proportions : loss;
}

/// A run whose data and words come from a package.
class PackageRun final : public Run {
 public:
  PackageRun(const CommonRequest& request, const Dataset& data, const Design& x, LossKind loss,
             const ReportNotes& notes)
      : request_(request), data_(data), x_(x), loss_(loss), notes_(notes) {}

  const CommonRequest& request() const override { return request_; }
  const Dataset& data() const override { return data_; }
  Design design() const override { return x_; }
  LossKind loss() const override { return loss_; }
  const Notices& notices() const override { return notes_.notices; }
  const Notices& warnings() const override { return notes_.warnings; }

  std::string spelled(const char* option) const override {
    const auto own = notes_.options.find(option);
    return own == notes_.options.end() ? option : own->second;
  }

 private:
  const CommonRequest& request_;
  const Dataset& data_;
  const Design& x_;
  LossKind loss_;
  const ReportNotes& notes_;
};

}  // namespace

std::string html_report(const Design& x, const Outcome& y, const ModelOptions& model,
                        const SearchOptions& options, const SearchResult& result,
                        const TableNames& names, const ReportNotes& notes) {
  check_names(names, x);
  const FindRequest request = request_for(model, options, notes);
  Dataset data;
  fill_dataset(data, x, y, model, names);
  for (Index k = 0; k < result.reference.classes(); ++k) {
    data.classes.reset();
    data.class_names.push_back(k < std::ssize(names.classes) ? names.classes[k]
                                                             : std::to_string(k));
  }
  const PackageRun run(request.common, data, x, loss_of(result, y), notes);
  std::ostringstream page;
  page.imbue(std::locale::classic());
  write_find_report(page, Findings(run, request, options, result));
  return page.str();
}

}  // namespace equilasso::cli
