#pragma once

#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "equilasso/core/execution.hpp"

namespace equilasso::cli::vertices {

struct Batch {
  std::vector<double> points{};
  std::vector<char> is_exact{};  ///< For each vertex: whether its coordinates are simple fractions.
  /// For each coordinate, if they come from exact arithmetic.
  std::vector<std::string> fractions{};
};

/// What is known once the search has ended.
struct Ending {
  bool complete = true;
  bool reliable = true;
};

struct Seconds {
  double read = 0;
  double compute = 0;
};

/// Writes vertices as .ext or JSON. It holds them back, because the header has their count.
/// When they would fill the memory it streams them instead, under lrs's header without a count.
class Writer {
 public:
  Writer(std::ostream& out, bool json, Index dimension, const Execution& execution,
         Index most_held = Index{1} << 26);
  /// It keeps a reference to the execution.
  Writer(std::ostream&, bool, Index, const Execution&&, Index = 0) = delete;

  void add(Batch batch);
  /// Whether it still holds all vertices, so that `clear` can take them back.
  bool has_written_nothing() const { return written_ == 0; }
  void clear();
  void finish(Ending ending, std::optional<Seconds> seconds);

  /// The time that `add` has spent on writing.
  double seconds() const { return seconds_; }

 private:
  void begin(std::optional<Index> count);
  void write_held();
  void format(const Batch& batch, std::string& result) const;

  std::ostream& out_;
  bool json_;
  Index dimension_;
  const Execution& execution_;
  Index most_held_;  // Coordinates.
  std::vector<Batch> held_;
  Index count_ = 0;
  Index written_ = 0;
  double seconds_ = 0;
};

}  // namespace equilasso::cli::vertices
