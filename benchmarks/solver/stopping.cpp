// Does stopping early change what cross-validation chooses?   Usage: stopping [PROBLEMS]
//
// Each seeded problem has 400 to 900 rows and columns, any of four losses, and one of the kinds of
// outcome below. It is cross-validated both ways.

#include <iostream>
#include <string>

#include "equilasso/solver/cross_validation.hpp"
#include "support/lasso_case.hpp"
#include "support/outcomes.hpp"

namespace {

using namespace equilasso;
using namespace support;

enum class Kind { few, correlated, many_weak, noise, hidden_pair };
constexpr const char* kind_names[] = {"five causes", "correlated columns", "a hundred weak causes",
                                      "noise", "a hidden pair"};

LassoCase seeded_case(Kind kind, std::uint64_t seed) {
  Random random(seed);
  const Index rows = 400 + random.below(500);
  Matrix x = normal_matrix(rows, 400 + random.below(500), seed);
  for (Index j = 1; j < x.cols() && kind == Kind::correlated; ++j) {
    x.col(j) = 0.9 * x.col(j - 1) + 0.44 * x.col(j);
  }
  Vector signal = planted_signal(x, random);
  if (kind == Kind::many_weak) signal += x.leftCols(100).rowwise().sum() / 10;
  if (kind == Kind::hidden_pair) {
    // It is the difference of two columns whose correlation is from 0.98 to 0.99995.
    signal += x.col(1);
    x.col(1) = x.col(0) + 0.2 * std::pow(0.05, random.uniform()) * x.col(1);
  }
  const Family family = all_families[random.below(std::ssize(all_families))];
  // Of a single column, make_outcome() plants 0.7 times itself.
  const double strength = kind == Kind::noise ? 0 : 1.5 + 3 * random.uniform();
  Outcome y = make_outcome(family, signal, seed, strength);
  return {family, std::move(x), std::move(y)};
}

void compare(Kind kind, int problems) {
  int stopped = 0;
  int changed = 0;
  for (int k = 0; k < problems; ++k) {
    const LassoCase data = seeded_case(kind, 1000 * static_cast<int>(kind) + k + 1);
    const Problem problem = data.problem();
    const CrossValidation early = cross_validate(problem, {.stop_early = true});
    if (!early.stopped_early) continue;
    const CrossValidation whole = cross_validate(problem);
    ++stopped;
    const bool is_same = early.best == whole.best &&
                         early.one_standard_error == whole.one_standard_error &&
                         early.beats_empty_model == whole.beats_empty_model;
    if (!is_same) ++changed;
  }
  std::cout << "| " << kind_names[static_cast<int>(kind)] << " | " << problems << " | " << stopped
            << " | " << changed << " |\n"
            << std::flush;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    const int problems = argc > 1 ? std::stoi(argv[1]) : 250;
    constexpr int kinds = std::size(kind_names);
    std::cout << "| Outcome | Problems | Stopped early | Chose otherwise |\n|---|--:|--:|--:|\n";
    for (int kind = 0; kind < kinds; ++kind) compare(static_cast<Kind>(kind), problems / kinds);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
