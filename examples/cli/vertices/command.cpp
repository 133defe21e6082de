#include "vertices/command.hpp"

#include <chrono>
#include <ostream>

#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/geometry/vertex_enumerator.hpp"
#include "input/source/line_reader.hpp"
#include "vertices/exact_check.hpp"
#include "vertices/ine_reader.hpp"
#include "vertices/writer.hpp"

namespace equilasso::cli {
namespace vertices {
namespace {

Batch checked_batch(const VertexBlock& block, ExactCheck& check) {
  const MatrixView points = block.points();
  detail::require(points.allFinite(), "a vertex lies outside the range of double precision");
  Batch batch{{points.data(), points.data() + points.size()}, std::vector<char>(block.size())};
  for (Index v = 0; v < block.size(); ++v) {
    const auto point = std::span(batch.points).subspan(v * points.rows(), points.rows());
    batch.is_exact[v] = check.refine(point, block.tight_rows(v)) ? 1 : 0;
  }
  return batch;
}

void explain(const VertexSummary& summary, const ExactCheck& check, Notices& notices) {
  using reading::sentence;
  if (!summary.reliable) {
    notices.emplace_back(
        "precision could not decide some vertices, so some may be missing or repeated. "
        "lrs lists them in exact arithmetic");
  } else if (!summary.complete) {
    notices.push_back(sentence({"stopped at --max-vertices ", std::to_string(summary.count),
                                ": the polytope has more vertices"}));
  }
  if (check.near_misses() == 0) return;
  std::string rows;
  for (const Index row : check.first_near_miss()) rows += ' ' + std::to_string(row + 1);
  notices.push_back(sentence(
      {"at ", std::to_string(check.near_misses()), " of the vertices, rows meet only to within ",
       "rounding error (the first: rows", printable(rows, 80), "). Each is listed as one vertex; ",
       "exact arithmetic may give several or none"}));
}

}  // namespace
}  // namespace vertices

void run_vertices(const VerticesOptions& options, std::ostream& out, std::ostream& notices) {
  using namespace vertices;
  using Clock = std::chrono::steady_clock;
  const auto start = Clock::now();
  const auto elapsed = [&] { return std::chrono::duration<double>(Clock::now() - start).count(); };

  const InputOptions input;
  reading::LineReader lines(options.path, reading::FileRole::list, input.file, input.limits,
                            input.poll);
  IneFile file = parse_ine(lines.name(), [&](std::string_view& line) { return lines.next(line); });
  Seconds seconds{.read = elapsed()};

  Writer writer(out, options.json, file.polytope.a.cols(), options.execution);
  ExactCheck check(file);
  const auto visitor = [&](const VertexBlock& block) {
    writer.add(checked_batch(block, check));
    return true;
  };
  VertexOptions search{.max_vertices = options.max_vertices};
  if (!file.looks_computed) search.noise = 1e-15;
  VertexSummary summary;
  try {
    summary = enumerate_vertices(file.polytope, visitor, search, options.execution);
  } catch (const InvalidInput& error) {
    reading::fail({lines.name(), ": ", error.what()});
  }
  seconds.compute = elapsed() - seconds.read - writer.seconds();

  writer.finish({summary.complete, summary.reliable && check.near_misses() == 0},
                options.timings ? std::optional(seconds) : std::nullopt);
  explain(summary, check, file.notices);
  for (const std::string& notice : file.notices) notices << "notice: " << notice << '\n';
  if (options.timings && !options.json) {
    notices << "read " << seconds.read << " s, compute " << seconds.compute << " s\n";
  }
}

}  // namespace equilasso::cli
