#include <gtest/gtest.h>

#include "equilasso/detail/linalg/kernels.hpp"
#include "support/expect.hpp"
#include "support/oracle.hpp"

namespace simd_test {

using namespace equilasso::detail;
using namespace support;

/// One instruction set's kernels, so that each test runs on every set that the processor has.
struct Kernels {
  template <class Set>
  explicit Kernels(Set /*set*/)
      : add_product(Set::add_product),
        add_transposed_product(Set::add_transposed_product),
        pack_panels(Set::pack_panels),
        add_cross_products(Set::add_cross_products),
        solve_lower(Set::solve_lower),
        solve_upper(Set::solve_upper),
        exp_in_place(Set::exp_in_place),
        log_in_place(Set::log_in_place),
        logistic_loss(Set::logistic_loss),
        weighted_powers(Set::weighted_powers),
        extremes(Set::extremes),
        encode_bytes(Set::encode_bytes),
        byte_dots(Set::byte_dots),
        widen_bounds(Set::widen_bounds),
        encode_words(Set::encode_words),
        add_code_product(Set::add_code_product),
        add_transposed_code_product(Set::add_transposed_code_product) {}

  decltype(&Baseline::add_product) add_product, add_transposed_product;
  decltype(&Baseline::pack_panels) pack_panels;
  decltype(&Baseline::add_cross_products) add_cross_products;
  decltype(&Baseline::solve_lower) solve_lower;
  decltype(&Baseline::solve_upper) solve_upper;
  decltype(&Baseline::exp_in_place) exp_in_place, log_in_place;
  decltype(&Baseline::logistic_loss) logistic_loss;
  decltype(&Baseline::weighted_powers) weighted_powers;
  decltype(&Baseline::extremes) extremes;
  decltype(&Baseline::encode_bytes) encode_bytes;
  decltype(&Baseline::byte_dots) byte_dots;
  decltype(&Baseline::widen_bounds) widen_bounds;
  decltype(&Baseline::encode_words) encode_words;
  decltype(&Baseline::add_code_product) add_code_product;
  decltype(&Baseline::add_transposed_code_product) add_transposed_code_product;
};

/// Calls check(kernels, n) with lengths on both sides of every vector and tile size.
void for_sets_and_lengths(const std::function<void(const Kernels&, Index)>& check) {
  std::vector<Kernels> sets{Kernels(Baseline{})};
#ifdef EQUILASSO_DISPATCH
  if (has_avx2()) sets.emplace_back(Avx2{});
  if (has_avx512()) sets.emplace_back(Avx512{});
#endif
  for (std::size_t set = 0; set < sets.size(); ++set) {
    for (const Index n : {1, 2, 3, 4, 5, 7, 8, 9, 12, 16, 17, 31, 32, 33, 48, 49, 100, 203}) {
      SCOPED_TRACE(concatenate("instruction set ", set, ", length ", n));
      check(sets[set], n);
    }
  }
}

std::vector<CenteredColumn> centered_at_one(const Matrix& a) {
  std::vector<CenteredColumn> columns = columns_of(a);
  for (CenteredColumn& column : columns) column.center = 1;
  return columns;
}

TEST(Simd, ProductsEqualPlainLoops) {
  for_sets_and_lengths([](const Kernels& set, Index length) {
    const Index n = length > 100 ? 1203 : length;
    const Matrix a = normal_matrix(n, 11, 1);
    const Matrix centered = a.array() - 1;
    for (const Index width : {1, 7}) {
      const Matrix b = normal_matrix(n, width, 2);
      Matrix dots = Matrix::Ones(11, width);
      set.add_transposed_product(centered_at_one(a).data(), 11, {b.data(), n}, width, n,
                                 {dots.data(), 11});
      EXPECT_LT(distance(dots, inner_products(centered, b).array() + 1), 1e-11);
      Matrix sums = b;
      set.add_product(centered_at_one(a).data(), 11, {dots.data(), 11}, width, n, {sums.data(), n});
      EXPECT_LT(distance(sums, b + inner_products(centered.transpose(), dots)), 1e-11);
    }
  });
}

TEST(Simd, CrossProductsEqualPlainLoops) {
  for_sets_and_lengths([](const Kernels& set, Index count) {
    const Matrix a = normal_matrix(6, count, 1);
    const Indices rows{0, 2, 5};
    const Vector roots = Vector::LinSpaced(3, 1, 2);
    const Vector scales = Vector::LinSpaced(count, 2, 3);
    Vector panels(3 * (count + 8));
    Matrix out = Matrix::Zero(count, count);
    set.pack_panels(centered_at_one(a).data(), scales.data(), count, rows.data(), roots.data(), 3,
                    panels.data());
    set.add_cross_products(panels.data(), 3, count, {out.data(), count});
    Matrix z(3, count);
    for (Index j = 0; j < count; ++j) {
      for (Index i = 0; i < 3; ++i) z(i, j) = (a(rows[i], j) - 1) * scales[j] * roots[i];
      for (Index i = 0; i < j; ++i) out(i, j) = out(j, i);
    }
    EXPECT_LT(distance(out, inner_products(z, z)), 1e-11);
  });
}

TEST(Simd, TriangularSolvesUndoProducts) {
  for_sets_and_lengths([](const Kernels& set, Index n) {
    Matrix lower = normal_matrix(n, n, 1) / static_cast<double>(n);
    for (Index j = 0; j < n; ++j) lower.col(j).head(j).setZero(), lower(j, j) = 2;
    const Vector halves = Vector::Constant(n, 0.5);
    const Triangle triangle{{lower.data(), n}, halves.data(), n};
    const Matrix truth = normal_matrix(n, 5, 2);
    Matrix x = inner_products(lower.transpose(), truth);
    set.solve_lower(triangle, {x.data(), n}, 5);
    EXPECT_LT(distance(x, truth), 1e-13);
    x = inner_products(lower, truth);
    for (Index c = 0; c < 5; ++c) set.solve_upper(triangle, &x(0, c));
    EXPECT_LT(distance(x, truth), 1e-13);
  });
}

TEST(Simd, ExpAndLogAreWithinAFewUlps) {
  for_sets_and_lengths([](const Kernels& set, Index n) {
    for (const double scale : {1e-9, 0.5, 150.0}) {
      const Vector x = scale * normal_matrix(n, 1, n);
      Vector powers = x;
      set.exp_in_place(powers.data(), n);
      Vector logs = powers;
      set.log_in_place(logs.data(), n);
      for (Index i = 0; i < n; ++i) {
        EXPECT_NEAR(powers[i], std::exp(x[i]), 2 * epsilon * powers[i]);
        EXPECT_NEAR(logs[i], std::log(powers[i]), 3 * epsilon * std::abs(logs[i]));
      }
    }
    double extremes[] = {-1e300, 1e300, NAN};
    set.exp_in_place(extremes, 3);
    EXPECT_EQ(extremes[0], 0);
    EXPECT_TRUE(extremes[1] > 1e307 && std::isfinite(extremes[1]) && std::isnan(extremes[2]));
  });
}

TEST(Simd, LogisticLossKeepsItsDigitsInTheTails) {
  for_sets_and_lengths([](const Kernels& set, Index n) {
    const Vector eta = 20 * normal_matrix(n, 1, 1);
    const Vector weights = normal_matrix(n, 1, 2);
    Vector gradient(n);
    const double value = set.logistic_loss(eta.data(), weights.data(), n, gradient.data());
    double expected = 0;
    for (Index i = 0; i < n; ++i) {
      const double margin = weights[i] > 0 ? eta[i] : -eta[i];
      expected += std::abs(weights[i]) * std::log1p(std::exp(margin));
      EXPECT_NEAR(gradient[i] * (1 + std::exp(-margin)) / weights[i], 1, 1e-14);
    }
    EXPECT_NEAR(value / expected, 1, 1e-14);
  });
}

TEST(Simd, ColumnPassesEqualPlainLoops) {
  for_sets_and_lengths([](const Kernels& set, Index n) {
    const Vector x = normal_matrix(n, 1, 1).array() + 5;
    const Vector w = normal_matrix(n, 1, 2).cwiseAbs();
    const auto [sum, squares] = set.weighted_powers(x.data(), 3, w.data(), n);
    EXPECT_NEAR(sum, (w.array() * (x.array() - 3)).sum(), 1e-11);
    EXPECT_NEAR(squares, (w.array() * (x.array() - 3).square()).sum(), 1e-11);
    const auto [low, high] = set.extremes(x.data(), n);
    EXPECT_EQ(low, x.minCoeff());
    EXPECT_EQ(high, x.maxCoeff());

    const Index blocks = n / Baseline::byte_block + 1;
    std::vector<std::uint8_t> codes(blocks * Baseline::byte_block);
    const std::vector<std::int16_t> probe(codes.size(), -3);
    set.encode_bytes(x.data(), n, low, 30, codes.data());
    const Index first = 0;
    double product = 0;
    set.byte_dots(codes.data(), blocks, &first, 1, probe.data(), &product);
    for (Index i = 0; i < n; ++i) product += 3 * std::round((x[i] - low) * 30);
    EXPECT_EQ(product, 0);
  });
}

TEST(Simd, WidenedBoundsListThoseThatReachTheirLimit) {
  for_sets_and_lengths([](const Kernels& set, Index n) {
    Vector bounds = normal_matrix(n, 1, 1);
    bounds[n / 2] = -infinity;
    bounds[n - 1] = infinity;
    const Vector limits = normal_matrix(n, 1, 2).cwiseAbs();
    Indices expected;
    for (Index j = 0; j < n; ++j) {
      if (2 * bounds[j] + 1 >= 3 * limits[j]) expected.push_back(j);
    }
    const Vector widened = 2 * bounds.array() + 1;
    Indices reached;
    set.widen_bounds(bounds.data(), n, {2, 1}, nullptr, limits.data(), 3, reached);
    EXPECT_EQ(reached, expected);
    EXPECT_TRUE(bounds == widened);

    bounds.setZero();
    set.widen_bounds(bounds.data(), n, {2, 1, 4}, limits.data(), limits.data(), 3, reached);
    EXPECT_TRUE(bounds == (4 * limits).cwiseMin(1));
  });
}

TEST(Simd, ProductsWithCodesAreThoseWithTheNumbersToHalfAStep) {
  for_sets_and_lengths([](const Kernels& set, Index n) {
    const Index words = Baseline::word_block * n;
    const Matrix x = normal_matrix(2 * words, 4, 1);
    const double step = x.cwiseAbs().maxCoeff() / 32766;
    std::vector<std::uint32_t> codes(4 * words);
    std::vector<const std::uint32_t*> columns;
    for (Index j = 0; j < 4; ++j) {
      set.encode_words(x.col(j).data(), words, 0, 1 / step, &codes[j * words]);
      columns.push_back(&codes[j * words]);
    }
    const double word_step = step / 65536;

    const std::vector<float> factors{0, 0, 1, 0};
    std::vector<float> third(2 * words);
    set.add_code_product(columns.data(), 4, words, factors.data(), third.data());
    for (Index i = 0; i < x.rows(); ++i) ASSERT_NEAR(third[i] * word_step, x(i, 2), 0.51 * step);

    const Matrix v = normal_matrix(2 * words, 5, 2);
    const std::vector<float> singles(v.data(), v.data() + v.size());
    Matrix dots = Matrix::Zero(4, 5);
    set.add_transposed_code_product(columns.data(), 4, words, {singles.data(), v.rows()}, 5,
                                    {dots.data(), 4});
    for (Index k = 0; k < dots.size(); ++k) {
      // The errors are independent, so they add up to about 0.29 steps times the norm.
      EXPECT_NEAR(dots(k % 4, k / 4) * word_step, x.col(k % 4).dot(v.col(k / 4)),
                  2 * step * v.col(k / 4).norm());
    }
  });
}

}  // namespace simd_test
