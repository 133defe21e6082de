#pragma once

#include <cmath>
#include <initializer_list>
#include <string>

#include "equilasso/data/names.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"

namespace equilasso {
namespace detail {

/// The words of a column's name. They end at any other character than a letter, and before a
/// capital that follows a small letter: "isCensored_OS" has "is", "censored" and "os".
class NameWords {
 public:
  explicit NameWords(std::string_view name) {
    bool after_lower_case = false;
    for (const char c : name) {
      const bool is_upper_case = c >= 'A' && c <= 'Z';
      const bool is_lower_case = c >= 'a' && c <= 'z';
      if (!is_lower_case && (after_lower_case || !is_upper_case)) end_word();
      if (is_lower_case) text_ += c;
      if (is_upper_case) text_ += static_cast<char>(c - 'A' + 'a');
      after_lower_case = is_lower_case;
    }
    end_word();
  }

  /// Whether any of the patterns occurs. A space in one stands for the edge of a word.
  bool has(std::initializer_list<const char*> patterns) const {
    for (const char* pattern : patterns) {
      if (text_.find(pattern) != std::string::npos) return true;
    }
    return false;
  }

  /// Whether the whole name is one of these words.
  bool is(std::initializer_list<const char*> words) const {
    for (const char* word : words) {
      if (text_.size() > 1 && text_.compare(1, text_.size() - 2, word) == 0) return true;
    }
    return false;
  }

 private:
  void end_word() {
    if (text_.back() != ' ') text_ += ' ';
  }

  std::string text_ = " ";  // the words in lower case, with a space before and after each
};

/// Whether a column has exactly two values, apart from missing ones.
inline bool has_two_values(const Design& x, Index j) {
  const Design::Column column = x.column(j);
  std::vector<double> seen;
  if (column.size < x.rows()) seen.push_back(0);
  for (Index k = 0; k < column.size && seen.size() <= 2; ++k) {
    const double value = column.values[k];
    const bool is_new = seen.empty() || (value != seen.front() && value != seen.back());
    if (is_new && !std::isnan(value)) seen.push_back(value);
  }
  return seen.size() == 2;
}

}  // namespace detail

EQUILASSO_INLINE EventCoding event_coding_of(std::string_view column_name) {
  const detail::NameWords words(column_name);
  if (words.has({"uncensored", " un censored", "notcensored", " not censored", "noncensored",
                 " non censored"})) {
    return EventCoding::event;
  }
  if (words.has({"censored", "cnsr"})) {
    // "event_or_censored" and "status (0 = censored)" name both outcomes.
    const bool names_both = words.has({" or ", "event", "status", "dea", "died"}) ||
                            column_name.find('0') != std::string_view::npos;
    return names_both ? EventCoding::ambiguous : EventCoding::censored;
  }
  const bool is_other_word = words.has({"census", "licens"});
  return words.has({"cens"}) && !is_other_word ? EventCoding::ambiguous : EventCoding::event;
}

EQUILASSO_INLINE Notice event_coding_notice(EventCoding coding, Index events, Index rows) {
  const bool is_censored = coding == EventCoding::censored;
  return {.kind = is_censored ? NoticeKind::event_is_censoring : NoticeKind::event_is_ambiguous,
          .message = detail::concatenate(
              is_censored ? "its name says that it marks the censored rows, so the others were "
                            "taken as events"
                          : "under such a name a column may mark the events or the censored rows. "
                            "It was taken to mark the events",
              ": ", events, " of ", rows, " rows"),
          .value = static_cast<double>(events)};
}

EQUILASSO_INLINE std::vector<Notice> review_names(const Design& x,
                                                  const std::vector<std::string>& feature_names,
                                                  std::string_view outcome_name) {
  detail::require(std::ssize(feature_names) == x.cols(), "the features have ", x.cols(),
                  " columns, but there are ", feature_names.size(), " names");
  const bool is_time = detail::NameWords(outcome_name)
                           .has({"time", "surv", "follow", "duration", "days", "weeks", "months",
                                 " stop ", " os ", " pfs ", " rfs ", " dfs ", " aval "});
  for (Index j = 0; j < x.cols(); ++j) {
    const detail::NameWords words(feature_names[j]);
    // Beside any outcome only the plainest names count; beside a time, so do "status" and the like.
    const bool is_event = words.is({"event", "censored", "cnsr", "cens", "censor"}) ||
                          (is_time && (words.has({"event", "status", "dead", "death", "died"}) ||
                                       event_coding_of(feature_names[j]) != EventCoding::event));
    if (!is_event || !detail::has_two_values(x, j)) continue;
    return {{NoticeKind::event_among_features,
             detail::concatenate("column ", j,
                                 " looks like the event of a survival time, but is a feature of a "
                                 "linear model, which takes censored times as if they had ended"),
             {j}}};
  }
  return {};
}

EQUILASSO_INLINE std::vector<Notice> review_subjects(const Indices& subjects,
                                                     const Indices& fold_labels) {
  detail::require(fold_labels.empty() || fold_labels.size() == subjects.size(), "there are ",
                  subjects.size(), " subjects' labels, but fold_labels has ", fold_labels.size());
  detail::Ranking by_subject;
  for (Index i = 0; i < std::ssize(subjects); ++i) {
    if (subjects[i] >= 0) by_subject.emplace_back(static_cast<double>(subjects[i]), i);
  }
  detail::sort(by_subject);
  Indices example;
  Index count = 0;
  Index last_counted = -1;
  for (std::size_t k = 1; k < by_subject.size(); ++k) {
    const Index a = by_subject[k - 1].second;
    const Index b = by_subject[k].second;
    const bool may_be_apart = fold_labels.empty() || fold_labels[a] != fold_labels[b];
    if (subjects[a] != subjects[b] || !may_be_apart || subjects[a] == last_counted) continue;
    last_counted = subjects[a];
    if (count++ == 0) example = {a, b};
  }
  if (count == 0) return {};
  return {{.kind = NoticeKind::repeated_subjects,
           .message = detail::concatenate(
               count, count == 1 ? " name has" : " names have", " several rows, such as row ",
               example[0], " and row ", example[1],
               ". When one subject's rows lie in different folds, even noise seems to predict "
               "held-out rows, and too many features are selected"),
           .rows = example,
           .value = static_cast<double>(count)}};
}

}  // namespace equilasso
