#pragma once

#include <map>
#include <string>
#include <vector>

#include "equilasso/data/design.hpp"
#include "equilasso/equivalence/search.hpp"
#include "input/columns/meaning.hpp"

// What the Python and R packages share with the program: the rules of meaning.hpp, the checks of a
// table, and the HTML report. Compile sources.cpp, with the folder above this one on the include
// path. It needs only the library, and neither reads a file nor prints.
namespace equilasso::cli {

/// What the user calls the data. Text is UTF-8.
struct TableNames {
  std::vector<std::string> features{};  ///< One a column of the design, or none for "x0", "x1"...
  std::string outcome = "y";
  std::vector<std::string> classes{};  ///< In the order of their codes, if the outcome has classes.
  std::vector<std::string> factors{};  ///< One for each of ModelOptions::factors, or none.
};

/// A reason to doubt that a table holds what its user meant.
struct TableWarning {
  std::string kind;     ///< "missing_code" or "identifier".
  std::string message;  ///< With the names in it, and no advice.
  Indices columns{};
};

/// Finds numbers such as -999 that may mark missing values, and features that only number the
/// samples. The program would set those aside; a package fits the columns that it is given.
std::vector<TableWarning> review_table(const Design& x, const Vector& y, const TableNames& names);

/// What a report says beside the results.
struct ReportNotes {
  std::string source{};                 ///< Ends "Equilasso report on ...".
  std::string call{};                   ///< The code that made the fit.
  std::vector<std::string> warnings{};  ///< Whole sentences, shown at the top.
  std::vector<std::string> notices{};   ///< Shown at the end.
  /// The caller's words for the options that the report mentions: "--tolerance", "--strong",
  /// "--no-replacements", "--alternatives N", "--max-vertices", "--max-dimension", and as things
  /// that hold all the results, "--json" and "--signatures-csv".
  std::map<std::string, std::string> options{};
};

/// The page that `equilasso find --report` writes, for a search with these inputs.
std::string html_report(const Design& x, const Outcome& y, const ModelOptions& model,
                        const SearchOptions& options, const SearchResult& result,
                        const TableNames& names, const ReportNotes& notes);

}  // namespace equilasso::cli
