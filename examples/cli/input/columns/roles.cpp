#include "input/columns/roles.hpp"

#include <algorithm>
#include <optional>

#include "input/columns/column_kind.hpp"
#include "input/columns/levels.hpp"
#include "input/lookup.hpp"
#include "input/text/headings.hpp"
#include "input/text/strings.hpp"

namespace equilasso::cli::reading {
namespace {

std::vector<char> columns_with_text(const Table& table, const Rows& rows) {
  std::vector<char> found(table.columns());
  if (table.pool.texts().empty()) return found;
  const auto visit = [&](std::size_t i, std::size_t j) {
    if (is_text(table.at(i, j))) found[j] = 1;
  };
  if (table.transposed) {  // either way, in the order of memory
    for (std::size_t j = 0; j < found.size(); ++j) {
      for (const std::size_t i : rows) visit(i, j);
    }
  } else {
    for (const std::size_t i : rows) {
      for (std::size_t j = 0; j < found.size(); ++j) visit(i, j);
    }
  }
  return found;
}

/// HTSeq and STAR list the reads that they could not count among the genes.
bool counts_unassigned_reads(const std::string& name) {
  return (name.starts_with("__") || name.starts_with("N_")) &&
         is_among(name,
                  "|__no_feature|__ambiguous|__too_low_aQual|__not_aligned|__alignment_not_unique|"
                  "N_unmapped|N_multimapping|N_noFeature|N_ambiguous|");
}

class RoleDecider {
 public:
  RoleDecider(Samples& samples, Notices& notices)
      : samples_(samples),
        options_(samples.options),
        table_(samples.data),
        rows_(samples.rows.data),
        first_column_(table_.first_column()),
        notices_(notices),
        judge_(table_),
        asked_(table_.columns()),
        wish_(table_.columns(), Wish::none) {}

  ColumnPlans decide(const ModelColumns& model) {
    if (table_.sparse) {
      obey_options_for_sparse();
    } else {
      obey_options();
    }
    mark_model_columns(model);
    has_text_ = columns_with_text(table_, rows_);
    plans_.dense.reserve(table_.columns());
    for (std::size_t j = 0; j < table_.columns(); ++j) plans_.dense.push_back(plan_of(j));
    if (!table_.sparse) report();
    return std::move(plans_);
  }

 private:
  using Decision = std::optional<ColumnPlan>;

  /// Of a column that the options make a feature.
  enum class Wish : char { none, keep, categorical };

  void obey_options() {
    const auto& names = table_.names;
    for (const auto j : find_columns(names, options_.keep, "--keep")) wish_[j] = Wish::keep;
    for (const auto j : find_columns(names, options_.categorical, "--categorical")) {
      wish_[j] = Wish::categorical;
    }
    for (const auto j : find_columns(names, options_.ignore, "--ignore")) {
      asked_[j] = {Role::ignored, "given to --ignore"};
    }
    const std::string& id = options_.id;
    const bool is_elsewhere = samples_.outcomes && matching_names(names, id).empty() &&
                              !matching_names(samples_.outcomes->names, id).empty();
    if (id.empty() || is_elsewhere) return;
    for (const auto j : find_columns(names, {id}, "--id")) {
      asked_[j] = {Role::sample_names, "given to --id"};
    }
  }

  /// The cells of a sparse table hold only labels and the columns of the model.
  void obey_options_for_sparse() {
    const SparseFeatures& sparse = *table_.sparse;
    if (!options_.categorical.empty()) {
      fail({table_.source, " is ", table_.format, ", which --categorical does not apply to"});
    }
    plans_.uses_sparse.assign(sparse.names.size(), true);
    for (const auto j : find_columns(sparse.names, options_.ignore, "--ignore")) {
      plans_.uses_sparse[j] = false;
    }
    for (const auto j : sparse.made_dense) plans_.uses_sparse[j] = false;
    if (table_.own_outcome) asked_[0] = {Role::annotation, "the target file holds the outcome"};
  }

  void mark_model_columns(const ModelColumns& model) {
    if (const auto j = samples_.rows.data_names) {
      asked_[*j] = {Role::sample_names, "matched with the target file's"};
    }
    const bool is_own = options_.target.empty();
    mark(model.target, {Role::outcome, is_own ? "the format's outcome" : "given to --target"});
    mark(model.event, {Role::event, "given to --event"});
    mark(model.start, {Role::start, "given to --start"});
    mark(model.strata, {Role::strata, "given to --strata"});
    mark(model.offset, {Role::offset, "given to --offset"});
    mark(model.weights, {Role::weights, "given to --weights"});
    mark(model.folds, {Role::folds, "given to --fold-column"});
  }

  void mark(const ModelColumn& column, const ColumnPlan& plan) {
    if (column.table == &table_) asked_[column.column] = plan;
    if (!column || column.table == &table_ || column.table->unnamed[column.column]) return;
    // The outcome must not predict itself.
    for (const std::size_t j : matching_names(table_.names, column.name())) {
      if (asked_[j] || wish_[j] != Wish::none || parse_count(table_.names[j])) continue;
      asked_[j] = {Role::ignored, "the target file has a column of this name in the model"};
      notices_.push_back(sentence({table_.place(j), " was set aside for ", column.place()}));
    }
    if (!table_.sparse) return;
    for (const std::size_t j : matching_names(table_.sparse->names, column.name())) {
      plans_.uses_sparse[j] = false;
      notices_.push_back(sentence({table_.source, ": ", in_quotes(table_.sparse->names[j]),
                                   " was set aside for ", column.place()}));
    }
  }

  ColumnPlan plan_of(std::size_t j) {
    if (const Decision& plan = asked_[j]) return *plan;
    if (table_.is_blank_column(j)) return {Role::blank, "it has no name and no values"};
    if (wish_[j] == Wish::categorical) {
      return indicators(j, find_levels(table_, j, rows_), "given to --categorical");
    }
    if (wish_[j] == Wish::none) {
      if (Decision plan = by_declaration(j)) return *plan;
      if (Decision plan = by_heading(j)) return *plan;
    }
    if (table_.declared[j] == Declared::nominal) return by_levels(j, "declared nominal");
    return by_cells(j);
  }

  [[nodiscard]] Decision by_declaration(std::size_t j) const {
    switch (table_.declared[j]) {
      case Declared::sample_names:
      case Declared::family_names:
      case Declared::identifier:
        return ColumnPlan{Role::identifier, "the format makes it a name"};
      case Declared::date:
        return ColumnPlan{Role::date, "declared a date"};
      case Declared::annotation:
        return ColumnPlan{Role::annotation, "the format makes it a description of the samples"};
      default:
        return std::nullopt;
    }
  }

  /// Row labels, identifiers and dates can all be numbers, which only their heading gives away.
  Decision by_heading(std::size_t j) {
    // As a spreadsheet's day number, as 20210131 or in seconds, a date since 1927 is past this.
    constexpr double earliest_date = 10'000;
    const std::string& name = table_.names[j];
    if (holds_row_labels(j)) return ColumnPlan{Role::identifier, "it labels the rows"};
    const bool may_identify = is_identifier_heading(name) && is_whole(table_, j, rows_);
    if (may_identify) {
      const auto is_zero = [&](std::size_t i) { return table_.at(i, j) == 0; };
      const auto zeros = std::count_if(rows_.begin(), rows_.end(), is_zero);
      if (numbers_identify(name, count_distinct(table_, j, rows_), zeros, rows_.size())) {
        return ColumnPlan{Role::identifier, "its heading names an identifier"};
      }
    }
    const auto is_date = [&](std::size_t i) { return table_.at(i, j) > earliest_date; };
    if (is_date_heading(name) && std::any_of(rows_.begin(), rows_.end(), is_date)) {
      return ColumnPlan{Role::date, "its heading names a date"};
    }
    if (counts_unassigned_reads(name)) {
      unassigned_.push_back(name);
      return ColumnPlan{Role::annotation, "it counts the reads that belong to no gene"};
    }
    if (is_number(table_.at(rows_[0], j)) && (may_identify || looks_like_serial_numbers(j))) {
      doubtful_.push_back(name);
    }
    return std::nullopt;
  }

  /// Whether one of the first columns counts the rows from 0 or 1.
  [[nodiscard]] bool is_counter(std::size_t j, std::size_t fewest_rows) const {
    constexpr std::size_t first_columns = 3;
    return j < first_columns && table_.rows() >= fewest_rows && table_.at(0, j) <= 1 &&
           counts_rows(table_, j);
  }

  [[nodiscard]] bool holds_row_labels(std::size_t j) const {
    constexpr std::size_t fewest_rows = 5;
    const std::string& name = table_.names[j];
    const bool is_index = table_.has_index && (j == 0 || (j == first_column_ && table_.unnamed[j]));
    if (is_index || name.starts_with("Unnamed: 0")) return true;
    return is_counter(j, fewest_rows) &&
           (table_.unnamed[j] ||
            is_among(name, "|X|X.1|#|N\u00b0|No|No.|Nr|Nr.|no|nr|Number|number|Num|num|"));
  }

  /// A counter, or a first column of long whole numbers that all differ and are of one length.
  [[nodiscard]] bool looks_like_serial_numbers(std::size_t j) const {
    constexpr std::size_t fewest_rows = 10;
    constexpr double five_digits = 10'000;
    if (is_counter(j, fewest_rows)) return true;
    const Cell first = table_.at(rows_[0], j);
    if (j > 0 || rows_.size() < fewest_rows || !(first >= five_digits)) return false;
    const double shortest = std::pow(10.0, std::floor(std::log10(first)));
    const auto is_alike = [&](std::size_t i) {
      const Cell cell = table_.at(i, j);
      return cell >= shortest && cell < 10 * shortest && !is_fraction(cell);
    };
    return std::all_of(rows_.begin(), rows_.end(), is_alike) &&
           count_distinct(table_, j, rows_) == rows_.size();
  }

  ColumnPlan by_cells(std::size_t j) {
    switch (has_text_[j] == 0 ? ColumnKind::numbers : judge_.settle(j, rows_)) {
      case ColumnKind::numbers:
        return {Role::feature, "numbers"};
      case ColumnKind::dates:
        return {Role::date, "dates or times"};
      case ColumnKind::free_text:
        return {Role::free_text, "many different texts, with some numbers among them"};
      case ColumnKind::words:
        return by_levels(j, "a few different words");
      case ColumnKind::faulty:
        break;
    }
    plans_.faults.push_back(judge_.fault());
    return {Role::unreadable, "numbers, and a cell that is none"};
  }

  ColumnPlan by_levels(std::size_t j, const char* reason) {
    Levels levels = find_levels(table_, j, rows_);
    const auto missing = std::count_if(levels.codes.begin(), levels.codes.end(), is_missing);
    const Role role = role_of_words(table_.names[j], levels.size(), rows_.size() - missing);
    if (role == Role::free_text) return {role, "words that mostly differ"};
    if (role == Role::identifier) return {role, "its heading names an identifier"};
    if (role == Role::many_values) return {role, "too many different words"};
    return indicators(j, std::move(levels), reason);
  }

  ColumnPlan indicators(std::size_t j, Levels levels, const char* reason) {
    constexpr std::size_t most_spelling_notices = 5;
    if (spellings_.size() < most_spelling_notices) report_spellings(levels, table_, j, spellings_);
    for (std::size_t i = 0; i < rows_.size(); ++i) table_.at(rows_[i], j) = levels.codes[i];
    return {Role::indicators, reason, std::move(levels.labels)};
  }

  void report() {
    const auto with_role = [&](Role role, Role other) {
      std::vector<std::string> names;
      for (std::size_t j = 0; j < table_.columns(); ++j) {
        const Role own = plans_.dense[j].role;
        if (own == role || own == other) names.push_back(table_.names[j]);
      }
      return names;
    };
    const auto tell = [&](const std::vector<std::string>& names, std::string_view what,
                          std::string_view advice = "") {
      if (!names.empty()) notices_.push_back(sentence({what, ": ", listed(names), advice}));
    };
    tell(with_role(Role::identifier, Role::free_text), "set aside as sample names or notes",
         "; --keep or --categorical uses a column");
    tell(with_role(Role::date, Role::date), "set aside as dates or times");
    tell(with_role(Role::many_values, Role::many_values),
         "set aside for having many different words", "; --categorical uses one");
    tell(unassigned_, "set aside as counts of reads that belong to no gene", "; --keep uses one");
    tell(doubtful_, "used as a feature, but may only number the samples", "; see --ignore");
    tell(with_role(Role::indicators, Role::indicators), "turned into indicator columns");
    notices_.insert(notices_.end(), spellings_.begin(), spellings_.end());
    judge_.report(notices_);
  }

  const Samples& samples_;
  const InputOptions& options_;
  Table& table_;
  const Rows& rows_;
  std::size_t first_column_;
  Notices& notices_;
  ColumnJudge judge_;
  std::vector<Decision> asked_;  // by column: what the options make of it, other than a feature
  std::vector<Wish> wish_;
  std::vector<char> has_text_;
  ColumnPlans plans_;
  std::vector<std::string> doubtful_;
  std::vector<std::string> unassigned_;
  Notices spellings_;
};

}  // namespace

ColumnPlans decide_roles(Samples& samples, const ModelColumns& model, Notices& notices) {
  return RoleDecider(samples, notices).decide(model);
}

}  // namespace equilasso::cli::reading
