#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/ses/likelihood_ratio/deviance_drop.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"
#include "equilasso/ses/fisher_z.hpp"

// The independence test that goes with a problem's loss.

namespace equilasso::detail {

/// Empty if there is none.
inline std::string test_name(const Inputs& inputs) {
  const LossTraits& traits = inputs.loss.traits;
  if (traits.least_squares) return "fisher";
  if (traits.name == "deviance") return inputs.has_proportions() ? "quasi_binomial" : "logistic";
  if (traits.name == "poisson") return "quasi_poisson";
  if (traits.name == "cox" || traits.name == "multinomial") return std::string(traits.name);
  return {};
}

inline std::optional<std::string> ses_obstacle(const Inputs& inputs) {
  if (test_name(inputs).empty()) {
    return concatenate("SES has no independence test for the ", inputs.loss.traits.name, " loss");
  }
  for (const double weight : inputs.options.weights) {
    if (weight != 0 && weight != 1 && !inputs.has_proportions()) {
      return "SES's independence tests take no row weights, other than the trials of proportions";
    }
  }
  for (const double factor : inputs.options.penalty_factors) {
    if (factor != 1) return "SES takes no penalty factors or forced features";
  }
  return std::nullopt;
}

class BoundDevianceDrop final : public AnyBoundTest {
 public:
  explicit BoundDevianceDrop(std::shared_ptr<const TestedTable> table) : table_(std::move(table)) {}

  AnyConditionalTest given(const Indices& features) const override {
    return AnyConditionalTest::make<DevianceDropTest>(table_, features);
  }

  void select(Index /*feature*/, const Indices& /*in_play*/) override {}

 private:
  std::shared_ptr<const TestedTable> table_;
};

/// The test on some rows that have a weight. `x` holds those alone, and must outlive it.
inline std::unique_ptr<AnyBoundTest> bind_test(const Inputs& inputs, const Indices& rows,
                                               const Design& x) {
  const Outcome y = select_rows(inputs.outcome, rows);
  if (inputs.loss.traits.least_squares) return AnyTest(FisherZ{}).bind(x, y);
  return std::make_unique<BoundDevianceDrop>(
      std::make_shared<TestedTable>(x, y, inputs.loss, gather(inputs.options.weights, rows)));
}

}  // namespace equilasso::detail
