#pragma once

#include <Eigen/Core>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

/// One of the clean files in examples/data. The equilasso program reads any others.
struct Table {
  explicit Table(const std::string& file_name) {
    const std::string path = EQUILASSO_SOURCE_DIR "/examples/data/" + file_name;
    std::ifstream file(path);
    std::string line;
    if (!std::getline(file, line)) throw std::runtime_error("cannot read " + path);
    std::istringstream header(line.substr(line.find(',') + 1));
    for (std::string name; std::getline(header, name, ',');) names.push_back(name);

    std::vector<double> cells;
    for (double cell = 0; file >> cell; file.ignore()) cells.push_back(cell);
    const auto width = std::ssize(names) + 1;
    const Eigen::Map<Eigen::MatrixXd> samples(cells.data(), width, std::ssize(cells) / width);
    y = samples.row(0).transpose();
    x = samples.bottomRows(width - 1).transpose();
  }

  /// The names of some columns, in one line.
  std::string list(const std::vector<Eigen::Index>& columns) const {
    std::string text;
    for (const Eigen::Index j : columns) text += (text.empty() ? "" : ", ") + names[j];
    return text.empty() ? "nothing" : text;
  }

  Eigen::MatrixXd x;
  Eigen::VectorXd y;
  std::vector<std::string> names;
};
