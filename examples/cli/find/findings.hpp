#pragma once

#include <map>
#include <string>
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

  /// For each column, the name of its feature. The session has the columns' own names.
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

  /// A model's features, of which a factor is one, in column order.
  [[nodiscard]] Indices features_of(const Model& model) const;
  [[nodiscard]] Index size_of(const Model& model) const { return std::ssize(features_of(model)); }

  /// The groups of features that are copies of each other.
  [[nodiscard]] std::vector<Indices> copies() const;

  /// The reference's features, without their merged copies: by verdict, and then costliest first.
  /// A group of copies ranks by the price of doing without them all.
  [[nodiscard]] const std::vector<const Feature*>& ranked() const { return ranked_; }
  [[nodiscard]] std::vector<const Feature*> with_verdict(Verdict verdict) const;

  /// How many of the distinct signatures have a whole feature, or the copy that it is merged into.
  [[nodiscard]] Index signatures_with(const Feature& feature) const;
  /// The same for one column, over the signatures in all their codings.
  [[nodiscard]] Index codings_with(const Feature& column) const;

  /// The reference's features that every signature has, in that order.
  [[nodiscard]] Indices shared() const;

 private:
  std::vector<const Feature*> ranked_;
  std::map<Index, Index> holders_;  // of each of the reference's features
  std::map<Index, Index> column_holders_;
  std::vector<std::string> names_;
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
