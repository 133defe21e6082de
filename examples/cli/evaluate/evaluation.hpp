#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "commands/session.hpp"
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

std::vector<std::string> describe_evaluation(const Evaluation& evaluation);

/// The paper's Tables 2 and 3, and the replacements, of which at most `most` are named.
std::vector<Section> evaluation_sections(const Evaluation& evaluation, const Names& names,
                                         Index most);

void write_evaluation_json(JsonWriter& json, const Evaluation& evaluation);
void write_evaluation_report(std::ostream& out, const Evaluation& evaluation);

}  // namespace equilasso::cli
