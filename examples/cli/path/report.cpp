#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "commands/class_section.hpp"
#include "commands/spread.hpp"
#include "commands/validation_figure.hpp"
#include "path/result.hpp"

namespace equilasso::cli {
namespace {

/// The features on the path, those that reach the largest coefficient per SD first.
Indices by_peak(const PathResult& result) {
  std::map<Index, double> peaks;
  for (const LassoFit& fit : result.path.fits) {
    for (const Index j : fit.model.features) {
      peaks[j] = std::max(peaks[j], std::abs(fit.model.coefficient(j)));
    }
  }
  Model envelope;
  for (const auto& [j, peak] : peaks) {
    envelope.features.push_back(j);
    envelope.coefficients.push_back(peak);
  }
  return by_weight(result.session, envelope);
}

void add_coefficient_paths(Page& page, const PathResult& result, const Names& names) {
  constexpr std::array colours{"blue", "vermilion", "green", "orange", "purple", "sky", "black"};
  const Indices positions = drawn_positions(result.path);
  const Indices features = by_peak(result);
  if (positions.size() < 2 || features.empty()) return;

  std::vector<std::vector<Point>> lines(std::min<std::size_t>(features.size(), 200));
  std::vector<double> values{0};
  for (std::size_t rank = 0; rank < lines.size(); ++rank) {
    const double spread = spread_of(result.session, features[rank]);
    for (const Index k : positions) {
      const LassoFit& fit = result.path.fits[k];
      values.push_back(spread * fit.model.coefficient(features[rank]));
      lines[rank].push_back({fit.lambda, values.back()});
    }
  }
  const std::string word = coefficient_word(result.session);
  Chart chart = lambda_chart(result.path, Axis::linear(values), word + " per SD");
  Markup legend;
  for (std::size_t rank = lines.size(); rank-- > 0;) {
    const bool is_named = rank < colours.size();
    chart.line(lines[rank], is_named ? colours[rank] : "pale");
    if (is_named) legend = legend_entry(colours[rank], names(features[rank])) + legend;
  }
  if (result.validation != nullptr) mark_lambdas(chart, result.session.data(), *result.validation);

  page.heading("Coefficient paths");
  page.paragraph(sentence({"Each ", word,
                           " times its feature's standard deviation (SD), so that they compare.",
                           define_strength(result.session)}));
  page.paragraph(legend, "legend");
  page.add(chart.finish("The coefficients against lambda"));
  if (lines.size() < features.size()) {
    page.paragraph(sentence({"The largest ", lines.size(), " of ", grouped(std::ssize(features)),
                             " are drawn; --json has them all."}),
                   "note");
  }
}

}  // namespace

void write_path_report(std::ostream& out, const PathResult& result) {
  const Session& session = result.session;
  const Names names(session.names(), 60);
  Page page(out, session, "The Lasso path of " + shortened(session.data().outcome_name, 60));
  for (const std::string& line : describe_path(result)) page.paragraph(line);
  if (result.validation != nullptr) add_validation_figure(page, *result.validation, session.loss());
  add_coefficient_paths(page, result, names);
  page.section(chosen_model_section(result, names, 40));
  page.section(path_section(result, 20));
  page.finish();
}

}  // namespace equilasso::cli
