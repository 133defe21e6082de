#include "input/samples/sample_columns.hpp"

#include <algorithm>
#include <set>

#include "input/lookup.hpp"
#include "input/table/transpose.hpp"
#include "input/text/headings.hpp"
#include "input/text/numbers.hpp"

namespace equilasso::cli::reading {
namespace {

/// What the top of a column holds.
struct ColumnTop {
  double share_of_words = 0;  // among the filled cells
  bool is_empty = true;
  bool has_fractions = false;
};

ColumnTop top_of(const Table& table, std::size_t column) {
  constexpr std::size_t rows_examined = 200;
  ColumnTop top;
  double words = 0;
  double filled = 0;
  for (std::size_t i = 0; i < std::min(table.rows(), rows_examined); ++i) {
    const Cell cell = table.at(i, column);
    if (is_missing(cell)) continue;
    ++filled;
    if (is_text(cell) && !looks_numeric(table.pool.text(cell))) ++words;
    top.has_fractions = top.has_fractions || is_fraction(cell);
  }
  top.share_of_words = words / std::max(filled, 1.0);
  top.is_empty = filled == 0;
  return top;
}

/// Whether a column names the features. Numbers can, as gene identifiers and masses do.
bool names_features(const Table& table, std::size_t column) {
  if ((table.has_index && column == 0) || top_of(table, column).share_of_words > 0) return true;
  if (!table.has_header) return false;
  // A heading unlike the samples', as "gene" is beside "S1" and "S2", is not a sample's.
  const auto stem = [&](std::size_t j) {
    return table.names[j].substr(0, table.names[j].find_first_of("0123456789"));
  };
  if (column + 1 < table.columns() && stem(column) == stem(column + 1)) return false;
  const Rows rows = table.all_rows();
  if (count_distinct(table, column, rows) == rows.size() && is_whole(table, column, rows)) {
    return true;
  }
  fail({table.place(column),
        " could hold the features' names or a sample's values; give it to --id if it holds names, "
        "or add a column of names"});
}

/// Takes from an option's list the items that name a column of the file and no feature, and marks
/// those columns. A number that could be a feature's position stays one.
std::vector<bool> take_headings(std::vector<std::string>& list, const Table& table,
                                std::optional<std::size_t> labels) {
  std::vector<bool> marked(table.columns());
  if (list.empty() || !table.has_header) return marked;
  const auto features = labels ? table.texts_of_column(*labels) : std::vector<std::string>();
  std::vector<std::string> all_names = table.names;
  all_names.insert(all_names.end(), features.begin(), features.end());
  std::vector<std::string> rest;
  for (const std::string_view item : split_lists(all_names, list)) {
    const std::vector<std::size_t> found = matching_names(all_names, item);
    const bool is_position = parse_count(item).value_or(SIZE_MAX) <= table.rows() + 1;
    if (found.empty() || found.back() >= table.columns() || found[0] == labels || is_position) {
      rest.emplace_back(item);
      continue;
    }
    for (const std::size_t j : found) marked[j] = true;
  }
  list = std::move(rest);
  return marked;
}

enum class Holds : char { sample, doubtful_sample, description };

/// Tells which of some neighbouring columns hold samples, where the format does not say.
class SampleFinder {
 public:
  SampleFinder(const Table& table, const std::vector<std::size_t>& columns)
      : table_(table), columns_(columns), holds_(columns.size(), Holds::sample) {}

  std::vector<Holds> find() {
    if (table_.has_header) find_by_heading();
    find_words();
    if (table_.has_header) find_odd_ones_at_edges();
    return holds_;
  }

 private:
  [[nodiscard]] const std::string& heading(std::size_t k) const {
    return table_.names[columns_[k]];
  }

  [[nodiscard]] std::vector<std::size_t> samples() const {
    std::vector<std::size_t> positions;
    for (std::size_t k = 0; k < holds_.size(); ++k) {
      if (holds_[k] == Holds::sample) positions.push_back(k);
    }
    return positions;
  }

  /// Words describe the features, unless the samples too are words, as genotypes are.
  void find_words() {
    constexpr double most = 0.5;
    std::vector<double> shares;
    shares.reserve(columns_.size());
    for (const std::size_t j : columns_) shares.push_back(top_of(table_, j).share_of_words);
    const std::vector<std::size_t> left = samples();
    const double usual = shares[left[left.size() / 2]];
    for (std::size_t k = 0; k < shares.size(); ++k) {
      if (usual < most && shares[k] > usual + most) holds_[k] = Holds::description;
    }
  }

  /// A heading with a digit may be "hg19_start", but also the sample "End_1" beside "Mid_1".
  void find_by_heading() {
    std::set<std::string> sample_shapes;
    std::vector<std::size_t> described;
    for (std::size_t k = 0; k < columns_.size(); ++k) {
      if (describes_features(heading(k))) {
        described.push_back(k);
      } else {
        sample_shapes.insert(name_shape(heading(k)));
      }
    }
    const auto has_number = [&](std::size_t k) { return has_digit(heading(k)); };
    const auto numbered = std::count_if(described.begin(), described.end(), has_number);
    const bool names_samples_so = 2 * numbered >= std::ssize(columns_) - std::ssize(described);
    std::erase_if(described, [&](std::size_t k) {
      return has_number(k) && (names_samples_so || sample_shapes.contains(name_shape(heading(k))));
    });
    if (described.size() == columns_.size()) return;
    for (const std::size_t k : described) holds_[k] = Holds::description;
  }

  /// Where the samples are numbered, as S1 and GSM204 are, a heading with no number stands out. Its
  /// column is a description if it has whole numbers beside their fractions, if it has no name, or
  /// if it stands between descriptions and the edge.
  void find_odd_ones_at_edges() {
    const std::vector<std::size_t> left = samples();
    const auto is_usual = [&](std::size_t k) {
      return !table_.unnamed[columns_[k]] && has_digit(heading(k));
    };
    const auto first = std::find_if(left.begin(), left.end(), is_usual);
    const auto last = std::find_if(left.rbegin(), left.rend(), is_usual).base();
    if (first == left.end() || !std::all_of(first, last, is_usual)) return;
    if (2 * (last - first) <= std::ssize(left)) return;
    const bool samples_have_fractions = top_of(table_, columns_[*first]).has_fractions &&
                                        top_of(table_, columns_[*(last - 1)]).has_fractions;
    for (const std::size_t k : left) {
      if (is_usual(k)) continue;
      const std::size_t nearest = k < *first ? *first : *(last - 1);
      const auto from = holds_.begin() + static_cast<std::ptrdiff_t>(std::min(k, nearest));
      const auto to = holds_.begin() + static_cast<std::ptrdiff_t>(std::max(k, nearest));
      const bool is_cut_off = std::find(from, to, Holds::description) != to;
      const ColumnTop top = top_of(table_, columns_[k]);
      const bool is_description = is_cut_off || top.is_empty || table_.unnamed[columns_[k]] ||
                                  (samples_have_fractions && !top.has_fractions);
      holds_[k] = is_description ? Holds::description : Holds::doubtful_sample;
    }
  }

  const Table& table_;
  const std::vector<std::size_t>& columns_;
  std::vector<Holds> holds_;  // by position in columns_
};

}  // namespace

void put_samples_in_rows(Table& table, InputOptions& options, const SampleNames& known,
                         Remarks& remarks) {
  if (table.sparse) return transpose_sparse(table, options.file);
  const std::size_t first = table.first_column();
  const bool is_given =
      options.id == number_text(static_cast<double>(first + 1)) || options.id == table.names[first];
  const bool has_labels = is_given || names_features(table, first);
  const auto labels = has_labels ? std::optional(first) : std::nullopt;
  const std::vector<bool> ignored = take_headings(options.ignore, table, labels);
  const std::vector<bool> kept = take_headings(options.keep, table, labels);

  std::vector<std::size_t> candidates;
  for (std::size_t j = has_labels ? first + 1 : first; j < table.columns(); ++j) {
    if (!table.is_blank_column(j) && !ignored[j]) candidates.push_back(j);
  }
  std::vector<Holds> holds(candidates.size(), Holds::sample);
  if (table.layout_is_detected && !holds.empty()) holds = SampleFinder(table, candidates).find();

  std::vector<std::size_t> samples;
  std::vector<std::string> descriptions;
  std::vector<std::string> doubtful;
  for (std::size_t k = 0; k < candidates.size(); ++k) {
    const std::size_t j = candidates[k];
    if (table.declared[j] == Declared::annotation) holds[k] = Holds::description;
    const bool is_known =
        holds[k] != Holds::sample && std::count(known.begin(), known.end(), table.names[j]) > 0;
    if (kept[j] || is_known) holds[k] = Holds::sample;
    if (holds[k] == Holds::description) descriptions.push_back(table.names[j]);
    if (holds[k] == Holds::doubtful_sample) doubtful.push_back(table.names[j]);
    if (holds[k] != Holds::description) samples.push_back(j);
  }
  if (samples.empty()) fail({table.source, " has no sample columns"});
  if (!descriptions.empty()) {
    remarks.notices.push_back("set aside as descriptions of the features: " + listed(descriptions));
  }
  // A target file leaves out the columns that it does not list.
  if (!doubtful.empty() && options.target_file.empty()) {
    remarks.warnings.push_back(sentence(
        {"read as samples, though named unlike the others: ", listed(doubtful),
         "; give a column that describes the features to --ignore, or a sample to --keep"}));
  }
  transpose(table, samples, labels, options.file);
}

}  // namespace equilasso::cli::reading
