#pragma once

#include "equilasso/detail/push_options.hpp"

#include <utility>
#include <vector>

#include "equilasso/core/error.hpp"
#include "equilasso/core/types.hpp"
#include "equilasso/loss/multinomial.hpp"

namespace equilasso {

/// A linear model in the caller's units.
struct Model {
  double intercept = 0;
  Indices features{};                  ///< The columns with a non-zero coefficient, ascending.
  std::vector<double> coefficients{};  ///< One for each of them.
  double loss = 0;                     ///< The metric D on the training rows.

  // A model of several classes has these two, and others leave them empty. Its `features` are those
  // that any class uses, and its `coefficients` are their strengths: the largest of a feature's
  // class coefficients less the smallest.
  std::vector<double> class_intercepts{};  ///< They sum to zero.
  Matrix class_coefficients{};             ///< A row for each of `features`, a column a class.

  /// How many classes have coefficients of their own: 0 unless the loss is Multinomial.
  Index classes() const { return std::ssize(class_intercepts); }

  /// The linear model of one class.
  Model of_class(Index k) const;

  /// The coefficient of any column.
  double coefficient(Index feature) const;

  /// The linear predictor of each row of any Eigen matrix, array or expression, dense or sparse.
  template <class Features>
  Vector predict(const Features& x) const {
    check_one_predictor();
    check_columns(x.cols());
    Vector eta = Vector::Constant(x.rows(), intercept);
    if constexpr (requires { x.array(); }) {
      const Matrix used = x(Eigen::indexing::all, features).template cast<double>();
      for (Index k = 0; k < used.cols(); ++k) eta += coefficients[k] * used.col(k);
    } else {
      for (std::size_t k = 0; k < features.size(); ++k) {
        eta += coefficients[k] * x.col(features[k]).template cast<double>();
      }
    }
    return eta;
  }

  /// For several classes: a column of probabilities for each.
  template <class Features>
  Matrix probabilities(const Features& x) const {
    check_classes();
    Matrix eta(x.rows(), classes());
    for (Index k = 0; k < classes(); ++k) eta.col(k) = of_class(k).predict(x);
    return softmax(std::move(eta));
  }

 private:
  void check_classes() const;
  void check_one_predictor() const;
  void check_columns(Index cols) const;
};

enum class FitStatus {
  converged,
  iteration_limit,  ///< The solver's max_iterations ran out.
  stalled,          ///< Rounding error keeps the residual above the tolerance.
};

/// The enumerator's own name.
const char* name_of(FitStatus status);

/// The evidence for a fit. Whatever the status, the fit is the best one found.
struct Convergence {
  FitStatus status = FitStatus::converged;
  Index iterations = 0;
  /// The worst violation of optimality over all columns, as a share of the largest gradient of the
  /// empty model, which for a plain Lasso is lambda_max.
  double kkt_residual = 0;

  bool converged() const { return status == FitStatus::converged; }
};

/// A solution as a Solver gives it: on the standardised scale, in any order, and with the
/// intercept as the coefficient of the column after the last. With K classes and p columns, class k
/// has the columns from k p on, and its intercept is column K p + k.
struct Fit {
  double lambda = 0;
  Indices columns{};
  std::vector<double> values{};
  double value = 0;  ///< f, the smooth part of the objective.
  Convergence convergence{};
};

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/solver/fit.ipp"
#endif
#include "equilasso/detail/pop_options.hpp"
