#include "input/samples/pairing.hpp"

#include <algorithm>
#include <unordered_set>

#include "input/lookup.hpp"
#include "input/samples/name_columns.hpp"
#include "input/text/strings.hpp"

namespace equilasso::cli::reading {
namespace {

constexpr std::size_t names_shown = 3;

/// How surely a column holds sample names. Row numbers come last, since files that were sorted
/// differently have the same ones.
enum class Trust { row_numbers, numbers, names };

/// A column that two files may be joined by.
struct Key {
  std::size_t column = 0;
  Trust trust = Trust::names;
  SampleNames names{};
};

/// With --id, that column if the table has it. Else its name columns, and whole numbers that mostly
/// differ if they come first or the other table has their heading too.
std::vector<Key> keys_of(const Table& table, const Table& other, const InputOptions& options) {
  constexpr std::size_t most_keys = 8;
  std::vector<Key> keys;
  const auto add = [&](std::size_t j, Trust trust) {
    keys.push_back({j, trust, names_in(table, j)});
  };
  const bool by_position = parse_count(options.id) || options.id == "last";
  if (by_position || !matching_names(table.names, options.id).empty()) {
    add(find_column(table.names, options.id, "--id"), Trust::names);
    return keys;
  }
  const bool has_declared_names = declared_column(table, Declared::sample_names).has_value();
  for (const std::size_t j : name_columns(table)) {
    const bool numbered = j == 0 && table.has_index && counts_rows(table, j);
    add(j, numbered ? Trust::row_numbers : Trust::names);
  }
  if (has_declared_names || table.columns() < 2) return keys;
  const std::unordered_set<std::string_view> headings(other.names.begin(), other.names.end());
  for (std::size_t j = 0; j < table.columns() && keys.size() < most_keys; ++j) {
    const bool placed =
        j == 0 ? !table.has_index : !table.unnamed[j] && headings.contains(table.names[j]);
    const bool is_target = table.names[j] == options.target || parse_count(options.target) == j + 1;
    if (placed && !is_target && is_number(table.at(0, j)) && could_identify_rows(table, j)) {
      add(j, Trust::numbers);
    }
  }
  return keys;
}

/// The position of the first name that was there before.
std::optional<std::size_t> first_repeat(const SampleNames& names) {
  std::unordered_set<std::string_view> seen;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (!names[i].empty() && !seen.insert(names[i]).second) return i;
  }
  return std::nullopt;
}

class RowPairer {
 public:
  RowPairer(const Table& data, const Table& outcomes, Notices& notices)
      : data_(data), outcomes_(outcomes), notices_(notices) {}

  /// Of the most trusted pairs of columns, takes the one that shares the most names. Returns false
  /// if there is none.
  bool choose_keys(const InputOptions& options) {
    const std::vector<Key> outcome_keys = keys_of(outcomes_, data_, options);
    std::optional<std::pair<Trust, std::size_t>> best;
    for (Key& a : keys_of(data_, outcomes_, options)) {
      for (Key b : outcome_keys) {
        if (options.id.empty()) add_families(a, b);
        const Trust trust = std::min(a.trust, b.trust);
        NameMatch match =
            trust == Trust::names ? match_names(a.names, b.names) : match_exactly(a.names, b.names);
        const bool guessed = a.trust == Trust::numbers || b.trust == Trust::numbers;
        const bool nearly_all = 10 * match.count >= 9 * std::min(data_.rows(), outcomes_.rows());
        if ((guessed && !nearly_all) || (trust != Trust::names && match.count == 0)) continue;
        // An exact match wins a tie.
        const std::pair score{trust, 2 * match.count + (match.likeness == Likeness::exact ? 1 : 0)};
        if (score <= best) continue;
        best = score;
        samples_ = a;
        known_ = std::move(b);
        match_ = std::move(match);
      }
    }
    return best.has_value();
  }

  Pairing by_order() {
    if (data_.rows() != outcomes_.rows()) {
      fail({data_.source, " has ", counted(data_.rows(), "sample"), " but ", outcomes_.source,
            " has ", outcomes_.rows(), ", and they cannot be matched by name",
            describe_names(data_), describe_names(outcomes_),
            "; check --id, --transpose, --header and --target-header"});
    }
    notices_.push_back(
        sentence({"the rows of ", outcomes_.source, " were paired with the samples of ",
                  data_.source, " in their order"}));
    return {data_.all_rows(), data_.all_rows()};
  }

  Pairing by_name() {
    Pairing pairing{.data_names = samples_.column, .outcome_names = known_.column};
    if (samples_.names == known_.names) {
      pairing.data = data_.all_rows();
      pairing.outcomes = data_.all_rows();
      return pairing;
    }
    refuse_failed_match();
    refuse_ambiguity();
    SampleNames unmatched;
    for (std::size_t i = 0; i < data_.rows(); ++i) {
      if (const auto row = match_.partners[i]) {
        pairing.data.push_back(i);
        pairing.outcomes.push_back(*row);
      } else {
        unmatched.push_back(samples_.names[i]);
      }
    }
    notices_.push_back(sentence({counted(pairing.data.size(), "sample"),
                                 " matched by name: ", data_.place(samples_.column), " with ",
                                 outcomes_.place(known_.column), describe_likeness(pairing)}));
    if (unmatched.empty()) return pairing;
    notices_.push_back(sentence({"dropped ", counted(unmatched.size(), "sample"), " that ",
                                 outcomes_.source, " does not list: ", listed(unmatched)}));
    return pairing;
  }

 private:
  /// In PLINK's files a name need only be unique within its family.
  void add_families(Key& a, Key& b) const {
    const auto data_families = declared_column(data_, Declared::family_names);
    const auto outcome_families = declared_column(outcomes_, Declared::family_names);
    if (!data_families || !outcome_families) return;
    if (!first_repeat(a.names) && !first_repeat(b.names)) return;
    const auto prefix = [](SampleNames& names, const SampleNames& families) {
      for (std::size_t i = 0; i < names.size(); ++i) names[i].insert(0, families[i] + ' ');
    };
    prefix(a.names, names_in(data_, *data_families));
    prefix(b.names, names_in(outcomes_, *outcome_families));
  }

  static std::string describe_names(const Table& table) {
    const std::vector<std::size_t> columns = name_columns(table);
    if (columns.empty()) return "";
    return sentence({"; ", table.place(columns[0]), " holds ",
                     listed(names_in(table, columns[0]), names_shown)});
  }

  [[nodiscard]] std::string describe_likeness(const Pairing& pairing) const {
    if (match_.likeness == Likeness::exact) return "";
    const char* const how = match_.likeness == Likeness::punctuation
                                ? ", apart from letter case and punctuation: "
                                : ", where one name extends the other: ";
    for (std::size_t k = 0; k < pairing.data.size(); ++k) {
      const std::string& sample = samples_.names[pairing.data[k]];
      const std::string& known = known_.names[pairing.outcomes[k]];
      if (sample != known) return sentence({how, in_quotes(sample), " is ", in_quotes(known)});
    }
    return "";
  }

  void refuse_failed_match() const {
    // Rows that one file numbered afresh would match in part, and wrongly.
    const bool has_row_numbers =
        counts_rows(data_, samples_.column) || counts_rows(outcomes_, known_.column);
    const bool same_size = data_.rows() == outcomes_.rows();
    const bool renumbered = has_row_numbers && same_size && match_.count < outcomes_.rows();
    if (match_.count > 0 && !renumbered) return;
    std::string header;
    if (data_.has_header && data_.layout_is_detected && !data_.transposed && !renumbered) {
      const SampleNames names(data_.names.begin() + 1, data_.names.end());
      header = sentence({", and nor are its column names (", listed(names, names_shown), ")"});
    }
    fail({"the sample names of ", data_.place(samples_.column), " (",
          listed(samples_.names, names_shown), ") are not those of ",
          outcomes_.place(known_.column), " (", listed(known_.names, names_shown), ")", header,
          "; make the names agree, or give --id if another column holds them",
          renumbered ? ", or --match-by-order if these are only row numbers" : ""});
  }

  void refuse_ambiguity() const {
    if (const auto row = first_repeat(known_.names)) {
      fail({outcomes_.place(*row, known_.column), ": the sample ", in_quotes(known_.names[*row]),
            " is listed twice; remove one, or give --id if another column holds the names"});
    }
    const bool names_are_declared = data_.declared[samples_.column] == Declared::sample_names;
    if (const auto row = names_are_declared ? first_repeat(samples_.names) : std::nullopt) {
      fail({data_.place(*row, samples_.column), ": ", in_quotes(samples_.names[*row]),
            " names two samples, which ", outcomes_.source, " does not tell apart"});
    }
    if (!match_.ambiguity) return;
    const auto& [name, first, second] = *match_.ambiguity;
    fail({"between ", data_.source, " and ", outcomes_.source, ", ", in_quotes(name),
          " matches both ", in_quotes(first), " and ", in_quotes(second),
          "; remove one, or make the names agree",
          data_.transposed ? "; --ignore takes the name of a sample's column" : ""});
  }

  const Table& data_;
  const Table& outcomes_;
  Notices& notices_;
  Key samples_;
  Key known_;
  NameMatch match_;
};

}  // namespace

Pairing pair_rows(const Table& data, const Table& outcomes, const InputOptions& options,
                  Notices& notices) {
  RowPairer pairer(data, outcomes, notices);
  const bool has_names = !options.match_by_order && pairer.choose_keys(options);
  return has_names ? pairer.by_name() : pairer.by_order();
}

}  // namespace equilasso::cli::reading
