#include "input/text/missing.hpp"

#include <algorithm>
#include <string>

#include "input/text/strings.hpp"

namespace equilasso::cli::reading {
namespace {

constexpr std::size_t longest_code = 9;
constexpr std::size_t longest_phrase = 24;

/// Lower-case words that say why there is no value.
bool is_excuse(std::string_view words) {
  return is_among(words,
                  "|na|n/a|null|missing|unknown|undefined|blank|pending|discrepancy|no data|"
                  "not available|not applicable|not evaluated|not reported|not done|not known|"
                  "not recorded|not measured|not assessed|not collected|not provided|");
}

/// In lower case; empty unless the text is in brackets.
std::string bracketed_words(std::string_view text) {
  const bool bracketed = (text.starts_with('[') && text.ends_with(']')) ||
                         (text.starts_with('(') && text.ends_with(')')) ||
                         (text.starts_with('<') && text.ends_with('>'));
  return bracketed ? lower_case(text.substr(1, text.size() - 2)) : "";
}

}  // namespace

bool is_missing_word(std::string_view text) {
  if (text.empty() || text == "NA" || text == "NaN") return true;
  if (text == "Na" || text == "[Na]") return false;  // sodium
  const bool is_other_word = is_letter(text[0]) && text[0] != 'n' && text[0] != 'N';
  if (is_other_word || text.size() > longest_phrase) return false;
  const std::string words = bracketed_words(text);
  if (is_excuse(words) || (text[0] == '[' && words.starts_with("not "))) return true;
  return text.size() <= longest_code &&
         is_among(lower_case(text),
                  "|na|nan|-nan|+nan|n/a|n.a.|?|.|null|\\n|'--|#n/a|#na|#n/a n/a|#nv|#n/d|"
                  "#div/0!|#value!|#num!|#ref!|#null!|#name?|1.#qnan|-1.#qnan|1.#ind|-1.#ind|"
                  "-nan(ind)|");
}

bool is_missing_among_numbers(std::string_view text) {
  if (text.size() > longest_phrase) return false;
  std::string words = lower_case(text);
  std::replace(words.begin(), words.end(), '_', ' ');
  const auto is_in_words = [](char c) { return is_letter(c) || c == ' '; };
  const bool is_remark = words.size() > 2 && words.starts_with('[') && words.ends_with(']') &&
                         std::all_of(words.begin() + 1, words.end() - 1, is_in_words);
  return is_remark || is_excuse(words) ||
         is_among(words, "|nat|none|nil|-|--|---|..|...|\u2013|\u2014|");
}

}  // namespace equilasso::cli::reading
