#include "commands/class_section.hpp"

#include <algorithm>
#include <map>
#include <vector>

#include "commands/spread.hpp"

namespace equilasso::cli {
namespace {

/// "basal +1.2, luminal -0.31": the values that are not zero, largest first.
std::string list_by_class(const std::vector<double>& values, const Names& classes) {
  std::multimap<double, Index> ranked;
  for (Index k = 0; k < std::ssize(values); ++k) {
    if (values[k] != 0) ranked.emplace(-values[k], k);
  }
  std::string text;
  for (const auto& [negated, k] : ranked) {
    text += sentence(
        {text.empty() ? "" : ", ", classes(k), negated < 0 ? ": +" : ": ", rounded(-negated)});
  }
  return text;
}

}  // namespace

const char* coefficient_word(const Run& run) {
  return run.data().class_names.empty() ? "coefficient" : "strength";
}

std::string define_strength(const Run& run) {
  if (run.data().class_names.empty()) return "";
  return " A feature's strength is the largest of its classes' coefficients less the smallest.";
}

Section class_section(const Run& run, const Model& model, const Names& names, Index most) {
  if (model.classes() == 0) return {};
  constexpr std::size_t longest_class = 24;
  const Names classes(run.data().class_names, most == unlimited ? Names::whole : longest_class);
  Section section{
      .title = "Coefficients by class",
      .paragraphs =
          {"Each class has a score, and the highest is the likeliest class. A coefficient "
           "is what one unit of a feature adds to that score, and is 0 where none is "
           "listed. Only differences between the classes matter." +
           define_strength(run) + " Per SD is that times the feature's standard deviation."},
      .headings = {{"feature"}, numeric("strength"), numeric("per SD"), {"coefficients"}}};
  const std::string intercepts = list_by_class(model.class_intercepts, classes);
  if (!intercepts.empty()) section.rows.push_back({"(intercept)", "", "", intercepts});
  if (model.features.empty()) section.footnote = "It has no features.";
  Indices order = by_weight(run, model);
  if (std::ssize(order) > most) {
    section.footnote = sentence({"And ", names.list({order.begin() + most, order.end()}, 80), "."});
    order.resize(most);
  }
  for (const Index j : order) {
    const Index row =
        std::lower_bound(model.features.begin(), model.features.end(), j) - model.features.begin();
    std::vector<double> values(model.classes());
    for (Index k = 0; k < model.classes(); ++k) values[k] = model.class_coefficients(row, k);
    const double strength = model.coefficients[row];
    section.rows.push_back({names(j), rounded(strength), rounded(strength * spread_of(run, j)),
                            list_by_class(values, classes)});
  }
  return section;
}

}  // namespace equilasso::cli
