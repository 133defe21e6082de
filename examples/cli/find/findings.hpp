#pragma once

#include <map>
#include <vector>

#include "commands/run.hpp"
#include "equilasso/equivalence/search.hpp"

namespace equilasso::cli {

/// What `find` has to show, with the views of it that several outputs need.
class Findings {
 public:
  Findings(const Run& run, const FindRequest& asked, const SearchOptions& given,
           const SearchResult& found);

  const Run& session;
  const FindRequest& request;
  const SearchOptions& options;
  const SearchResult& result;

  /// The reference's features, without their merged copies: by verdict, and then costliest first.
  /// A group of copies ranks by the price of doing without them all.
  [[nodiscard]] const std::vector<const Feature*>& ranked() const { return ranked_; }
  [[nodiscard]] std::vector<const Feature*> with_verdict(Verdict verdict) const;

  /// How many signatures have a feature, or the copy that it is merged into.
  [[nodiscard]] Index signatures_with(const Feature& feature) const;

  /// The reference's features that every signature has, in that order.
  [[nodiscard]] Indices shared() const;

 private:
  std::vector<const Feature*> ranked_;
  std::map<Index, Index> holders_;  // of each of the reference's features
};

/// The loss over the reference's, less 1.
double price_of(const SearchResult& result, double loss);
bool is_within_tolerance(const SearchResult& result, const Model& model);

/// The price of doing without this one column: 0 if it has a copy, NaN if it is not known.
double own_price(const Feature& feature);

/// By the sum of the two frequencies, highest first.
std::vector<const FeatureFrequency*> by_frequency(const Stability& stability);

Indices columns_of(const std::vector<const Feature*>& features);

/// The members of an ascending list that another lacks.
Indices lacking(const Indices& members, const Indices& other);

}  // namespace equilasso::cli
