#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "equilasso/detail/geometry/vertices/neighbor_finder.hpp"
#include "equilasso/detail/geometry/vertices/vertex_sink.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/runtime/parallel.hpp"
#include "equilasso/detail/runtime/random.hpp"

namespace equilasso::detail {

/// What a search does at the first decision that is not clear. If it stops, each vertex that it has
/// listed is certain.
enum class OnDoubt { stop, go_on };

/// Lists the vertices of any polytope, by breadth-first search of its graph. A vertex is known by
/// its tight rows, so it comes once however degenerate it is. Each is computed from the data, so no
/// error is carried from one to the next. A vertex with very many edges is listed at once, but the
/// search for its edges is *postponed*, since a limit may end the walk before they are needed.
class GraphWalk {
 public:
  /// `listed` holds the vertices that the sink has had, each as its tight essential rows.
  EQUILASSO_COLD GraphWalk(const ReducedPolytope& reduced, Simplex& simplex,
                           const RowSetTable& listed, Monitor& monitor)
      : reduced_(reduced),
        simplex_(simplex),
        listed_(listed),
        monitor_(monitor),
        words_(row_words(std::ssize(reduced.rows))),
        candidates_(words_),
        vertices_(words_),
        examiners_(std::min<Index>(monitor.threads(), batch_size)),
        buffer_(simplex.dimension(), row_words(reduced.polytope.a.rows())),
        most_rays_(most_rays_at_first(simplex.dimension())),
        rows_(row_words(reduced.polytope.a.rows())) {}

  /// Returns whether every decision was clear.
  EQUILASSO_COLD bool run(OnDoubt on_doubt, VertexSink& sink) {
    add_first_candidate();
    const auto goes_on = [&] { return certain_ || on_doubt == OnDoubt::go_on; };
    while (!sink.stopped() && goes_on()) {
      if (next_candidate_ < candidates_.size()) {
        examine_batch();
        if (goes_on()) sink.deliver(buffer_, monitor_);
      } else if (postponed_.empty()) {
        // Each edge was met from both its ends, unless some decision was inconsistent.
        return certain_ && edge_checksum_ == 0 && met_again_ == listed_.size();
      } else if (!sample_candidates()) {
        retry_postponed();
      }
    }
    return certain_;
  }

 private:
  static constexpr Index batch_size = 1024;

  /// The rows that are tight where the simplex stands.
  EQUILASSO_COLD std::vector<RowWord> candidate_from_simplex() const {
    const Tableau<double>& tableau = simplex_.tableau();
    std::vector<RowWord> candidate(words_);
    for (Index p = 0; p < tableau.size(); ++p) {
      if (std::abs(tableau.slacks()[p]) > reduced_.noise) continue;
      add_row(candidate.data(), reduced_.position_of(tableau.row(p)));
    }
    return candidate;
  }

  EQUILASSO_COLD bool move_simplex_at_random() {
    monitor_.poll();
    std::vector<double> objective = reduced_.extent;
    for (double& entry : objective) entry = random_.normal() / entry;
    return simplex_.maximize(objective.data()) == LinearStatus::optimal;
  }

  /// The simplex is less exact than a VertexSolver, so where it stands may prove to be no vertex.
  void add_first_candidate() {
    constexpr int most_attempts = 16;
    reserve_reports(1);
    VertexReport& report = reports_[0];
    for (int attempt = 0; attempt < most_attempts; ++attempt) {
      examine(candidate_from_simplex(), 0, 0, report);
      if (report.is_vertex && report.certain) break;
      move_simplex_at_random();
    }
    candidates_.insert(candidate_from_simplex());
  }

  EQUILASSO_COLD void reserve_reports(Index count) {
    if (std::ssize(reports_) >= count) return;
    reports_ = std::vector<VertexReport>(std::min(4 * count, batch_size));
  }

  void examine(RowSetView candidate, Index most_rays, int worker, VertexReport& report) {
    examiners_[worker].examine(reduced_, candidate, candidates_, most_rays, monitor_, report);
  }

  /// Leaves the new vertices in the buffer.
  EQUILASSO_COLD void examine_batch() {
    // Batches grow with the count, so that a small limit costs little.
    const Index count =
        std::min(std::min(candidates_.size() - next_candidate_, 1 + next_candidate_), batch_size);
    // While some cone is too large, listing known vertices comes before finding more.
    const Index most_rays = postponed_.empty() ? most_rays_ : 0;
    reserve_reports(count);
    constexpr Index chunk = 32;
    parallel_for((count + chunk - 1) / chunk, monitor_, [&](Index task, int worker) {
      for (Index i = task * chunk; i < std::min(count, (task + 1) * chunk); ++i) {
        examine(candidates_[next_candidate_ + i], most_rays, worker, reports_[i]);
      }
    });
    next_candidate_ += count;
    buffer_.clear();
    for (Index i = 0; i < count; ++i) {
      const VertexReport& report = reports_[i];
      certain_ = certain_ && report.certain;
      if (!report.is_vertex || !vertices_.insert(report.tight)) continue;
      list(report);
      if (!add_neighbors(report)) postponed_.push_back(vertices_.size() - 1);
    }
  }

  /// Returns false if the report has no edges.
  bool add_neighbors(const VertexReport& report) {
    if (!report.has_edges) return false;
    edge_checksum_ ^= report.edge_checksum;
    for (Index start = 0; start < std::ssize(report.neighbors); start += words_) {
      candidates_.insert(RowSetView(report.neighbors).subspan(start, words_));
    }
    return true;
  }

  /// Puts a vertex in the buffer, with the caller's row numbers, unless the sink has had it.
  void list(const VertexReport& report) {
    list_rows(report.tight, positions_);
    std::fill(rows_.begin(), rows_.end(), RowWord{0});
    for (const Index p : positions_) {
      if (p < reduced_.essential) add_row(rows_.data(), reduced_.rows[p]);
    }
    if (listed_.contains(rows_)) {
      ++met_again_;
      return;
    }
    for (const Index p : positions_) add_row(rows_.data(), reduced_.rows[p]);
    buffer_.add(report.point.data(), rows_.data());
  }

  /// One vertex can have more edges than the caller wants vertices. So before paying for a large
  /// cone, maximise random forms, for as long as a quarter of them give new vertices.
  /// Returns false once they no longer do.
  bool sample_candidates() {
    constexpr Index draws = 64;
    const bool has_sampled = vertices_at_last_sample_ >= 0;
    if (has_sampled && vertices_.size() - vertices_at_last_sample_ < draws / 4) sampling_ = false;
    if (!sampling_) return false;
    vertices_at_last_sample_ = vertices_.size();
    for (Index draw = 0; draw < draws; ++draw) {
      if (move_simplex_at_random()) candidates_.insert(candidate_from_simplex());
    }
    return true;
  }

  /// Finds the edges of some postponed vertices, and allows twice the rays if one needs more.
  void retry_postponed() {
    const Index count = std::min<Index>(std::ssize(postponed_), 8);
    const Index first = std::ssize(postponed_) - count;
    reserve_reports(count);
    parallel_for(count, monitor_, [&](Index i, int worker) {
      examine(vertices_[postponed_[first + i]], most_rays_, worker, reports_[i]);
    });
    Index kept = first;
    for (Index i = 0; i < count; ++i) {
      certain_ = certain_ && reports_[i].certain;
      if (!reports_[i].is_vertex || add_neighbors(reports_[i])) continue;
      postponed_[kept++] = postponed_[first + i];
    }
    postponed_.resize(kept);
    if (kept > first) most_rays_ *= 2;
  }

  const ReducedPolytope& reduced_;
  Simplex& simplex_;
  const RowSetTable& listed_;
  Monitor& monitor_;
  Index words_;
  RowSetTable candidates_;  // The queue of the search.
  RowSetTable vertices_;
  std::vector<VertexExaminer> examiners_;  // One for each thread.
  std::vector<VertexReport> reports_;
  VertexBuffer buffer_;
  Index most_rays_;
  Index next_candidate_ = 0;
  Index met_again_ = 0;  // How many of listed_.
  Indices postponed_;
  Indices positions_;
  std::vector<RowWord> rows_;
  Random random_{2};
  Index vertices_at_last_sample_ = -1;
  std::uint64_t edge_checksum_ = 0;
  bool sampling_ = true;
  bool certain_ = true;
};

}  // namespace equilasso::detail
