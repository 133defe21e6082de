#include <algorithm>

#include "commands/fit_summary.hpp"
#include "find/sections.hpp"

namespace equilasso::cli {
namespace {

std::string describe_lambda(const Findings& findings) {
  const SearchResult& result = findings.result;
  const std::string lambda = "Lambda is " + rounded(result.lambda, 6);
  if (!result.cross_validation) {
    return lambda +
           (findings.request.fit.lambda ? ", as given." : ", as the supplied fit implies.");
  }
  const CrossValidation& validation = *result.cross_validation;
  const bool one_se = findings.request.one_standard_error;
  return sentence({lambda, one_se ? ", the largest within one standard error of" : ",",
                   " the best in ", grouped(validation.folds), "-fold cross-validation (",
                   describe_held_out(validation, findings.session.loss(),
                                     one_se ? validation.one_standard_error : validation.best),
                   ")."});
}

std::string reference_words(const FindRequest& request) {
  if (request.bootstrap_reference > 0) {
    return sentence({"The reference is the mean of ",
                     count_of(request.bootstrap_reference, "bootstrap fit"),
                     ". It is not optimal, so a price can be below 0. It"});
  }
  if (request.reference.empty()) return "The fit";
  return request.polish ? "The supplied fit, once polished," : "The supplied fit";
}

std::string tolerance_words(const Findings& findings) {
  return percent(findings.result.tolerance, 6);
}

}  // namespace

std::vector<std::string> describe_reference(const Findings& findings) {
  const SearchResult& result = findings.result;
  const Index size = std::ssize(result.reference.features);
  std::string selection = sentence(
      {reference_words(findings.request), " selects ",
       size == 0 ? "no feature" : count_of(size, "feature"), ", and its training loss (",
       loss_words(findings.session.loss()), ") is ", rounded(result.reference.loss, 4), "."});
  if (size == 0 && result.fitted && result.lambda_max > 0) {
    selection += sentence({" Features enter below lambda ", rounded(result.lambda_max, 6), "."});
  }
  return {describe_fit(findings.session, findings.request.fit), describe_lambda(findings),
          selection};
}

std::string describe_count(const Findings& findings) {
  const Signatures& signatures = findings.result.signatures;
  const Index size = std::ssize(findings.result.reference.features);
  if (size == 0) return "There is 1 signature (set of features), and it is empty.";
  const std::string fits = findings.request.strong
                               ? " with exactly the same predictions"
                               : " within " + tolerance_words(findings) + " of that loss";
  const double with_copies = signatures.count_with_copies();
  const std::string copies =
      with_copies > static_cast<double>(signatures.size())
          ? sentence({" With exact copies of features swapped in, there are ", grouped(with_copies),
                      "."})
          : "";
  if (signatures.size() == 1) {
    return sentence({"Found 1 signature (set of features)", fits, ": the fit's own.", copies});
  }
  return sentence({"Found ", grouped(signatures.size()), " signatures (sets of features)", fits,
                   ", with ", grouped(size - std::ssize(signatures.dropped(0))), " to ",
                   count_of(size, "feature"), ".", copies});
}

std::string describe_stop(const Findings& findings) {
  const SearchSummary& search = findings.result.search;
  const Index reached = search.levels.empty() ? 0 : search.levels.back().dimension;
  const std::string method =
      "The search shifts weight among the selected features, in one more direction at each step. ";
  const std::string proof =
      search.certified_dimension > reached
          ? sentence({" A bound proves that ", count_of(search.certified_dimension, "direction"),
                      " stay within tolerance."})
          : "";
  switch (search.stop) {
    case Stop::tolerance:
      return sentence({method, "It stopped at ", count_of(reached, "direction"),
                       ", where a solution first exceeded the tolerance."});
    case Stop::max_vertices:
      return sentence({method, "The limit --max-vertices ",
                       std::to_string(findings.request.max_vertices), " cut it short at ",
                       count_of(reached, "direction"), ", so there may be more signatures.",
                       proof});
    case Stop::max_dimension:
      if (findings.request.strong) return "The search looked no further, because of --strong.";
      return sentence({method, "The limit --max-dimension ",
                       std::to_string(findings.request.max_dimension),
                       " stopped it within tolerance, so there may be more signatures.", proof});
    default:
      return reached == 0 ? "The search had no direction in which to shift weight between features."
                          : method + "It stopped when no direction was left.";
  }
}

std::string describe_shared(const Findings& findings, const Names& names, std::size_t room) {
  const Indices shared = findings.shared();
  if (shared.empty()) return "No feature is in all of them.";
  const std::vector<Indices>& copies = findings.result.copies;
  const bool has_copies = std::any_of(copies.begin(), copies.end(), [&](const Indices& group) {
    return std::find(shared.begin(), shared.end(), group.front()) != shared.end();
  });
  const bool some_can_go =
      std::any_of(findings.ranked().begin(), findings.ranked().end(), [&](const Feature* feature) {
        return feature->replaceable &&
               findings.signatures_with(*feature) == findings.result.signatures.size();
      });
  return sentence(
      {findings.result.signatures.size() == 1 ? "In it" : "In all of them",
       has_copies ? ", themselves or by a copy" : "", " (", grouped(std::ssize(shared)),
       "): ", names.list(shared, room), ".",
       some_can_go ? " Some of these can still be left out, as the verdicts show." : ""});
}

std::string describe_verdict(const Findings& findings, Verdict verdict) {
  const std::string tolerance = tolerance_words(findings);
  switch (verdict) {
    case Verdict::irreplaceable:
      return "no model of this size stays within " + tolerance + " without it";
    case Verdict::replaceable:
      return "other features can stand in for it within " + tolerance;
    case Verdict::droppable:
      return "the other selected features make up for it within " + tolerance;
    case Verdict::forced:
      return "it has no penalty, and so is in every model";
    default:
      return findings.request.no_replacements
                 ? "its replacement was not sought, because of --no-replacements"
                 : "its price is not known well enough to tell";
  }
}

std::string describe_scope(const Findings& findings) {
  return sentence(
      {findings.request.no_replacements
           ? ""
           : "A price is the rise in training loss of the best model without that "
             "feature. ",
       "Each verdict is for one feature at a time. These are statements about the "
       "training loss at this model size (the fit's total penalty), not about causes."});
}

std::string describe_stand_ins(const Feature& feature, const Names& names, double tolerance,
                               std::size_t room) {
  if (feature.copies.empty()) {
    return feature.replacement ? names.list(feature.replacement->substitutes, room) : "";
  }
  const bool one = feature.copies.size() == 1;
  std::string text = (one ? "its copy " : "its copies ") + names.list(feature.copies, room / 2);
  if (!feature.replacement) return text;
  return sentence({text, " (", rise(feature.replacement->price, tolerance),
                   one ? " without both)" : " without all)"});
}

}  // namespace equilasso::cli
