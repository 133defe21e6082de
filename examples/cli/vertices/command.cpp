#include "vertices/command.hpp"

#include <chrono>
#include <cmath>
#include <optional>
#include <ostream>
#include <utility>

#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/geometry/vertex_enumerator.hpp"
#include "input/source/line_reader.hpp"
#include "vertices/exact_check.hpp"
#include "vertices/exact_vertices.hpp"
#include "vertices/ine_reader.hpp"
#include "vertices/writer.hpp"

namespace equilasso::cli {
namespace vertices {
namespace {

void require_finite(const Batch& batch) {
  for (const double x : batch.points) {
    detail::require(std::isfinite(x), "a vertex lies outside the range of double precision");
  }
}

Batch checked_batch(const VertexBlock& block, ExactCheck& check) {
  const MatrixView points = block.points();
  Batch batch{{points.data(), points.data() + points.size()}, std::vector<char>(block.size())};
  require_finite(batch);
  for (Index v = 0; v < block.size(); ++v) {
    const auto point = std::span(batch.points).subspan(v * points.rows(), points.rows());
    batch.is_exact[v] = check.refine(point, block.tight_rows(v)) ? 1 : 0;
  }
  return batch;
}

/// Replaces what the writer holds by the vertices of the file's exact numbers. Returns nothing if
/// they would take too long, or if the numbers are rounded results, whose last digits mean nothing.
std::optional<VertexSummary> list_exactly(const IneFile& file, const VerticesOptions& options,
                                          ExactEffort effort, Writer& writer) {
  if (file.looks_computed || !writer.has_written_nothing()) return {};
  auto exact = find_exact_vertices(file, effort, options.max_vertices, options.execution);
  if (!exact) return {};
  detail::require(!exact->is_unbounded,
                  "the polytope is unbounded: its rows leave a direction open");
  require_finite(exact->batch);
  const VertexSummary summary{std::ssize(exact->batch.is_exact), exact->complete};
  writer.clear();
  if (summary.count > 0) writer.add(std::move(exact->batch));
  return summary;
}

/// Lists the vertices in floating point, or exactly where that leaves a doubt. `check` keeps its
/// near misses only if the list has them.
VertexSummary list_vertices(const IneFile& file, const VerticesOptions& options, ExactCheck& check,
                            Writer& writer) {
  // The library sees only the doubles, so what it calls certain may not hold for the file.
  const bool is_rounded = !file.rounded_rows.empty();
  if (is_rounded) {
    if (const auto exact = list_exactly(file, options, ExactEffort::brief, writer)) return *exact;
  }
  const auto visitor = [&](const VertexBlock& block) {
    writer.add(checked_batch(block, check));
    return true;
  };
  VertexOptions search{.max_vertices = options.max_vertices};
  if (!file.looks_computed) search.noise = 1e-15;
  VertexSummary summary;
  std::optional<InvalidInput> refusal;
  try {
    summary = enumerate_vertices(file.polytope, visitor, search, options.execution);
  } catch (const InvalidInput& error) {
    refusal = error;
  }
  // Rounding can also empty a thin polytope, or open a narrow one. So a verdict of empty or
  // unbounded is always checked, and is in doubt if the numbers were rounded on reading.
  const bool has_no_vertex = summary.complete && summary.count == 0;
  if (is_rounded && has_no_vertex) summary.reliable = false;
  const bool is_in_doubt = !summary.reliable || check.near_misses() > 0;
  if (!is_in_doubt && !has_no_vertex) return summary;
  const ExactEffort effort = is_in_doubt ? ExactEffort::full : ExactEffort::brief;
  if (const auto exact = list_exactly(file, options, effort, writer)) {
    check.forget_near_misses();
    return *exact;
  }
  if (refusal) throw InvalidInput(*refusal);
  return summary;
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
  VertexSummary summary;
  try {
    summary = list_vertices(file, options, check, writer);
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
