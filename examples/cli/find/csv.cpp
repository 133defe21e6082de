#include "format/csv.hpp"

#include <cmath>
#include <map>

#include "find/outputs.hpp"

namespace equilasso::cli {
namespace {

std::string joined_names(const Indices& columns, const Session& session) {
  std::string text;
  for (const Index j : columns) (text += text.empty() ? "" : " | ") += session.names()[j];
  return text;
}

}  // namespace

void write_features_csv(std::ostream& out, const Findings& findings) {
  const SearchResult& result = findings.result;
  const Session& session = findings.session;
  CsvWriter csv(out);
  for (const char* heading : {"name", "verdict", "price", "substitutes", "copies", "coefficient",
                              "lower", "upper", "role", "signatures"}) {
    csv.text(heading);
  }
  std::map<Index, const FeatureFrequency*> frequencies;
  if (result.stability) {
    csv.text("selected").text("with_substitutes");
    for (const FeatureFrequency& entry : result.stability->features) {
      frequencies[entry.column] = &entry;
    }
  }
  csv.end_row();
  Replacement none;
  none.price = std::nan("");
  for (const Feature& feature : result.features) {
    const Replacement& replacement = feature.replacement ? *feature.replacement : none;
    csv.text(session.names()[feature.column]).text(name_of(feature.verdict));
    csv.number(replacement.price).text(joined_names(replacement.substitutes, session));
    csv.text(joined_names(feature.copies, session));
    csv.number(feature.coefficient).number(feature.lower).number(feature.upper);
    csv.text(name_of(feature.role)).count(findings.signatures_with(feature));
    const Index first =
        feature.copies.empty() ? feature.column : std::min(feature.column, feature.copies.front());
    if (const auto found = frequencies.find(first); found != frequencies.end()) {
      csv.number(found->second->selected).number(found->second->with_substitutes);
    } else if (result.stability) {
      csv.text("").text("");
    }
    csv.end_row();
  }
}

void write_signatures_csv(std::ostream& out, const Findings& findings) {
  const SearchResult& result = findings.result;
  const Indices& columns = result.reference.features;
  CsvWriter csv(out);
  // In brackets, as R writes its intercept, to keep them apart from the features' names.
  for (const char* heading : {"(signature)", "(size)", "(loss)", "(dimension)", "(intercept)"}) {
    csv.text(heading);
  }
  for (const Index j : columns) csv.text(findings.session.names()[j]);
  csv.end_row();
  Index number = 0;
  for (const Signature& signature : result.signatures) {
    csv.count(++number).count(std::ssize(signature.features)).number(signature.loss);
    csv.count(signature.dimension).number(signature.intercept);
    for (const Index j : columns) csv.number(signature.coefficient(j));
    csv.end_row();
  }
}

}  // namespace equilasso::cli
