#include <algorithm>
#include <map>

#include "find/figures.hpp"
#include "find/sections.hpp"

namespace equilasso::cli {
namespace {

/// A column for each signature and a row for each feature, drawn from the top down.
class Grid {
 public:
  static constexpr Index most_columns = 80;
  static constexpr std::size_t most_rows = 50;

  explicit Grid(const SearchResult& result) {
    for (const Index position : evenly_spread(result.distinct_signatures.size(), most_columns)) {
      dropped_.push_back(result.distinct_signatures.dropped(position));
    }
    step_ = std::min(44.0, (right - left) / static_cast<double>(dropped_.size()));
    add_sizes(result.owners.of(result.reference.features).size());
  }

  /// `column` is negative for a row that stands for features that no signature drops.
  void add_row(const Markup& name, Index column, double share) {
    std::string present;
    std::string absent;
    for (std::size_t k = 0; k < dropped_.size(); ++k) {
      const bool drops = std::binary_search(dropped_[k].begin(), dropped_[k].end(), column);
      const std::string side = fixed(step_ - 1, 1);
      (drops ? absent : present) += sentence(
          {"M", fixed(start_of(k), 1), " ", fixed(top_, 0), "h", side, "v14h-", side, "z"});
    }
    content_ += label(left - 8, top_ + 11, "end", name, "strong");
    content_ +=
        element("path", {{"d", present}, {"class", share < 1 ? "cells sky" : "cells blue"}});
    content_ += element("path", {{"d", absent}, {"class", "cells empty"}});
    content_ += label(start_of(dropped_.size()) + 44, top_ + 11, "end", frequency(share));
    top_ += 15;
  }

  [[nodiscard]] Markup finish() const {
    return drawing(880, top_ + 2, "Which signature has which feature", content_);
  }

 private:
  static constexpr double left = 200;
  static constexpr double right = 830;

  [[nodiscard]] double start_of(std::size_t k) const {
    return left + step_ * static_cast<double>(k);
  }

  /// Over the first signature of each size, where there is room.
  void add_sizes(std::size_t reference_size) {
    content_ += label(left - 8, 12, "end", "size of signature");
    content_ += label(start_of(dropped_.size()) + 44, 12, "end", "in");
    double free_from = 0;
    for (std::size_t k = 0; k < dropped_.size(); ++k) {
      const bool is_new = k == 0 || dropped_[k].size() != dropped_[k - 1].size();
      if (!is_new || start_of(k) < free_from) continue;
      const std::string size = std::to_string(reference_size - dropped_[k].size());
      content_ += label(start_of(k), 12, "start", size);
      free_from = start_of(k) + 8 * static_cast<double>(size.size()) + 4;
    }
  }

  std::vector<Indices> dropped_;
  double step_ = 0;
  double top_ = 18;
  Markup content_;
};

}  // namespace

void add_signature_grid(Page& page, const Findings& findings, const Names& names) {
  const Index count = findings.result.distinct_signatures.size();
  std::multimap<Index, Index> varying;  // by how many signatures drop each
  for (const Feature* feature : findings.ranked()) {
    const Index holders = findings.signatures_with(*feature);
    if (holders < count) varying.emplace(count - holders, feature->column);
  }
  const std::size_t varying_count = varying.size();
  while (varying.size() > Grid::most_rows) varying.erase(varying.begin());

  Grid grid(findings.result);
  const auto name = [&](Index j) {
    return shortened(findings.names()[j], 24) + element("title", {}, names(j));
  };
  const Indices shared = findings.shared();
  if (shared.size() > 15) {
    grid.add_row(count_of(std::ssize(shared), "shared feature"), -1, 1);
  } else {
    for (const Index j : shared) grid.add_row(name(j), j, 1);
  }
  for (const auto& [drops, j] : varying) {
    grid.add_row(name(j), j, 1 - static_cast<double>(drops) / static_cast<double>(count));
  }

  page.heading("Signatures: what they share, and what varies");
  page.paragraph(describe_count(findings));
  page.paragraph(
      "Each column is a signature, by size, and a filled cell is a feature that it has. "
      "Dark rows are in every signature. The figure on the right is the share of the listed "
      "signatures "
      "that have the feature.");
  page.add(grid.finish());
  std::string left_out;
  if (count > Grid::most_columns) {
    left_out += sentence({Grid::most_columns, " of the ", grouped(count),
                          " signatures are drawn, evenly spread from smallest to largest. "});
  }
  if (varying_count > varying.size()) {
    left_out += sentence({"Of the ", varying_count, " features that vary, the ", varying.size(),
                          " most often dropped are drawn. "});
  }
  if (!left_out.empty()) {
    page.paragraph(left_out + findings.session.spelled("--signatures-csv") + " has them all.",
                   "note");
  }
  page.paragraph(describe_shared(findings, names, 1500));
}

}  // namespace equilasso::cli
