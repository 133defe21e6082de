#pragma once

#include <string>
#include <string_view>
#include <vector>

// What the heading of a column says about it.
namespace equilasso::cli::reading {

/// In lower case. "visitDate (2)" gives visit, date and 2; a digit stays in its word, as in id1.
std::vector<std::string> heading_words(std::string_view heading);

/// Whether one of its words is in a list written as "|one|two|".
bool heading_has(std::string_view heading, std::string_view list);

enum class IdentifierHint {
  none,
  weak,   ///< "index", "row", "pid": also the name of things that are measured
  strong  ///< "patient_id", "ID_number", "Sample code number", "USUBJID"
};

IdentifierHint identifier_hint(std::string_view heading);

inline bool is_identifier_heading(std::string_view heading) {
  return identifier_hint(heading) != IdentifierHint::none;
}

/// Whether one of its words is "date" or the like.
bool is_date_heading(std::string_view heading);

/// Whether it names a property of features, as "Entrez_Gene_Id", "Length" and "m/z" do.
bool describes_features(std::string_view heading);

/// Whether it is a usual name for an outcome, as "class" and "diagnosis" are.
bool is_outcome_heading(std::string_view heading);

bool has_digit(std::string_view heading);

/// The name with each run of digits as 9 and each run of letters as a. "GSM12" gives "a9".
std::string name_shape(std::string_view name);

}  // namespace equilasso::cli::reading
