#include "input/columns/known_features.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

#include "input/columns/known_columns.hpp"
#include "input/columns/missing_codes.hpp"
#include "input/lookup.hpp"
#include "input/text/strings.hpp"

namespace equilasso::cli::reading {
namespace {

/// Without a header a column is known by its position alone, which any other column would shift.
void check_positions(const Table& table, const KnownTable& known) {
  const std::size_t before = known.unnamed_columns;
  if (before == 0 || table.has_header || table.sparse || table.columns() == before) return;
  const bool outcome_was_last = known.parts.at(Role::outcome).name == sentence({"V", before});
  if (outcome_was_last && table.columns() + 1 == before) return;
  fail({table.source, " has ", counted(table.columns(), "column"), ", but the model was fitted to ",
        before, " that had no names, and so go by position; give it the same columns, or a header ",
        "with the names V1, V2 and so on that they had"});
}

class KnownFeatureReader {
 public:
  KnownFeatureReader(Table& table, const KnownTable& known, Remarks& remarks)
      : table_(table),
        known_(known),
        remarks_(remarks),
        rows_(table.all_rows()),
        headings_(table.sparse ? table.sparse->names : table.names),
        names_(headings_) {
    make_unique_names(names_);
    for (std::size_t j = 0; j < names_.size(); ++j) columns_.emplace(names_[j], j);
    // A PLINK file counts each variant's rarer allele, which in other samples may be the other one.
    for (const auto& [j, name] : table.complements) columns_.emplace(name, j);
    for (const KnownColumn& feature : known.features) known_names_.insert(feature.name);
  }

  bool read(const std::vector<Eigen::Index>& wanted, NewData& data) {
    for (const KnownColumn& feature : known_.features) {
      places_.push_back(find(feature.name));
      data.is_absent.push_back(!places_.back() && !is_unlisted_zero(feature.name));
    }
    const auto is_absent = [&](Eigen::Index k) { return data.is_absent[k]; };
    if (std::any_of(wanted.begin(), wanted.end(), is_absent)) return false;
    data.features.resize(known_.features.size());
    if (table_.sparse) {
      read_sparse(wanted, data);
    } else {
      for (const Eigen::Index k : wanted) data.features[k] = read_dense(k);
    }
    review(wanted, data);
    return true;
  }

 private:
  /// Another spelling serves only if it is not itself the name of a feature.
  [[nodiscard]] std::optional<std::size_t> find(const std::string& name) const {
    if (const auto exact = columns_.find(name); exact != columns_.end()) return exact->second;
    const std::vector<std::size_t> alike = matching_names(names_, name);
    if (alike.size() != 1 || known_names_.contains(names_[alike[0]])) return std::nullopt;
    return alike[0];
  }

  /// LIBSVM text does not mention a feature that is 0 in all its rows.
  [[nodiscard]] bool is_unlisted_zero(const std::string& name) const {
    return table_.sparse && table_.own_outcome && name.starts_with('V') &&
           parse_count(name.substr(1));
  }

  [[nodiscard]] bool is_complement(std::size_t j, const std::string& name) const {
    const auto other = table_.complements.find(j);
    return other != table_.complements.end() && other->second == name;
  }

  Eigen::VectorXd read_dense(Eigen::Index k) {
    const KnownColumn& feature = known_.features[k];
    const std::size_t j = places_[k].value_or(0);
    if (is_complement(j, feature.name)) {
      for (const std::size_t i : rows_) {
        if (is_number(table_.at(i, j))) table_.at(i, j) = 2 - table_.at(i, j);
      }
    }
    return read_as_known({&table_, j, &rows_}, feature, remarks_.notices);
  }

  void read_sparse(const std::vector<Eigen::Index>& wanted, NewData& data) const {
    const SparseFeatures& sparse = *table_.sparse;
    std::unordered_map<std::size_t, Eigen::VectorXd*> by_index;
    for (const Eigen::Index k : wanted) {
      if (!known_.features[k].levels.empty()) {
        fail({table_.source, " is ", table_.format, ", which cannot hold the levels of ",
              in_quotes(known_.features[k].name)});
      }
      data.features[k].setZero(data.rows);
      if (const auto j = places_[k]) by_index[sparse.first_index + *j] = &data.features[k];
    }
    const RowEntries& entries = sparse.entries;
    for (Eigen::Index i = 0; i < data.rows; ++i) {
      for (std::size_t e = entries.starts[i]; e < entries.starts[i + 1]; ++e) {
        const auto column = by_index.find(entries.indices.data()[e]);
        if (column != by_index.end()) (*column->second)[i] = entries.values.data()[e];
      }
    }
  }

  /// Tells of the columns that were not found by their one exact name, and of codes such as -999.
  void review(const std::vector<Eigen::Index>& wanted, const NewData& data) {
    std::vector<std::string> respelled;
    std::vector<std::string> repeated;
    MissingCodeFinder codes;
    for (const Eigen::Index k : wanted) {
      const std::string& name = known_.features[k].name;
      if (!table_.sparse) codes.examine(name, {data.features[k].data(), rows_.size()});
      const std::optional<std::size_t> j = places_[k];
      if (!j) continue;
      if (!columns_.contains(name)) respelled.push_back(names_[*j]);
      if (std::count(headings_.begin(), headings_.end(), headings_[*j]) > 1) {
        repeated.push_back(headings_[*j]);
      }
    }
    codes.report(wanted.size(), remarks_.warnings);
    if (!respelled.empty()) {
      remarks_.notices.push_back("taken for features that the model spells a little differently: " +
                                 listed(respelled));
    }
    if (!repeated.empty()) {
      remarks_.warnings.push_back(sentence(
          {table_.source, " has several columns of one name, which were taken to be in the order ",
           "of the training file: ", listed(repeated)}));
    }
  }

  Table& table_;
  const KnownTable& known_;
  Remarks& remarks_;
  Rows rows_;
  const std::vector<std::string>& headings_;
  std::vector<std::string> names_;  // the headings, with repeats numbered
  std::unordered_map<std::string, std::size_t> columns_;
  std::set<std::string> known_names_;
  std::vector<std::optional<std::size_t>> places_;  // by known feature
};

}  // namespace

bool read_known_features(Table& table, const KnownTable& known,
                         const std::vector<Eigen::Index>& wanted, NewData& data, Remarks& remarks) {
  check_positions(table, known);
  return KnownFeatureReader(table, known, remarks).read(wanted, data);
}

}  // namespace equilasso::cli::reading
