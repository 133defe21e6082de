#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>

#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/random.hpp"
#include "equilasso/detail/stats/tails.hpp"
#include "equilasso/ses/ses.hpp"
#include "support/oracle.hpp"

// SES and its tests as they are defined: one test at a time, each from scratch, in long double.

namespace ses_oracle {

using namespace support;
using equilasso::Association;

inline Real dot(const Reals& a, const Reals& b) {
  Real sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) sum += a[i] * b[i];
  return sum;
}

inline void add(Reals& to, Real factor, const Reals& v) {
  for (std::size_t i = 0; i < v.size(); ++i) to[i] += factor * v[i];
}

/// Appends the unit vector along the part of v that is outside the span, if there is such a part.
inline bool extend(std::vector<Reals>& basis, Reals v, Real tolerance = 1e-11L) {
  const Real before = dot(v, v);
  for (int pass = 0; pass < 2; ++pass) {
    for (const Reals& q : basis) add(v, -dot(q, v), q);
  }
  const Real after = dot(v, v);
  if (after <= tolerance * tolerance * before) return false;
  for (Real& entry : v) entry /= std::sqrt(after);
  basis.push_back(v);
  return true;
}

inline Reals reals(const Vector& v) { return {v.begin(), v.end()}; }

inline std::vector<Reals> span_of(const Matrix& x, const Indices& given) {
  std::vector<Reals> basis;
  extend(basis, Reals(x.rows(), 1));
  for (const Index j : given) extend(basis, reals(x.col(j)));
  return basis;
}

inline Association fisher(const Matrix& x, const Outcome& y, Index feature, const Indices& given) {
  std::vector<Reals> with_x = span_of(x, given);
  std::vector<Reals> with_y = with_x;
  const auto degrees = static_cast<double>(x.rows() - std::ssize(given) - 3);
  if (degrees < 1 || !extend(with_x, reals(x.col(feature))) || !extend(with_y, reals(y.y))) {
    return {};
  }
  const auto z = static_cast<double>(std::atanh(std::abs(dot(with_x.back(), with_y.back()))));
  const double t = std::sqrt(degrees) * z;
  return {equilasso::detail::log_student_tails(t, degrees), t};
}

/// Newton's direction, as the weighted projection of the working residuals on the span.
inline Reals newton_direction(const std::vector<Reals>& basis, const Reals& eta, const Vector& y) {
  Reals roots(eta.size());
  Reals working(eta.size());
  for (Index i = 0; i < y.size(); ++i) {
    const double clamped = std::clamp(static_cast<double>(eta[i]), -200.0, 200.0);
    roots[i] = 0.5 / std::cosh(clamped / 2);
    working[i] = y[i] == 1 ? std::exp(-clamped / 2) : -std::exp(clamped / 2);
  }
  std::vector<Reals> weighted;
  std::vector<Reals> plain;  // the same combinations of the columns, without the weights
  Reals direction(eta.size(), 0);
  for (Reals column : basis) {
    Reals v = column;
    for (std::size_t i = 0; i < v.size(); ++i) v[i] *= roots[i];
    for (std::size_t k = 0; k < weighted.size(); ++k) {
      const Real along = dot(weighted[k], v) / dot(weighted[k], weighted[k]);
      add(v, -along, weighted[k]);
      add(column, -along, plain[k]);
    }
    add(direction, dot(v, working) / dot(v, v), column);
    weighted.push_back(v);
    plain.push_back(column);
  }
  return direction;
}

inline Real least_deviance(const std::vector<Reals>& basis, const Outcome& y) {
  const auto deviance = [&](const Reals& eta) {
    Real total = 0;
    for (Index i = 0; i < y.y.size(); ++i) {
      const auto margin = static_cast<double>(y.y[i] == 1 ? -eta[i] : eta[i]);
      total += 2 * (std::max(margin, 0.0) + std::log1p(std::exp(-std::abs(margin))));
    }
    return total;
  };
  Reals eta = y.offset.size() > 0 ? reals(y.offset) : Reals(y.y.size(), 0);
  for (Real value = deviance(eta);;) {
    const Reals direction = newton_direction(basis, eta, y.y);
    Real step = 1;
    add(eta, step, direction);
    while (!(deviance(eta) <= value + 1e-13L) && step > 1e-15L) add(eta, -(step /= 2), direction);
    const Real previous = std::exchange(value, deviance(eta));
    if (previous - value < 1e-12L) return value;
  }
}

inline Association logistic(const Matrix& x, const Outcome& y, Index feature,
                            const Indices& given) {
  std::vector<Reals> basis = span_of(x, given);
  const Real nested = least_deviance(basis, y);
  if (!extend(basis, reals(x.col(feature)))) return {};
  const double drop = std::max(0.0, static_cast<double>(nested - least_deviance(basis, y)));
  return {std::log(std::erfc(std::sqrt(drop / 2))), drop};
}

inline void add_subsets(const Indices& pool, std::size_t from, Index size, Indices chosen,
                        std::vector<Indices>& out) {
  if (size == 0) return out.push_back(chosen);
  chosen.push_back(0);
  for (std::size_t k = from; k < pool.size(); ++k) {
    chosen.back() = pool[k];
    add_subsets(pool, k + 1, size - 1, chosen, out);
  }
}

class Search {
 public:
  using Test = std::function<Association(Index, const Indices&)>;

  Search(Test test, Index cols, const equilasso::SesOptions& options)
      : test_(std::move(test)), options_(options) {
    for (Index v = 0; v < cols; ++v) {
      const Association alone = test_(v, {});
      features_.push_back({{v}, alone, is_independent(alone) ? dropped : candidate});
    }
    for (Index last = strongest(); last >= 0; last = strongest()) {
      features_[last].role = selected;
      for (Index v = 0; v < cols; ++v) {
        if (v != last && features_[v].role != dropped) visit(v, last);
      }
    }
    for (const Feature& feature : features_) {
      if (feature.role != selected) continue;
      result.queues.push_back(feature.queue);
      result.weakest_tests.push_back(feature.weakest);
    }
  }

  equilasso::SesResult result;
  Index deselections = 0;

 private:
  enum Role { candidate, selected, dropped };
  struct Feature {
    Indices queue;
    Association weakest;
    Role role;
  };

  bool is_independent(const Association& a) const { return std::exp(a.log_p) > options_.alpha; }

  Index strongest() const {
    Index best = -1;
    for (Index v = 0; v < std::ssize(features_); ++v) {
      if (features_[v].role != candidate) continue;
      if (best < 0 || features_[v].weakest.log_p < features_[best].weakest.log_p - 1e-8) best = v;
    }
    return best;
  }

  void visit(Index v, Index last) {
    Indices pool;
    for (Index w = 0; w < std::ssize(features_); ++w) {
      if (features_[w].role == selected && w != v && w != last) pool.push_back(w);
    }
    std::vector<Indices> sets;
    for (Index size = 0; size < options_.max_k; ++size) add_subsets(pool, 0, size, {}, sets);
    for (Indices& set : sets) {
      set.push_back(last);
      const Association found = test_(v, set);
      if (found.log_p > features_[v].weakest.log_p) features_[v].weakest = found;
      if (is_independent(found)) return drop(v, set);
    }
  }

  void drop(Index v, const Indices& set) {
    deselections += std::exchange(features_[v].role, dropped) == selected ? 1 : 0;
    for (const Index w : set) {
      Indices swapped = set;
      std::replace(swapped.begin(), swapped.end(), w, v);
      if (!is_independent(test_(w, swapped))) continue;
      for (const Index member : features_[v].queue) features_[w].queue.push_back(member);
      return;
    }
  }

  Test test_;
  equilasso::SesOptions options_;
  std::vector<Feature> features_;
};

}  // namespace ses_oracle
