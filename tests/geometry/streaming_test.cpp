#include <gmock/gmock.h>

#include <thread>

#include "geometry/listing.hpp"

namespace equilasso::geometry_test::streaming {

using testing::HasSubstr;
using testing::ThrowsMessage;

/// One for the reverse search, one for the graph walk, one with a few degenerate vertices, and one
/// on which the first hands over.
std::vector<Polytope> large_polytopes() {
  Random random(1);
  Polytope cut = cube(12);
  add_row(cut, Vector::Ones(12), 11);
  Polytope pyramids = cube(13);
  for (const Index j : {0, 1}) add_row(pyramids, axis(13, j) + axis(13, 2), 1);
  return {random_sign_polytope(random_frame(30, 11, random), random), hypersimplex(12, 5), cut,
          pyramids};
}

TEST(VertexStream, SameOrderAndCutAtAnyThreadCount) {
  for (const Polytope& polytope : large_polytopes()) {
    const Listing all(polytope, {}, {.threads = 1});
    const Index count = all.summary.count;
    for (const auto& [threads, limit] :
         {std::pair<int, Index>{2, 0}, {3, 1}, {2, count / 2}, {7, count - 1}, {3, count}}) {
      const Listing some(polytope, {.max_vertices = limit}, {.threads = threads});
      EXPECT_EQ(some.summary.count, limit);
      EXPECT_EQ(some.summary.complete, limit == count);
      EXPECT_TRUE(std::equal(some.points.begin(), some.points.end(), all.points.begin(),
                             all.points.begin() + limit));
      EXPECT_TRUE(std::equal(some.tight.begin(), some.tight.end(), all.tight.begin(),
                             all.tight.begin() + limit));
    }
  }
}

TEST(VertexStream, VisitorRunsOnTheCallingThreadAndCanStop) {
  for (const Polytope& polytope : large_polytopes()) {
    const auto caller = std::this_thread::get_id();
    int calls = 0;
    Index seen = 0;
    const auto visitor = [&](const VertexBlock& block) {
      EXPECT_EQ(std::this_thread::get_id(), caller);
      EXPECT_GT(block.size(), 0);
      seen += block.size();
      return ++calls < 3;
    };
    const VertexSummary summary = enumerate_vertices(polytope, visitor, {}, {.threads = 4});
    EXPECT_EQ(calls, 3);
    EXPECT_EQ(summary.count, seen);
    EXPECT_FALSE(summary.complete);
  }
}

TEST(VertexStream, ExceptionFromTheVisitorReachesTheCaller) {
  for (const Polytope& polytope : large_polytopes()) {
    int calls = 0;
    const auto visitor = [&](const VertexBlock&) {
      return ++calls < 3 ? true : throw std::range_error("enough");
    };
    EXPECT_THROW(enumerate_vertices(polytope, visitor, {}, {.threads = 4}), std::range_error);
    EXPECT_EQ(calls, 3);
  }
}

TEST(VertexStream, CancellationEndsAnEndlessSearch) {
  for (const Polytope& polytope : {cube(50), hypersimplex(50, 25)}) {
    const Execution execution{3, [](const Progress& progress) { return progress.done == 0; }};
    const auto visitor = [](const VertexBlock&) { return true; };
    EXPECT_THROW(enumerate_vertices(polytope, visitor, {}, execution), Cancelled);
  }
}

TEST(VertexStream, MistakesAreNamed) {
  const auto refuses = [](const Polytope& polytope, const VertexOptions& options,
                          const char* words) {
    EXPECT_THAT([&] { Listing(polytope, options); }, ThrowsMessage<InvalidInput>(HasSubstr(words)));
  };
  refuses(cube(2), {.max_vertices = -1}, "max_vertices");
  refuses(cube(2), {.noise = 0}, "noise");
  refuses({Matrix::Zero(2, 2), Vector::Zero(3)}, {}, "2 rows in a, but 3 in b");
  refuses({Matrix::Zero(2, 2), Vector::Zero(2), {2}}, {}, "row 2 as an equality");
  refuses(from_rows({{1, 1}, {1, std::nan("")}}), {}, "row 1, column 0");
  EXPECT_THROW(enumerate_vertices(cube(2), {}), InvalidInput);
}

}  // namespace equilasso::geometry_test::streaming
