#pragma once

#include "equilasso/detail/push_options.hpp"

#include <memory>
#include <utility>

#include "equilasso/data/owners.hpp"
#include "equilasso/detail/loss/any_loss.hpp"
#include "equilasso/solver/setup.hpp"
#include "equilasso/solver/solver.hpp"

namespace equilasso {

namespace detail {
struct Setup;
const Setup& setup_of(const Problem& problem);
}  // namespace detail

/// Features, an outcome and a loss, checked and standardised: what every stage takes. It is cheap
/// to copy and safe to share between threads. See Design for how long the features must live.
class Problem {
 public:
  /// Throws InvalidInput for data or options that cannot be fitted. The loss is copied.
  template <Loss LossPolicy>
  Problem(const Design& x, Outcome y, const LossPolicy& loss, ModelOptions options = {})
      : Problem(set_up(x, std::move(y), loss, std::move(options))) {}

  /// For the library's own use.
  explicit Problem(std::shared_ptr<const detail::Setup> setup) : setup_(std::move(setup)) {}

  Index rows() const;
  Index cols() const;

  /// Which feature owns each column.
  const Owners& owners() const;

  /// The least lambda at which no penalised feature is selected.
  double lambda_max() const;

  /// A solver's fit in the caller's units.
  Model model(const Fit& fit) const;

 private:
  friend const detail::Setup& detail::setup_of(const Problem& problem);

  static Problem set_up(const Design& x, Outcome&& y, const detail::AnyLoss& loss,
                        ModelOptions&& options);

  std::shared_ptr<const detail::Setup> setup_;
};

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/solver/problem.ipp"
#endif
#include "equilasso/detail/pop_options.hpp"
