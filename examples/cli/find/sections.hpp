#pragma once

#include <string>
#include <vector>

#include "find/findings.hpp"
#include "format/section.hpp"
#include "format/words.hpp"

// The findings in words, for the terminal and the report alike.
namespace equilasso::cli {

/// What was fitted, at which lambda, and what it selects.
std::vector<std::string> describe_reference(const Findings& findings);

/// How many signatures there are.
std::string describe_count(const Findings& findings);

/// Why the search stopped.
std::string describe_stop(const Findings& findings);

/// What every signature has, naming about `room` characters of it.
std::string describe_shared(const Findings& findings, const Names& names, std::size_t room);

/// What a verdict says of a feature.
std::string describe_verdict(const Findings& findings, Verdict verdict);

/// What a price is, and what the verdicts do not claim.
std::string describe_scope(const Findings& findings);

/// What takes a feature's place: its copies if it has any, or else its substitutes.
std::string describe_stand_ins(const Feature& feature, const Names& names, double tolerance,
                               std::size_t room);

/// The `most` smallest signatures, and what each drops.
Section signature_section(const Findings& findings, const Names& names, Index most);

/// The vertices of each polytope.
Section level_section(const Findings& findings);

/// One for each of --without, --alternatives and --costs that was given.
std::vector<Section> answer_sections(const Findings& findings, const Names& names,
                                     Index most_alternatives);

/// The `most` features that were selected most often.
Section stability_section(const Stability& stability, const Names& names, Index most);

}  // namespace equilasso::cli
