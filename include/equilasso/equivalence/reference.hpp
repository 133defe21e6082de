#pragma once

#include "equilasso/detail/push_options.hpp"

#include <memory>
#include <utility>

#include "equilasso/detail/equivalence/reference/copy_groups.hpp"
#include "equilasso/detail/equivalence/reference/maximal_support.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso {

struct ReferenceOptions {
  /// Merge each group of copies into its first column. Otherwise they share their weight, and go
  /// through the geometry: 30 pairs then give 2^30 signatures.
  bool merge_copies = true;
};

struct Reference;

namespace detail {

/// What the later stages need of a reference.
struct Anchor {
  Problem problem;  ///< With its copies found, and merged if they are to be.
  CopyGroups groups;
  Fit fit{};     ///< Tidy.
  Fit corner{};  ///< Where the solver stopped, which is the better start for another solve.
  std::shared_ptr<const Directions> directions{};  ///< Of the support, if they are known already.

  Anchor(const Problem& original, const ReferenceOptions& options)
      : problem(options.merge_copies ? merge_copies(original) : with_copies_found(original)),
        groups(copies_in(problem)) {}

  const Setup& setup() const { return setup_of(problem); }

  /// The penalised features of a tidy fit, with each group of copies named by its first column.
  Indices features_of(const Fit& tidy_fit) const {
    return groups.firsts(support_of(setup(), tidy_fit));
  }
};

inline const Anchor& anchor_of(const Reference& reference);
inline Reference make_reference(Anchor anchor, bool maximal);

}  // namespace detail

/// The solution that all others are compared with. It shares its Problem, so the features must
/// outlive it.
struct Reference {
  double lambda = 0;
  Model model{};
  Convergence convergence{};
  /// It solves the Lasso, or the elastic net, at this lambda to a KKT residual of 1e-10.
  bool optimal = false;
  /// It is optimal, and no other optimal solution uses a feature that it does not.
  bool maximal = false;
  /// The groups of copies that it uses, each in column order.
  std::vector<Indices> copies{};

 private:
  friend const detail::Anchor& detail::anchor_of(const Reference& reference);
  friend Reference detail::make_reference(detail::Anchor anchor, bool maximal);

  std::shared_ptr<const detail::Anchor> anchor_;
};

namespace detail {

inline const Anchor& anchor_of(const Reference& reference) {
  require(reference.anchor_ != nullptr, "the reference is empty: get one from fit_reference");
  return *reference.anchor_;
}

inline void check_reference_lambda(double lambda) {
  require(std::isfinite(lambda) && lambda > 0, "lambda must be finite and positive, but is ",
          lambda);
}

inline void check_tolerance(double tolerance) {
  require(std::isfinite(tolerance) && tolerance >= 0,
          "tolerance must be finite and not negative, but is ", tolerance);
}

/// The largest loss within tolerance. The last factor keeps rounding from deciding a tie.
inline double loss_limit(const Reference& reference, double tolerance) {
  check_tolerance(tolerance);
  return reference.model.loss * (1 + tolerance) * (1 + 1e-12);
}

inline Optimality remeasure(const Setup& setup, Fit& fit) {
  Optimality optimality(setup, fit);
  fit.value = optimality.value;
  fit.convergence.kkt_residual = optimality.kkt_residual(setup, fit.lambda);
  return optimality;
}

inline Reference make_reference(Anchor anchor, bool maximal) {
  const Fit& fit = anchor.fit;
  Reference reference;
  reference.lambda = fit.lambda;
  reference.model = anchor.problem.model(fit);
  reference.convergence = fit.convergence;
  reference.optimal = fit.convergence.kkt_residual <= exact_tolerance;
  reference.maximal = reference.optimal && maximal;
  for (const Index first : anchor.groups.firsts(reference.model.features)) {
    if (Indices group = anchor.groups.group(first); group.size() > 1) {
      reference.copies.push_back(std::move(group));
    }
  }
  reference.anchor_ = std::make_shared<const Anchor>(std::move(anchor));
  return reference;
}

/// The anchor's fit with other sizes for the tied columns. It is tidy.
inline Fit with_tied_sizes(const Anchor& anchor, const Optimality& optimality,
                           const TiedSolution& tied) {
  Fit spread = anchor.setup().null_model.fit;
  spread.lambda = anchor.fit.lambda;
  spread.convergence = anchor.fit.convergence;
  for (std::size_t k = 0; k < spread.columns.size(); ++k) {
    spread.values[k] = optimality.values[spread.columns[k]];
  }
  for (Index k = 0; k < tied.sizes.size(); ++k) {
    spread.columns.push_back(tied.columns[k]);
    spread.values.push_back(tied.signs[k] * tied.sizes[k]);
  }
  tidy(anchor.setup(), spread);
  return spread;
}

/// Moves the anchor's fit to a solution of maximal support. Returns whether it could.
inline bool spread_over_ties(Anchor& anchor, const Optimality& optimality, Monitor& monitor) {
  const Setup& setup = anchor.setup();
  TiedSolution tied = tied_solution(optimality, optimality.tied_columns(setup, anchor.fit.lambda));
  if (tied.columns.empty() || tied.sizes.maxCoeff() == 0) return true;
  std::optional<Directions> directions = maximize_support(*setup.z, tied, monitor);
  if (!directions) return false;

  Fit spread = with_tied_sizes(anchor, optimality, tied);
  if (directions->nullity > 0 || spread.columns != anchor.fit.columns) {
    // Columns that are dependent only to within 1e-10 can spoil the residual on the way. A shorter
    // move spoils it less, and ends on the same support.
    const Vector start = gather(optimality.values, tied.columns).cwiseAbs();
    for (int retreats = 0;; ++retreats) {
      remeasure(setup, spread);
      if (spread.convergence.kkt_residual <= exact_tolerance) break;
      if (retreats == 10) return false;
      tied.sizes = (tied.sizes + start) / 2;
      spread = with_tied_sizes(anchor, optimality, tied);
    }
    anchor.fit = std::move(spread);
  }
  if (support_of(setup, anchor.fit) == tied.columns) {
    anchor.directions = std::make_shared<const Directions>(std::move(*directions));
  }
  return true;
}

/// The reference that a solver's fit leads to.
inline Reference complete_reference(Anchor anchor, Fit fit, Monitor& monitor) {
  const Setup& setup = anchor.setup();
  tidy(setup, fit);
  const Optimality optimality = remeasure(setup, fit);
  const bool optimal = fit.convergence.kkt_residual <= exact_tolerance;
  if (optimal) {
    fit.convergence.status = FitStatus::converged;
  } else if (fit.convergence.converged()) {
    fit.convergence.status = FitStatus::stalled;
  }
  anchor.corner = anchor.fit = std::move(fit);
  // The elastic net has one solution.
  const bool maximal = optimal && (setup.inputs.options.l1_ratio < 1 ||
                                   spread_over_ties(anchor, optimality, monitor));
  return make_reference(std::move(anchor), maximal);
}

}  // namespace detail

/// The exact solution of maximal support at one lambda.
template <Solver SolverPolicy = CoordinateDescent>
Reference fit_reference(const Problem& problem, double lambda, const ReferenceOptions& options = {},
                        const Execution& execution = {}, const SolverPolicy& solver = {}) {
  detail::check_reference_lambda(lambda);
  detail::Monitor monitor(execution, "fitting the reference");
  detail::Anchor anchor(detail::prepared(problem, 1, monitor), options);
  auto run = detail::AnySolver(solver).start(anchor.problem);
  Fit fit = detail::solve_exactly(run, lambda, [&] { monitor.poll(); });
  return detail::complete_reference(std::move(anchor), std::move(fit), monitor);
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
