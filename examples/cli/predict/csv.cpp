#include "format/csv.hpp"

#include <algorithm>

#include "equilasso/loss/multinomial.hpp"
#include "predict/outputs.hpp"

namespace equilasso::cli {
namespace {

/// The columns of numbers to write.
struct PredictionTable {
  std::vector<std::string> headings;
  Matrix values;
};

Matrix class_probabilities(const Matrix& eta) {
  if (eta.cols() > 1) return softmax(eta);
  Matrix both = Matrix::Zero(eta.rows(), 2);  // the log odds are those of the second class
  both.col(1) = eta;
  return softmax(both);
}

PredictionTable prediction_table(const SavedModel& model, const Matrix& eta) {
  if (model.loss == LossKind::rmse) return {{"prediction"}, eta};
  if (model.loss == LossKind::poisson) return {{"expected_count"}, eta.array().exp()};
  if (model.loss == LossKind::cox) {
    Matrix values(eta.rows(), 2);
    values << eta.array().exp(), eta;
    return {{"relative_hazard", "log_relative_hazard"}, values};
  }
  if (model.classes.empty()) return {{"prediction"}, class_probabilities(eta).col(1)};
  PredictionTable table{{}, class_probabilities(eta)};
  for (const std::string& name : model.classes) table.headings.push_back("probability_" + name);
  return table;
}

}  // namespace

Index write_predictions(std::ostream& out, const SavedModel& model, const NewData& data,
                        const Matrix& eta) {
  const PredictionTable table = prediction_table(model, eta);
  CsvWriter csv(out);
  csv.text(data.name_heading.empty() ? "row" : data.name_heading);
  if (!model.classes.empty()) csv.text("prediction");
  for (const std::string& heading : table.headings) csv.text(heading);
  csv.end_row();
  Index overflows = 0;
  for (Index i = 0; i < data.rows; ++i) {
    csv.label(data.name_heading.empty() ? std::to_string(i + 1) : data.names[i]);
    const Vector row = table.values.row(i);
    if (!model.classes.empty()) {
      const Index likeliest = std::max_element(row.begin(), row.end()) - row.begin();
      csv.label(row.allFinite() ? model.classes[likeliest] : "");
    }
    for (const double value : row) csv.number(value);
    csv.end_row();
    if (!row.allFinite()) ++overflows;
  }
  return overflows;
}

}  // namespace equilasso::cli
