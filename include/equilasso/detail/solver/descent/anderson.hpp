#pragma once

#include <algorithm>

#include "equilasso/detail/linalg/cholesky.hpp"

namespace equilasso::detail {

/// Anderson acceleration of a fixed-point iteration: it mixes the last few results with the weights
/// that would have made their steps cancel best.
class Anderson {
 public:
  /// A state is the iterate followed by anything that depends linearly on it.
  Anderson(Index iterate_size, Index state_size)
      : step_changes_(iterate_size, memory), state_changes_(state_size, memory) {}

  /// Takes the state that an iteration gave and the step that led there. Returns the mixed state,
  /// which is empty the first time.
  Vector mix(const Vector& state, const Vector& step) {
    Vector mixed;
    if (last_state_.size() > 0) {
      const Index slot = count_ % memory;
      ++count_;
      const Index used = std::min(count_, memory);
      step_changes_.col(slot) = step - last_step_;
      state_changes_.col(slot) = state - last_state_;
      // The weights solve the normal equations of: minimise |step + step_changes * weights|.
      const Matrix overlaps =
          transposed_product(step_changes_.leftCols(used), step_changes_.col(slot));
      for (Index k = 0; k < used; ++k) {
        normal_(k, slot) = overlaps(k, 0);
        normal_(slot, k) = overlaps(k, 0);
      }
      factor_.clear();
      factor_.append(normal_.topLeftCorner(used, used));
      Vector weights = -transposed_product(step_changes_.leftCols(used), step);
      factor_.solve(weights);
      mixed = state;
      add_product(columns_of(state_changes_).data(), used, {weights.data()}, 1, mixed.size(),
                  {mixed.data()});
    }
    last_state_ = state;
    last_step_ = step;
    return mixed;
  }

 private:
  static constexpr Index memory = 5;

  Matrix step_changes_;
  Matrix state_changes_;
  Matrix normal_ = Matrix(memory, memory);
  Cholesky factor_;
  Vector last_state_;
  Vector last_step_;
  Index count_ = 0;
};

}  // namespace equilasso::detail
