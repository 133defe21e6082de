#include <algorithm>

#include "evaluate/evaluation.hpp"
#include "html/chart.hpp"
#include "html/page.hpp"

namespace equilasso::cli {
namespace {

/// The paper's figure: each scored signature's performance and size.
void add_performance_figure(Page& page, const Evaluation& evaluation) {
  std::vector<double> performances;
  std::vector<double> sizes{0, 5};  // so that the ticks are whole numbers
  for (const Evaluation::Entry& entry : evaluation.entries()) {
    for (const SignatureScore& score : entry.method.scores) {
      performances.push_back(score.performance);
      sizes.push_back(static_cast<double>(score.features.size()));
    }
  }
  Chart chart(Axis::linear(performances), "hold-out " + evaluation.measure(), Axis::linear(sizes),
              "features");
  Markup legend;
  for (const Evaluation::Entry& entry : evaluation.entries()) {
    std::vector<Point> points;
    for (const SignatureScore& score : entry.method.scores) {
      points.push_back({score.performance, static_cast<double>(score.features.size())});
    }
    const std::string style =
        sentence({entry.ses != nullptr ? "vermilion" : "blue", entry.number == 2 ? " hollow" : ""});
    chart.dots(points, style);
    legend += legend_entry(style, sentence({entry.name(), ", split ", grouped(entry.number)}));
  }
  page.heading("Performance against size");
  page.paragraph("Each point is a signature. Those that predict equally lie above one another.");
  page.paragraph(legend, "legend");
  page.add(chart.finish("Each signature's number of features against its hold-out performance"));
}

}  // namespace

void write_evaluation_report(std::ostream& out, const Evaluation& evaluation) {
  const Session& session = evaluation.session;
  const Names names(evaluation.names, 60);
  Page page(out, session, "Hold-out evaluation of " + shortened(session.data().outcome_name, 60));
  for (const std::string& line : describe_evaluation(evaluation)) page.paragraph(line);
  add_performance_figure(page, evaluation);
  for (const Section& section : evaluation_sections(evaluation, names, 40)) page.section(section);
  page.finish();
}

}  // namespace equilasso::cli
