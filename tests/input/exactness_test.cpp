#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <random>

#include "input/text/numbers.hpp"
#include "input/text/scan_number.hpp"
#include "support.hpp"

// Files long enough to cross many blocks, batches and tiles. The oracle is strtod.
namespace input_test::exactness {

class Numbers {
 public:
  /// Of any length and notation. Its value goes to `value`.
  std::string next(double& value) {
    const bool extreme = below(8) == 0;
    const int exponent = extreme ? below(2000) - 1100 : below(44) - 77;
    const double drawn = std::ldexp(static_cast<double>(random_()) - 9e18, exponent);
    std::array<char, 64> text{};
    std::snprintf(text.data(), text.size(), extreme ? "%.*g" : "%.*f", below(extreme ? 22 : 11),
                  drawn);
    value = std::strtod(text.data(), nullptr);
    return text.data();
  }

  int below(int end) { return static_cast<int>(random_() % end); }

 private:
  std::mt19937_64 random_{1};
};

TEST(Exactness, TheScannerForBuildsWithoutFastFloatAgrees) {
  std::vector<std::string> texts{"1e-400", "4.9e-324", "1e999", "0x10",  "1e",  "1e+", "-",
                                 ".",      "-.5",      "5.",    "1.2.3", "1-2", " 1",  "nan"};
  Numbers numbers;
  double unused = 0;
  while (texts.size() < 2000) texts.push_back(numbers.next(unused));
  for (std::string text : texts) {
    const std::optional<double> expected = reading::plain_number(text, '.');
    std::replace(text.begin(), text.end(), '.', ',');
    const char* const end = text.data() + text.size();
    double value = 0;
    const bool found = reading::scan_with_strtod(text.data(), end, ',', value) == end;
    EXPECT_EQ(found && std::isfinite(value) ? std::optional(value) : std::nullopt, expected)
        << text;
  }
}

TEST(Exactness, SamplesInRowsAtAnyThreadCount) {
  Numbers numbers;
  Eigen::MatrixXd x(1500, 300);
  std::string text = "name,y" + repeated(",x", x.cols()) + "\r\n";
  for (Eigen::Index i = 0; i < x.rows(); ++i) {
    if (i % 7 == 0) text += "dropped,NA" + repeated(",1", x.cols()) + "\r\n";
    if (i % 100 == 50) text += "\r\n# 1,2,3\r\n";
    text += i % 30 == 3 ? "\"a,1,2\r\n3,4," : i % 30 == 4 ? "\"\xe9" : "\"s";
    text += std::to_string(i) + "\"," + std::to_string(i);
    for (Eigen::Index j = 0; j < x.cols(); ++j) text += "," + numbers.next(x(i, j));
    text += "\r\n";
  }
  for (const int threads : {1, 3}) {
    const TemporaryFile file(text);
    const Dataset data = read_dataset({.path = file.path(), .target = "y", .threads = threads});
    ASSERT_EQ(data.y.size(), x.rows());
    EXPECT_TRUE(std::get<Eigen::MatrixXd>(data.features) == x);
    EXPECT_TRUE(data.y == Eigen::VectorXd::LinSpaced(1500, 0, 1499));
    EXPECT_EQ(data.lines.back(), std::count(text.begin(), text.end(), '\n'));
  }
}

TEST(Exactness, SamplesInColumnsWithDecimalCommas) {
  Numbers numbers;
  Eigen::MatrixXd x(150, 4000);
  std::string text = "gene" + repeated(";s", x.rows()) + "\ny" + repeated(";0;1", 75) + "\n";
  for (Eigen::Index j = 0; j < x.cols(); ++j) {
    text += "g" + std::to_string(j);
    for (Eigen::Index i = 0; i < x.rows(); ++i) text += ";" + numbers.next(x(i, j));
    text += "\n";
  }
  std::replace(text.begin(), text.end(), '.', ',');
  const TemporaryFile file(text);
  const Dataset data =
      read_dataset({.path = file.path(), .target = "y", .transpose = true, .threads = 3});
  ASSERT_EQ(std::ssize(data.feature_names), x.cols());
  EXPECT_TRUE(std::get<Eigen::MatrixXd>(data.features) == x);
}

TEST(Exactness, Libsvm) {
  Numbers numbers;
  Eigen::MatrixXd x = Eigen::MatrixXd::Zero(200, 3000);
  std::string text;
  for (Eigen::Index i = 0; i < x.rows(); ++i) {
    text += i % 9 == 0 ? "NA 5:1 3000:1\n1" : "0";
    for (Eigen::Index j = numbers.below(60); j < x.cols(); j += 1 + numbers.below(60)) {
      text += " " + std::to_string(j + 1) + ":" + numbers.next(x(i, j));
    }
    text += "\n";
  }
  const TemporaryFile file(text);
  const Dataset data = read_dataset({.path = file.path(), .ignore = {"1-100"}});
  const auto& sparse = std::get<Eigen::SparseMatrix<double>>(data.features);
  ASSERT_EQ(sparse.cols(), 2900);
  EXPECT_TRUE(Eigen::MatrixXd(sparse) == x.rightCols(2900));
  const int* const rows = sparse.innerIndexPtr();
  for (const int* start = sparse.outerIndexPtr(); start != sparse.outerIndexPtr() + 2900; ++start) {
    ASSERT_TRUE(std::is_sorted(rows + start[0], rows + start[1]));
  }
}

}  // namespace input_test::exactness
