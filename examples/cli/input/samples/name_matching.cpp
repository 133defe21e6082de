#include "input/samples/name_matching.hpp"

#include <algorithm>
#include <string_view>
#include <unordered_map>

#include "input/text/strings.hpp"

namespace equilasso::cli::reading {
namespace {

constexpr char name_divider = '.';

/// Equal for names that differ only in letter case, in their dividers, or by R's leading X.
std::string folded(std::string_view name) {
  if (name.size() > 1 && name[0] == 'X' && is_digit(name[1])) name.remove_prefix(1);
  std::string key = loose_form(name);
  const auto divides = [](char c) { return c == '-' || c == '_' || c == ' '; };
  std::replace_if(key.begin(), key.end(), divides, name_divider);
  return key;
}

/// Finds which of some names a name equals or extends.
class NameIndex {
 public:
  explicit NameIndex(const SampleNames& names) {
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (names[i].empty()) continue;
      exact_.emplace(names[i], i);
      std::vector<std::size_t>& alike = folded_[folded(names[i])];
      if (alike.size() < 2) alike.push_back(i);  // two show an ambiguity
    }
  }

  /// The best fits; more than one is an ambiguity.
  [[nodiscard]] std::vector<std::size_t> find(const std::string& name, bool may_extend) const {
    if (const auto same = exact_.find(name); same != exact_.end()) return {same->second};
    std::vector<std::size_t> found;
    add_fits(folded(name), found);
    if (!found.empty() || !may_extend) return found;
    // Read counters name a sample by the path of its file.
    const std::string key = folded(name.substr(name.find_last_of("/\\") + 1));
    constexpr std::size_t longest_stem = 200;
    for (std::size_t size = 1; size <= std::min(key.size(), longest_stem); ++size) {
      // S10 does not extend S1, but S1.bam and S1A do.
      const bool is_boundary = size == key.size() || key[size] == name_divider ||
                               (is_digit(key[size - 1]) && is_letter(key[size]));
      if (is_boundary) add_fits(key.substr(0, size), found);
    }
    return found;
  }

 private:
  void add_fits(const std::string& key, std::vector<std::size_t>& found) const {
    const auto fits = folded_.find(key);
    if (fits != folded_.end()) found.insert(found.end(), fits->second.begin(), fits->second.end());
  }

  std::unordered_map<std::string_view, std::size_t> exact_;
  std::unordered_map<std::string, std::vector<std::size_t>> folded_;
};

/// Looks up each of `names` among `known`. No two different names may find the same one.
NameMatch look_up(const SampleNames& names, const SampleNames& known, bool may_extend) {
  const NameIndex index(known);
  NameMatch match{.partners = std::vector<std::optional<std::size_t>>(names.size())};
  std::vector<const std::string*> claimant(known.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::vector<std::size_t> fits = index.find(names[i], may_extend);
    if (fits.empty()) continue;
    const std::string*& earlier = claimant[fits[0]];
    if (!match.ambiguity && fits.size() > 1) {
      match.ambiguity = {names[i], known[fits[0]], known[fits[1]]};
    } else if (!match.ambiguity && earlier != nullptr && *earlier != names[i]) {
      match.ambiguity = {known[fits[0]], *earlier, names[i]};
    }
    if (earlier == nullptr) ++match.count;
    earlier = &names[i];
    match.partners[i] = fits[0];
  }
  return match;
}

NameMatch match_extended_outcomes(const SampleNames& samples, const SampleNames& outcomes) {
  NameMatch match = look_up(outcomes, samples, true);
  std::unordered_map<std::string_view, std::size_t> rows;  // a sample may be there twice
  for (std::size_t row = 0; row < outcomes.size(); ++row) {
    if (const auto sample = match.partners[row]) rows.emplace(samples[*sample], row);
  }
  match.partners.assign(samples.size(), std::nullopt);
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (const auto row = rows.find(samples[i]); row != rows.end()) match.partners[i] = row->second;
  }
  return match;
}

}  // namespace

NameMatch match_exactly(const SampleNames& samples, const SampleNames& outcomes) {
  std::unordered_map<std::string_view, std::size_t> rows;
  for (std::size_t row = 0; row < outcomes.size(); ++row) rows.emplace(outcomes[row], row);
  rows.erase("");
  NameMatch match{.partners = std::vector<std::optional<std::size_t>>(samples.size())};
  std::vector<bool> is_found(outcomes.size());
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const auto row = rows.find(samples[i]);
    if (row == rows.end()) continue;
    match.partners[i] = row->second;
    if (!is_found[row->second]) ++match.count;
    is_found[row->second] = true;
  }
  return match;
}

NameMatch match_names(const SampleNames& samples, const SampleNames& outcomes) {
  NameMatch best = match_exactly(samples, outcomes);
  if (best.count == std::min(samples.size(), outcomes.size())) return best;
  const auto consider = [&](NameMatch match, Likeness likeness, std::size_t to_beat) {
    if (match.count <= to_beat) return;
    best = std::move(match);
    best.likeness = likeness;
  };
  consider(look_up(samples, outcomes, false), Likeness::punctuation, best.count);
  // Where most names are equal, a few longer ones such as S1_rerun are other samples.
  const std::size_t twice_the_equal = 2 * best.count;
  consider(look_up(samples, outcomes, true), Likeness::samples_extend, twice_the_equal);
  consider(match_extended_outcomes(samples, outcomes), Likeness::outcomes_extend,
           std::max(twice_the_equal, best.count));
  return best;
}

}  // namespace equilasso::cli::reading
