// This must not compile. Each marked line gives one error, which has the words in its comment.

#include <equilasso/equilasso.hpp>

using namespace equilasso;

struct NoCurvature {
  struct Bound {
    double evaluate(const VectorView& eta, VectorSpan gradient) const;
    double metric(double value) const;
  };
  Bound bind(const Outcome& outcome, const Vector& weights) const;
};

struct Nothing {};

using First = EquivalentSolutions<NoCurvature>;     // names BoundLoss, curvature
using Second = EquivalentSolutions<Rmse, Nothing>;  // names Solver, start
using Third = Ses<Nothing>;                         // names IndependenceTest, bind

void fit(const Problem& problem) {
  fit_path(problem, {}, {}, Nothing{});  // names Solver, start
}
