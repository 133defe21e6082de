#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "equilasso/detail/geometry/vertices/edge_finder.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/runtime/parallel.hpp"
#include "equilasso/geometry/vertex_block.hpp"

namespace equilasso::detail {

/// Lists the vertices of any polytope, breadth first. A vertex is known by its tight rows, so it
/// comes once however degenerate it is, and it is computed from the data, so no error is carried.
class GraphWalk {
 public:
  /// `listed` holds the vertices that the sink has had, each as its tight shaping rows.
  GraphWalk(const Outline& outline, Simplex& simplex, const RowSetTable& listed, Monitor& monitor)
      : outline_(outline),
        simplex_(simplex),
        listed_(listed),
        monitor_(monitor),
        words_(row_words(std::ssize(outline.rows))),
        leads_(words_),
        vertices_(words_),
        finders_(std::min<Index>(monitor.threads(), batch_size)),
        buffer_(simplex.dimension(), row_words(outline.polytope.a.rows())),
        most_rays_(256 + 8 * simplex.dimension()) {}

  /// Returns whether the list can be relied on.
  bool run(VertexSink& sink) {
    add_first_lead();
    while (!sink.stopped()) {
      if (next_lead_ < leads_.size()) {
        follow_leads(sink);
      } else if (postponed_.empty()) {
        // Each edge was met from both its ends, unless some decision was inconsistent.
        return certain_ && edge_sum_ == 0 && met_again_ == listed_.size();
      } else if (!sample_leads()) {
        retry_postponed();
      }
    }
    return certain_;
  }

 private:
  static constexpr Index batch_size = 1024;

  struct Finders {
    std::optional<EdgeFinder<double>> quick{};
    std::optional<EdgeFinder<long double>> precise{};
  };

  /// The simplex's basis, with the other rows that are tight there.
  std::vector<RowWord> lead_from_simplex() const {
    const Tableau<double>& tableau = simplex_.tableau();
    const auto shaping = std::span(outline_.rows).first(outline_.shaping);
    std::vector<RowWord> lead(words_);
    for (Index p = 0; p < tableau.size(); ++p) {
      if (std::abs(tableau.slacks()[p]) > outline_.noise) continue;
      const auto place = std::lower_bound(shaping.begin(), shaping.end(), tableau.row(p));
      add_row(lead.data(), place - shaping.begin());
    }
    return lead;
  }

  bool move_simplex_at_random() {
    monitor_.poll();
    std::vector<double> objective = outline_.extent;
    for (double& entry : objective) entry = random_.normal() / entry;
    return simplex_.maximize(objective.data()) == LinearStatus::optimal;
  }

  /// The simplex is less exact than a survey, so where it stands may prove to be no vertex.
  void add_first_lead() {
    Survey found;
    for (int attempt = 0; attempt < 16; ++attempt) {
      survey(lead_from_simplex(), 0, 0, found);
      if (found.is_vertex && found.certain) break;
      move_simplex_at_random();
    }
    leads_.insert(lead_from_simplex());
  }

  void survey(RowSetView lead, Index most_rays, int worker, Survey& result) {
    auto& [quick, precise] = finders_[worker];
    if (!quick) quick.emplace(outline_);
    if (quick->survey(lead, leads_, most_rays, monitor_, result)) return;
    if (!precise) precise.emplace(outline_);
    precise->survey(lead, leads_, most_rays, monitor_, result);
  }

  void follow_leads(VertexSink& sink) {
    // Batches grow with the count, so that a small limit costs little.
    const Index count = std::min({leads_.size() - next_lead_, 1 + next_lead_, batch_size});
    // While some cone is too large, listing known vertices comes before finding more.
    const Index most_rays = postponed_.empty() ? most_rays_ : 0;
    if (std::ssize(surveys_) < count) surveys_.resize(count);
    constexpr Index chunk = 32;
    parallel_for((count + chunk - 1) / chunk, monitor_, [&](Index task, int worker) {
      for (Index i = task * chunk; i < std::min(count, (task + 1) * chunk); ++i) {
        survey(leads_[next_lead_ + i], most_rays, worker, surveys_[i]);
      }
    });
    next_lead_ += count;
    buffer_.clear();
    for (const Survey& found : std::span(surveys_).first(count)) {
      certain_ = certain_ && found.certain;
      if (!found.is_vertex || !vertices_.insert(found.tight)) continue;
      list(found);
      if (!take_edges(found)) postponed_.push_back(vertices_.size() - 1);
    }
    sink.deliver(buffer_, monitor_);
  }

  bool take_edges(const Survey& found) {
    if (!found.has_edges) return false;
    edge_sum_ ^= found.edge_sum;
    for (Index start = 0; start < std::ssize(found.leads); start += words_) {
      leads_.insert(RowSetView(found.leads).subspan(start, words_));
    }
    return true;
  }

  void list(const Survey& found) {
    list_rows(found.tight, positions_);
    rows_.assign(row_words(outline_.polytope.a.rows()), 0);
    for (const Index p : positions_) {
      if (p < outline_.shaping) add_row(rows_.data(), outline_.rows[p]);
    }
    if (listed_.contains(rows_)) {
      ++met_again_;
      return;
    }
    for (const Index p : positions_) add_row(rows_.data(), outline_.rows[p]);
    buffer_.add(found.point.data(), rows_.data());
  }

  /// One vertex can have more edges than the caller wants vertices. So before paying for a large
  /// cone, maximise random forms, for as long as that tends to give new vertices.
  bool sample_leads() {
    if (!sampling_) return false;
    constexpr Index draws = 64;
    const Index before = vertices_.size();
    if (sampled_at_ && before - *sampled_at_ < draws / 4) {
      sampling_ = false;
      return false;
    }
    sampled_at_ = before;
    for (Index draw = 0; draw < draws; ++draw) {
      if (move_simplex_at_random()) leads_.insert(lead_from_simplex());
    }
    return true;
  }

  /// Finds the edges of some postponed vertices, and doubles the budget if one needs more.
  void retry_postponed() {
    const Index count = std::min<Index>(std::ssize(postponed_), 8);
    const Indices retried(postponed_.end() - count, postponed_.end());
    postponed_.resize(postponed_.size() - count);
    if (std::ssize(surveys_) < count) surveys_.resize(count);
    parallel_for(count, monitor_, [&](Index i, int worker) {
      survey(vertices_[retried[i]], most_rays_, worker, surveys_[i]);
    });
    bool outgrown = false;
    for (Index i = 0; i < count; ++i) {
      certain_ = certain_ && surveys_[i].certain;
      if (!surveys_[i].is_vertex || take_edges(surveys_[i])) continue;
      postponed_.push_back(retried[i]);
      outgrown = true;
    }
    if (outgrown) most_rays_ *= 2;
  }

  const Outline& outline_;
  Simplex& simplex_;
  const RowSetTable& listed_;
  Monitor& monitor_;
  Index words_;
  RowSetTable leads_;
  RowSetTable vertices_;
  std::vector<Finders> finders_;
  std::vector<Survey> surveys_;
  VertexBuffer buffer_;
  Index most_rays_;
  Index next_lead_ = 0;
  Index met_again_ = 0;
  Indices postponed_;  // Vertices whose edges are still unknown.
  Indices positions_;
  std::vector<RowWord> rows_;
  Random random_{2};
  std::optional<Index> sampled_at_;
  std::uint64_t edge_sum_ = 0;
  bool sampling_ = true;
  bool certain_ = true;
};

}  // namespace equilasso::detail
