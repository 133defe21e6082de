#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "commands/session.hpp"
#include "commands/whole_features.hpp"
#include "equilasso/evaluation/comparison.hpp"
#include "evaluate/command.hpp"
#include "format/section.hpp"
#include "format/words.hpp"

namespace equilasso::cli {

/// What `evaluate` has to show.
struct Evaluation {
  const Session& session;
  const EvaluateRequest& request;
  const Comparison& comparison;
  /// For each column, the name of its feature.
  std::vector<std::string> names = whole_names(session.data(), comparison.splits[0].search.owners);

  /// One method on one split.
  struct Entry {
    Index number;  ///< Of the split, from 1.
    const Split& split;
    const MethodScores& method;
    const SesScores* ses;  ///< Null for the Lasso.

    [[nodiscard]] const char* name() const { return ses != nullptr ? "SES" : "Lasso"; }
  };

  [[nodiscard]] std::vector<Entry> entries() const {
    std::vector<Entry> list;
    Index number = 0;
    for (const Split& split : comparison.splits) {
      list.push_back({++number, split, split.lasso, nullptr});
      if (split.ses) list.push_back({number, split, *split.ses, &*split.ses});
    }
    return list;
  }

  [[nodiscard]] std::string measure() const {
    const std::string& name = comparison.measure;
    if (name == "deviance_explained") return "deviance explained";
    return name == "auc" ? "AUC" : name == "r2" ? "R2" : name;
  }
};

inline std::string with_sign(double value, int decimals) {
  return sentence({value > 0 ? "+" : "", fixed(value, decimals)});
}

std::vector<std::string> describe_evaluation(const Evaluation& evaluation);

Section replacement_summary_section(const Evaluation& evaluation);

/// At most `most` of the replaceable features that are out of tolerance on the test rows.
Section costliest_replacements_section(const Evaluation& evaluation, const Names& names,
                                       Index most);

/// The paper's Tables 2 and 3 and the two above, less those that have no rows.
std::vector<Section> evaluation_sections(const Evaluation& evaluation, const Names& names,
                                         Index most);

void write_evaluation_json(JsonWriter& json, const Evaluation& evaluation);
void write_evaluation_report(std::ostream& out, const Evaluation& evaluation);

}  // namespace equilasso::cli
