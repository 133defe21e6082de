#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace equilasso::cli::reading {

using SampleNames = std::vector<std::string>;

/// How the names of one file were found in the other.
enum class Likeness {
  exact,
  punctuation,     ///< but for letter case and dividers, as R writes "1-a" as "X1.a"
  samples_extend,  ///< the data's P01-T1 is the target file's P01
  outcomes_extend  ///< the other way round
};

struct NameMatch {
  /// A name, and two of the other file that it could stand for.
  struct Ambiguity {
    std::string name;
    std::string first;
    std::string second;
  };

  Likeness likeness = Likeness::exact;
  std::vector<std::optional<std::size_t>> partners{};  ///< for each sample, its outcome's row
  std::size_t count = 0;                               ///< of the different outcomes found
  std::optional<Ambiguity> ambiguity{};                ///< never among exact matches
};

NameMatch match_exactly(const SampleNames& samples, const SampleNames& outcomes);

/// By the strictest likeness that finds about as many as any.
NameMatch match_names(const SampleNames& samples, const SampleNames& outcomes);

}  // namespace equilasso::cli::reading
