#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace equilasso::cli {

enum class FileFormat { automatic, table, xlsx, plink, arff, gct, cls, mtx, geo, libsvm };

/// `automatic` takes an outcome of two values as classes, unless there is an event column.
/// It takes three or more words as `several_classes`. `counts` is `numeric` with no negative value.
enum class OutcomeKind { automatic, numeric, classes, counts, several_classes };

/// Sizes past which a file is refused.
struct InputLimits {
  std::uint64_t cells = 1'000'000'000;    ///< --max-cells: of a table, or stored in a sparse file
  std::uint64_t columns = 10'000'000;     ///< --max-columns
  std::uint64_t line_bytes = 1ULL << 27;  ///< --max-line-bytes
  std::uint64_t bytes = 1ULL << 34;       ///< --max-bytes: of the text, after decompression
};

/// Called with the bytes read and the file's size (0 if unknown). Returning false throws Cancelled.
using InputPoll = std::function<bool(std::uint64_t done, std::uint64_t total)>;

/// How a file is written. What is left unset is detected.
struct FileOptions {
  FileFormat format = FileFormat::automatic;  ///< --format
  std::string encoding{};                     ///< --encoding: a name such as cp1251
  std::string separator{};       ///< --separator: comma, semicolon, tab, space or one character
  std::string decimal{};         ///< --decimal: point, comma, "." or ","
  std::optional<bool> header{};  ///< --header yes|no
  std::size_t skip_lines = 0;    ///< --skip-lines: lines to pass over at the top
  std::string comment{};         ///< --comment: lines that start with this are skipped
  std::vector<std::string> missing{};  ///< --missing: more codes for a missing value, such as -999
  bool pad_rows = false;               ///< --pad-rows: a short row ends in missing values
  std::string sheet{};                 ///< --sheet: of a workbook, by name or by position from 1
  std::string row_names{};             ///< --row-names: a file that names a sparse matrix's rows
  std::string column_names{};          ///< --column-names: and one for its columns
};

/// A column is given by its name, by its position from 1, or as "last".
struct InputOptions {
  std::string path{};    ///< DATA; "-" is standard input
  std::string target{};  ///< --target: the outcome; optional with LIBSVM, PLINK or --target-file
  std::string target_file{};    ///< --target-file: a second table that holds the outcome
  std::string id{};             ///< --id: the column of sample names, in either file or both
  bool match_by_order = false;  ///< --match-by-order: pair the two files' rows whatever their names
  std::string positive{};       ///< --positive: the class coded 1; all others are 0
  std::string event{};          ///< --event: the column that says whether the time is an event
  std::string event_value{};    ///< --event-value: the value there that marks an event
  std::string start{};          ///< --start: the column of times after which rows are at risk
  std::string strata{};         ///< --strata: a column of groups, each with its own baseline hazard
  std::optional<bool> efron{};  ///< --ties efron|breslow
  std::string offset{};         ///< --offset: a column added to the linear predictor
  std::string weights{};        ///< --weights: a column of row weights
  std::string fold_column{};    ///< --fold-column: a column of fold labels
  std::vector<std::string> ignore{};  ///< --ignore: columns, or ranges such as 3-7, to leave out
  std::vector<std::string> categorical{};  ///< --categorical: columns to turn into indicators
  std::vector<std::string> keep{};  ///< --keep: numeric columns to use though they look like names
  bool transpose = false;           ///< --transpose: features in rows, samples in columns
  OutcomeKind outcome = OutcomeKind::automatic;  ///< from --loss

  /// Of DATA. Its encoding, comments and missing values hold for the target file too.
  FileOptions file{};
  std::optional<bool> target_header{};  ///< --target-header yes|no: --header for the target file
  std::string target_separator{};       ///< --target-separator: --separator for the target file
  std::size_t target_skip_lines = 0;    ///< --target-skip-lines: --skip-lines for the target file
  std::string target_sheet{};           ///< --target-sheet: --sheet for the target file
  InputLimits limits{};
  InputPoll poll{};
  int threads = 0;  ///< 0 uses every core; the result does not depend on it

  // For a file that a saved model is applied to.
  std::vector<std::string> landmarks{};  ///< features; if they name rows, the file is transposed
  /// If set, sample names such as 007 keep their spelling. It may name their column.
  std::optional<std::string> name_heading{};
};

}  // namespace equilasso::cli
