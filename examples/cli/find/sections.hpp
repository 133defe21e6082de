#pragma once

#include <string>
#include <vector>

#include "find/findings.hpp"
#include "format/section.hpp"
#include "format/words.hpp"

// The findings in words, for the terminal and the report alike.
namespace equilasso::cli {

// The opening.

/// What was fitted, how many features it selects, and how well it predicts.
std::string describe_reference(const Findings& findings);

/// What holds once chance is allowed for: the signals, and whether the fit predicts at all. It may
/// be empty.
std::string describe_evidence(const Findings& findings, const Names& names);

/// The answer in a few sentences: how few features are enough, and which can go.
std::string describe_answer(const Findings& findings, const Names& names);

/// Which models the answer speaks of, and what it does not claim.
std::string describe_scope(const Findings& findings);

/// The first `most` signals. It is empty if they were not sought.
Section signal_table(const Findings& findings, const Names& names, Index most);

// What can replace what.

/// What a price and a stand-in are.
std::string describe_prices();

/// What a verdict says of a feature.
std::string describe_verdict(const Findings& findings, Verdict verdict);

/// "radius 72% (r 0.98)"
std::string describe_stand_in(const StandIn& stand_in, const Names& names);

/// What takes a feature's place: its copies if it has any, or else its stand-ins.
std::string describe_stand_ins(const Feature& feature, const Names& names, double tolerance,
                               std::size_t room);

/// What "droppable" does not promise. It may be empty.
std::string describe_dropping_all(const Findings& findings);

/// The `most` costliest groups of features that cover for each other. It is empty if there is none.
Section cover_section(const Findings& findings, const Names& names, Index most, std::size_t room);

/// The coefficients of the levels of the `most` first factors in the fit. It is empty without any.
Section factor_section(const Findings& findings, const Names& names, Index most, std::size_t room);

/// The model with the fewest features, in about `room` characters. It is empty if that is the
/// fit itself, or has no features.
Section smallest_section(const Findings& findings, const Names& names, std::size_t room);

/// One for each of --without, --alternatives and --costs that was given.
std::vector<Section> answer_sections(const Findings& findings, const Names& names,
                                     Index most_alternatives);

/// The `most` features that were selected most often.
Section stability_section(const Stability& stability, const Names& names, Index most);

// The method's details.

/// Lambda and where it came from, and the fit's loss.
std::string describe_fitting(const Findings& findings);

/// What a signature is, and how many were listed.
std::string describe_count(const Findings& findings);

/// Why the search stopped.
std::string describe_stop(const Findings& findings);

/// What every signature has, naming about `room` characters of it.
std::string describe_shared(const Findings& findings, const Names& names, std::size_t room);

/// What a coefficient's range is, and is not.
std::string describe_ranges(const Findings& findings);

/// The `most` smallest signatures, and what each drops.
Section signature_section(const Findings& findings, const Names& names, Index most);

/// The vertices of each polytope.
Section level_section(const Findings& findings);

}  // namespace equilasso::cli
