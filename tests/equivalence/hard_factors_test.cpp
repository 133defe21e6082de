#include <gmock/gmock.h>

#include <cstdlib>
#include <set>

#include "equivalence/verify.hpp"
#include "support/hard_case.hpp"

namespace hard_factors_test {

using namespace verify;

/// Any columns can be one feature: copies of each other, constant, forced, or far apart.
std::vector<Indices> random_groups(Index cols, std::uint64_t seed) {
  support::Random random(seed);
  std::vector<Indices> groups(1 + cols / 3);
  for (Index j = 0; j < cols; ++j) {
    const bool are_adjacent = seed % 2 == 0;
    groups[are_adjacent ? j / 3 : random.below(std::ssize(groups))].push_back(j);
  }
  return groups;
}

void expect_within_tolerance(const LassoCase& data, const SearchResult& result,
                             const Model& model) {
  EXPECT_NEAR(data.loss(model), model.loss, 1e-6 * result.empty_loss);
  EXPECT_LE(model.loss, result.reference.loss * (1 + result.tolerance) * (1 + 1e-9));
}

/// The verdicts, the signatures, the smallest and the cheapest must all tell one story.
void expect_consistent(const LassoCase& data, const SearchResult& result) {
  const Owners& owners = result.owners;
  const Smallest& smallest = result.smallest.value();
  const Cheapest& cheapest = result.cheapest.value();
  expect_within_tolerance(data, result, smallest);
  expect_within_tolerance(data, result, cheapest);
  EXPECT_EQ(cheapest.cost, static_cast<double>(owners.of(cheapest.features).size()));
  std::set<Indices> sets;
  for (const Signature& signature : result.distinct_signatures) {
    EXPECT_TRUE(sets.insert(owners.of(signature.features)).second);
    EXPECT_LE(owners.of(smallest.features).size(), owners.of(signature.features).size());
  }
  for (const Feature* feature : result.whole_features()) {
    if (!feature->replacement) continue;
    const Replacement& without = *feature->replacement;
    EXPECT_NEAR(data.loss(without), without.loss, 1e-6 * result.empty_loss);
    for (const Index j : owners.columns(feature->column)) EXPECT_EQ(without.coefficient(j), 0);
    if (feature->verdict != Verdict::irreplaceable || !feature->copies.empty()) continue;
    for (const Indices& set : sets) EXPECT_THAT(set, testing::Contains(feature->column));
    EXPECT_THAT(owners.of(smallest.features), testing::Contains(feature->column));
  }
}

/// Set EQUILASSO_CASES for a longer run.
TEST(Factors, AnyGroupsOfHardColumnsGiveConsistentResults) {
  const char* asked = std::getenv("EQUILASSO_CASES");
  const std::uint64_t cases = asked != nullptr ? std::stoull(asked) : 40;
  std::uint64_t checked = 0;
  for (std::uint64_t seed = 1; seed <= cases; ++seed) {
    SCOPED_TRACE(seed);
    // The optimum of a forced pair often has coefficients too large for doubles to verify.
    if (support::twist_of(seed) == support::Twist::forced_pair) continue;
    LassoCase data = support::hard_case(seed);
    data.options.factors = random_groups(data.x.cols(), seed / 8);
    const Problem problem = data.problem();
    if (problem.lambda_max() == 0) continue;
    SearchOptions options{.lambda = problem.lambda_max() / 10,
                          .max_dimension = 6,
                          .max_vertices = 300,
                          .merge_copies = seed % 5 != 0,
                          .costs = Vector::Ones(data.x.cols())};
    if (support::twist_of(seed) != support::Twist::rare) options.stability = {{{4}}};
    if (seed % 7 != 0) options.signals.reset();
    const SearchResult result = find_equivalents(problem, options, {.threads = 1});
    if (!result.converged()) continue;
    expect_consistent(data, result);
    ++checked;
  }
  EXPECT_GT(checked, cases / 2);
}

}  // namespace hard_factors_test
