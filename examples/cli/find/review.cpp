#include "commands/fit_options.hpp"
#include "commands/notices.hpp"
#include "commands/whole_features.hpp"
#include "find/outputs.hpp"
#include "format/words.hpp"

namespace equilasso::cli {
namespace {

void review_reference(Session& session, const FindRequest& request, const SearchResult& result) {
  const std::string residual = rounded(result.convergence.kkt_residual, 2);
  if (!result.convergence.converged()) {
    const bool ran_out = result.convergence.status == FitStatus::iteration_limit;
    session.warn(
        request.bootstrap_reference > 0
            ? "some of the bootstrap fits behind the reference did not converge."
            : sentence({"the fit did not converge: ",
                        ran_out ? "it reached --max-iterations" : "rounding error stopped it",
                        " at a KKT residual of ", residual,
                        ". All results rest on the best fit found, not on the optimum."}));
  } else if (result.fitted && !result.maximal) {
    session.warn(
        "tied features could not be separated at this precision, so an exact solution may use "
        "features that no signature has.");
  }
  if (!request.reference.empty() && !request.polish && !result.optimal &&
      !names_other_options(result.notices)) {
    session.warn(sentence({"the supplied fit is not optimal at lambda ", rounded(result.lambda, 6),
                           " (KKT residual ", residual,
                           "), so a price can be below 0. It was used as it is; ",
                           "--polish solves on from it to the optimum."}));
  }
}

void review_geometry(Session& session, const SearchResult& result) {
  const SearchSummary& search = result.search;
  if (!search.reliable) {
    session.warn(
        "the geometry is too close to degenerate for double precision, so some signatures may be "
        "missing, and some ranges inexact.");
  } else if (search.stop == Stop::tolerance && !search.levels.back().complete) {
    session.warn(
        "the last step of the search also reached --max-vertices, so some of its signatures may be "
        "missing.");
  }
}

void review_replacements(Session& session, const SearchResult& result) {
  Indices unsolved;
  for (const Feature* feature : result.whole_features()) {
    if (feature->replacement && !feature->replacement->converged)
      unsolved.push_back(feature->column);
  }
  if (!unsolved.empty()) {
    const std::vector<std::string> names = whole_names(session.data(), result.owners);
    session.warn(sentence({"the replacement of ", Names(names, 48).list(unsolved, 80),
                           " did not converge. The true price may be lower than that shown."}));
  }
  if (result.without && !result.without->converged) {
    session.warn("the fit for --without did not converge. The true price may be lower.");
  }
  bool are_groups_solved = !result.without_droppable || result.without_droppable->converged;
  for (const CoverGroup& group : result.cover_groups) {
    are_groups_solved = are_groups_solved && group.without.converged;
  }
  if (!are_groups_solved) {
    session.warn(
        "a fit without a group of features did not converge. Its true price may be lower.");
  }
  if (result.alternatives && !result.alternatives->complete) {
    session.warn(
        "the search for alternatives reached its limit of fits, or one did not converge, so some "
        "may be missing.");
  }
}

void review_stability(Session& session, const FindRequest& request, const Stability& stability) {
  if (!stability.converged) {
    session.warn("some resampled fits did not converge, so the frequencies are approximate.");
  }
  if (stability.resamples < request.bootstrap) {
    session.warn(sentence({"only ", grouped(stability.resamples), " of the ",
                           grouped(request.bootstrap), " resamples could be fitted."}));
  }
}

}  // namespace

void review_search(Session& session, const FindRequest& request, const SearchResult& result) {
  review_labels(session, result.cross_validation.has_value());
  tell(session, result.notices);
  if (result.cross_validation) review_convergence(session, *result.cross_validation);
  review_reference(session, request, result);
  review_geometry(session, result);
  review_replacements(session, result);
  if (result.stability) review_stability(session, request, *result.stability);
}

}  // namespace equilasso::cli
