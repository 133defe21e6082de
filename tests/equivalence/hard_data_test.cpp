#include <cstdlib>
#include <iostream>
#include <map>
#include <type_traits>

#include "equivalence/verify_classes.hpp"
#include "support/designs.hpp"
#include "support/hard_case.hpp"

namespace hard_data_test {

using namespace verify;
using support::Twist;

bool is_cross_validated(std::uint64_t seed) { return seed % 13 == 0; }

/// The seed also decides the storage, the options and lambda. There is no result where no
/// penalised column can enter.
template <class Case>
std::optional<SearchResult> search_case(const Case& data, std::uint64_t seed) {
  const Problem problem =
      seed % 7 == 0 ? data.problem(SparseMatrix(data.x.sparseView())) : data.problem();
  if (problem.lambda_max() == 0) return std::nullopt;
  // The elastic net spreads weight over copies, so the oracle only knows it unmerged.
  const bool merge = seed % 5 != 0 && data.options.l1_ratio == 1;
  SearchOptions options{.max_dimension = 6, .max_vertices = 300, .merge_copies = merge};
  options.cross_validation = {.folds = 3, .path = {.grid_size = 10, .grid_ratio = 0.02}};
  if (!is_cross_validated(seed)) {
    options.lambda = problem.lambda_max() * std::array{0.5, 0.1, 0.02}[seed % 3];
  }
  if (seed % 8 != 0) options.signals.reset();  // they take longer than all the rest
  return find_equivalents(problem, options, {.threads = 1});
}

void expect_finite(const Model& model) {
  EXPECT_TRUE(std::isfinite(model.loss + model.intercept));
  for (const double coefficient : model.coefficients) EXPECT_TRUE(std::isfinite(coefficient));
}

/// Checks a case as far as its status allows, and says how it ended.
template <class Case>
std::string outcome_of(std::uint64_t seed, const Case& data) {
  SCOPED_TRACE(seed);
  std::optional<SearchResult> result;
  try {
    result = search_case(data, seed);
  } catch (const InvalidInput& error) {
    // A fold can be left without the rare class.
    EXPECT_TRUE(is_cross_validated(seed)) << error.what();
    return "refused";
  }
  if (!result) return "nothing to select";
  if (result->converged()) {
    expect_sound(data, *result);
    return "verified";
  }
  for (const Signature& signature : result->signatures) expect_finite(signature);
  for (const Feature& feature : result->features) {
    EXPECT_TRUE(std::isfinite(feature.lower + feature.upper) || !result->search.reliable);
    if (feature.replacement) expect_finite(*feature.replacement);
  }
  if (!result->convergence.converged()) return "reference not converged";
  if (!result->maximal) return "reference not maximal";
  return result->search.reliable ? "later fit not converged" : "geometry not reliable";
}

std::string outcome_of(std::uint64_t seed) { return outcome_of(seed, support::hard_case(seed)); }

/// Survival times get Efron's rule, strata or starts, and two classes become proportions.
std::optional<LassoCase> structured_case(std::uint64_t seed) {
  LassoCase data = support::hard_case(seed);
  support::Random random(seed);
  if (data.family == Family::cox) {
    support::add_survival_design(data.y, 1 + random.below(7), random);
  } else if (data.family == Family::deviance) {
    support::make_proportions(data, random);
  } else {
    return std::nullopt;
  }
  return data;
}

/// Set EQUILASSO_CASES for a longer run, which prints how the cases ended.
template <class Case = LassoCase>
void expect_batch_verified(
    const std::type_identity_t<std::function<std::optional<Case>(std::uint64_t)>>& case_of) {
  const char* asked = std::getenv("EQUILASSO_CASES");
  const std::uint64_t cases = asked != nullptr ? std::stoull(asked) : 100;
  std::map<std::pair<Twist, std::string>, int> counts;
  std::uint64_t unverified = 0;
  for (std::uint64_t seed = 1; seed <= cases; ++seed) {
    const Twist twist = support::twist_of(seed);
    const std::optional<Case> data = case_of(seed);
    if (!data) continue;
    const std::string outcome = outcome_of(seed, *data);
    ++counts[{twist, outcome}];
    // The optimum of a forced pair often has coefficients too large for doubles to verify.
    unverified += outcome != "verified" && twist != Twist::forced_pair;
  }
  EXPECT_LE(unverified, cases / 30);
  if (asked == nullptr) return;
  for (const auto& [kind, count] : counts) {
    std::cout << support::twist_names[static_cast<std::size_t>(kind.first)] << ", " << kind.second
              << ": " << count << '\n';
  }
}

TEST(Search, HardDataVerifiesFromFirstPrinciples) {
  expect_batch_verified([](std::uint64_t seed) { return support::hard_case(seed); });
}

TEST(Search, HardSurvivalDesignsAndProportionsVerifyToo) { expect_batch_verified(structured_case); }

/// Two kinds are left out: a forced pair stalls every fit, which takes seconds with many classes,
/// and folds are rightly refused for a class of one row.
std::optional<ClassCase> class_case(std::uint64_t seed) {
  ClassCase data = support::hard_class_case(seed, 15);
  if (support::twist_of(seed) == Twist::forced_pair && data.classes() > 3) return std::nullopt;
  const Vector& weights = data.options.weights;
  Indices rows(data.classes());
  for (Index i = 0; i < data.y.size(); ++i) {
    if (weights.size() == 0 || weights[i] > 0) ++rows[static_cast<Index>(data.y[i])];
  }
  if (is_cross_validated(seed) && std::count(rows.begin(), rows.end(), 1) > 0) return std::nullopt;
  return data;
}

TEST(Search, HardClassesVerifyToo) { expect_batch_verified<ClassCase>(class_case); }

void expect_verified(std::initializer_list<std::uint64_t> seeds) {
  for (const std::uint64_t seed : seeds) EXPECT_EQ(outcome_of(seed), "verified") << seed;
}

TEST(HardData, NearCopiesBesideExactOnesLeaveTheNullSpaceExact) { expect_verified({1785}); }

TEST(HardData, CopiesAtTheEdgeOfTheRankThresholdShareTheirWeight) { expect_verified({233, 1097}); }

TEST(HardData, HugeUnpenalisedCoefficientsLeaveNoBudgetUnspent) { expect_verified({95, 3091}); }

TEST(HardData, HugeUnpenalisedCoefficientsExcuseNoPoorReplacement) {
  for (const std::uint64_t seed : {11908, 15932, 19484}) outcome_of(seed);
}

TEST(HardData, ReplacementsSpendTheirBudgetOnANearCopyOfAForcedColumn) {
  for (std::uint64_t seed = 1; seed <= 12; ++seed) {
    SCOPED_TRACE(seed);
    LassoCase data = support::make_case(Family::rmse, support::Shape::spectra, 30, 5, seed);
    support::Random random(seed);
    support::force_near_copy(data, false, 1e-9, random);
    expect_sound(data, search(data, 0.1));
  }
}

TEST(HardData, AnAlternativeThatDidNotConvergeShowsInTheResult) {
  SearchResult result{.maximal = true, .alternatives = Alternatives{{Replacement{}}}};
  EXPECT_TRUE(result.converged());
  result.alternatives->models[0].converged = false;
  EXPECT_FALSE(result.converged());
}

}  // namespace hard_data_test
