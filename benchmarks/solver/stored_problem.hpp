#pragma once

#include <filesystem>
#include <fstream>
#include <string>

#include "equilasso/loss/cox.hpp"
#include "equilasso/loss/deviance.hpp"
#include "equilasso/loss/poisson.hpp"
#include "equilasso/loss/rmse.hpp"
#include "equilasso/solver/problem.hpp"

namespace benchmark_solver {

/// A file of raw numbers; none if it is not there.
template <class Number>
std::vector<Number> read_numbers(const std::filesystem::path& path) {
  if (!exists(path)) return {};
  std::vector<Number> numbers(file_size(path) / sizeof(Number));
  std::ifstream(path, std::ios::binary)
      .read(reinterpret_cast<char*>(numbers.data()), std::ssize(numbers) * sizeof(Number));
  return numbers;
}

template <class Number>
void write_numbers(const std::filesystem::path& path, const std::vector<Number>& numbers) {
  std::ofstream(path, std::ios::binary)
      .write(reinterpret_cast<const char*>(numbers.data()), std::ssize(numbers) * sizeof(Number));
}

/// A problem as problems.py saves it.
class StoredProblem {
 public:
  explicit StoredProblem(const std::filesystem::path& folder)
      : values_(read_numbers<double>(folder / "x")),
        row_indices_(read_numbers<int>(folder / "rows")),
        starts_(read_numbers<int>(folder / "starts")) {
    if (!(std::ifstream(folder / "shape") >> loss_ >> rows_ >> cols_)) {
      throw std::runtime_error("no problem is stored in " + folder.string());
    }
    const auto read_vector = [&](const char* name) {
      std::vector<double> numbers = read_numbers<double>(folder / name);
      return equilasso::Vector(Eigen::Map<equilasso::Vector>(numbers.data(), std::ssize(numbers)));
    };
    outcome_.y = read_vector("y");
    outcome_.event = read_vector("event");
    outcome_.offset = read_vector("offset");
  }

  /// Checks and standardises the data, which is part of every timing.
  equilasso::Problem standardize() const {
    if (loss_ == "rmse") return {design(), outcome_, equilasso::Rmse{}};
    if (loss_ == "deviance") return {design(), outcome_, equilasso::Deviance{}};
    if (loss_ == "poisson") return {design(), outcome_, equilasso::Poisson{}};
    return {design(), outcome_, equilasso::Cox{}};
  }

 private:
  equilasso::Design design() const {
    if (starts_.empty()) return Eigen::Map<const equilasso::Matrix>(values_.data(), rows_, cols_);
    return Eigen::Map<const equilasso::SparseMatrix>(
        rows_, cols_, std::ssize(values_), starts_.data(), row_indices_.data(), values_.data());
  }

  std::string loss_;
  equilasso::Index rows_ = 0;
  equilasso::Index cols_ = 0;
  std::vector<double> values_;
  std::vector<int> row_indices_;
  std::vector<int> starts_;
  equilasso::Outcome outcome_;
};

}  // namespace benchmark_solver
