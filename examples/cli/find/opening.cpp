#include <algorithm>

#include "commands/fit_summary.hpp"
#include "find/sections.hpp"
#include "signals/outputs.hpp"

namespace equilasso::cli {
namespace {

std::string reference_words(const FindRequest& request) {
  if (request.bootstrap_reference > 0) {
    return sentence({"The fit is the mean of ",
                     count_of(request.bootstrap_reference, "bootstrap fit"),
                     ". It is not optimal, so another model can be better. It"});
  }
  if (request.reference.empty()) return "The fit";
  return request.polish ? "The supplied fit, once polished," : "The supplied fit";
}

std::string describe_prediction(const Findings& findings) {
  if (!findings.result.cross_validation) return "";
  const CrossValidation& validation = *findings.result.cross_validation;
  const Index chosen =
      findings.request.one_standard_error ? validation.one_standard_error : validation.best;
  return sentence({" Tested on rows left out of the fitting, it gives ",
                   describe_held_out(validation, findings.session.loss(), chosen), ".",
                   findings.result.features.empty() ? "" : describe_optimism(validation)});
}

/// Where the features gain little in all, it says little that one of them can go.
std::string describe_margin(const Findings& findings) {
  constexpr double few_tolerances = 5;
  const SearchResult& result = findings.result;
  const double price = price_of(result, result.empty_loss);
  if (price > few_tolerances * result.tolerance) return "";
  const bool has_forced = !findings.with_verdict(Verdict::forced).empty();
  return sentence({" But ", percent(result.tolerance, 6), " is a wide margin here: with ",
                   has_forced ? "only the forced features" : "no feature at all",
                   " the loss differs by just ", rise(price, result.tolerance),
                   ", so try a smaller ", findings.session.spelled("--tolerance"), "."});
}

std::string describe_smallest(const Findings& findings) {
  const SearchResult& result = findings.result;
  if (!result.smallest) return "";
  const Index size = findings.size_of(*result.smallest);
  const bool proven = result.smallest->proven;
  if (size == 0) return "The model with no feature is equally good. ";
  if (size == findings.size_of(result.reference)) {
    return proven ? "No equally good model has fewer features. "
                  : "No equally good model with fewer features was found. ";
  }
  return sentence({"Just ", count_of(size, "feature"), size == 1 ? " is" : " are",
                   " enough for that", proven ? ", and fewer are not. " : ", and perhaps fewer. "});
}

/// Irreplaceable is exact about these rows, and is easily read as a discovery.
std::string describe_unsupported(const Findings& findings, const Names& names) {
  if (!findings.result.signals) return "";
  const std::vector<const Feature*> needed = findings.with_verdict(Verdict::irreplaceable);
  Indices unsupported;
  for (const Feature* feature : needed) {
    if (!feature->signal) unsupported.push_back(feature->column);
  }
  if (unsupported.empty()) return "";
  const bool is_one = unsupported.size() == 1;
  const std::string subject = unsupported.size() < needed.size() ? names.list(unsupported, 60)
                              : is_one                           ? "it"
                                                                 : "they";
  return sentence({" But ", subject, is_one ? " is" : " are", " in no signal, and may be chance."});
}

std::string describe_needed(const Findings& findings, const Names& names) {
  const Indices needed = columns_of(findings.with_verdict(Verdict::irreplaceable));
  if (!needed.empty()) {
    return sentence({"Of the selected features, ", grouped(std::ssize(needed)),
                     " cannot be replaced: ", names.list(needed, 110), ".",
                     describe_unsupported(findings, names)});
  }
  if (!findings.with_verdict(Verdict::undecided).empty()) {
    return "No selected feature was proved irreplaceable.";
  }
  return "No selected feature is irreplaceable.";
}

/// The costliest group that cannot be lost as a whole, though none of its members is irreplaceable.
const CoverGroup* needed_group(const Findings& findings) {
  const Indices irreplaceable = columns_of(findings.with_verdict(Verdict::irreplaceable));
  for (const CoverGroup& group : findings.result.cover_groups) {
    const Indices& members = group.without.banned;
    const bool has_irreplaceable =
        std::find_first_of(members.begin(), members.end(), irreplaceable.begin(),
                           irreplaceable.end()) != members.end();
    if (!has_irreplaceable && !is_within_tolerance(findings.result, group.without)) return &group;
  }
  return nullptr;
}

std::string describe_not_all(const Findings& findings) {
  const auto& without = findings.result.without_droppable;
  return without && !is_within_tolerance(findings.result, *without) ? ", but not all at once."
                                                                    : ".";
}

/// That a feature can go must not be read as saying that what it measures does not matter.
std::string describe_the_rest(const Findings& findings, const Names& names) {
  const Index count = std::ssize(findings.with_verdict(Verdict::replaceable)) +
                      std::ssize(findings.with_verdict(Verdict::droppable));
  if (count == 0) return "";
  const bool has_needed = !findings.with_verdict(Verdict::irreplaceable).empty();
  const std::string text = count == 1
                               ? sentence({has_needed ? " One other" : " One", " can be left out"})
                               : sentence({" Any one of ", grouped(count),
                                           has_needed ? " others" : "", " can be left out"});
  const CoverGroup* needed = needed_group(findings);
  if (needed == nullptr) return text + describe_not_all(findings);
  const CoverGroup& group = *needed;
  const Index others = std::ssize(group.features) - 1;
  return sentence(
      {text, ", but that does not make it unimportant, as features cover for each other: without ",
       names(group.features.front()), " and ",
       others == 1 ? names(group.features.back()) : "the " + grouped(others) + " most like it",
       " the loss rises by ", rise(group.without.price, findings.result.tolerance).substr(1), "."});
}

/// The tolerance is a share of the whole loss, beside which even a sure effect can be small.
std::string describe_spared_signals(const Findings& findings, const Names& names) {
  if (!findings.result.signals) return "";
  Indices leaders;
  for (const Signal& group : findings.result.signals->groups) {
    const bool is_spared = group.price && *group.price <= findings.result.tolerance;
    if (is_spared) leaders.push_back(group.features.front());
  }
  if (leaders.empty()) return "";
  return sentence({" A real effect can be within the tolerance too, as ",
                   leaders.size() == 1 ? "is the signal of " : "are the signals of ",
                   names.list(leaders, 60), "."});
}

}  // namespace

std::string describe_reference(const Findings& findings) {
  const Index size = findings.size_of(findings.result.reference);
  return sentence({describe_fit(findings.session, findings.request.fit), " ",
                   reference_words(findings.request), " selects ",
                   size == 0 ? "no feature" : count_of(size, "feature"), ".",
                   describe_prediction(findings)});
}

std::string describe_evidence(const Findings& findings, const Names& names) {
  const SearchResult& result = findings.result;
  std::string text;
  if (result.signals) {
    text = signals_headline(*result.signals);
    Indices leaders;
    for (const Signal& group : result.signals->groups) leaders.push_back(group.features.front());
    if (!leaders.empty()) {
      text += sentence({leaders.size() == 1 ? " Its most probable member is "
                                            : " The most probable member of each: ",
                        names.list(leaders, 110), "."});
    }
  }
  if (result.cross_validation && !result.cross_validation->beats_empty_model &&
      !result.features.empty()) {
    text += sentence({text.empty() ? "" : " ",
                      "The fit does not clearly predict better than no feature at all, so what is "
                      "said of its features may describe noise."});
  }
  return text;
}

Section signal_table(const Findings& findings, const Names& names, Index most) {
  const SearchResult& result = findings.result;
  if (!result.signals) return {};
  Section section =
      signals_section(findings.session, *result.signals, names, most, result.tolerance);
  std::erase(section.paragraphs, signals_headline(*result.signals));  // the opening has it
  if (result.signals->groups.empty()) section.footnote.insert(0, "None was found. ");
  return section;
}

std::string describe_answer(const Findings& findings, const Names& names) {
  const SearchResult& result = findings.result;
  if (findings.ranked().size() == findings.with_verdict(Verdict::forced).size()) {
    return "Every selected feature is forced, so there is nothing to replace.";
  }
  const std::string meaning =
      sentence({"Call a model equally good if its loss, its error on these rows, is within ",
                percent(result.tolerance, 6), " of the fit's. "});
  if (findings.request.no_replacements) {
    return sentence({meaning, "Of the selected features, ",
                     grouped(std::ssize(findings.with_verdict(Verdict::droppable))),
                     " can be dropped one at a time. Replacements were not sought, so none "
                     "is known to be irreplaceable."});
  }
  return meaning + describe_smallest(findings) + describe_needed(findings, names) +
         describe_the_rest(findings, names) + describe_spared_signals(findings, names) +
         describe_margin(findings);
}

std::string describe_scope(const Findings& findings) {
  return sentence({findings.request.no_replacements
                       ? ""
                       : "Prices and proofs are for models within the fit's total penalty, the "
                         "summed size of its coefficients. ",
                   "This is about prediction on these rows, not about causes, and makes no "
                   "allowance for chance."});
}

}  // namespace equilasso::cli
