#include "format/csv.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "find/outputs.hpp"

namespace equilasso::cli {
namespace {

std::string joined_names(const Indices& columns, const std::vector<std::string>& names) {
  std::string text;
  for (const Index j : columns) (text += text.empty() ? "" : " | ") += names[j];
  return text;
}

/// The cells under stand_ins, shares and correlations.
void write_stand_ins(CsvWriter& csv, const Feature& feature, const Findings& findings) {
  Indices columns;
  std::vector<double> shares;
  std::vector<double> correlations;
  for (const StandIn& stand_in : feature.stand_ins) {
    columns.push_back(stand_in.column);
    shares.push_back(stand_in.share);
    correlations.push_back(stand_in.correlation);
  }
  csv.text(joined_names(columns, findings.names())).numbers(shares).numbers(correlations);
}

/// The cells under group, group_price and in_smallest, for the first column of a group of copies.
void write_joint_findings(CsvWriter& csv, Index column, const Findings& findings) {
  const SearchResult& result = findings.result;
  const auto group = std::find_if(
      result.cover_groups.begin(), result.cover_groups.end(), [&](const CoverGroup& candidate) {
        return std::count(candidate.features.begin(), candidate.features.end(), column) > 0;
      });
  if (group != result.cover_groups.end()) {
    csv.text(joined_names(group->features, findings.names())).number(group->without.price);
  } else {
    csv.text("").text("");
  }
  if (!result.smallest) {
    csv.text("");
    return;
  }
  const Indices smallest = findings.features_of(*result.smallest);
  csv.text(std::binary_search(smallest.begin(), smallest.end(), column) ? "yes" : "no");
}

}  // namespace

void write_features_csv(std::ostream& out, const Findings& findings) {
  const SearchResult& result = findings.result;
  const Run& session = findings.session;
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
  for (const char* heading :
       {"stand_ins", "shares", "correlations", "group", "group_price", "in_smallest"})
    csv.text(heading);
  if (result.stability) csv.text("with_stand_ins");
  if (!result.owners.empty()) csv.text("factor");
  for (const std::string& name : session.data().class_names) csv.text("coefficient: " + name);
  csv.end_row();
  Replacement none;
  none.price = std::nan("");
  const FeatureFrequency uncounted{
      .selected = none.price, .with_substitutes = none.price, .with_stand_ins = none.price};
  for (const Feature& feature : result.features) {
    const Replacement& replacement = feature.replacement ? *feature.replacement : none;
    csv.text(session.names()[feature.column]).text(name_of(feature.verdict));
    csv.number(replacement.price).text(joined_names(replacement.substitutes, findings.names()));
    csv.text(joined_names(feature.copies, session.names()));
    csv.number(feature.coefficient).number(feature.lower).number(feature.upper);
    csv.text(name_of(feature.role)).count(findings.codings_with(feature));
    const Index first = result.owners.of(
        feature.copies.empty() ? feature.column : std::min(feature.column, feature.copies.front()));
    const auto found = frequencies.find(first);
    const FeatureFrequency& counted = found != frequencies.end() ? *found->second : uncounted;
    if (result.stability) csv.number(counted.selected).number(counted.with_substitutes);
    write_stand_ins(csv, feature, findings);
    write_joint_findings(csv, first, findings);
    if (result.stability) csv.number(counted.with_stand_ins);
    if (!result.owners.empty()) {
      csv.text(result.owners.is_shared(feature.column) ? findings.names()[feature.column] : "");
    }
    for (const ClassRange& range : feature.classes) csv.number(range.coefficient);
    csv.end_row();
  }
}

void write_signatures_csv(std::ostream& out, const Findings& findings) {
  const SearchResult& result = findings.result;
  const Indices& columns = result.reference.features;
  CsvWriter csv(out);
  // In brackets, as R writes its intercept, to keep them apart from the features' names.
  for (const char* heading : {"(signature)", "(size)", "(loss)", "(dimension)"}) {
    csv.text(heading);
  }
  const std::vector<std::string>& classes = findings.session.data().class_names;
  if (!classes.empty()) csv.text("(class)");
  csv.text("(intercept)");
  for (const Index j : columns) csv.text(findings.session.names()[j]);
  std::map<Indices, Index> distinct;  // the number that the text gives to each set of features
  if (!result.owners.empty()) {
    csv.text("(distinct signature)").text("(features)");
    for (const Signature& signature : result.distinct_signatures) {
      distinct.emplace(findings.features_of(signature), std::ssize(distinct) + 1);
    }
  }
  csv.end_row();
  Index number = 0;
  for (const Signature& signature : result.signatures) {
    ++number;
    // With several classes a signature takes a row for each.
    for (Index k = 0; k < std::max<Index>(signature.classes(), 1); ++k) {
      const Model part = classes.empty() ? Model(signature) : signature.of_class(k);
      csv.count(number).count(std::ssize(signature.features)).number(signature.loss);
      csv.count(signature.dimension);
      if (!classes.empty()) csv.text(classes[k]);
      csv.number(part.intercept);
      for (const Index j : columns) csv.number(part.coefficient(j));
      if (!result.owners.empty()) {
        csv.count(distinct.at(findings.features_of(signature))).count(findings.size_of(signature));
      }
      csv.end_row();
    }
  }
}

}  // namespace equilasso::cli
