#include <algorithm>

#include "commands/class_section.hpp"
#include "commands/fit_summary.hpp"
#include "find/sections.hpp"

namespace equilasso::cli {

std::string describe_fitting(const Findings& findings) {
  const SearchResult& result = findings.result;
  std::string source = findings.request.fit.lambda ? "as given" : "as the supplied fit implies";
  if (result.cross_validation) {
    source = sentence(
        {findings.request.one_standard_error ? "the largest within one standard error of " : "",
         "the best in ", grouped(result.cross_validation->folds), "-fold cross-validation"});
  }
  const bool is_empty = result.reference.features.empty() && result.fitted && result.lambda_max > 0;
  const LossKind loss = findings.session.loss();
  return sentence(
      {"Lambda, the weight of the penalty, is ", rounded(result.lambda, 6), ", ", source, ".",
       is_empty ? " Features enter below lambda " + rounded(result.lambda_max, 6) + "." : "",
       " The fit's loss (", loss_words(loss), ") is ", rounded(result.reference.loss, 4), ". ",
       define_loss(loss)});
}

std::string describe_count(const Findings& findings) {
  const Signatures& signatures = findings.result.distinct_signatures;
  const Index size = findings.size_of(findings.result.reference);
  const std::string meaning = sentence(
      {"A signature is a subset of the fit's own features ",
       findings.request.strong
           ? "with exactly the same predictions"
           : "whose loss is within " + percent(findings.result.tolerance, 6) + " of the fit's",
       ". "});
  const std::string count =
      signatures.size() == 1
          ? "The search lists 1 signature: the fit itself."
          : sentence({"The search lists ", grouped(signatures.size()), " signatures, with ",
                      grouped(size - std::ssize(signatures.dropped(0))), " to ",
                      count_of(size, "feature"), "."});
  const double with_copies = signatures.count_with_copies();
  const std::string copies =
      with_copies > static_cast<double>(signatures.size())
          ? sentence({" With exact copies of features swapped in, there are ", grouped(with_copies),
                      "."})
          : "";
  const Index codings = findings.result.signatures.size();
  const std::string coded = codings > signatures.size()
                                ? sentence({" Those that differ only in which levels code a factor "
                                            "are shown as one; apart, they number ",
                                            grouped(codings), "."})
                                : "";
  return sentence({meaning, count, coded, copies,
                   findings.request.strong
                       ? ""
                       : " It does not try every subset, nor any other feature, so there can be "
                         "many more equally good models: " +
                             findings.session.spelled("--alternatives N") + " finds them."});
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
                       ", where a solution first exceeded the tolerance of ",
                       percent(findings.result.tolerance, 6), "."});
    case Stop::max_vertices:
      return sentence({method, "The limit ", findings.session.spelled("--max-vertices"), " ",
                       std::to_string(findings.request.max_vertices), " cut it short at ",
                       count_of(reached, "direction"), ", so there may be more signatures.",
                       proof});
    case Stop::max_dimension:
      if (findings.request.strong) {
        return sentence({"The search looked no further, because of ",
                         findings.session.spelled("--strong"), "."});
      }
      return sentence({method, "The limit ", findings.session.spelled("--max-dimension"), " ",
                       std::to_string(findings.request.max_dimension),
                       " stopped it within tolerance, so there may be more signatures.", proof});
    default:
      return reached == 0 ? "The search had no direction in which to shift weight between features."
                          : method + "It stopped when no direction was left.";
  }
}

std::string describe_shared(const Findings& findings, const Names& names, std::size_t room) {
  const Indices shared = findings.shared();
  if (shared.empty()) return "No feature is in all that are listed.";
  const std::vector<Indices> copies = findings.copies();
  const bool has_copies = std::any_of(copies.begin(), copies.end(), [&](const Indices& group) {
    return std::find(shared.begin(), shared.end(), group.front()) != shared.end();
  });
  const bool some_can_go =
      std::any_of(findings.ranked().begin(), findings.ranked().end(), [&](const Feature* feature) {
        return feature->replaceable &&
               findings.signatures_with(*feature) == findings.result.distinct_signatures.size();
      });
  return sentence(
      {findings.result.distinct_signatures.size() == 1 ? "In it" : "In all that are listed",
       has_copies ? ", themselves or by a copy" : "", " (", grouped(std::ssize(shared)),
       "): ", names.list(shared, room), ".",
       some_can_go ? " Some of these can still be left out, as the verdicts show." : ""});
}

std::string describe_ranges(const Findings& findings) {
  const std::string strength = define_strength(findings.session);
  return sentence(
      {"A range is how far the search moved a coefficient while the loss on these rows stayed "
       "within tolerance. It is not a confidence interval, and says nothing of other samples.",
       strength,
       strength.empty() ? ""
                        : " Its range follows from those of the classes, and may be wider than the "
                          "search went."});
}

}  // namespace equilasso::cli
