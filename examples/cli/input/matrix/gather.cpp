#include "input/matrix/gather.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "input/table/tasks.hpp"

namespace equilasso::cli::reading {
namespace {

void copy_cells(const Table& table, std::span<const std::size_t> rows, FeatureSource source,
                double* out, Extremes& extremes) {
  const Cell* const column = &table.at(0, source.column);
  const std::size_t stride = table.row_stride;
  for (std::size_t i = 0; i < rows.size(); ++i) out[i] = column[rows[i] * stride];
  if (is_number(source.level)) {
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (is_number(out[i])) out[i] = out[i] == source.level ? 1 : 0;
    }
  }
  // Neighbours go to two tallies, which the processor updates as one vector.
  Extremes even = extremes;
  Extremes odd;
  for (std::size_t i = 0; i + 1 < rows.size(); i += 2) {
    even.add(out[i]);
    odd.add(out[i + 1]);
  }
  if (rows.size() % 2 == 1) even.add(out[rows.size() - 1]);
  extremes = {std::min(even.lowest, odd.lowest), std::max(even.highest, odd.highest),
              even.sum + odd.sum};
}

}  // namespace

Gathered gather(Table& table, const Rows& rows, const std::vector<FeatureSource>& sources,
                int threads) {
  constexpr std::size_t slabs = 8;  // steps in which the table is freed
  constexpr std::size_t tile_rows = 128;
  constexpr std::size_t cache_line = 8;  // in cells
  const std::size_t n = rows.size();
  const std::size_t p = sources.size();
  // The rows of a tile stay in cache while neighbouring columns are copied.
  const std::size_t tile = table.transposed ? n : tile_rows;
  Gathered result{Eigen::MatrixXd(n, p), std::vector<Extremes>(p)};
  const auto copy_block = [&](std::size_t top, std::size_t bottom, std::size_t left,
                              std::size_t right) {
    for (std::size_t i = top; i < bottom; i += tile) {
      const std::span part(&rows[i], std::min(tile, bottom - i));
      for (std::size_t j = left; j < right; ++j) {
        copy_cells(table, part, sources[j], result.matrix.data() + j * n + i, result.extremes[j]);
      }
    }
  };
  for (std::size_t slab = slabs; slab-- > 0;) {
    const auto range = [&](std::size_t size, bool sliced) {
      return sliced ? std::array{size * slab / slabs, size * (slab + 1) / slabs}
                    : std::array{std::size_t{0}, size};
    };
    const auto down = range(n, !table.transposed);
    const auto across = range(p, table.transposed);
    const std::size_t columns = across[1] - across[0];
    // Each task takes whole cache lines of the table.
    for_ranges((columns + cache_line - 1) / cache_line, (down[1] - down[0]) * columns, threads,
               [&](std::size_t first, std::size_t last) {
                 copy_block(down[0], down[1], across[0] + cache_line * first,
                            across[0] + std::min(cache_line * last, columns));
               });
    const Cell& last_needed = table.transposed ? table.at(rows.back(), sources[across[0]].column)
                                               : table.at(rows[down[0]], 0);
    table.cells.shrink(&last_needed - table.cells.data());
  }
  return result;
}

}  // namespace equilasso::cli::reading
